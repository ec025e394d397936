import type { LemmaCase } from '../../base/events';
import { findNeighbour } from '../../graph/graph';
import type { IntList } from '../../graph/int-list';
import { type EarStore, type ThreeEar, threeEarAt } from './ear-store';

/** Lemma 9, step 1 (E5): the pendant 3-ears at P go last, so that another kind of ear is the first attached to it. */
export function postponePendantEars(ears: EarStore, { x, v, w, y }: ThreeEar, attached: IntList): LemmaCase {
  ears.watcher?.lettered({ x, v, w, y });
  for (let i = 0; i < attached.length; i++)
    if (ears.isPendantThreeEar(attached.items[i])) ears.moveLast(attached.items[i]);
  return 'postpone';
}

/**
 * Lemma 9, step 2 (E6): a third edge at w starts a path S that leads down through later ears, and P is rerouted along it.
 *
 *   x - v - w - y          S ends in v:       x-v, S backwards, w-y
 *       |   |   |          S ends in y:       x-v-w, S
 *       |   S   |          S ends elsewhere:  Q from y to v, v-w, S
 *       '-- Q --'
 */
export function reroute(ears: EarStore, p: ThreeEar, q: number): LemmaCase {
  const { x, v, w, y } = p;
  const s = descendFrom(ears, p);
  const a = ears.otherEnd(s, w);
  ears.watcher?.lettered({ x, v, w, y, a });
  const position = ears.remove(p.ear);
  ears.extend(s, w, a === v ? y : v);
  if (a === v || a === y) {
    ears.extend(s, v, x);
    ears.place(s, position);
    return a === v ? 'reroute-inner' : 'reroute-end';
  }
  ears.lift(q);
  ears.place(ears.join(s, q, v), position);
  return 'reroute-outside';
}

/** The path S: the first ear or any further edge at w, then a part of each later ear that it runs into. */
function descendFrom(ears: EarStore, { ear, v, w, y }: ThreeEar): number {
  let s = ears.collectAttached(w);
  if (s >= 0) ears.lift(s);
  else
    s = ears.createEdge(
      w,
      findNeighbour(ears.graph, w, (u) => u !== v && u !== y),
    );
  for (;;) {
    const a = ears.otherEnd(s, w);
    const t = ears.earOf[a];
    if (t < 0 || ears.positionOf[t] <= ears.positionOf[ear]) return s;
    const side = sideToTake(ears.distanceToEnd(a, 0), ears.distanceToEnd(a, 1));
    const position = ears.lift(t);
    const parts = ears.split(t, a);
    ears.place(parts[1 - side], position);
    s = ears.join(s, parts[side], a);
  }
}

/** An odd ear must stay odd. An even one gives up its longer part, since what is left may then be trivial. */
function sideToTake(firstLength: number, secondLength: number): number {
  if ((firstLength + secondLength) % 2 === 1) return firstLength % 2;
  return firstLength >= secondLength ? 0 : 1;
}

/** Lemma 9, step 3 (E7): with Q = v-u-y, the vertices u and w change ears. Returns the new P = x-v-u-y, which needs step 2. */
export function exchangeInnerVertices(ears: EarStore, { ear, x, v, w, y }: ThreeEar, q: number): ThreeEar {
  const u = ears.innerAt(q, 0);
  ears.watcher?.lettered({ x, v, w, y, u });
  const positionOfP = ears.remove(ear);
  const positionOfQ = ears.remove(q);
  ears.place(ears.createPath([x, v, u, y]), positionOfP);
  ears.place(ears.createPath([v, w, y]), positionOfQ);
  return threeEarAt(ears, v);
}
