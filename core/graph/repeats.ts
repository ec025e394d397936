import { buildGraph, type EdgeList } from './graph';

/** For each edge of a multigraph, the lowest one that joins the same pair, or -1 for a loop. O(n + m). */
export function firstOfEachPair(list: EdgeList): Int32Array {
  const { vertexCount, edgeCount, firstArc, arcHead, arcEdge } = buildGraph(list);
  const first = new Int32Array(edgeCount);
  const seenFrom = new Int32Array(vertexCount).fill(-1);
  const edgeTo = new Int32Array(vertexCount);
  for (let v = 0; v < vertexCount; v++) {
    for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
      const w = arcHead[arc];
      if (seenFrom[w] !== v) edgeTo[w] = arcEdge[arc];
      seenFrom[w] = v;
      first[arcEdge[arc]] = w === v ? -1 : edgeTo[w];
    }
  }
  return first;
}

export function joinEnds(some: Int32Array, more: Int32Array): Int32Array {
  if (more.length === 0) return some;
  const ends = new Int32Array(some.length + more.length);
  ends.set(some);
  ends.set(more, some.length);
  return ends;
}

/** Appends those of the pairs that no edge joins yet, once each. `edgeOfPair` is -1 for a loop. */
export function withPairs({ vertexCount, ends }: EdgeList, pairs: Int32Array): EdgeList & { edgeOfPair: Int32Array } {
  const edgeCount = ends.length / 2;
  const all = pairs.length === 0 ? ends : joinEnds(ends, pairs);
  const edgeOfPair = firstOfEachPair({ vertexCount, ends: all }).slice(edgeCount);
  let count = edgeCount;
  for (let pair = 0; pair < edgeOfPair.length; pair++) {
    const first = edgeOfPair[pair] - edgeCount;
    if (first < 0) continue;
    if (first === pair) all.copyWithin(2 * count, 2 * (edgeCount + pair), 2 * (edgeCount + pair + 1));
    edgeOfPair[pair] = first === pair ? count++ : edgeOfPair[first];
  }
  return { vertexCount, ends: all.subarray(0, 2 * count), edgeOfPair };
}
