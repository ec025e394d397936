import type { Graph } from './graph';
import type { Pacer } from './pacer';
import { scratchInts } from './scratch';

/** A graph renumbered in breadth-first order, so that neighbours lie close in memory. Indices and vertices are the new numbers. */
export interface BreadthFirstForest {
  /** The old number. Each tree's root is the least vertex of its component. */
  readonly vertexAt: Int32Array;
  /** -1 for a root. */
  readonly parent: Int32Array;
  /** Each edge is listed once, at its later end: those of v are firstBack[v] … firstBack[v + 1] - 1. */
  readonly firstBack: Int32Array;
  readonly earlierEnd: Int32Array;
  readonly edgeOf: Int32Array;
}

/** O(n + m). Unlike a depth-first search, it lets the processor wait for several scattered vertices at once. */
export function searchBreadthFirst(
  { vertexCount, edgeCount, firstArc, arcHead, arcEdge }: Graph,
  pacer: Pacer,
): BreadthFirstForest {
  const vertexAt = scratchInts(vertexCount);
  const parent = scratchInts(vertexCount);
  const firstBack = scratchInts(vertexCount + 1);
  const earlierEnd = scratchInts(edgeCount);
  const edgeOf = scratchInts(edgeCount);
  // One more than the new number, and 0 before the vertex is seen.
  const seenAs = scratchInts(vertexCount);
  for (let v = 0, seen = 0, listed = 0, root = 0; v < vertexCount; firstBack[++v] = listed) {
    if (v === seen) {
      while (seenAs[root] > 0) root++;
      vertexAt[v] = root;
      parent[v] = -1;
      seenAs[root] = ++seen;
    }
    for (let arc = firstArc[vertexAt[v]], end = firstArc[vertexAt[v] + 1]; arc < end; arc++) {
      const w = seenAs[arcHead[arc]] - 1;
      if (w < 0) {
        vertexAt[seen] = arcHead[arc];
        parent[seen] = v;
        seenAs[arcHead[arc]] = ++seen;
      } else if (w < v) {
        earlierEnd[listed] = w;
        edgeOf[listed++] = arcEdge[arc];
      }
      pacer.spend(1);
    }
  }
  return { vertexAt, parent, firstBack, earlierEnd, edgeOf };
}
