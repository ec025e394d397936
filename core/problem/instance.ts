import { countEdges, type EdgeMask, type Graph } from '../graph/graph';
import type { Metric } from '../graph/metric';
import type { Requirement, Risk } from './requirement';

/** One block's problem: the cheapest edges that meet its requirement. */
export interface Instance extends Requirement {
  /** Without `ways`, it is simple, except that for `links` a pair may be joined twice. */
  readonly graph: Graph;
  /**
   * Whole numbers, and missing where each edge costs 1. An existing link costs 0. Taking an edge of cost 0 never hurts,
   * so the search takes them all, and what is new and not needed is dropped at the very end.
   */
  readonly costs?: Float64Array;
  /** Within a block, what survives the failure of each node survives that of each link too. */
  readonly survive: 'nodes' | 'links';
  /** Where any two vertices that `graph` does not join may be joined too. Bounds must hold for those pairs as well. */
  readonly pairs?: Metric;
}

/**
 * A block with junctions, hubs or risks. All its ways lead to vertex ROOT, and its edges together give each site all that it
 * needs. With `hubs`, which then lists ROOT alone, that vertex does not fail. Without, it is a site like the others, and
 * where nodes fail the protected sites must stay together without it too. Any number of edges may join a pair.
 */
export interface SiteInstance extends Instance {
  readonly costs: Float64Array;
  readonly ways: Uint8Array;
  readonly risks: readonly BlockRisk[];
}

export const ROOT = 0;

/**
 * Once its edges have failed, each protected site must still reach ROOT, but for those that `exceptions` lists. One with a
 * single edge asks nothing, and only lends that edge its name.
 */
export interface BlockRisk extends Risk {
  /** Two numbers for each: the site, and the site that it must reach instead, or -1 if nothing is asked of it. */
  readonly exceptions: Int32Array;
}

export function hasSites(instance: Instance): instance is SiteInstance {
  return instance.ways !== undefined;
}

/** A block as it stands now, without its pairs. The block itself replaces its graph and costs whenever it gains one. */
export function snapshotOf({ graph, costs, ways, hubs, risks, survive }: SiteInstance): SiteInstance {
  return { graph, costs, ways, hubs, risks, survive };
}

export function costOf({ costs }: Pick<Instance, 'costs'>, answer: EdgeMask): number {
  if (costs === undefined) return countEdges(answer);
  let cost = 0;
  for (let e = 0; e < answer.length; e++) cost += answer[e] * costs[e];
  return cost;
}
