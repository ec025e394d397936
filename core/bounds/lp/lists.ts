import { IntList, type PackedLists } from '../../graph/int-list';

/** Packed lists that grow at the end. */
export class Lists {
  readonly starts = new IntList();
  readonly items = new IntList();

  constructor() {
    this.starts.push(0);
  }

  get count(): number {
    return this.starts.length - 1;
  }

  at(list: number): Int32Array {
    return this.items.items.subarray(this.starts.items[list], this.starts.items[list + 1]);
  }

  /** Makes a list of the items pushed since the last one. */
  close(): void {
    this.starts.push(this.items.length);
  }

  /** Adds the first `length` values as a list. */
  add(values: ArrayLike<number>, length: number = values.length): void {
    for (let i = 0; i < length; i++) this.items.push(values[i]);
    this.close();
  }

  clear(): void {
    this.starts.length = 1;
    this.items.length = 0;
  }

  /** Keeps the lists numbered in `kept`, in place. The first `untouched` stay where they are. */
  retain(kept: Int32Array, untouched: number): void {
    const starts = this.starts.items;
    const items = this.items.items;
    let length = starts[untouched];
    for (let i = untouched; i < kept.length; i++) {
      const from = starts[kept[i]];
      const to = starts[kept[i] + 1];
      starts[i] = length;
      for (let at = from; at < to; at++) items[length++] = items[at];
    }
    starts[kept.length] = this.items.length = length;
    this.starts.length = kept.length + 1;
  }

  pack(): PackedLists {
    return { starts: this.starts.toArray(), items: this.items.toArray() };
  }
}
