import type { PackedLists } from '../../graph/int-list';
import { Lists } from './lists';
import { NO_CENTRE, PARITY, type RowShape } from './rows';

/** What each row is, so that a witness can name it. Row v is the degree row of vertex v, and takes no room. */
export class Shapes {
  /** For each later row: its centre, then each of its sets as a size and the members. */
  readonly lists = new Lists();

  constructor(
    readonly vertexCount: number,
    packed?: PackedLists,
  ) {
    if (packed === undefined) return;
    this.lists.starts.append(packed.starts.subarray(1));
    this.lists.items.append(packed.items);
  }

  get rowCount(): number {
    return this.vertexCount + this.lists.count;
  }

  /** Replaced when rows are added. */
  get items(): Int32Array {
    return this.lists.items.items;
  }

  /** Where a row that is no degree row starts in `items`, and the one before it ends. */
  startOf(row: number): number {
    return this.lists.starts.items[row - this.vertexCount];
  }

  centreOf(row: number): number {
    return row < this.vertexCount ? NO_CENTRE : this.items[this.startOf(row)];
  }

  /** Views, valid until rows are added or dropped. */
  shapeOf(row: number): { centre: number; sets: Int32Array[] } {
    const { items } = this;
    if (row < this.vertexCount) return { centre: NO_CENTRE, sets: [Int32Array.of(row)] };
    const sets: Int32Array[] = [];
    for (let at = this.startOf(row) + 1; at < this.startOf(row + 1); at += items[at] + 1) {
      sets.push(items.subarray(at + 1, at + 1 + items[at]));
    }
    return { centre: this.centreOf(row), sets };
  }

  add({ centre, sets }: RowShape): void {
    const { items } = this.lists;
    items.push(centre);
    for (const set of sets) {
      items.push(set.length);
      for (let i = 0; i < set.length; i++) items.push(set[i]);
    }
    this.lists.close();
  }

  /** Adds another's row in new numbers. `rows` starts with the degree rows, so it renumbers the vertices too. */
  addRenumbered(other: Shapes, row: number, rows: Int32Array, edgeFor: (edge: number) => number): void {
    const from = other.items;
    const { items } = this.lists;
    const start = other.startOf(row);
    const centre = from[start];
    items.push(centre < 0 ? centre : rows[centre]);
    for (let at = start + 1, end = other.startOf(row + 1); at < end; at += from[at] + 1) {
      items.push(from[at]);
      if (centre === PARITY && at > start + 1) for (let i = 1; i <= from[at]; i++) items.push(edgeFor(from[at + i]));
      else for (let i = 1; i <= from[at]; i++) items.push(rows[from[at + i]]);
    }
    this.lists.close();
  }

  /** Marks the rows that marked parity rows derive from. */
  markSources(isMarked: Uint8Array): void {
    const { items } = this;
    for (let row = isMarked.length - 1; row >= this.vertexCount; row--) {
      const at = this.startOf(row);
      if (isMarked[row] === 0 || items[at] !== PARITY) continue;
      for (let i = 0; i < items[at + 1]; i++) isMarked[items[at + 2 + i]] = 1;
    }
  }

  /** `kept` is in rising order, and has all degree rows and all sources of its rows. */
  retain(kept: Int32Array): void {
    const { items, vertexCount } = this;
    const newNumber = new Int32Array(this.rowCount);
    for (let i = 0; i < kept.length; i++) {
      newNumber[kept[i]] = i;
      if (this.centreOf(kept[i]) !== PARITY) continue;
      const start = this.startOf(kept[i]);
      for (let at = start + 2; at < start + 2 + items[start + 1]; at++) items[at] = newNumber[items[at]];
    }
    this.lists.retain(
      kept.subarray(vertexCount).map((row) => row - vertexCount),
      0,
    );
  }
}
