import { IntList } from '../../../graph/int-list';
import { FORWARD, type SiteCut, type SiteRow } from '../../../proofs/witness/sites';
import { ExactSum } from '../../lp/dual';
import { Lists } from '../../lp/lists';
import { fingerprint } from '../../lp/model';
import type { RowMatrix } from '../../lp/row-matrix';
import { directArcs } from '../arcs';
import { needsDirections } from '../flows/commodities';
import { MOST_LOAD, type SiteDual } from '../pricing';
import type { ReducedBlock } from './reduced-block';

/** How many entries the rows may have. */
const ROOM = 6_000_000;

/** A row as a witness has it, but that a parity row holds its sources, which may have left the model. */
export type PoolRow = { readonly serial: number } & (
  | Exclude<SiteRow, { kind: 'parity' }>
  | { readonly kind: 'parity'; readonly sources: PoolRow[]; readonly capped: Int32Array }
);

/** Whole weights on rows. */
export interface WeightedRows {
  readonly rows: PoolRow[];
  readonly weights: Float64Array;
}

/** The LP of a reduced block. Its columns are the arcs if the block needs directions, and else the edges. */
export class SiteModel implements RowMatrix {
  private readonly columns = new Lists();
  readonly rowStarts = this.columns.starts;
  readonly entries = this.columns.items;
  readonly demands = new IntList();
  readonly degreeRowCount = 0;
  readonly columnCount: number;
  /** An arc's column is the arc shifted right by this much. */
  readonly shift: number;
  readonly arcs: Int32Array;
  /** Missing for a row on one edge's two arcs, which its states imply, so that a witness has no need of it. */
  rows: (PoolRow | undefined)[] = [];
  private readonly positiveCounts = new IntList();
  private readonly fingerprints = new Set<number>();
  private readonly draft = new IntList();
  private readonly counts: Int32Array;
  private serial = 0;

  constructor(readonly block: ReducedBlock) {
    this.shift = Number(!needsDirections(block));
    this.columnCount = (2 * block.graph.edgeCount) >> this.shift;
    this.arcs = directArcs(block.graph);
    this.counts = new Int32Array(this.columnCount);
  }

  get isDirected(): boolean {
    return this.shift === 0;
  }

  get rowCount(): number {
    return this.demands.length;
  }

  get isFull(): boolean {
    return this.entries.length > ROOM;
  }

  allows(arc: number): boolean {
    return (this.block.states[arc >> 1] & (FORWARD << (arc & 1))) !== 0;
  }

  valueOfEdge(x: ArrayLike<number>, e: number): number {
    return this.isDirected ? x[2 * e] + x[2 * e + 1] : x[e];
  }

  negativeFrom(row: number): number {
    return this.rowStarts.items[row] + this.positiveCounts.items[row];
  }

  slack(row: number, x: ArrayLike<number>): number {
    const entries = this.entries.items;
    let slack = -this.demands.items[row];
    let at = this.rowStarts.items[row];
    for (const end = this.negativeFrom(row); at < end; at++) slack += x[entries[at]];
    for (const end = this.rowStarts.items[row + 1]; at < end; at++) slack -= x[entries[at]];
    return slack;
  }

  /** Each of these adds a row unless the model has it. */
  addCut(cut: SiteCut): boolean {
    this.draft.length = 0;
    if (cut.way === 'both') for (const e of cut.crossing) this.draftEdge(e);
    else this.draft.append(cut.crossing);
    const demand = cut.way === 'both' && cut.failedNode === undefined && cut.failedRisk === undefined ? 2 : 1;
    return this.admit(this.draft.length, demand, { ...cut, serial: this.serial++ });
  }

  addJunction(vertex: number, edge: number): boolean {
    const { firstArc, arcEdge } = this.block.graph;
    this.draft.length = 0;
    for (let at = firstArc[vertex]; at < firstArc[vertex + 1]; at++)
      if (arcEdge[at] !== edge) this.draftEdge(arcEdge[at]);
    const positiveCount = this.draft.length;
    this.draftEdge(edge);
    return this.admit(positiveCount, 0, { kind: 'junction', vertex, edge, serial: this.serial++ });
  }

  /** The edge's two arcs add up to 1 at least, or with the sign -1 at most. */
  addEdgeRow(edge: number, sign: number): boolean {
    this.draft.length = 0;
    this.draftEdge(edge);
    return this.admit(sign > 0 ? this.draft.length : 0, sign, undefined);
  }

  /** Half the sum of these rows, if x violates it. The columns must be edges. */
  addParity(rows: ArrayLike<number>, x: ArrayLike<number>, tolerance: number): boolean {
    const { counts, draft } = this;
    const entries = this.entries.items;
    const counted = new Set<number>();
    const sources = Array.from(rows);
    let demand = 0;
    for (const row of sources) {
      demand += this.demands.items[row];
      for (
        let at = this.rowStarts.items[row], negative = this.negativeFrom(row);
        at < this.rowStarts.items[row + 1];
        at++
      ) {
        counts[entries[at]] += at < negative ? 1 : -1;
        counted.add(entries[at]);
      }
    }
    const capped = Int32Array.from(counted).filter((e) => (counts[e] & 1) === 1 && x[e] > 0.5);
    for (const e of capped) counts[e]--;
    demand = Math.ceil((demand - capped.length) / 2);
    const negatives = new IntList();
    let missing = demand;
    draft.length = 0;
    for (const e of counted) {
      const coefficient = Math.ceil(counts[e] / 2);
      missing -= coefficient * x[e];
      for (let left = Math.abs(coefficient); left > 0; left--) (coefficient > 0 ? draft : negatives).push(e);
      counts[e] = 0;
    }
    const positiveCount = draft.length;
    draft.append(negatives.view());
    const row = { kind: 'parity', sources: sources.map((source) => this.rows[source]!), capped } as const;
    return missing > tolerance && this.admit(positiveCount, demand, { ...row, serial: this.serial++ });
  }

  retain(keep: (row: number) => boolean): Int32Array {
    const kept = new IntList(this.rowCount);
    for (let row = 0; row < this.rowCount; row++) {
      if (keep(row)) kept.push(row);
      else
        this.fingerprints.delete(keyOf(this.columns.at(row), this.positiveCounts.items[row], this.demands.items[row]));
    }
    const rows = kept.view();
    this.columns.retain(rows, 0);
    for (const list of [this.demands, this.positiveCounts]) {
      rows.forEach((old, row) => (list.items[row] = list.items[old]));
      list.length = rows.length;
    }
    this.rows = Array.from(rows, (old) => this.rows[old]);
    return rows;
  }

  /** Makes an LP's weights whole. Weights whose loads would be too large to be exact become 0. */
  dualOf(lpWeights: Float64Array, denominator: number): SiteDual & WeightedRows {
    const { shift } = this;
    const entries = this.entries.items;
    const [rows, weights]: [PoolRow[], number[]] = [[], []];
    const loads = new Float64Array(2 * this.block.graph.edgeCount);
    const demand = new ExactSum();
    let isExact = true;
    for (let row = 0; row < lpWeights.length; row++) {
      const weight = Math.round(lpWeights[row] * denominator);
      if (weight === 0 || this.rows[row] === undefined) continue;
      if (!(weight <= MOST_LOAD)) return this.dualOf(new Float64Array(0), denominator);
      rows.push(this.rows[row]!);
      weights.push(weight);
      demand.addProduct(weight, this.demands.items[row]);
      for (
        let at = this.rowStarts.items[row], negative = this.negativeFrom(row);
        at < this.rowStarts.items[row + 1];
        at++
      ) {
        isExact &&= Math.abs((loads[entries[at] << shift] += at < negative ? weight : -weight)) <= MOST_LOAD;
      }
    }
    if (!isExact) return this.dualOf(new Float64Array(0), denominator);
    for (let arc = 0; shift === 1 && arc < loads.length; arc += 2) loads[arc + 1] = loads[arc];
    return { denominator, demand: demand.total, loads, rows, weights: Float64Array.from(weights) };
  }

  private draftEdge(e: number): void {
    if (!this.isDirected) return this.draft.push(e);
    if (this.allows(2 * e)) this.draft.push(2 * e);
    if (this.allows(2 * e + 1)) this.draft.push(2 * e + 1);
  }

  private admit(positiveCount: number, demand: number, row: PoolRow | undefined): boolean {
    const key = keyOf(this.draft.view(), positiveCount, demand);
    if (this.fingerprints.has(key)) return false;
    this.fingerprints.add(key);
    this.columns.add(this.draft.items, this.draft.length);
    this.positiveCounts.push(positiveCount);
    this.demands.push(demand);
    this.rows.push(row);
    return true;
  }
}

function keyOf(columns: Int32Array, positiveCount: number, demand: number): number {
  return fingerprint(columns, 0, positiveCount, demand) - fingerprint(columns, positiveCount, columns.length, 0);
}
