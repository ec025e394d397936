import type { Graph } from '../../graph/graph';

/**
 * An ear decomposition of a 2-edge-connected graph, trivial ears included: Schmidt's chains. In depth-first order, each
 * edge down to a descendant starts an ear, which climbs the tree until it meets a built vertex. O(n + m).
 * If the graph is 2-connected, only the first ear is closed.
 */
export function openEars({ vertexCount, firstArc, arcHead, arcEdge }: Graph): number[][] {
  const order = new Int32Array(vertexCount);
  const rank = new Int32Array(vertexCount).fill(-1);
  const parent = new Int32Array(vertexCount).fill(-1);
  const treeEdge = new Int32Array(vertexCount);
  const nextArc = firstArc.slice();
  rank[0] = 0;
  for (let v = 0, seen = 1; v >= 0;) {
    if (nextArc[v] === firstArc[v + 1]) {
      v = parent[v];
      continue;
    }
    const w = arcHead[nextArc[v]++];
    if (rank[w] >= 0) continue;
    parent[w] = v;
    treeEdge[w] = arcEdge[nextArc[v] - 1];
    rank[w] = seen;
    v = order[seen++] = w;
  }

  const ears: number[][] = [];
  const built = new Uint8Array(vertexCount);
  built[0] = 1;
  for (const v of order) {
    for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
      let w = arcHead[arc];
      if (rank[w] < rank[v] || treeEdge[w] === arcEdge[arc]) continue;
      const ear = [v, w];
      for (; built[w] === 0; w = parent[w]) {
        built[w] = 1;
        ear.push(parent[w]);
      }
      ears.push(ear);
    }
  }
  return ears;
}
