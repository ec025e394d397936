import { internalError } from '../../base/errors';
import type { LemmaCase } from '../../base/events';
import { findNeighbour } from '../../graph/graph';
import { type EarStore, type Letters, type ThreeEar, threeEarAt } from './ear-store';

/**
 * Lemma 6 (E2): two pendant 3-ears with an edge between their inner vertices make one 5-ear, placed last. Returns nothing if
 * the given pendant 3-ear has no such partner. O(the degrees of its inner vertices).
 *
 *   x  - v  - w  - y         x    v  - w  - y
 *        |             =>         |
 *   x₂ - v₂ - w₂ - y₂        x₂   v₂ - w₂ - y₂
 */
export function joinPendantEars(ears: EarStore, ear: number): LemmaCase | undefined {
  const { firstArc, arcHead } = ears.graph;
  for (let side = 0; side < 2; side++) {
    const v = ears.innerAt(ear, side);
    for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
      const other = ears.earOf[arcHead[arc]];
      if (other !== ear && ears.isPendantThreeEar(other))
        return joinPair(ears, threeEarAt(ears, v), threeEarAt(ears, arcHead[arc]));
    }
  }
  return undefined;
}

function joinPair(ears: EarStore, p: ThreeEar, p2: ThreeEar): LemmaCase {
  ears.remove(p.ear);
  ears.remove(p2.ear);
  if (p.y !== p2.y) {
    ears.watcher?.lettered(lettersOf(p, p2));
    ears.placeLast(ears.createPath([p.y, p.w, p.v, p2.v, p2.w, p2.y]));
    return 'distinct-ends';
  }
  if (ears.degree(p.w) > 2) return joinAtSharedEnd(ears, p, p2);
  if (ears.degree(p2.w) === 2) throw internalError('Lemma 6 met an edge that Lemma 4 should have deleted');
  joinAtSharedEnd(ears, p2, p);
  return 'shared-end-swapped';
}

/** With y = y₂ the plain 5-ear would be closed, so it takes a third edge at w instead. */
function joinAtSharedEnd(ears: EarStore, p: ThreeEar, p2: ThreeEar): LemmaCase {
  const { x, v, w, y } = p;
  const { v: v2, w: w2 } = p2;
  const u = findNeighbour(ears.graph, w, (candidate) => candidate !== v && candidate !== y);
  ears.watcher?.lettered({ ...lettersOf(p, p2), u });
  if (u === v2) {
    ears.placeLast(ears.createPath([x, v, w, v2, w2, y]));
    return 'shared-end-near';
  }
  if (u === w2) {
    ears.placeLast(ears.createPath([x, v, v2, w2, w, y]));
    return 'shared-end-far';
  }
  ears.placeLast(ears.createPath([u, w, v, v2, w2, y]));
  return 'shared-end-outside';
}

function lettersOf({ x, v, w, y }: ThreeEar, p2: ThreeEar): Letters {
  return { x, v, w, y, 'x₂': p2.x, 'v₂': p2.v, 'w₂': p2.w, 'y₂': p2.y };
}
