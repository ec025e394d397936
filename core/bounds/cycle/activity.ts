import { CYCLES } from '../tuning';

const MOST_SCORE = 1e100;

/** A heap of edges, led by those that took part in the latest conflicts (VSIDS). */
export class Activity {
  private size: number;
  private increment = 1;
  private readonly scores: Float64Array;
  private readonly heap: Int32Array;
  /** Each edge's place in the heap, or -1. */
  private readonly places: Int32Array;

  /** Until the first conflict, edges come in this order. */
  constructor(order: Int32Array) {
    this.size = order.length;
    this.heap = order;
    this.scores = new Float64Array(order.length);
    this.places = new Int32Array(order.length);
    order.forEach((edge, place) => {
      this.places[edge] = place;
      this.scores[edge] = 1 / (place + 2);
    });
  }

  bump(edge: number): void {
    this.scores[edge] += this.increment;
    if (this.places[edge] >= 0) this.raise(edge, this.places[edge]);
  }

  decay(): void {
    if ((this.increment /= CYCLES.activityDecay) < MOST_SCORE) return;
    for (let edge = 0; edge < this.scores.length; edge++) this.scores[edge] /= MOST_SCORE;
    this.increment /= MOST_SCORE;
  }

  restore(edge: number): void {
    if (this.places[edge] < 0) this.raise(edge, this.size++);
  }

  /** Removes the most active edge. There must be one. */
  pop(): number {
    const { heap, places, scores } = this;
    const top = heap[0];
    const size = --this.size;
    const last = heap[size];
    let place = 0;
    for (let child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && scores[heap[child + 1]] > scores[heap[child]]) child++;
      if (scores[heap[child]] <= scores[last]) break;
      places[(heap[place] = heap[child])] = place;
      place = child;
    }
    places[(heap[place] = last)] = place;
    places[top] = -1;
    return top;
  }

  private raise(edge: number, place: number): void {
    const { heap, places, scores } = this;
    while (place > 0 && scores[heap[(place - 1) >> 1]] < scores[edge]) {
      places[(heap[place] = heap[(place - 1) >> 1])] = place;
      place = (place - 1) >> 1;
    }
    places[(heap[place] = edge)] = place;
  }
}
