import { IntList } from '../../graph/int-list';

/**
 * A cycle through all vertices, seen as a path from place 0 to place n - 1. Most moves that are tried come to nothing,
 * so a reversal is only noted at first, in O(1), and `placeOf` follows the notes. `commit` carries them out.
 */
export class Tour {
  readonly vertexAt: Int32Array;
  /** How many pairs of vertices have changed places so far. */
  swaps = 0;
  private readonly indexOf: Int32Array;
  /** Place p is at index origin + direction · p, round the cycle. */
  private origin = 0;
  private direction = 1;
  /** The first and last place of each reversal that is noted. */
  private readonly notes = new IntList();
  /** The first index and the length of each that was carried out since `keep`. */
  private readonly log = new IntList();

  constructor(order: Int32Array) {
    this.vertexAt = order;
    this.indexOf = new Int32Array(order.length);
    order.forEach((v, index) => (this.indexOf[v] = index));
  }

  /** The next vertex for side 1, and the one before for side 0. Notes are not followed. */
  neighbour(v: number, side: number): number {
    return this.vertexAt[this.wrap(this.indexOf[v] + 2 * side - 1)];
  }

  /** Forgets the notes, and opens the cycle between two neighbours. */
  open(first: number, last: number): void {
    this.notes.length = 0;
    this.origin = this.indexOf[first];
    this.direction = this.neighbour(first, 0) === last ? 1 : -1;
  }

  placeOf(v: number): number {
    const { items, length } = this.notes;
    let place = this.wrap((this.indexOf[v] - this.origin) * this.direction);
    for (let i = 0; i < length; i += 2) {
      if (place >= items[i] && place <= items[i + 1]) place = items[i] + items[i + 1] - place;
    }
    return place;
  }

  reverse(first: number, last: number): void {
    this.notes.push(first);
    this.notes.push(last);
  }

  /** Reverses each stretch, or the rest of the cycle if that is shorter. */
  commit(): void {
    const { items, length: noted } = this.notes;
    const n = this.vertexAt.length;
    for (let i = 0; i < noted; i += 2) {
      const length = items[i + 1] - items[i] + 1;
      const start = this.wrap(this.direction > 0 ? this.origin + items[i] : this.origin - items[i + 1]);
      const isShort = 2 * length <= n;
      this.log.push(isShort ? start : this.wrap(start + length));
      this.log.push(isShort ? length : n - length);
      this.swapAlong(this.log.length - 2);
      if (isShort) continue;
      this.origin = this.wrap((this.origin + this.direction * (items[i] + items[i + 1])) % n);
      this.direction = -this.direction;
    }
    this.notes.length = 0;
  }

  keep(): void {
    this.log.length = 0;
  }

  /** Goes back to the cycle at the last `keep`. */
  undo(): void {
    for (const { log } = this; log.length > 0; log.length -= 2) this.swapAlong(log.length - 2);
  }

  private swapAlong(entry: number): void {
    const { vertexAt, indexOf } = this;
    const n = vertexAt.length;
    let low = this.log.items[entry];
    let high = this.wrap(low + this.log.items[entry + 1] - 1);
    let left = this.log.items[entry + 1] >> 1;
    this.swaps += left;
    while (left > 0) {
      const unbroken = Math.min(left, n - low, high + 1);
      for (const end = low + unbroken; low < end; low++, high--) {
        const u = vertexAt[low];
        const v = vertexAt[high];
        vertexAt[(indexOf[v] = low)] = v;
        vertexAt[(indexOf[u] = high)] = u;
      }
      left -= unbroken;
      low = this.wrap(low);
      high = this.wrap(high);
    }
  }

  private wrap(index: number): number {
    const n = this.vertexAt.length;
    return index < 0 ? index + n : index >= n ? index - n : index;
  }
}
