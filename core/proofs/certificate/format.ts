// The certificate, as docs/certificates.md describes it. A change to these types needs a new version.
import type { CertifiedWitness } from '../witness/witness-format';

export const CERTIFICATE_FORMAT = 'biconnect-certificate';
/** The latest. A certificate that version 1 can hold is written in that. */
export const CERTIFICATE_VERSION = 2;

/** An answer and the proof of its bound, as plain JSON data. */
export interface Certificate {
  format: typeof CERTIFICATE_FORMAT;
  version: 1 | typeof CERTIFICATE_VERSION;
  /** From version 2, like `cost`. */
  problem?: CertifiedProblem;
  vertices: number;
  edges: number;
  kept: number;
  cost?: number;
  certifiedBound: number;
  /** The input's vertex ids. `bridges` and each block's `vertices` hold places in this list. */
  ids: string[];
  /** Two ends for each bridge. */
  bridges: number[];
  blocks: CertifiedBlock[];
}

/** Which problem it is for. The checker compares this with what it is told, and takes no cost from it. */
export interface CertifiedProblem {
  survive: 'nodes' | 'links' | 'both';
  pricing: 'count' | 'attribute' | 'distance' | 'list';
  add?: 'candidates' | 'any';
  existing: number;
  /** Costs are rounded down to this many decimals, and witnesses count in steps of the last. */
  decimals: number;
}

export interface CertifiedBlock {
  /** Everything else in the block names a vertex by its place in this list. */
  vertices: number[];
  /** The kept edges, as an ear decomposition. */
  ears: number[][];
  /** The 5-cycle c, a, d, e, b of each deleted edge de. */
  deletions?: number[][];
  witness?: CertifiedWitness;
}
