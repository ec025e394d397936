import type { Network } from '../../network/network';
import type { Failure } from '../requirement';

/** Which nodes are hubs and sites, as choices that which.ts reads, and the attributes that hold risks and weights. */
export interface SiteGoal {
  hubs?: string;
  protect?: string;
  connect?: string;
  risk?: string;
  weight?: string;
}

/** Which links may be built, and what they cost beyond their length. */
export interface RuleGoal {
  maxLength?: number;
  same?: string;
  rate?: number;
  perLink?: number;
  without?: string;
}

/** The settings that say which problem to solve. They survive JSON, and with none of them it is the paper's. */
export interface Goal extends SiteGoal, RuleGoal {
  /** The link attribute that holds the cost, or a table's column by its position from 1. */
  cost?: string;
  distance?: boolean;
  /** NAME or NAME=VALUE. */
  existing?: string;
  /** A list of candidates is an attachment instead. */
  add?: 'any';
  /** Missing for `both`. */
  survive?: Failure;
  /** With it, the answer serves the most weight that this much money can. */
  budget?: number;
}

/** What belongs to a job beside its network, and is too large for its settings. */
export interface Attachments {
  /** The links that could be built. Every link of the network then exists. */
  readonly candidates?: Network;
  /** One for each row that has a price, in the input's order. */
  readonly costs?: Float64Array;
  /** The links of an answer to go on from: two of the network's vertices for each. */
  readonly startPairs?: Int32Array;
  /** That answer's packed proof, if it came with one. */
  readonly startProof?: Int32Array;
}
