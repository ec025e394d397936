// A requirement as weights on a graph, such that a failure cuts off whatever it parts from the largest piece.
import type { EdgeList, EdgeMask } from '../../graph/graph';
import { JUNCTION, type Requirement } from '../requirement';

/** Some of a multigraph's edges, and what each site counts for. Without weights, each counts 1. */
export interface Subgraph extends EdgeList {
  readonly mask?: EdgeMask;
  readonly weights?: Float64Array;
}

/** With hubs, one more vertex is joined to each of them. It never fails, and counts for more than all the sites. */
export interface SuppliedGraph extends EdgeList {
  /** It leaves out loops too. */
  readonly mask: EdgeMask;
  /** That vertex, or -1. */
  readonly supply: number;
  /** How many sites each vertex counts for. */
  readonly sites: Int32Array;
  /** In whole units, so that sums and differences are exact. Without weights, this is `sites` itself. */
  readonly weights: Float64Array | Int32Array;
  readonly unitsPerWeight: number;
}

/** A double holds whole numbers of this many digits exactly. */
const DIGITS = 15;

export function withSupply({ vertexCount, ends, mask, weights }: Subgraph, { ways, hubs }: Requirement): SuppliedGraph {
  const supply = hubs?.length ? vertexCount : -1;
  const allEnds = supply < 0 ? ends : new Int32Array(ends.length + 2 * hubs!.length).fill(supply);
  const sites = new Int32Array(vertexCount + Number(supply >= 0)).fill(1);
  ways?.forEach((needed, v) => (sites[v] = Number(needed !== JUNCTION)));
  if (supply >= 0) allEnds.set(ends);
  hubs?.forEach((hub, i) => {
    allEnds[ends.length + 2 * i] = hub;
    sites[hub] = 0;
  });
  const isThere = new Uint8Array(allEnds.length / 2).fill(1);
  if (mask !== undefined) isThere.set(mask);
  for (let e = 0; 2 * e < ends.length; e++) if (ends[2 * e] === ends[2 * e + 1]) isThere[e] = 0;

  const total = weights?.reduce((sum, weight, v) => sum + sites[v] * weight, 0) ?? 0;
  const unitsPerWeight = total > 0 ? 10 ** Math.min(300, DIGITS - Math.ceil(Math.log10(total))) : 1;
  const units = weights ? new Float64Array(sites.length) : sites;
  weights?.forEach((weight, v) => (units[v] = Math.round(sites[v] * weight * unitsPerWeight)));
  if (supply >= 0) sites[supply] = vertexCount;
  return { vertexCount: sites.length, ends: allEnds, mask: isThere, supply, sites, weights: units, unitsPerWeight };
}

/** Of two pieces, the larger has more sites, or else more weight. */
export function isLarger(sites: number, weight: number, otherSites: number, otherWeight: number): boolean {
  return sites > otherSites || (sites === otherSites && weight > otherWeight);
}
