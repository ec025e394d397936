import { listCount, type PackedLists } from '../../graph/int-list';
import { scratchInts } from '../../graph/scratch';

/** The 3-ears of a repaired decomposition, by kind. */
export interface EarCounts {
  readonly evenEars: number;
  /** π: the pendant 3-ears. */
  readonly pendant: number;
  /** The nonpendant 3-ears whose first attached ear Q has 2, 3, 4, and 5 or more edges. */
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  /** For each vertex, the first ear that ends in it, or -1. */
  readonly firstEarAt: Int32Array;
}

export function countEars(vertexCount: number, ears: PackedLists): EarCounts {
  const { starts, items } = ears;
  const firstEarAt = scratchInts(vertexCount).fill(-1);
  const counts = { evenEars: 0, pendant: 0, a: 0, b: 0, c: 0, d: 0, firstEarAt };
  // From last to first, so that the ears attached to each one have been seen.
  for (let ear = listCount(ears) - 1; ear >= 0; ear--) {
    firstEarAt[items[starts[ear]]] = firstEarAt[items[starts[ear + 1] - 1]] = ear;
    if (earLength(ears, ear) % 2 === 0) counts.evenEars++;
    if (earLength(ears, ear) !== 3) continue;
    const q = firstAttached(ears, firstEarAt, ear);
    if (q < 0) counts.pendant++;
    else if (earLength(ears, q) === 2) counts.a++;
    else if (earLength(ears, q) === 3) counts.b++;
    else if (earLength(ears, q) === 4) counts.c++;
    else counts.d++;
  }
  return counts;
}

/** In edges. */
export function earLength({ starts }: PackedLists, ear: number): number {
  return starts[ear + 1] - starts[ear] - 1;
}

/** A 3-ear's Q, or -1. By E6, ears are attached at only one of its inner vertices. */
export function firstAttached({ starts, items }: PackedLists, firstEarAt: Int32Array, ear: number): number {
  return Math.max(firstEarAt[items[starts[ear] + 1]], firstEarAt[items[starts[ear] + 2]]);
}
