import { ListPacker } from '../../proofs/witness/pack-lists';

/** Packed lists that can also shrink. */
export class Lists extends ListPacker {
  /** Adds the first `length` values as a list. */
  override add(values: ArrayLike<number>, length: number = values.length): void {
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
}
