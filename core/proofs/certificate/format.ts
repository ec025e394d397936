// The certificate, as docs/certificates.md describes it. A change to these types needs a new version.
import type { ReadWith } from '../../network/network';
import type { BudgetSummary, ProblemSummary } from '../../problem/result';
import type { CertifiedBudget } from '../witness/budget';
import type { Statement } from '../witness/packed';
import type { CertifiedWitness } from '../witness/witness-format';

export const CERTIFICATE_FORMAT = 'biconnect-certificate';
export const CERTIFICATE_VERSION = 3;

/**
 * How a served site's ways cross a cut: `once`, also after a failure that it must survive, or `twice` while nothing has failed.
 * A plan can also be directed so that a way leads `in` to each served site, and one `out` of each protected one.
 */
export const CROSSINGS = ['once', 'twice', 'in', 'out'] as const;
export type Crossing = (typeof CROSSINGS)[number];

/** What a certificate proves of a budget. */
export type ProvenBudget = Omit<BudgetSummary, 'bound' | 'firstStep'>;

/** An answer and the proof of its bound, as plain JSON data. `options` is missing if the answer was stored without them. */
export interface Certificate extends Partial<Omit<Statement, 'hasSites'>> {
  format: typeof CERTIFICATE_FORMAT;
  version: typeof CERTIFICATE_VERSION;
  /** The options with which the input was read. For a second file, that is its name. */
  reading: ReadWith;
  problem: CertifiedProblem;
  vertices: number;
  edges: number;
  kept: number;
  cost: number;
  certifiedBound: number;
  /** The input's vertex ids. `bridges` and each block's `vertices` hold places in this list. */
  ids: string[];
  /** Two ends for each bridge. With sites, it is empty. */
  bridges: number[];
  /** With sites, the new links: two ends for each, and how many links between those come before it. */
  links?: number[];
  /** With a budget, there are none. */
  blocks: CertifiedBlock[];
  budget?: CertifiedBudget;
}

/** What the options come to. The checker compares this with what it reads, and takes no cost from it. */
export type CertifiedProblem = Pick<ProblemSummary, 'survive' | 'pricing' | 'add' | 'existing' | 'decimals'>;

export interface CertifiedBlock {
  /** Everything else in the block names a vertex by its place in this list. */
  vertices: number[];
  /** The kept edges, as an ear decomposition. Missing with sites. */
  ears?: number[][];
  /** The 5-cycle c, a, d, e, b of each deleted edge de. */
  deletions?: number[][];
  witness?: CertifiedWitness;
}
