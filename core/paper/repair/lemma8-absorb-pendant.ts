import type { LemmaCase } from '../../base/events';
import { findNeighbour } from '../../graph/graph';
import type { IntList } from '../../graph/int-list';
import { type EarStore, type ThreeEar, threeEarAt } from './ear-store';
import { joinPendantEars } from './lemma6-join-pendant';

/**
 * Lemma 8 (E4), where every ear attached to P is a pendant 3-ear: if the first, Q = v-v'-w'-y, has a way out to some u, then
 * P and Q make one 5-ear. It goes last, followed by the other attached ears. O(their number).
 *
 *   x - v - w  - y          x   v - w  - y
 *       |        |     =>       |
 *       v' - w' -'              v' - w' - u
 */
export function absorbPendantEar(
  ears: EarStore,
  { ear, x, v, w, y }: ThreeEar,
  q: number,
  attached: IntList,
): LemmaCase | undefined {
  const { v: near, w: far } = threeEarAt(ears, ears.innerAt(q, ears.sideOf(q, v)));
  if (ears.degree(far) === 2) return undefined;
  const isOffQ = (u: number): boolean => u !== v && u !== near && u !== far && u !== y;
  const fromFar = findNeighbour(ears.graph, far, isOffQ);
  const u = fromFar >= 0 ? fromFar : findNeighbour(ears.graph, near, isOffQ);
  if (u < 0) return undefined;

  // This goes first, or u might lie on an ear that is about to move behind the new one.
  const joined = joinPendantEars(ears, q);
  if (joined !== undefined) return joined;

  ears.watcher?.lettered({ x, v, w, y, 'v′': near, 'w′': far, u });
  ears.remove(ear);
  ears.remove(q);
  ears.placeLast(ears.createPath(fromFar >= 0 ? [y, w, v, near, far, u] : [y, w, v, far, near, u]));
  for (let i = 0; i < attached.length; i++) if (attached.items[i] !== q) ears.moveLast(attached.items[i]);
  return fromFar >= 0 ? 'far-neighbour' : 'near-neighbour';
}
