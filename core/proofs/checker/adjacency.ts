/** Edge e has the arcs 2e and 2e + 1. Arc a leads from ends[a] to ends[a ^ 1]. */
export interface Adjacency {
  /** The arcs that leave v are arcs[firstArc[v]] … arcs[firstArc[v + 1] - 1]. */
  readonly firstArc: Int32Array;
  readonly arcs: Int32Array;
}

export function adjacencyOf(vertexCount: number, ends: ArrayLike<number>): Adjacency {
  const firstArc = new Int32Array(vertexCount + 1);
  for (let arc = 0; arc < ends.length; arc++) firstArc[ends[arc]]++;
  for (let v = 0; v < vertexCount; v++) firstArc[v + 1] += firstArc[v];
  const arcs = new Int32Array(ends.length);
  for (let arc = ends.length - 1; arc >= 0; arc--) arcs[--firstArc[ends[arc]]] = arc;
  return { firstArc, arcs };
}
