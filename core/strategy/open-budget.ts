import type { Metric } from '../graph/metric';
import type { BudgetInstance } from '../problem/budget/instance';
import type { BudgetUnits } from '../problem/budget/units';
import type { BudgetWitness } from '../proofs/witness/budget';

/** The built edges of a plan, with the weight that they gain and their cost, in units. */
export interface Purchase {
  readonly edges: Int32Array;
  readonly gain: number;
  readonly cost: number;
  readonly price: number;
}

/** From a relaxation, 0 to 1: how much it builds of each edge, and how far it serves each vertex. */
export interface BudgetHint {
  readonly edges: Float32Array;
  readonly sites: Float32Array;
}

/** A problem with a budget, as its search and its bound share it. */
export interface OpenBudget {
  /** `addPairs` replaces these two by longer ones, in which old edges keep their numbers. */
  readonly instance: BudgetInstance;
  readonly units: BudgetUnits;
  /** In the user's unit. */
  readonly limit: number;
  /** Each vertex's level with the existing links alone. */
  readonly base: Uint8Array;
  /** Where any two vertices that no edge joins may be joined too: their prices. */
  readonly pairs?: Metric;
  /** It is replaced, never changed in place. So is the hint. */
  readonly best: Purchase;
  hint: BudgetHint | undefined;
  /** No plan gains more. */
  readonly bound: number;
  /** Whether the edge is still to build, fits the limit, and has an end that the existing links do not make safe. */
  isOfUse(edge: number): boolean;
  /** Takes any edges if they fit the limit and gain more, or as much for less. */
  offerPlan(edges: Int32Array): void;
  /** Takes a bound if it is better. Only then does it ask for the witness. */
  offerBound(bound: number, witness: () => BudgetWitness): void;
  /** No plan that gains as much as the best costs less than this. */
  offerLeastCost(cost: number): void;
  addPairs(ends: Int32Array): void;
  /** How a certificate names one new link of each edge, or any link of one that exists. */
  nameLinks(edges: number[]): number[];
}
