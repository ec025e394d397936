import type { Graph } from '../../graph/graph';

/** For each place in a graph's adjacency, its arc: 2e if it leaves edge e's first end, and else 2e + 1. */
export function directArcs({ vertexCount, firstArc, arcEdge, ends }: Graph): Int32Array {
  const arcs = new Int32Array(arcEdge.length);
  for (let v = 0; v < vertexCount; v++) {
    for (let at = firstArc[v]; at < firstArc[v + 1]; at++) {
      arcs[at] = 2 * arcEdge[at] + Number(ends[2 * arcEdge[at]] !== v);
    }
  }
  return arcs;
}
