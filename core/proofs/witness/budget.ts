// What proves that a budget serves no more. It is plain JSON data, and docs/budget.md gives the rules.
import type { Crossing } from '../certificate/format';

/** Its inside is all that its sites and `seeds` reach by listed links that neither cross nor fail. It makes a row for each site. */
export interface BudgetCut {
  readonly way: Crossing;
  readonly sites: number[];
  readonly seeds?: number[];
  /** Places in the witness's `links`, as is `failedLink`. */
  readonly crossing: number[];
  readonly failedLink?: number;
  readonly failedNode?: number;
  readonly failedRisk?: string;
}

/** Weights on the rows and on the limit, over a denominator. They bound the plans at this node and below it. */
export interface BudgetDual {
  readonly denominator: number;
  readonly money: number;
  readonly rows: number[];
  readonly weights: number[];
}

/** With a site or a link, it has two subtrees: the plans that serve or build it, and then the others. */
export interface BudgetNode {
  readonly dual?: BudgetDual;
  readonly site?: number;
  readonly link?: number;
}

export interface BudgetWitness {
  /** Weights are counted in steps of 10^-decimals. */
  readonly decimals: number;
  /** Two ends for each, and how many links between those come before it. */
  readonly links: number[];
  readonly cuts: BudgetCut[];
  /** A tree in preorder. */
  readonly nodes: BudgetNode[];
}

/** What a certificate says of the weight. Without a witness, the bound is what all links serve. */
export interface CertifiedBudget {
  readonly covered: number;
  readonly certifiedBound: number;
  readonly witness?: BudgetWitness;
}
