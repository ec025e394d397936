import { degree, type EdgeMask, type Graph } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import { cutAround, demandOf, RowEdges, type RowShape } from './rows';
import type { Work } from '../../strategy/work';

const MICROSECONDS_PER_VERTEX = 0.3;
const VERTICES_PER_PAUSE = 20_000;
/** How many integers the rows may take. */
const ROOM = 1_000_000;
const ROOM_PER_EDGE = 10;

/** The model with its degree rows. */
export function* buildModel(graph: Graph): Work<Model> {
  const model = new Model(graph);
  for (let from = 0; from < graph.vertexCount; from += VERTICES_PER_PAUSE) {
    const to = Math.min(graph.vertexCount, from + VERTICES_PER_PAUSE);
    for (let v = from; v < to; v++) if (degree(graph, v) > 2) model.addDegreeRow(v);
    yield (to - from) * MICROSECONDS_PER_VERTEX;
  }
  return model;
}

/**
 * The covering problem that all bounds relax: choose the fewest columns such that each row gets its demand.
 * Edges at a vertex of degree 2 are in every answer. They are no columns, and demands are net of them.
 */
export class Model {
  /** -1 for a forced edge. */
  readonly columnOfEdge: Int32Array;
  readonly edgeOfColumn: Int32Array;
  readonly forcedCount: number;
  /** Row r has the columns entries[rowStarts[r]] … entries[rowStarts[r + 1] - 1]. A coefficient above 1 is that many entries in a row. */
  readonly rowStarts = new IntList();
  readonly entries = new IntList();
  readonly demands = new IntList();
  /** The degree rows come first and are never dropped. */
  degreeRowCount = 0;
  /** Each row's centre, then each of its sets as a size and the vertices. Empty for a row that no certificate can name. */
  readonly shapes = new IntList();
  readonly shapeStarts = new IntList();
  readonly rowEdges: RowEdges;
  private readonly fingerprints = new Set<number>();
  private readonly columns = new IntList();

  constructor(readonly graph: Graph) {
    const { edgeCount, ends } = graph;
    const edges = new IntList(edgeCount);
    this.columnOfEdge = new Int32Array(edgeCount).fill(-1);
    for (let e = 0; e < edgeCount; e++) {
      if (degree(graph, ends[2 * e]) === 2 || degree(graph, ends[2 * e + 1]) === 2) continue;
      this.columnOfEdge[e] = edges.length;
      edges.push(e);
    }
    this.edgeOfColumn = edges.view();
    this.forcedCount = edgeCount - edges.length;
    this.rowEdges = new RowEdges(graph);
    this.rowStarts.push(0);
    this.shapeStarts.push(0);
  }

  /** All of these must come before any other row. */
  addDegreeRow(v: number): void {
    const shape = cutAround([v]);
    const demand = this.collectColumns(shape);
    if (demand <= 0) return;
    this.append(this.columns.view(), demand, shape);
    this.degreeRowCount++;
  }

  get columnCount(): number {
    return this.edgeOfColumn.length;
  }

  get rowCount(): number {
    return this.demands.length;
  }

  /** Searches stop adding rows once this is true, which bounds memory and the size of a certificate. */
  get isFull(): boolean {
    return this.entries.length + this.shapes.length > ROOM + ROOM_PER_EDGE * this.graph.edgeCount;
  }

  columnsOf(row: number): Int32Array {
    return this.entries.items.subarray(this.rowStarts.items[row], this.rowStarts.items[row + 1]);
  }

  /** By how much x exceeds the row's demand. */
  slack(row: number, x: ArrayLike<number>): number {
    const entries = this.entries.items;
    let slack = -this.demands.items[row];
    for (let i = this.rowStarts.items[row], end = this.rowStarts.items[row + 1]; i < end; i++) slack += x[entries[i]];
    return slack;
  }

  /** Adds the row if it is new and x misses its demand by more than `tolerance`. */
  addShape(shape: RowShape, x: ArrayLike<number>, tolerance: number): boolean {
    const demand = this.collectColumns(shape);
    return this.addColumns(this.columns.view(), demand, x, tolerance, shape);
  }

  /** The same for any row that every answer satisfies. */
  addColumns(columns: Int32Array, demand: number, x: ArrayLike<number>, tolerance: number, shape?: RowShape): boolean {
    let missing = demand;
    for (let i = 0; i < columns.length; i++) missing -= x[columns[i]];
    if (missing <= tolerance) return false;
    const key = fingerprint(columns, demand);
    if (this.fingerprints.has(key)) return false;
    this.fingerprints.add(key);
    this.append(columns, demand, shape);
    return true;
  }

  /** Drops the rows, other than degree rows, that `keep` refuses. Returns the old number of each row that stays. */
  retain(keep: (row: number) => boolean): Int32Array {
    const kept = new IntList(this.rowCount);
    for (let row = 0; row < this.rowCount; row++) {
      if (row < this.degreeRowCount || keep(row)) kept.push(row);
      else this.fingerprints.delete(fingerprint(this.columnsOf(row), this.demands.items[row]));
    }
    const rows = kept.view();
    compactLists(this.rowStarts, this.entries, rows, this.degreeRowCount);
    compactLists(this.shapeStarts, this.shapes, rows, this.degreeRowCount);
    for (let row = 0; row < rows.length; row++) this.demands.items[row] = this.demands.items[rows[row]];
    this.demands.length = rows.length;
    return rows;
  }

  columnValues(edges: EdgeMask): Uint8Array {
    return Uint8Array.from(this.edgeOfColumn, (e) => edges[e]);
  }

  /** Column values as edge values. */
  spread(x: ArrayLike<number>): Float32Array {
    const values = new Float32Array(this.graph.edgeCount).fill(1);
    for (let column = 0; column < this.columnCount; column++) values[this.edgeOfColumn[column]] = Math.min(1, Math.max(0, x[column]));
    return values;
  }

  /** Leaves the row's columns in `this.columns`, and returns its demand. */
  private collectColumns(shape: RowShape): number {
    const { columns, columnOfEdge } = this;
    const edges = this.rowEdges.of(shape);
    columns.length = 0;
    for (let i = 0; i < edges.length; i++) if (columnOfEdge[edges.items[i]] >= 0) columns.push(columnOfEdge[edges.items[i]]);
    return demandOf(shape) - (edges.length - columns.length);
  }

  private append(columns: Int32Array, demand: number, shape: RowShape | undefined): void {
    this.entries.append(columns);
    this.rowStarts.push(this.entries.length);
    this.demands.push(demand);
    if (shape !== undefined) {
      this.shapes.push(shape.centre);
      for (const set of shape.sets) {
        this.shapes.push(set.length);
        for (let i = 0; i < set.length; i++) this.shapes.push(set[i]);
      }
    }
    this.shapeStarts.push(this.shapes.length);
  }
}

/** 52 bits that do not depend on the columns' order. A collision costs a row, never soundness. */
function fingerprint(columns: Int32Array, demand: number): number {
  let low = demand;
  let high = 0;
  for (let i = 0; i < columns.length; i++) {
    let z = Math.imul(columns[i] + 1, 0x9e3779b1);
    z = Math.imul(z ^ (z >>> 15), 0x85ebca6b);
    low = (low + (z ^ (z >>> 13))) | 0;
    z = Math.imul(z ^ (z >>> 16), 0xc2b2ae35);
    high = (high + (z ^ (z >>> 16))) | 0;
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}

/** Keeps the lists numbered in `kept`, in place. The first `untouched` stay where they are. */
function compactLists(starts: IntList, items: IntList, kept: Int32Array, untouched: number): void {
  let length = starts.items[untouched];
  for (let i = untouched; i < kept.length; i++) {
    const from = starts.items[kept[i]];
    const to = starts.items[kept[i] + 1];
    items.items.copyWithin(length, from, to);
    starts.items[i] = length;
    length += to - from;
  }
  starts.items[kept.length] = items.length = length;
  starts.length = kept.length + 1;
}
