import { IntList } from '../../graph/int-list';

/** A set of states, each a few integers long, numbered in the order in which they came. */
export class StateSet {
  size = 0;
  private readonly contents = new IntList();
  private table = new Int32Array(0);
  private mask = 0;

  /** Empties the set, and makes room for this many states. */
  clear(capacity: number): void {
    this.size = this.contents.length = 0;
    this.mask = (2 << (32 - Math.clz32(capacity))) - 1;
    if (this.mask >= this.table.length) this.table = new Int32Array(this.mask + 1);
    this.table.fill(-1, 0, this.mask + 1);
  }

  read(index: number, state: Int32Array): void {
    for (let i = 0; i < state.length; i++) state[i] = this.contents.items[index * state.length + i];
  }

  /** Returns the state's number. */
  add(state: Int32Array): number {
    const { table, mask, contents } = this;
    const words = state.length;
    let hash = 0;
    for (let i = 0; i < words; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ state[i], 0x9e3779b1);
    let at = (hash ^ (hash >>> 15)) & mask;
    for (; table[at] >= 0; at = (at + 1) & mask) {
      let same = 0;
      while (same < words && contents.items[table[at] * words + same] === state[same]) same++;
      if (same === words) return table[at];
    }
    table[at] = this.size++;
    for (let i = 0; i < words; i++) contents.push(state[i]);
    return table[at];
  }
}
