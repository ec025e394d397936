import type { Distances } from '../checked-block';

/** One block with sites, as the checker has worked it out from the input. All its ways lead to vertex 0. */
export interface CheckedSiteBlock {
  readonly vertexCount: number;
  /** Edge e joins ends[2e] and ends[2e + 1]. Its arc 2e runs from the first to the second, and its arc 2e + 1 back. */
  readonly ends: ArrayLike<number>;
  /** Whole numbers. */
  readonly costs: ArrayLike<number>;
  /** How many ways each vertex needs. */
  readonly ways: ArrayLike<number>;
  /** Without hubs, vertex 0 is a site like the others. */
  readonly rootFails: boolean;
  readonly nodesFail: boolean;
  /** Whole-number costs of the pairs that no edge joins, each of which may be joined once. */
  readonly pairs?: Distances;
  readonly risks: readonly CheckedRisk[];
}

export interface CheckedRisk {
  readonly name: string;
  /** Each once. */
  readonly edges: ArrayLike<number>;
  /** Vertices with the same label must stay joined after it. Nothing is asked of those with -1. */
  classes(): ArrayLike<number>;
}
