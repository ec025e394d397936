import { scratchBytes, scratchInts } from '../scratch';

/** A queue of vertices, first in and first out. One that waits already keeps its place. */
export class VertexQueue {
  length = 0;
  private front = 0;
  private readonly items: Int32Array;
  private readonly isWaiting: Uint8Array;

  constructor(capacity: number) {
    this.items = scratchInts(capacity);
    this.isWaiting = scratchBytes(capacity);
  }

  add(v: number): void {
    if (this.isWaiting[v] === 1) return;
    this.isWaiting[v] = 1;
    const at = this.front + this.length++;
    this.items[at < this.items.length ? at : at - this.items.length] = v;
  }

  /** -1 if there is none. */
  take(): number {
    if (this.length === 0) return -1;
    const v = this.items[this.front++];
    if (--this.length === 0 || this.front === this.items.length) this.front = 0;
    this.isWaiting[v] = 0;
    return v;
  }
}
