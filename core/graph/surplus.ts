import type { EdgeList } from './graph';

export interface Surplus {
  readonly loops: number;
  /** Edges that join the same pair as an earlier one. */
  readonly repeats: number;
}

/** What keeps a list of edges from being a simple graph. O(n + m): they are sorted by their lower end, by counting. */
export function findSurplus({ vertexCount, ends }: EdgeList): Surplus {
  if (risesStrictly(ends)) return { loops: 0, repeats: 0 };
  const cursor = new Int32Array(vertexCount + 1);
  for (let i = 0; i < ends.length; i += 2) cursor[Math.min(ends[i], ends[i + 1]) + 1]++;
  for (let v = 0; v < vertexCount; v++) cursor[v + 1] += cursor[v];
  const higherEnds = new Int32Array(ends.length >> 1);
  for (let i = 0; i < ends.length; i += 2) {
    higherEnds[cursor[Math.min(ends[i], ends[i + 1])]++] = Math.max(ends[i], ends[i + 1]);
  }

  const seenFrom = new Int32Array(vertexCount).fill(-1);
  let loops = 0;
  let repeats = 0;
  for (let u = 0, at = 0; u < vertexCount; u++) {
    for (const end = cursor[u]; at < end; at++) {
      const v = higherEnds[at];
      if (v === u) loops++;
      else if (seenFrom[v] === u) repeats++;
      seenFrom[v] = u;
    }
  }
  return { loops, repeats };
}

/** Many large files list each edge from its lower end, in order. That shows in one pass, and needs no memory. */
function risesStrictly(ends: Int32Array): boolean {
  for (let i = 0, u = -1, v = -1; i < ends.length; u = ends[i], v = ends[i + 1], i += 2) {
    if (ends[i] >= ends[i + 1] || ends[i] < u || (ends[i] === u && ends[i + 1] <= v)) return false;
  }
  return true;
}
