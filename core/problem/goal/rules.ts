// Reads the rules that say which links are allowed, and what a length costs.
import type { Metric } from '../../graph/metric';
import { IdTable } from '../../network/ids';
import type { Network } from '../../network/network';
import type { RuleGoal } from './goal';
import type { Pricing } from './prices';
import { attributeFor, choose, type Items, nodesOf, spelling } from './which';

/** The input's rows, and after them the candidates'. */
export interface Rows {
  readonly vertexCount: number;
  readonly ends: Int32Array;
  readonly inputRows: number;
  /** The row that stands for each row's link. */
  linkOf(row: number): number;
}

/** Which pairs may be joined. */
export interface Reach {
  readonly lengths: Metric;
  readonly maxLength?: number;
  /** The two ends must have the same number here. */
  readonly kinds?: Int32Array;
  /** Whether `without` leaves out a link between the two. A new one would cross the same land. */
  isLeftOut?(u: number, v: number): boolean;
}

export interface AnyPair extends Reach {
  /** Infinity for a pair that a rule forbids. */
  readonly prices: Metric;
}

/** The rules that forbid links. */
export const LIMITS = ['maxLength', 'same', 'without'] as const;

/** Those that are set. */
export function rulesAmong(goal: RuleGoal): RuleGoal {
  const names = [...LIMITS, 'rate', 'perLink'] as const;
  return Object.fromEntries(names.flatMap((name) => (goal[name] === undefined ? [] : [[name, goal[name]]])));
}

export class Rules {
  readonly setsPrices: boolean;
  private readonly kinds?: Int32Array;

  constructor(
    network: Network,
    private readonly goal: RuleGoal,
  ) {
    this.setsPrices = (goal.rate ?? goal.perLink) !== undefined;
    if (goal.same === undefined || goal.same === 'none') return;
    const attribute = attributeFor('same', nodesOf(network), goal.same);
    const values = new IdTable();
    this.kinds = new Int32Array(network.graph.vertexCount).map((_, v) =>
      values.ofText(spelling(attribute.get(v) ?? '')),
    );
  }

  /** The links that `without` names by any of their rows. */
  leftOut({ linkOf }: Rows, items: Items, warn: (warning: string) => void): Uint8Array | undefined {
    if (this.goal.without === undefined) return undefined;
    const chosen = choose('without', items, this.goal.without, warn);
    for (let row = 0; row < chosen.length; row++) chosen[linkOf(row)] |= chosen[row];
    return chosen;
  }

  /** The new links that are too long, or join unlike nodes. `measure` gives the lengths of the rows from `firstNew` on. */
  barred(
    { ends }: Rows,
    isNew: (row: number) => boolean,
    measure: () => Pricing,
    firstNew: number,
  ): Uint8Array | undefined {
    const { kinds } = this;
    const { maxLength } = this.goal;
    if ((kinds ?? maxLength) === undefined) return undefined;
    const lengthOf = maxLength === undefined ? undefined : measure().priceOf;
    const breaksRule = (row: number): boolean =>
      kinds?.[ends[2 * row]] !== kinds?.[ends[2 * row + 1]] ||
      (lengthOf !== undefined && lengthOf(row - firstNew) > maxLength!);
    return new Uint8Array(ends.length / 2).map((_, row) => Number(isNew(row) && breaksRule(row)));
  }

  /** Makes money of lengths. */
  priced(lengths: Pricing): Pricing {
    if (!this.setsPrices) return lengths;
    const { rate = 1, perLink = 0 } = this.goal;
    return { kind: 'rate', note: lengths.note, priceOf: (row) => lengths.priceOf(row) * rate + perLink };
  }

  anyPair(lengths: Metric, rows: Rows, leftOut: Uint8Array | undefined): AnyPair {
    const { rate = 1, perLink = 0, maxLength } = this.goal;
    const reach = { lengths, maxLength, kinds: this.kinds, isLeftOut: leftOut && pairsAmong(rows, leftOut) };
    if (!this.setsPrices && reachesAll(reach)) return { ...reach, prices: lengths };
    const distance = (u: number, v: number): number =>
      reaches(reach, u, v) ? lengths.distance(u, v) * rate + perLink : Infinity;
    const space = lengths.space && {
      points: lengths.space.points.map((value) => value * rate),
      // Every price is that much above the straight line's.
      slack: lengths.space.slack * rate - perLink * (1 - 1e-9),
    };
    return { ...reach, prices: { distance, space } };
  }
}

function pairsAmong({ vertexCount, ends }: Rows, chosen: Uint8Array): (u: number, v: number) => boolean {
  const keyOf = (u: number, v: number): number => Math.min(u, v) * vertexCount + Math.max(u, v);
  const keys = new Set<number>();
  for (let row = 0; row < chosen.length; row++) if (chosen[row]) keys.add(keyOf(ends[2 * row], ends[2 * row + 1]));
  return (u, v) => keys.has(keyOf(u, v));
}

export function reaches({ lengths, maxLength, kinds, isLeftOut }: Reach, u: number, v: number): boolean {
  if (kinds?.[u] !== kinds?.[v] || isLeftOut?.(u, v)) return false;
  return maxLength === undefined || lengths.distance(u, v) <= maxLength;
}

export function reachesAll({ maxLength, kinds, isLeftOut }: Reach): boolean {
  return (maxLength ?? kinds ?? isLeftOut) === undefined;
}

/** The vertices of each kind, in rising order. */
export function groupByKind(vertexCount: number, { kinds }: Reach): number[][] {
  const groups: number[][] = [];
  for (let v = 0; v < vertexCount; v++) (groups[kinds?.[v] ?? 0] ??= []).push(v);
  return groups.filter(Boolean);
}
