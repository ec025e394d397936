import type { Network } from './network';
import { linkOfRow, rowCount } from './rows';

/** Stored answers hold places in this list. Where some links exist, the others that are kept are `added`. */
export const FATES = ['dropped', 'kept', 'existing', 'added'] as const;
export const [DROPPED, KEPT, EXISTING, ADDED] = [0, 1, 2, 3];

/** What an answer does with each row of the input, and after those with each new link. */
export interface Design {
  /** Two of the input's vertices for each new link: every row of the candidates in turn, or with `add: 'any'` the pairs to build. */
  readonly newEnds: Int32Array;
  /** Those of the candidates' rows, by their place in `fates`, that are another's other direction or merged copy. */
  readonly copies?: Int32Array;
  /** Places in FATES. The two directions of a link share theirs. */
  readonly fates: Uint8Array;
  /** In the user's unit, and 0 for an existing link. Missing where links are counted. */
  readonly costs?: Float64Array;
  /** With a build order: the step in which each link is built, counted from 1, and 0 for any other. */
  readonly stepOfLink?: Int32Array;
  /**
   * For each vertex, the step after which it is served, or UNFUNDED. 0 if it is served today, or is no site. A budget's
   * checkpoint has no steps yet, and only marks the unfunded.
   */
  readonly stepOfSite?: Int32Array;
}

/** A site that the budget does not reach. */
export const UNFUNDED = -1;

/** An answer without a design of its own keeps the first link of each kept pair. */
export function designOf(network: Network, { keptEdges, design }: { keptEdges: Uint8Array; design?: Design }): Design {
  if (design !== undefined) return design;
  const fates = new Uint8Array(rowCount(network));
  fates.set(keptEdges);
  for (let row = keptEdges.length; row < fates.length; row++)
    fates[row] = keptEdges[linkOfRow(network, row)] ?? DROPPED;
  return { newEnds: new Int32Array(0), fates };
}

/** 1 for each of the network's edges of which some link is in the answer. */
export function keptEdgesOf({ graph, extras }: Network, { fates }: Design): Uint8Array {
  const kept = fates.slice(0, graph.ends.length / 2).map((fate) => Number(fate !== DROPPED));
  extras?.edge.forEach((edge, i) => {
    if (edge >= 0 && fates[kept.length + i] !== DROPPED) kept[edge] = 1;
  });
  return kept;
}
