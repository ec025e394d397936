// Weak duality for a budget, in whole numbers. docs/budget.md has the inequality.
import type { Distances } from '../checked-block';
import { Edges } from '../edges';
import { exactly, ExactSum } from '../exact-sum';
import type { NamedLink } from '../requirement/named-links';
import { forEachNearPair } from '../rows/near-pairs';
import { integer, integers, MAX_INTEGER, object, refuse } from '../shape';
import { MOST_STEPS, type Steps } from '../steps';
import { groupIntoChains } from './chains';
import type { Coverage } from './coverage';
import type { CheckedCut } from './cuts';
import { PairLoads } from './pair-loads';

export interface Row {
  readonly cut: CheckedCut;
  readonly site: number;
}

/** What a node of the tree has decided: whether each of some sites is served, and whether each of some links is built. */
export interface Decisions {
  readonly sites: Map<number, boolean>;
  /** By the key that `keyOf` gives. */
  readonly links: Map<number, { link: NamedLink; isBuilt: boolean }>;
}

export class Relaxation {
  /** In steps. */
  readonly totalWeight: number;
  private readonly limit: number;
  private readonly groupOf: Int32Array;
  /** Of each group, by its first link. Infinity where a link costs more than the limit. */
  private readonly costs: Float64Array;
  private readonly pairs?: Distances;
  private readonly listed?: Edges;

  /** `weights` are in steps, and 0 but for the sites that the existing links do not serve. */
  constructor(
    private readonly coverage: Coverage,
    private readonly steps: Steps,
    private readonly weights: Float64Array,
  ) {
    const { links, graph } = coverage.whole;
    this.limit = steps.within(links.goal.budget!);
    if (this.limit >= MOST_STEPS) refuse('with so many decimals, the budget is too large to add up');
    this.totalWeight = exactly(weights.reduce((sum, weight) => sum + weight, 0));
    this.groupOf = groupIntoChains(coverage.whole, coverage.weights);
    this.costs = new Float64Array(links.ends.length / 2);
    links.prices!.forEach((price, row) => (this.costs[this.groupOf[2 * row] >> 1] += this.stepsOf(price)));
    if (links.anyPair === undefined) return;
    this.pairs = steps.among(links.anyPair.prices, [...weights.keys()]);
    this.listed = Edges.between(links.vertexCount, graph.ends.subarray(0, links.ends.length));
  }

  /** One for all the links of a group, and a negative one for a pair. */
  keyOf({ row, u, v }: NamedLink): number {
    return row < 0 ? -1 - Math.min(u, v) * this.weights.length - Math.max(u, v) : this.groupOf[2 * row] >> 1;
  }

  costOf({ row, u, v }: NamedLink): number {
    return row < 0
      ? this.stepsOf(this.coverage.whole.links.anyPair!.prices.distance(u, v))
      : this.costs[this.groupOf[2 * row] >> 1];
  }

  isOverLimit({ links }: Decisions): boolean {
    let cost = 0;
    for (const { link, isBuilt } of links.values()) if (isBuilt) cost += this.costOf(link);
    return cost > this.limit;
  }

  /** The most steps of weight that a plan with these decisions gains. They must not be over the limit. */
  bound(value: unknown, rows: Row[], decisions: Decisions): number {
    const dual = object(value, 'a dual', ['denominator', 'money', 'rows', 'weights']);
    const denominator = integer(dual.denominator, 'denominator', 1, MAX_INTEGER / Math.max(1, this.totalWeight));
    const money = integer(dual.money, 'money', 0, MAX_INTEGER);
    const numbers = integers(dual.rows, 'rows', 0, rows.length - 1);
    const weights = integers(dual.weights, 'weights', 0, MAX_INTEGER, numbers.length);
    exactly(weights.reduce((sum, weight) => sum + 2 * weight, 0));
    const [ofCut, ofSite] = [new Map<CheckedCut, number>(), new Map<number, number>()];
    numbers.forEach((number, i) => {
      const { cut, site } = rows[number];
      ofCut.set(cut, (ofCut.get(cut) ?? 0) + weights[i]);
      ofSite.set(site, (ofSite.get(site) ?? 0) + (cut.way === 'twice' ? 2 : 1) * weights[i]);
    });

    // Everything is multiplied by the divisor, so that it stays whole.
    const divisor = Math.max(1, this.limit);
    const sum = new ExactSum();
    sum.add(money, this.limit);
    sum.add(denominator * this.totalWeight, divisor);
    for (const site of new Set([...ofSite.keys(), ...decisions.sites.keys()])) {
      const [load, worth, isServed] = [
        ofSite.get(site) ?? 0,
        denominator * this.weights[site],
        decisions.sites.get(site),
      ];
      sum.add((isServed ?? load < worth) ? -load : -worth, divisor);
    }
    this.forEachLoad(ofCut, money / divisor, decisions, (load, cost, isBuilt) => {
      if (cost > this.limit || !(isBuilt ?? isGreater(load, divisor, money, cost))) return;
      sum.add(load, divisor);
      sum.add(-money, cost);
    });
    return sum.value < 0n ? -1 : Number(sum.value / (BigInt(denominator) * BigInt(divisor)));
  }

  /** Visits, once each, every group and pair that is decided or may bear more than `rate` times its cost. */
  private forEachLoad(
    ofCut: Map<CheckedCut, number>,
    rate: number,
    { links: decided }: Decisions,
    visit: (load: number, cost: number, isBuilt: boolean | undefined) => void,
  ): void {
    const { groupOf, pairs, listed } = this;
    const onArc = new Map<number, number>();
    for (const [{ way, arcs }, weight] of ofCut) {
      const add = (arc: number): unknown => onArc.set(groupOf[arc], exactly((onArc.get(groupOf[arc]) ?? 0) + weight));
      if (way !== 'in') arcs.forEach(add);
      if (way !== 'out') for (const arc of arcs) add(arc ^ 1);
    }
    const loadOn = (group: number): number => Math.max(onArc.get(2 * group) ?? 0, onArc.get(2 * group + 1) ?? 0);
    for (const group of new Set(Array.from(onArc.keys(), (arc) => arc >> 1))) {
      if (!decided.has(group)) visit(loadOn(group), this.costs[group], undefined);
    }
    const loads = pairs && new PairLoads(this.weights.length, ofCut);
    for (const [key, { link, isBuilt }] of decided) {
      visit(key < 0 ? loads!.between(link.u, link.v) : loadOn(key), this.costOf(link), isBuilt);
    }
    if (pairs === undefined) return;
    const radius = loads!.held.map((held) => (held === 0 ? 0 : Math.min(this.limit, held / rate)));
    forEachNearPair(pairs, radius, [], (u, v) => {
      const link = { row: -1, u, v };
      if (listed!.find(u, v) < 0 && !decided.has(this.keyOf(link)))
        visit(loads!.between(u, v), this.costOf(link), undefined);
    });
  }

  private stepsOf(price: number): number {
    return price > this.coverage.whole.links.goal.budget! ? Infinity : this.steps.within(price);
  }
}

/** Whether a · b > c · d. Rounding keeps the order of two products, but may make them equal. */
function isGreater(a: number, b: number, c: number, d: number): boolean {
  return a * b === c * d ? BigInt(a) * BigInt(b) > BigInt(c) * BigInt(d) : a * b > c * d;
}
