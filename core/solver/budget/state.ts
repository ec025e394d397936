import type { Metric } from '../../graph/metric';
import { type BudgetInstance, poseBudget, withMorePairs } from '../../problem/budget/instance';
import { SAFE } from '../../problem/budget/levels';
import { Plan } from '../../problem/budget/plan';
import { type BudgetUnits, countInUnits, unitsOfPrice } from '../../problem/budget/units';
import type { BudgetSummary } from '../../problem/result';
import type { BudgetWitness } from '../../proofs/witness/budget';
import type { BudgetHint, OpenBudget, Purchase } from '../../strategy/open-budget';
import type { EventLog } from '../run/event-log';
import type { Catalogue } from './catalogue';

/** Sums of weights that are not whole numbers keep so many digits. The later ones are noise. */
const DIGITS = 14;
/** A plan is not called optimal if rounding could hide more than one of these shares. They are half the checker's. */
const MOST_ROUNDING = { ofOpenWeight: 5e-9, ofGain: 5e-7 };

/** The best plan within a budget and the bounds on it. Each change is an event. */
export class BudgetState implements OpenBudget {
  instance: BudgetInstance;
  units: BudgetUnits;
  readonly base: Uint8Array;
  readonly pairs?: Metric;
  best: Purchase = { edges: new Int32Array(0), gain: 0, cost: 0, price: 0 };
  hint: BudgetHint | undefined;
  bound: number;
  witness: BudgetWitness | undefined;
  /** In the user's unit, and infinite once the best plan is known to be the cheapest that gains as much. */
  leastPrice = 0;
  /** Counts the changes. */
  version = 0;
  /** How many links the best plan builds. */
  added = 0;
  private judge: Plan;
  private readonly before: number;
  private readonly total: number;
  /** Of the sites that the existing links do not serve. */
  private readonly lightest: number;
  private covered: number;

  constructor(
    readonly catalogue: Catalogue,
    readonly limit: number,
    private readonly events: EventLog,
  ) {
    this.instance = poseBudget(catalogue.network);
    this.judge = new Plan(this.instance);
    this.base = this.judge.base;
    this.pairs = catalogue.problem.links.anyPair?.prices;
    const open = this.instance.weights.map((weight, v) => (this.judge.isOpen(v) ? weight : 0));
    this.units = countInUnits(catalogue.network, this.instance, open, limit);
    this.lightest = open.reduce((least, weight) => (weight > 0 ? Math.min(least, weight) : least), Infinity);
    this.bound = this.units.total;
    this.before = this.covered = this.weigh((v) => !this.judge.isOpen(v));
    this.total = this.weigh(() => true);
  }

  /** Whether no plan is left that would count as gaining more. */
  get isClosed(): boolean {
    return this.bound <= this.best.gain + this.units.toleranceAt(this.best.gain);
  }

  get summary(): BudgetSummary {
    const { limit, before, covered, total } = this;
    const most = Math.max(covered, Math.min(total, tidy(before + this.units.ofWeight.priceOf(this.bound))));
    const rounding = Math.min(
      MOST_ROUNDING.ofOpenWeight * (total - before),
      MOST_ROUNDING.ofGain * Math.max(covered - before, this.lightest),
    );
    const isMet = this.isClosed && most - covered <= rounding + (10 ** (1 - DIGITS) * most) / 2;
    const bound = this.witness === undefined ? total : isMet ? covered : most;
    return { limit, before, covered, total, bound, certifiedBound: bound };
  }

  isOfUse(e: number): boolean {
    const { exists, graph } = this.instance;
    const joinsSafe = this.base[graph.ends[2 * e]] === SAFE && this.base[graph.ends[2 * e + 1]] === SAFE;
    return exists[e] === 0 && this.units.costs[e] < Infinity && !joinsSafe;
  }

  offerPlan(edges: Int32Array): void {
    const { units, best, instance } = this;
    const cost = edges.reduce((sum, e) => sum + units.costs[e], 0);
    if (cost > units.limit) return;
    if (this.judge.instance !== instance) this.judge = new Plan(instance);
    const { judge } = this;
    const price = edges.reduce((sum, e) => sum + instance.prices[e], 0);
    judge.begin();
    judge.add(edges);
    let gain = 0;
    judge.forEachChangedLevel((v) => (gain += judge.isGained(v) ? units.weights[v] : 0));
    if ((gain - best.gain || best.price - price || best.edges.length - edges.length) > 0) {
      this.best = { edges, gain, cost, price };
      this.covered = this.weigh((v) => !judge.isOpen(v));
      this.announceAnswer();
    }
    judge.undo();
  }

  offerBound(bound: number, witness: () => BudgetWitness): void {
    if (bound >= this.bound) return;
    this.bound = bound;
    this.witness = witness();
    this.announceWeights();
  }

  offerLeastCost(cost: number): void {
    this.leastPrice = Math.max(
      this.leastPrice,
      cost >= this.best.cost && cost > 0 ? Infinity : this.units.ofMoney.priceOf(cost),
    );
  }

  addPairs(ends: Int32Array): void {
    const { units, limit } = this;
    const prices = Array.from({ length: ends.length / 2 }, (_, i) =>
      this.pairs!.distance(ends[2 * i], ends[2 * i + 1]),
    );
    const costs = new Float64Array(units.costs.length + prices.length);
    costs.set(units.costs);
    prices.forEach((price, i) => (costs[units.costs.length + i] = unitsOfPrice(price, limit, units.ofMoney)));
    this.instance = withMorePairs(this.instance, ends, prices);
    this.units = { ...units, costs };
  }

  nameLinks(edges: number[]): number[] {
    return this.catalogue.nameLinks(this.instance, edges);
  }

  announceAnswer(): void {
    const { catalogue, best, instance } = this;
    const added = best.edges.reduce((count, e) => count + catalogue.newRowsOf(instance, e).length, 0);
    this.events.incumbent(
      Math.max(0, this.added - added),
      catalogue.existing + added,
      Math.min(this.limit, best.price),
    );
    this.added = added;
    this.announceWeights();
  }

  private announceWeights(): void {
    this.version++;
    this.events.budget(this.summary);
  }

  private weigh(isServed: (v: number) => boolean): number {
    return tidy(this.instance.weights.reduce((sum, weight, v) => sum + (weight > 0 && isServed(v) ? weight : 0), 0));
  }
}

function tidy(sum: number): number {
  return Number.isInteger(sum) ? sum : Number(sum.toPrecision(DIGITS));
}
