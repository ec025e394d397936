import { buildGraph, type Graph, selectEdges } from '../../graph/graph';
import type { Poll } from '../../graph/pacer';
import type { Model } from '../lp/model';

/** The capacity of an edge whose value is 1. Whole numbers keep the searches exact. */
export const UNIT = 240;

/** The edges that a fractional solution uses, which is where violated rows are looked for. */
export interface Support {
  readonly model: Model;
  /** The solution, by column. */
  readonly x: ArrayLike<number>;
  readonly graph: Graph;
  /** Of each edge of `graph`, 1 to UNIT. */
  readonly capacity: Int32Array;
}

export interface SearchLimits {
  /** How many vertices one search may visit. Large sets are dear to find, to store and to check. */
  readonly reach: number;
  /** Rows violated by this much or less are left out. */
  readonly tolerance: number;
}

export function buildSupport(model: Model, x: ArrayLike<number>, poll?: Poll): Support {
  const { columnOfEdge, graph } = model;
  const used = new Uint8Array(graph.edgeCount);
  const capacity = new Int32Array(graph.edgeCount);
  for (let e = 0, count = 0; e < graph.edgeCount; e++) {
    const units = columnOfEdge[e] < 0 ? UNIT : Math.round(x[columnOfEdge[e]] * UNIT);
    if (units <= 0) continue;
    used[e] = 1;
    capacity[count++] = units;
  }
  return { model, x, graph: buildGraph(selectEdges(graph, used), poll), capacity };
}
