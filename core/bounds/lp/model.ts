import { degree, type EdgeMask, type Graph } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import type { Instance } from '../../strategy/strategy';
import type { Work } from '../../strategy/work';
import { Lists } from './lists';
import { cutAround, demandOf, PARITY, RowEdges, type RowShape } from './rows';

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
    for (let v = from; v < to; v++) model.addRow(v === outside ? { centre: v, sets: [] } : cutAround([v]));
    yield (to - from) * MICROSECONDS_PER_VERTEX;
  }
  return model;
}

/**
 * The covering problem that all bounds relax: choose the cheapest columns such that each row gets its demand.
 * Edges that cost nothing or meet a vertex of degree 2 are forced. They are no columns, and demands are net of them.
 * Row v is the degree row of vertex v, whose demand may be 0 or less. Those rows are never dropped.
 */
export class Model {
  graph!: Graph;
  readonly survive: Instance['survive'];
  /** Missing where each edge costs 1. */
  edgeCosts: Float64Array | undefined;
  /** -1 for a forced edge. */
  columnOfEdge!: Int32Array;
  edgeOfColumn!: Int32Array;
  /** By column. */
  costs!: Float64Array;
  forcedCost = 0;
  private readonly columns = new Lists();
  private readonly forced = new Lists();
  /** Row r has the columns entries[rowStarts[r]] … entries[rowStarts[r + 1] - 1]. A coefficient above 1 repeats its entry. */
  readonly rowStarts = this.columns.starts;
  readonly entries = this.columns.items;
  readonly demands = new IntList();
  readonly degreeRowCount: number;
  /** Each row's centre, then each of its sets as a size and the members. */
  readonly shapes = new Lists();
  rowEdges!: RowEdges;
  private readonly hasPairs: boolean;
  private readonly fingerprints = new Set<number>();
  /** The row in the making. */
  private readonly draft = { columns: new IntList(), forced: new IntList(), demand: 0 };
  /** How often a sum of rows counts each edge, and the edges for which that is not 0. */
  private counts!: Int32Array;
  private readonly counted = new IntList();

  /** `outside` is a vertex that stands for all beyond a region, or -1. No row may name it. */
  constructor(instance: Instance, readonly outside: number = -1) {
    this.survive = instance.survive;
    this.hasPairs = instance.pairs !== undefined;
    this.degreeRowCount = instance.graph.vertexCount;
    this.takeEdges(instance);
  }

  get columnCount(): number {
    return this.edgeOfColumn.length;
  }

  get rowCount(): number {
    return this.demands.length;
  }

  /** Searches stop adding rows once this is true, which bounds memory and the size of a certificate. */
  get isFull(): boolean {
    return this.entries.length + this.shapes.items.length > ROOM + ROOM_PER_EDGE * this.graph.edgeCount;
  }

  /** Whether every answer has both of the vertex's edges, for want of others. */
  isForcing(v: number): boolean {
    return degree(this.graph, v) === 2 && !this.hasPairs && v !== this.outside;
  }

  costOfEdge(edge: number): number {
    return this.edgeCosts === undefined ? 1 : this.edgeCosts[edge];
  }

  columnsOf(row: number): Int32Array {
    return this.columns.at(row);
  }

  forcedOf(row: number): Int32Array {
    return this.forced.at(row);
  }

  centreOf(row: number): number {
    return this.shapes.items.items[this.shapes.starts.items[row]];
  }

  /** Views, valid until the model changes. */
  shapeOf(row: number): { centre: number; sets: Int32Array[] } {
    const shape = this.shapes.at(row);
    const sets: Int32Array[] = [];
    for (let at = 1; at < shape.length; at += shape[at] + 1) sets.push(shape.subarray(at + 1, at + 1 + shape[at]));
    return { centre: shape[0], sets };
  }

  /** By how much x exceeds the row's demand. */
  slack(row: number, x: ArrayLike<number>): number {
    const entries = this.entries.items;
    let slack = -this.demands.items[row];
    for (let i = this.rowStarts.items[row], end = this.rowStarts.items[row + 1]; i < end; i++) slack += x[entries[i]];
    return slack;
  }

  /** Adds the row, come what may. */
  addRow(shape: RowShape): void {
    this.draftRow(shape);
    if (this.rowCount >= this.degreeRowCount) this.fingerprints.add(this.draftKey());
    this.appendDraft();
    this.appendShape(shape);
  }

  /** Adds the row if it is new and x misses its demand by more than `tolerance`. */
  addShape(shape: RowShape, x: ArrayLike<number>, tolerance: number): boolean {
    this.draftRow(shape);
    if (!this.admitDraft(x, tolerance)) return false;
    this.appendShape(shape);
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
    this.appendShape({ centre: PARITY, sets: [rows, capped] });
    return true;
  }

  /** Marks the rows that marked parity rows derive from. */
  markSources(isMarked: Uint8Array): void {
    const shapes = this.shapes.items.items;
    for (let row = isMarked.length - 1; row >= this.degreeRowCount; row--) {
      const at = this.shapes.starts.items[row];
      if (isMarked[row] === 0 || shapes[at] !== PARITY) continue;
      for (let i = 0; i < shapes[at + 1]; i++) isMarked[shapes[at + 2 + i]] = 1;
    }
  }

  /** Drops the rows that `keep` refuses, but for degree rows and sources of others. Returns each row's old number. */
  retain(keep: (row: number) => boolean): Int32Array {
    const { rowCount, degreeRowCount } = this;
    const isKept = new Uint8Array(rowCount).fill(1, 0, degreeRowCount);
    for (let row = degreeRowCount; row < rowCount; row++) isKept[row] = Number(keep(row));
    this.markSources(isKept);
    const kept = new IntList(rowCount);
    const newNumber = new Int32Array(rowCount);
    const shapes = this.shapes.items.items;
    for (let row = 0; row < rowCount; row++) {
      if (isKept[row] === 0) {
        this.fingerprints.delete(this.keyOf(row));
        continue;
      }
      newNumber[row] = kept.length;
      kept.push(row);
      const at = this.shapes.starts.items[row];
      if (shapes[at] === PARITY) for (let i = at + 2; i < at + 2 + shapes[at + 1]; i++) shapes[i] = newNumber[shapes[i]];
    }
    const rows = kept.view();
    for (const lists of [this.columns, this.forced, this.shapes]) lists.retain(rows, degreeRowCount);
    for (let row = degreeRowCount; row < rows.length; row++) this.demands.items[row] = this.demands.items[rows[row]];
    this.demands.length = rows.length;
    return rows;
  }

  /** Takes the edges that the instance has gained. Rows and columns keep their numbers. */
  grow(instance: Instance): void {
    if (instance.graph.edgeCount === this.graph.edgeCount) return;
    const { rowCount } = this;
    this.takeEdges(instance);
    this.columns.clear();
    this.forced.clear();
    this.fingerprints.clear();
    this.demands.length = 0;
    for (let row = 0; row < rowCount; row++) {
      this.draftRow(this.shapeOf(row));
      if (row >= this.degreeRowCount) this.fingerprints.add(this.draftKey());
      this.appendDraft();
    }
  }

  columnValues(edges: EdgeMask): Uint8Array {
    return Uint8Array.from(this.edgeOfColumn, (e) => edges[e]);
  }

  /** Column values as edge values. Edges that the model has not taken yet get 0. */
  spread(x: ArrayLike<number>, edgeCount: number = this.graph.edgeCount): Float32Array {
    const { edgeOfColumn } = this;
    const values = new Float32Array(edgeCount).fill(1, 0, this.graph.edgeCount);
    for (let column = 0; column < edgeOfColumn.length; column++) {
      values[edgeOfColumn[column]] = column < x.length ? Math.min(1, Math.max(0, x[column])) : 0;
    }
    return values;
  }

  private takeEdges({ graph, costs }: Instance): void {
    const { edgeCount, ends } = (this.graph = graph);
    const edges = new IntList(edgeCount);
    this.edgeCosts = costs;
    this.columnOfEdge = new Int32Array(edgeCount).fill(-1);
    this.forcedCost = 0;
    for (let e = 0; e < edgeCount; e++) {
      if (this.costOfEdge(e) === 0 || this.isForcing(ends[2 * e]) || this.isForcing(ends[2 * e + 1])) {
        this.forcedCost += this.costOfEdge(e);
        continue;
      }
      this.columnOfEdge[e] = edges.length;
      edges.push(e);
    }
    this.edgeOfColumn = edges.view();
    this.costs = new Float64Array(edges.length);
    for (let column = 0; column < edges.length; column++) this.costs[column] = this.costOfEdge(edges.items[column]);
    this.rowEdges = new RowEdges(graph);
    this.counts = new Int32Array(edgeCount);
  }

  private draftRow(shape: RowShape): void {
    if (shape.centre === PARITY) return this.draftHalf(this.sumRows(shape.sets[0]), shape.sets[1]);
    const edges = this.rowEdges.of(shape);
    this.startDraft(demandOf(shape));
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
      for (let at = forcedStarts[row]; at < forcedStarts[row + 1]; at++) if (counts[forced[at]]++ === 0) counted.push(forced[at]);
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

  private appendShape({ centre, sets }: RowShape): void {
    const { items } = this.shapes;
    items.push(centre);
    for (const set of sets) {
      items.push(set.length);
      for (let i = 0; i < set.length; i++) items.push(set[i]);
    }
    this.shapes.close();
  }

  private draftKey(): number {
    return fingerprint(this.draft.columns.items, 0, this.draft.columns.length, this.draft.demand);
  }

  private keyOf(row: number): number {
    return fingerprint(this.entries.items, this.rowStarts.items[row], this.rowStarts.items[row + 1], this.demands.items[row]);
  }
}

/** 52 bits that do not depend on the columns' order. A collision costs a row, never soundness. */
function fingerprint(columns: Int32Array, from: number, to: number, demand: number): number {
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
