import { IntList } from '../../graph/int-list';
import type { Random } from '../../graph/random';
import { TUNING } from '../tuning';
import { MOST_NEIGHBOURS, type Neighbours } from './neighbours';
import { Tour } from './tour';

const { depth, kickWalk } = TUNING.tour;
const SWAPS_PER_OPERATION = 8;

/**
 * Lin and Kernighan's search (1973), in steps of three edges as in Helsgaun (2000), with double-bridge kicks. The tour
 * is opened into a path from t2 to t1. A step joins t2 to t3, cuts t3 from t4, joins t4 to t5, and cuts t5 from t6,
 * which is the path's new start. Steps go on while what they cut outweighs what they join, until closing the path gives
 * a gain.
 */
export class LinKernighan {
  readonly tour: Tour;
  /** How much shorter the tour is than at the start. */
  saved = 0;
  private looks = 0;
  /** Each vertex's two neighbours on the tour, and what those edges cost. */
  private readonly beside: Int32Array;
  private readonly besideCost: Float64Array;
  /** The vertices from which a search is due. */
  private readonly due = new IntList();
  private dueDone = 0;
  private readonly isDue: Uint8Array;
  /** The ends of the edges that the current chain of steps cuts. */
  private readonly cut = new IntList();
  /** What the latest step left: the path's start, and the gain before closing. */
  private start = 0;
  private gain = 0;

  constructor(
    order: Int32Array,
    public neighbours: Neighbours,
    private readonly random: Random,
  ) {
    this.tour = new Tour(order);
    this.beside = new Int32Array(2 * order.length).fill(-1);
    this.besideCost = new Float64Array(2 * order.length);
    this.isDue = new Uint8Array(order.length);
    for (const v of order) this.touch(v);
  }

  get operations(): number {
    return 2 * this.looks + this.tour.swaps / SWAPS_PER_OPERATION;
  }

  /** Searches from one vertex. False once the tour is a local optimum. */
  descend(): boolean {
    if (this.dueDone === this.due.length) return false;
    const t1 = this.due.items[this.dueDone++];
    this.isDue[t1] = 0;
    if (!this.improveAt(t1, 0)) this.improveAt(t1, 1);
    return true;
  }

  /** Disturbs a local optimum, descends again, and goes back if that ends worse. */
  kick(): void {
    const { tour, due, saved } = this;
    tour.keep();
    due.length = this.dueDone = 0;
    this.doubleBridge();
    while (this.descend());
    if (this.saved >= saved) return;
    tour.undo();
    this.saved = saved;
    for (let i = 0; i < due.length; i++) this.refresh(due.items[i]);
  }

  /** A B C D becomes C B A D, which no chain of steps can undo. */
  private doubleBridge(): void {
    const { tour, random, neighbours } = this;
    const n = tour.vertexAt.length;
    const last = random.below(n);
    tour.open(tour.neighbour(last, 1), last);
    const cuts = [this.wander(last), this.wander(last), this.wander(last)];
    cuts.sort((u, v) => tour.placeOf(u) - tour.placeOf(v));
    this.looks += 3 * kickWalk;
    if (new Set([...cuts, last]).size < 4) return;
    const [a, b, c] = cuts.map((v) => tour.placeOf(v) + 1);
    const tails = [...cuts, last];
    const heads = tails.map((v) => tour.neighbour(v, 1));
    tails.forEach((v, i) => (this.saved += neighbours.cost(v, heads[i]) - neighbours.cost(v, heads[i ^ 2])));
    tour.reverse(0, c - 1);
    tour.reverse(0, c - b - 1);
    tour.reverse(c - b, c - a - 1);
    tour.reverse(c - a, c - 1);
    tour.commit();
    for (const v of [...tails, ...heads]) this.touch(v);
  }

  private wander(from: number): number {
    const { heads, costs } = this.neighbours;
    let v = from;
    for (let step = 0; step < kickWalk; step++) {
      const i = MOST_NEIGHBOURS * v + this.random.below(MOST_NEIGHBOURS);
      if (costs[i] < Infinity) v = heads[i];
    }
    return v;
  }

  private improveAt(t1: number, side: number): boolean {
    const { tour, cut } = this;
    this.start = this.beside[2 * t1 + side];
    this.gain = this.besideCost[2 * t1 + side];
    tour.open(this.start, t1);
    cut.length = 0;
    cut.push(t1);
    cut.push(this.start);
    for (let steps = 0; steps < depth && this.gain > 0; steps++) {
      if (!this.step(t1)) continue;
      tour.commit();
      for (let i = 0; i < cut.length; i++) this.touch(cut.items[i]);
      return true;
    }
    return false;
  }

  /**
   * Notes the first step that closes with a gain, and returns true. Or else the most promising one, if there is any.
   */
  private step(t1: number): boolean {
    const { tour, beside, besideCost, start: t2, gain } = this;
    const { heads, costs } = this.neighbours;
    let [best, best3, best4, best5, best6] = [0, -1, -1, -1, -1];
    for (let i = MOST_NEIGHBOURS * t2; i < MOST_NEIGHBOURS * (t2 + 1) && costs[i] < gain; i++) {
      const t3 = heads[i];
      const p3 = tour.placeOf(t3);
      if (p3 === 1 || t3 === t1) continue;
      for (let j = 2 * t3; j < 2 * t3 + 2; j++) {
        const t4 = beside[j];
        const p4 = tour.placeOf(t4);
        if (Math.abs(p4 - p3) !== 1 || t4 === t1) continue;
        const gain4 = gain - costs[i] + besideCost[j];
        if (p4 < p3 && this.closes(t1, t4, gain4)) return this.note(t3, t4, -1, -1);
        for (let k = MOST_NEIGHBOURS * t4; k < MOST_NEIGHBOURS * (t4 + 1) && costs[k] < gain4; k++) {
          const t5 = heads[k];
          const p5 = tour.placeOf(t5);
          this.looks++;
          // With t4 after t3, the path up to t3 has become a cycle, which the next cut must open.
          if (Math.abs(p5 - p4) === 1 || t5 === t1 || (p4 > p3 && p5 > p3)) continue;
          for (let l = 2 * t5; l < 2 * t5 + 2; l++) {
            const t6 = beside[l];
            const ahead = tour.placeOf(t6) - p5;
            if (p4 > p3 ? Math.abs(ahead) !== 1 : ahead !== (p5 < p3 ? 1 : -1)) continue;
            const gain6 = gain4 - costs[k] + besideCost[l];
            if (this.closes(t1, t6, gain6)) return this.note(t3, t4, t5, t6);
            if (gain6 <= best) continue;
            best = gain6;
            best3 = t3;
            best4 = t4;
            best5 = t5;
            best6 = t6;
          }
        }
      }
    }
    this.looks += 2;
    this.gain = best;
    if (best > 0) this.note(best3, best4, best5, (this.start = best6));
    return false;
  }

  /** Books the gain of joining the path's ends, if there is one. */
  private closes(t1: number, start: number, gain: number): boolean {
    const { heads, costs } = this.neighbours;
    let i = MOST_NEIGHBOURS * t1;
    const end = i + MOST_NEIGHBOURS - 1;
    while (i < end && costs[i] < gain && heads[i] !== start) i++;
    if (costs[i] >= gain) return false;
    const left = gain - this.neighbours.cost(t1, start);
    if (left > 0) this.saved += left;
    return left > 0;
  }

  private note(t3: number, t4: number, t5: number, t6: number): true {
    const { tour, cut } = this;
    const p3 = tour.placeOf(t3);
    cut.push(t3);
    cut.push(t4);
    if (t5 >= 0) {
      cut.push(t5);
      cut.push(t6);
    }
    if (tour.placeOf(t4) < p3) {
      tour.reverse(0, p3 - 1);
      if (t5 >= 0) tour.reverse(0, tour.placeOf(t6));
      return true;
    }
    const p5 = tour.placeOf(t5);
    const p6 = tour.placeOf(t6);
    tour.reverse(0, Math.min(p5, p6));
    tour.reverse(Math.max(p5, p6), p3);
    if (p6 > p5) tour.reverse(0, p3);
    return true;
  }

  private touch(v: number): void {
    this.refresh(v);
    if (this.isDue[v] === 0) this.due.push(v);
    this.isDue[v] = 1;
  }

  private refresh(v: number): void {
    for (let side = 0; side < 2; side++) {
      const w = this.tour.neighbour(v, side);
      if (w !== this.beside[2 * v + side]) this.besideCost[2 * v + side] = this.neighbours.cost(v, w);
      this.beside[2 * v + side] = w;
    }
    this.looks += 2;
  }
}
