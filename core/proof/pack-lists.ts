import type { PackedLists } from '../graph/int-list';

export function packLists(lists: readonly ArrayLike<number>[]): PackedLists {
  const starts = new Int32Array(lists.length + 1);
  lists.forEach((list, i) => (starts[i + 1] = starts[i] + list.length));
  const items = new Int32Array(starts[lists.length]);
  lists.forEach((list, i) => items.set(list, starts[i]));
  return { starts, items };
}
