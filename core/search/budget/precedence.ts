import FlatQueue from 'flatqueue';
import { findRoot, makeSingletons } from '../../graph/union-find';

export interface PricedStep {
  readonly weight: number;
  readonly price: number;
  /** Earlier steps that must be done first. */
  readonly needs: readonly number[];
}

/**
 * An order in which the weight comes early for the money, by Horn's rule (1972): the group of steps with the most weight
 * for its price is done if it can be, and else joins the group that it waits for. So a poor step moves up for the good
 * ones that it leads to. That is optimal where each step needs at most one other. Else it joins the last that it needs.
 */
export function orderSteps(steps: readonly PricedStep[]): number[] {
  const groups = steps.map(({ weight, price, needs }, step) => ({
    weight,
    price,
    needs: [...needs],
    last: step,
    isDone: false,
  }));
  /** A group goes by its first step, from which `next` leads through the others. */
  const leader = makeSingletons(new Int32Array(steps.length));
  const next = new Int32Array(steps.length).fill(-1);
  const worthOf = (group: number): number => groups[group].weight / groups[group].price || 0;
  const queue = new FlatQueue<number>();
  groups.forEach((_, group) => queue.push(group, -worthOf(group)));
  const order: number[] = [];
  while (queue.length > 0) {
    const [listed, first] = [-queue.peekValue()!, queue.pop()!];
    const group = groups[first];
    if (leader[first] !== first || group.isDone || listed !== worthOf(first)) continue;
    const needs = new Set(
      group.needs.map((step) => findRoot(leader, step)).filter((other) => other !== first && !groups[other].isDone),
    );
    if (needs.size === 0) {
      group.isDone = true;
      for (let step = first; step >= 0; step = next[step]) order.push(step);
      continue;
    }
    const awaited = (leader[first] = [...needs].reduce((latest, other) => Math.max(latest, other)));
    const joined = groups[awaited];
    next[joined.last] = first;
    joined.last = group.last;
    joined.weight += group.weight;
    joined.price += group.price;
    for (const other of needs) joined.needs.push(other);
    queue.push(awaited, -worthOf(awaited));
  }
  return order;
}
