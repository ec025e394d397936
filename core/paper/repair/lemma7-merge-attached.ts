import type { LemmaCase } from '../../base/events';
import type { EarStore, ThreeEar } from './ear-store';

/**
 * Lemma 7 (E3): when the first ear Q at P = x-v-w-y does not return to y, or P is closed, the two make one ear. O(1).
 *
 *   x - v - w - y        x   v - w - y
 *       |           =>       |
 *       Q - z                Q - z
 */
export function mergeWithFirstAttached(
  ears: EarStore,
  { ear, x, v, w, y }: ThreeEar,
  q: number,
): LemmaCase | undefined {
  const z = ears.otherEnd(q, v);
  if (z === y && x !== y) return undefined;
  ears.watcher?.lettered({ x, v, w, y, z });
  const positionOfP = ears.remove(ear);
  const positionOfQ = ears.lift(q);
  ears.extend(q, v, z === w ? x : w);
  ears.extend(q, w, y);
  ears.place(q, z === w || z === x ? positionOfP : positionOfQ);
  if (z === w) return 'inner';
  return z === x ? 'start' : 'outside';
}
