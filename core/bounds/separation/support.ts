import { buildGraph, type Graph, selectEdges } from '../../graph/graph';
import type { Poll } from '../../graph/pacer';
import type { Model } from '../lp/model';

/** A coarse unit rounds thin edges away, which saves many paths. */
const COARSE_UNIT = 240;
const FINE_UNIT = 55_440;
const LEAST_COARSE_TOLERANCE = 0.02;

/** The edges that a fractional solution uses, which is where violated rows are looked for. */
export interface Support {
  readonly model: Model;
  /** The solution, by column. */
  readonly x: ArrayLike<number>;
  readonly graph: Graph;
  /** The capacity of an edge whose value is 1. Whole numbers keep the searches exact. */
  readonly unit: number;
  /** Of each edge of `graph`, 1 to `unit`. */
  readonly capacity: Int32Array;
}

export interface SearchLimits {
  /** How many vertices one search may visit. Large sets are dear to find, to store and to check. */
  readonly reach: number;
  /** Rows violated by this much or less are left out. */
  readonly tolerance: number;
}

export function buildSupport(model: Model, x: ArrayLike<number>, tolerance: number = 1, poll?: Poll): Support {
  const unit = tolerance < LEAST_COARSE_TOLERANCE ? FINE_UNIT : COARSE_UNIT;
  const { columnOfEdge, graph } = model;
  const used = new Uint8Array(graph.edgeCount);
  const capacity = new Int32Array(graph.edgeCount);
  for (let e = 0, count = 0; e < graph.edgeCount; e++) {
    const units = columnOfEdge[e] < 0 ? unit : Math.round(x[columnOfEdge[e]] * unit);
    if (units <= 0) continue;
    used[e] = 1;
    capacity[count++] = units;
  }
  return { model, x, unit, graph: buildGraph(selectEdges(graph, used), poll), capacity };
}
