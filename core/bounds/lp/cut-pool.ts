import { IntList, type PackedLists } from '../../graph/int-list';
import { Lists } from './lists';
import type { Row } from './rows';

/** A packed row starts with one of these tags or, if it is a split, with its centre. Stored parts hold rows in this form. */
const [CUT_TAG, PARITY_TAG] = [-1, -2];

/**
 * The rows that have been found, by their vertex sets and sources, so that they hold for any set of columns. Row v is the
 * degree row of vertex v, and takes no room.
 */
export class CutPool {
  /** For each other row: its tag, then each of its lists as a length and the entries. */
  private readonly packed = new Lists();

  constructor(
    readonly vertexCount: number,
    packed?: PackedLists,
  ) {
    if (packed === undefined) return;
    this.packed.starts.append(packed.starts.subarray(1));
    this.packed.items.append(packed.items);
  }

  get rowCount(): number {
    return this.vertexCount + this.packed.count;
  }

  /** In integers. */
  get size(): number {
    return this.items.length;
  }

  toLists(): PackedLists {
    return this.packed.toLists();
  }

  kindOf(row: number): Row['kind'] {
    const tag = row < this.vertexCount ? CUT_TAG : this.items.items[this.startOf(row)];
    return tag === CUT_TAG ? 'cut' : tag === PARITY_TAG ? 'parity' : 'split';
  }

  /** Not for a degree row. Its lists are views, valid until rows are added or dropped. */
  rowAt(row: number): Row<Int32Array> {
    const { items } = this.items;
    const tag = items[this.startOf(row)];
    const lists: Int32Array[] = [];
    for (let at = this.startOf(row) + 1; at < this.startOf(row + 1); at += items[at] + 1) {
      lists.push(items.subarray(at + 1, at + 1 + items[at]));
    }
    if (tag === PARITY_TAG) return { kind: 'parity', sources: lists[0], capped: lists[1] };
    return tag === CUT_TAG ? { kind: 'cut', sets: [lists[0]] } : { kind: 'split', centre: tag, sets: lists };
  }

  add(row: Row): void {
    const { items } = this;
    items.push(row.kind === 'split' ? row.centre : row.kind === 'cut' ? CUT_TAG : PARITY_TAG);
    for (const list of row.kind === 'parity' ? [row.sources, row.capped] : row.sets) {
      items.push(list.length);
      for (let i = 0; i < list.length; i++) items.push(list[i]);
    }
    this.packed.close();
  }

  /** Adds a row of another pool in new numbers. `rows` starts with the degree rows, so it renumbers the vertices too. */
  addRenumbered(other: CutPool, row: number, rows: Int32Array, edgeFor: (edge: number) => number): void {
    const from = other.items.items;
    const { items } = this;
    const start = other.startOf(row);
    const tag = from[start];
    items.push(tag < 0 ? tag : rows[tag]);
    for (let at = start + 1, end = other.startOf(row + 1); at < end; at += from[at] + 1) {
      items.push(from[at]);
      if (tag === PARITY_TAG && at > start + 1) for (let i = 1; i <= from[at]; i++) items.push(edgeFor(from[at + i]));
      else for (let i = 1; i <= from[at]; i++) items.push(rows[from[at + i]]);
    }
    this.packed.close();
  }

  /** The sets of these cuts or splits, as a witness lists them. */
  listSets(rows: number[]): { centres: Int32Array; firstSet: Int32Array; sets: PackedLists } {
    const { items } = this.items;
    const sets = new Lists();
    const centres = new Int32Array(rows.length);
    const firstSet = new Int32Array(rows.length + 1);
    rows.forEach((row, place) => {
      centres[place] = items[this.startOf(row)];
      for (let at = this.startOf(row) + 1; at < this.startOf(row + 1); at += items[at] + 1) {
        for (let i = 1; i <= items[at]; i++) sets.items.push(items[at + i]);
        sets.close();
      }
      firstSet[place + 1] = sets.count;
    });
    return { centres, firstSet, sets: sets.toLists() };
  }

  /** For each row, the region that has all its vertices and sources and an end of each capped edge, or else `none`. */
  regionsOfRows(regionOf: Int32Array, ends: Int32Array, none: number): Int32Array {
    const { items } = this.items;
    const regionOfRow = new Int32Array(this.rowCount);
    regionOfRow.set(regionOf);
    for (let row = this.vertexCount; row < regionOfRow.length; row++) {
      const start = this.startOf(row);
      const tag = items[start];
      const region = items[start + 1] > 0 ? regionOfRow[items[start + 2]] : none;
      let isInside = tag < 0 || regionOf[tag] === region;
      for (let at = start + 1, end = this.startOf(row + 1); at < end && isInside; at += items[at] + 1) {
        const areEdges = tag === PARITY_TAG && at > start + 1;
        for (let i = at + 1; i <= at + items[at] && isInside; i++) {
          const item = items[i];
          if (areEdges) isInside = regionOf[ends[2 * item]] === region || regionOf[ends[2 * item + 1]] === region;
          else isInside = regionOfRow[item] === region;
        }
      }
      regionOfRow[row] = isInside ? region : none;
    }
    return regionOfRow;
  }

  /** Also marks the sources of each marked parity row. */
  markSources(isMarked: Uint8Array): void {
    const { items } = this.items;
    for (let row = isMarked.length - 1; row >= this.vertexCount; row--) {
      const at = this.startOf(row);
      if (isMarked[row] === 0 || items[at] !== PARITY_TAG) continue;
      for (let i = 0; i < items[at + 1]; i++) isMarked[items[at + 2 + i]] = 1;
    }
  }

  /** `kept` is in rising order, and has all degree rows and all sources of its rows. */
  retain(kept: Int32Array): void {
    const { items } = this.items;
    const newNumber = new Int32Array(this.rowCount);
    for (let i = 0; i < kept.length; i++) {
      newNumber[kept[i]] = i;
      if (this.kindOf(kept[i]) !== 'parity') continue;
      const start = this.startOf(kept[i]);
      for (let at = start + 2; at < start + 2 + items[start + 1]; at++) items[at] = newNumber[items[at]];
    }
    const keptLists = kept.subarray(this.vertexCount).map((row) => row - this.vertexCount);
    this.packed.retain(keptLists, 0);
  }

  private get items(): IntList {
    return this.packed.items;
  }

  /** Where a row starts in `items`, and the one before it ends. */
  private startOf(row: number): number {
    return this.packed.starts.items[row - this.vertexCount];
  }
}
