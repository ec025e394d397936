import { IntList } from '../../graph/int-list';
import type { Instance } from '../../problem/instance';
import { waysOf } from '../../problem/requirement';
import type { Work } from '../../strategy/work';
import { Columns } from './columns';
import { CutPool } from './cut-pool';
import { Lists } from './lists';
import { demandOf, type Row, RowEdges, type SetRow } from './rows';

const MICROSECONDS_PER_VERTEX = 0.15;
const VERTICES_PER_PAUSE = 20_000;
/** How many integers the rows may take. */
const ROOM = 2_000_000;
const ROOM_PER_EDGE = 20;

/** The model with its degree rows. */
export function* buildModel(instance: Instance, outside: number = -1): Work<Model> {
  const { vertexCount } = instance.graph;
  const model = new Model(instance, outside);
  for (let from = 0; from < vertexCount; from += VERTICES_PER_PAUSE) {
    const to = Math.min(vertexCount, from + VERTICES_PER_PAUSE);
    for (let v = from; v < to; v++) model.addDegreeRow();
    yield (to - from) * MICROSECONDS_PER_VERTEX;
  }
  return model;
}

/**
 * The LP's matrix: the rows of a cut pool, written out over the columns. The LP asks for the cheapest columns such that each row
 * gets its demand, which is its right-hand side less the forced edges that it counts.
 * Row v is the degree row of vertex v, whose demand may be 0 or less.
 */
export class Model extends Columns {
  private readonly columns = new Lists();
  private readonly forced = new Lists();
  /**
   * Row r has the columns entries[rowStarts[r]] … entries[rowStarts[r + 1] - 1]. A coefficient above 1 repeats its
   * entry.
   */
  readonly rowStarts = this.columns.starts;
  readonly entries = this.columns.items;
  readonly demands = new IntList();
  readonly degreeRowCount: number;
  /** The first so many rows are never dropped. */
  lastingRowCount: number;
  readonly pool: CutPool;
  rowEdges: RowEdges;
  private readonly fingerprints = new Set<number>();
  /** The row in the making. */
  private readonly draft = { columns: new IntList(), forced: new IntList(), demand: 0 };
  /** How often a sum of rows counts each edge, and the edges for which that is not 0. */
  private counts: Int32Array;
  private readonly counted = new IntList();

  constructor(instance: Instance, outside: number = -1) {
    super(instance, outside);
    this.degreeRowCount = this.lastingRowCount = this.graph.vertexCount;
    this.pool = new CutPool(this.graph.vertexCount);
    this.rowEdges = new RowEdges(this.graph);
    this.counts = new Int32Array(this.graph.edgeCount);
  }

  get rowCount(): number {
    return this.demands.length;
  }

  /** Searches stop adding rows once this is true, which bounds memory and the size of a certificate. */
  get isFull(): boolean {
    return this.entries.length + this.pool.size > ROOM + ROOM_PER_EDGE * this.graph.edgeCount;
  }

  columnsOf(row: number): Int32Array {
    return this.columns.at(row);
  }

  /** By how much x exceeds the row's demand. */
  slack(row: number, x: ArrayLike<number>): number {
    const entries = this.entries.items;
    let slack = -this.demands.items[row];
    for (let i = this.rowStarts.items[row], end = this.rowStarts.items[row + 1]; i < end; i++) slack += x[entries[i]];
    return slack;
  }

  /** The next vertex's. All of these must come before any other row. */
  addDegreeRow(): void {
    const { firstArc, arcEdge } = this.graph;
    const v = this.rowCount;
    this.startDraft(v === this.outside ? 0 : waysOf(this.requirement, v));
    if (v !== this.outside) for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) this.draftEdge(arcEdge[arc]);
    this.appendDraft();
  }

  /** Adds a pool's rows, violated or not. */
  addRows(pool: CutPool): void {
    for (let row = this.degreeRowCount; row < pool.rowCount; row++) {
      const pooled = pool.rowAt(row);
      this.draftRow(pooled);
      this.fingerprints.add(this.draftKey());
      this.appendDraft();
      if (pool !== this.pool) this.pool.add(pooled);
    }
  }

  /** Adds the row if it is new and x misses its demand by more than `tolerance`. */
  addIfViolated(row: SetRow, x: ArrayLike<number>, tolerance: number): boolean {
    this.draftRow(row);
    if (!this.admitDraft(x, tolerance)) return false;
    this.pool.add(row);
    return true;
  }

  /** The same for half the sum of these rows, with the edges capped that make it most violated. */
  addParity(rows: ArrayLike<number>, x: ArrayLike<number>, tolerance: number): boolean {
    const { counts, counted, columnOfEdge } = this;
    const demand = this.sumRows(rows);
    const capped: number[] = [];
    for (let i = 0; i < counted.length; i++) {
      const e = counted.items[i];
      if (counts[e] & 1 && (columnOfEdge[e] < 0 || x[columnOfEdge[e]] > 0.5)) capped.push(e);
    }
    this.draftHalf(demand, capped);
    if (!this.admitDraft(x, tolerance)) return false;
    this.pool.add({ kind: 'parity', sources: rows, capped });
    return true;
  }

  /** Drops the rows that `keep` refuses, but for lasting rows and sources of others. Returns each row's old number. */
  retain(keep: (row: number) => boolean): Int32Array {
    const { rowCount, lastingRowCount } = this;
    const isKept = new Uint8Array(rowCount).fill(1, 0, lastingRowCount);
    for (let row = lastingRowCount; row < rowCount; row++) isKept[row] = Number(keep(row));
    this.pool.markSources(isKept);
    const kept = new IntList(rowCount);
    for (let row = 0; row < rowCount; row++) {
      if (isKept[row] === 1) kept.push(row);
      else this.fingerprints.delete(this.keyOf(row));
    }
    const rows = kept.view();
    this.pool.retain(rows);
    this.columns.retain(rows, lastingRowCount);
    this.forced.retain(rows, lastingRowCount);
    for (let row = lastingRowCount; row < rows.length; row++) this.demands.items[row] = this.demands.items[rows[row]];
    this.demands.length = rows.length;
    return rows;
  }

  /** Takes the edges that the instance has gained. Rows and columns keep their numbers. */
  grow(instance: Instance): void {
    if (instance.graph.edgeCount === this.graph.edgeCount) return;
    this.takeEdges(instance);
    this.rowEdges = new RowEdges(this.graph);
    this.counts = new Int32Array(this.graph.edgeCount);
    this.columns.clear();
    this.forced.clear();
    this.fingerprints.clear();
    this.demands.length = 0;
    while (this.rowCount < this.degreeRowCount) this.addDegreeRow();
    this.addRows(this.pool);
  }

  private draftRow(row: Row): void {
    if (row.kind === 'parity') return this.draftHalf(this.sumRows(row.sources), row.capped);
    const edges = this.rowEdges.of(row);
    this.startDraft(demandOf(row, this.requirement));
    for (let i = 0; i < edges.length; i++) this.draftEdge(edges.items[i]);
  }

  /** Leaves the sum in `counts`, and returns its right-hand side. */
  private sumRows(rows: ArrayLike<number>): number {
    const { counts, counted, edgeOfColumn } = this;
    const [entries, starts] = [this.entries.items, this.rowStarts.items];
    const [forced, forcedStarts] = [this.forced.items.items, this.forced.starts.items];
    let demand = 0;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      demand += this.demands.items[row] + forcedStarts[row + 1] - forcedStarts[row];
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        if (counts[edgeOfColumn[entries[at]]]++ === 0) counted.push(edgeOfColumn[entries[at]]);
      }
      for (let at = forcedStarts[row]; at < forcedStarts[row + 1]; at++) {
        if (counts[forced[at]]++ === 0) counted.push(forced[at]);
      }
    }
    return demand;
  }

  /** Uses up the sum in `counts`. Each capped edge is one that the sum counts. */
  private draftHalf(demand: number, capped: ArrayLike<number>): void {
    const { counts, counted } = this;
    for (let i = 0; i < capped.length; i++) counts[capped[i]]--;
    this.startDraft(Math.ceil((demand - capped.length) / 2));
    for (let i = 0; i < counted.length; i++) {
      const e = counted.items[i];
      for (let left = counts[e]; left > 0; left -= 2) this.draftEdge(e);
      counts[e] = 0;
    }
    for (let i = 0; i < capped.length; i++) counts[capped[i]] = 0;
    counted.length = 0;
  }

  private startDraft(demand: number): void {
    this.draft.columns.length = this.draft.forced.length = 0;
    this.draft.demand = demand;
  }

  private draftEdge(edge: number): void {
    const column = this.columnOfEdge[edge];
    if (column >= 0) return this.draft.columns.push(column);
    this.draft.forced.push(edge);
    this.draft.demand--;
  }

  private admitDraft(x: ArrayLike<number>, tolerance: number): boolean {
    const { columns, demand } = this.draft;
    let missing = demand;
    for (let i = 0; i < columns.length; i++) missing -= x[columns.items[i]];
    if (!(missing > tolerance)) return false;
    const key = this.draftKey();
    if (this.fingerprints.has(key)) return false;
    this.fingerprints.add(key);
    this.appendDraft();
    return true;
  }

  private appendDraft(): void {
    const { columns, forced, demand } = this.draft;
    this.columns.add(columns.items, columns.length);
    this.forced.add(forced.items, forced.length);
    this.demands.push(demand);
  }

  private draftKey(): number {
    return fingerprint(this.draft.columns.items, 0, this.draft.columns.length, this.draft.demand);
  }

  keyOf(row: number): number {
    const starts = this.rowStarts.items;
    return fingerprint(this.entries.items, starts[row], starts[row + 1], this.demands.items[row]);
  }
}

/** 52 bits that do not depend on the columns' order. A collision costs a row, never soundness. */
export function fingerprint(columns: ArrayLike<number>, from: number, to: number, demand: number): number {
  let low = demand;
  let high = 0;
  for (let i = from; i < to; i++) {
    let z = Math.imul(columns[i] + 1, 0x9e3779b1);
    z = Math.imul(z ^ (z >>> 15), 0x85ebca6b);
    low = (low + (z ^ (z >>> 13))) | 0;
    z = Math.imul(z ^ (z >>> 16), 0xc2b2ae35);
    high = (high + (z ^ (z >>> 16))) | 0;
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}
