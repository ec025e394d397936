// A block's witness, as docs/certificates.md describes it. A change to these types needs a new version.
import type { CertifiedRefutation } from './refutation';
import type { CertifiedSites } from './sites';

export type CertifiedWitness = CertifiedRows | CertifiedPockets | CertifiedRefutation | CertifiedSites;

export interface CertifiedRows {
  kind: 'rows';
  denominator: number;
  vertexWeights?: number[];
  nested?: { setOfVertex: number[]; parent: number[]; weights: number[] };
  cuts?: { weight: number; set: number[] }[];
  splits?: { weight: number; centre: number; sets: number[][] }[];
  /** From version 2, as are the next two. */
  parity?: { weight: number; rows: number[]; capped: number[] }[];
  trees?: CertifiedTree[];
  narrowings?: { target: number; edges: number[]; witness: CertifiedRows }[];
}

export interface CertifiedTree {
  edges: number[];
  coefficients: number[];
  nodes: number[];
  leaves: { rows: number[]; weights: number[] }[];
}

export interface CertifiedPockets {
  kind: 'pockets';
  /** v, w, y of each pocket: its two poles, and between them the vertex of degree 2. */
  pockets: number[][];
  /** The smallest pocket that holds each vertex, or -1. */
  pocketOfVertex: number[];
}
