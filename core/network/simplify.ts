import type { EdgeList } from '../graph/graph';

export interface Surplus {
  /** 1 for each loop, and for each edge that joins the same pair as an earlier one. */
  readonly marks: Uint8Array;
  readonly loops: number;
  readonly repeats: number;
}

/** What keeps a list of edges from being a simple graph. O(n + m): the edges are sorted by their lower end, by counting. */
export function findSurplus({ vertexCount, ends }: EdgeList): Surplus {
  const edgeCount = ends.length >> 1;
  const cursor = new Int32Array(vertexCount + 1);
  for (let i = 0; i < ends.length; i += 2) cursor[Math.min(ends[i], ends[i + 1]) + 1]++;
  for (let v = 0; v < vertexCount; v++) cursor[v + 1] += cursor[v];
  const higherEnds = new Int32Array(edgeCount);
  for (let i = 0; i < ends.length; i += 2) higherEnds[cursor[Math.min(ends[i], ends[i + 1])]++] = Math.max(ends[i], ends[i + 1]);

  const seenFrom = new Int32Array(vertexCount).fill(-1);
  const hasSurplus = new Uint8Array(vertexCount);
  let loops = 0;
  let repeats = 0;
  for (let u = 0, at = 0; u < vertexCount; u++) {
    for (const end = cursor[u]; at < end; at++) {
      const v = higherEnds[at];
      if (v !== u && seenFrom[v] !== u) {
        seenFrom[v] = u;
        continue;
      }
      if (v === u) loops++;
      else repeats++;
      higherEnds[at] = -1;
      hasSurplus[u] = 1;
    }
  }

  // Walking the edges backwards undoes the sort, which finds each marked entry's edge.
  const marks = new Uint8Array(edgeCount);
  for (let e = loops + repeats > 0 ? edgeCount - 1 : -1; e >= 0; e--) {
    const u = Math.min(ends[2 * e], ends[2 * e + 1]);
    if (hasSurplus[u] === 1) marks[e] = higherEnds[--cursor[u]] >>> 31;
  }
  return { marks, loops, repeats };
}

/** The unmarked edges, and each old edge's new index or -1. */
export function withoutSurplus(ends: Int32Array, { marks, loops, repeats }: Surplus): { ends: Int32Array; renumbered: Int32Array } {
  const kept = new Int32Array(ends.length - 2 * (loops + repeats));
  const renumbered = new Int32Array(marks.length).fill(-1);
  for (let e = 0, next = 0; e < marks.length; e++) {
    if (marks[e] === 1) continue;
    kept[2 * next] = ends[2 * e];
    kept[2 * next + 1] = ends[2 * e + 1];
    renumbered[e] = next++;
  }
  return { ends: kept, renumbered };
}
