import { IntList, type PackedLists } from '../../graph/int-list';

export function packLists(lists: readonly ArrayLike<number>[]): PackedLists {
  const starts = new Int32Array(lists.length + 1);
  lists.forEach((list, i) => (starts[i + 1] = starts[i] + list.length));
  const items = new Int32Array(starts[lists.length]);
  lists.forEach((list, i) => items.set(list, starts[i]));
  return { starts, items };
}

/** Packs lists as they come. */
export class ListPacker {
  /** Entries that are pushed here belong to the list that `close` ends. */
  readonly items = new IntList();
  readonly starts = new IntList();

  constructor() {
    this.close();
  }

  get count(): number {
    return this.starts.length - 1;
  }

  /** Each list counts as one entry more than it has. */
  get size(): number {
    return this.items.length + this.count;
  }

  add(list: ArrayLike<number>): void {
    this.items.append(list);
    this.close();
  }

  close(): void {
    this.starts.push(this.items.length);
  }

  at(index: number): Int32Array {
    return this.items.items.subarray(this.starts.items[index], this.starts.items[index + 1]);
  }

  toLists(): PackedLists {
    return { starts: this.starts.toArray(), items: this.items.toArray() };
  }
}
