// What an answer must meet: who needs how many ways to whom, and what may fail.

export const FAILURES = ['nodes', 'links', 'both'] as const;
export type Failure = (typeof FAILURES)[number];

/** How many ways a vertex needs: none, one while nothing has failed, or one after any single failure too. */
export const [JUNCTION, CONNECTED, PROTECTED] = [0, 1, 2];

/**
 * It speaks of one graph: a whole network, or one of its blocks. Nothing is asked that all of that graph's edges together
 * cannot give, and no vertex has to survive its own failure.
 */
export interface Requirement {
  /** What may fail by itself. */
  readonly survive: Failure;
  /** JUNCTION, CONNECTED or PROTECTED for each vertex, and JUNCTION for a hub. Missing where all are protected. */
  readonly ways?: Uint8Array;
  /** The ways lead to any of these. Without them, the sites are to reach each other. */
  readonly hubs?: Int32Array;
  readonly risks?: readonly Risk[];
}

/** Edges that fail together. */
export interface Risk {
  readonly name: string;
  readonly edges: Int32Array;
}

export function waysOf({ ways }: Requirement, v: number): number {
  return ways === undefined ? PROTECTED : ways[v];
}

export function nodesFail({ survive }: Pick<Requirement, 'survive'>): boolean {
  return survive !== 'links';
}

/** False where every vertex is protected, and needs no more than to stay connected to the others. */
export function hasRoles({ ways, hubs, risks }: Requirement): boolean {
  return (ways ?? hubs ?? risks) !== undefined;
}
