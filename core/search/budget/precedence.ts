import FlatQueue from 'flatqueue';
import { findRoot, makeSingletons } from '../../graph/union-find';

export interface Job {
  readonly weight: number;
  readonly price: number;
  /** Earlier jobs that must be done first. */
  readonly needs: readonly number[];
}

/**
 * An order in which the weight comes early for the money, by Horn's rule (1972): the group of jobs with the most weight
 * for its price is done if it can be, and else joins the group that it waits for. So a poor job moves up for the good
 * ones that it leads to. That is optimal where each job needs at most one other. Else it joins the last that it needs.
 */
export function orderJobs(jobs: readonly Job[]): number[] {
  const groups = jobs.map(({ weight, price, needs }, job) => ({
    weight,
    price,
    needs: [...needs],
    last: job,
    isDone: false,
  }));
  /** A group goes by its first job, from which `next` leads through the others. */
  const leader = makeSingletons(new Int32Array(jobs.length));
  const next = new Int32Array(jobs.length).fill(-1);
  const worthOf = (group: number): number => groups[group].weight / groups[group].price || 0;
  const queue = new FlatQueue<number>();
  groups.forEach((_, group) => queue.push(group, -worthOf(group)));
  const order: number[] = [];
  while (queue.length > 0) {
    const [listed, first] = [-queue.peekValue()!, queue.pop()!];
    const group = groups[first];
    if (leader[first] !== first || group.isDone || listed !== worthOf(first)) continue;
    const needs = new Set(
      group.needs.map((job) => findRoot(leader, job)).filter((other) => other !== first && !groups[other].isDone),
    );
    if (needs.size === 0) {
      group.isDone = true;
      for (let job = first; job >= 0; job = next[job]) order.push(job);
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
