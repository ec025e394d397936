import { IntList } from '../../graph/int-list';
import { CYCLES } from '../tuning';

// A clause is these fields and then its literals, of which the first two are watched.
export const SIZE = 0;
/** Its step in the proof. */
export const STEP = 1;
/** How many levels its literals had when it was learnt. */
export const GLUE = 2;
/** The number of conflicts when it last took part in one. */
export const USED = 3;
export const LITERALS = 4;

/** The learnt clauses, end to end, and who watches each literal. A clause is known by where it starts. */
export class Clauses {
  count = 0;
  store = new IntList(1024);
  /** Literal l has pairs from firstWatch[l] up to endOfWatches[l]: a clause, and a literal whose truth spares the visit. */
  watches = new Int32Array(1024);
  readonly firstWatch: Int32Array;
  readonly endOfWatches: Int32Array;
  private readonly endOfRoom: Int32Array;
  private watchesUsed = 0;

  constructor(literalCount: number) {
    this.firstWatch = new Int32Array(literalCount);
    this.endOfWatches = new Int32Array(literalCount);
    this.endOfRoom = new Int32Array(literalCount);
  }

  /** What the clauses take, with the room that their arrays may have doubled into. */
  get bytes(): number {
    return 8 * (this.store.length + this.watchesUsed);
  }

  /** It needs two literals or more. */
  add(literals: IntList, step: number, glue: number, now: number): number {
    const { store } = this;
    const clause = store.length;
    store.push(literals.length);
    store.push(step);
    store.push(glue);
    store.push(now);
    for (let i = 0; i < literals.length; i++) store.push(literals.items[i]);
    this.attach(clause);
    return clause;
  }

  /** May replace `watches`, but moves no other literal's. */
  watch(literal: number, clause: number, blocker: number): void {
    if (this.endOfWatches[literal] === this.endOfRoom[literal]) this.makeRoom(literal);
    const at = this.endOfWatches[literal];
    this.watches[at] = clause;
    this.watches[at + 1] = blocker;
    this.endOfWatches[literal] = at + 2;
  }

  /** Drops the half that has been idle longest, and all that `truth` settles. Only at level 0, as clauses move. */
  reduce(truth: Int8Array, now: number): void {
    const { items, length } = this.store;
    const idleness = (clause: number): number =>
      (now - items[clause + USED]) * (items[clause + GLUE] <= CYCLES.lowGlue ? CYCLES.lowGlueAgeing : 1);
    const ranks = new Float64Array(this.count);
    for (let clause = 0, i = 0; clause < length; clause += LITERALS + items[clause]) ranks[i++] = idleness(clause);
    const mostIdleness = ranks.sort()[this.count >> 1];
    for (const ends of [this.firstWatch, this.endOfWatches, this.endOfRoom]) ends.fill(0);
    this.count = this.watchesUsed = 0;
    let kept = 0;
    for (let clause = 0, next = 0; clause < length; clause = next) {
      next = clause + LITERALS + items[clause];
      let isWanted = idleness(clause) < mostIdleness;
      for (let at = clause + LITERALS; at < next && isWanted; at++) isWanted = truth[items[at]] <= 0;
      if (!isWanted) continue;
      items.copyWithin(kept, clause, clause + LITERALS);
      let end = kept + LITERALS;
      for (let at = clause + LITERALS; at < next; at++) if (truth[items[at]] === 0) items[end++] = items[at];
      items[kept + SIZE] = end - kept - LITERALS;
      this.attach(kept);
      kept = end;
    }
    this.store.length = kept;
  }

  private attach(clause: number): void {
    const { items } = this.store;
    this.watch(items[clause + LITERALS], clause, items[clause + LITERALS + 1]);
    this.watch(items[clause + LITERALS + 1], clause, items[clause + LITERALS]);
    this.count++;
  }

  private makeRoom(literal: number): void {
    const first = this.firstWatch[literal];
    const length = this.endOfWatches[literal] - first;
    const start = this.watchesUsed;
    this.watchesUsed += Math.max(8, 2 * length);
    if (this.watchesUsed > this.watches.length) {
      const larger = new Int32Array(2 * this.watchesUsed);
      larger.set(this.watches);
      this.watches = larger;
    }
    this.watches.copyWithin(start, first, first + length);
    this.firstWatch[literal] = start;
    this.endOfWatches[literal] = start + length;
    this.endOfRoom[literal] = this.watchesUsed;
  }
}
