import { IntList } from '../../graph/int-list';
import { CONNECTED } from '../../problem/requirement';
import type { Crossing } from '../../proofs/certificate/format';
import type { OpenBudget } from '../../strategy/open-budget';
import { fingerprint } from '../lp/model';
import type { LpRows } from '../lp/row-matrix';

/** Edge e has the arcs 2e, from its first end to its second, and 2e + 1. */
export interface Cut {
  readonly way: Crossing;
  /** The arcs that lead out of it and have not failed. None of their edges exists. They grow with the pairs. */
  arcs: Int32Array;
  /** The vertices inside, where any pair may be joined. */
  readonly side?: Int32Array;
  readonly failedEdge?: number;
  readonly failedNode?: number;
  readonly failedRisk?: number;
}

/** The edges across the cut have at least the site's value, or twice that. */
export interface CutRow {
  readonly cut: Cut;
  readonly site: number;
}

/** The limit's row, or one that keeps an edge's forward value within its whole value. */
type OtherRow = { readonly cut?: undefined; readonly edge?: number };

export const LIMIT_ROW = 0;

/**
 * The LP of a budget: the most Σ weight · z with Σ cost · x within the limit, and a row for each cut and site. The sites'
 * columns come first. With connected sites, each edge's column is followed by one for how much of it leads forward.
 */
export class BudgetModel implements LpRows {
  readonly degreeRowCount = 1;
  readonly rowStarts = new IntList();
  readonly entries = new IntList();
  readonly demands = new IntList();
  rows: (CutRow | OtherRow)[] = [{}];
  readonly isDirected: boolean;
  readonly sites: Int32Array;
  /** The edges that have a column. */
  readonly edges = new IntList();
  readonly columnOfSite: Int32Array;
  /** By edge, or -1. */
  readonly columnOfEdge = new IntList();
  private firstNegative = new IntList();
  private limitRow: number[] = [];
  /** The pool's cuts by a hash, each with the sites that have its row. */
  private known = new Map<string, { cut: Cut; sites: Set<number> }>();

  constructor(
    readonly open: OpenBudget,
    public limit: number,
  ) {
    const { weights } = open.units;
    this.sites = new Int32Array(weights.length).map((_, v) => v).filter((v) => weights[v] > 0);
    this.columnOfSite = new Int32Array(weights.length);
    this.sites.forEach((site, column) => (this.columnOfSite[site] = column));
    this.isDirected = this.sites.some((site) => open.instance.ways[site] === CONNECTED);
    this.takeNewEdges();
  }

  get rowCount(): number {
    return this.rows.length;
  }

  get columnCount(): number {
    return this.sites.length + (this.isDirected ? 2 : 1) * this.edges.length;
  }

  /** For the column of an edge. */
  edgeAt(column: number): number {
    return this.edges.items[(column - this.sites.length) >> Number(this.isDirected)];
  }

  /** What an edge's cost is divided by, so that the limit's row is like the others in size. */
  get costDivisor(): number {
    return Math.max(1, this.limit);
  }

  setLimit(limit: number): void {
    this.limit = limit;
    this.rewrite();
  }

  /** Gives columns to the edges that the instance has gained, and puts them into each cut that they cross. */
  takeNewEdges(): void {
    const { ends, edgeCount, vertexCount } = this.open.instance.graph;
    const first = this.columnOfEdge.length;
    for (let e = first; e < edgeCount; e++) {
      const isOfUse = this.open.isOfUse(e);
      this.columnOfEdge.push(isOfUse ? this.columnCount : -1);
      if (isOfUse) this.edges.push(e);
    }
    const isInside = new Uint8Array(vertexCount);
    for (const { cut } of this.known.values()) {
      const arcs = Array.from(cut.arcs);
      for (const v of cut.side!) isInside[v] = 1;
      for (let arc = 2 * first; arc < 2 * edgeCount; arc++) {
        if (isInside[ends[arc]] > isInside[ends[arc ^ 1]] && ends[arc ^ 1] !== cut.failedNode) arcs.push(arc);
      }
      for (const v of cut.side!) isInside[v] = 0;
      cut.arcs = Int32Array.from(arcs);
    }
    this.rewrite();
  }

  /** Unless the pool has it. */
  addCut(found: Cut, site: number): void {
    const key = keyOf(found);
    if (!this.known.has(key)) this.known.set(key, { cut: found, sites: new Set() });
    const { cut, sites } = this.known.get(key)!;
    if (sites.has(site)) return;
    sites.add(site);
    this.rows.push({ cut, site });
    this.write({ cut, site });
  }

  addDirectionRow(edge: number): void {
    this.rows.push({ edge });
    this.write({ edge });
  }

  negativeFrom(row: number): number {
    return this.firstNegative.items[row];
  }

  coefficientsOf(row: number): number[] | undefined {
    return row === LIMIT_ROW ? this.limitRow : undefined;
  }

  /** The limit's row never leaves the LP, and so is not asked for. */
  slack(row: number, x: ArrayLike<number>): number {
    const [entries, starts, middle] = [this.entries.items, this.rowStarts.items, this.firstNegative.items[row]];
    if (row === LIMIT_ROW) return 0;
    let sum = 0;
    for (let at = starts[row]; at < middle; at++) sum += x[entries[at]];
    for (let at = middle; at < starts[row + 1]; at++) sum -= x[entries[at]];
    return sum;
  }

  retain(keep: (row: number) => boolean): Int32Array {
    const kept = new Int32Array(this.rowCount).map((_, row) => row).filter((row) => keep(row));
    this.rows = Array.from(kept, (row) => this.rows[row]);
    this.known = new Map();
    for (const row of this.rows) {
      if (row.cut === undefined) continue;
      const key = keyOf(row.cut);
      if (!this.known.has(key)) this.known.set(key, { cut: row.cut, sites: new Set() });
      this.known.get(key)!.sites.add(row.site);
    }
    this.rewrite();
    return kept;
  }

  private rewrite(): void {
    const { entries, rowStarts, demands, firstNegative } = this;
    const { costs } = this.open.units;
    entries.length = rowStarts.length = demands.length = firstNegative.length = 0;
    const paid = this.edges.view().filter((e) => costs[e] > 0);
    this.limitRow = Array.from(paid, (e) => -costs[e] / this.costDivisor);
    entries.append(paid.map((e) => this.columnOfEdge.items[e]));
    rowStarts.append([0, entries.length]);
    firstNegative.push(0);
    demands.push(this.limit > 0 ? -1 : 0);
    for (const row of this.rows.slice(1)) this.write(row);
  }

  private write(row: CutRow | OtherRow): void {
    const { entries } = this;
    const columnOf = this.columnOfEdge.items;
    const negative: number[] = [];
    if (row.cut === undefined) {
      entries.push(columnOf[row.edge!]);
      negative.push(columnOf[row.edge!] + 1);
    } else {
      const { way, arcs } = row.cut;
      const isDirected = way === 'in' || way === 'out';
      for (const arc of arcs) {
        const column = columnOf[arc >> 1];
        if (column < 0) continue;
        const isForward = (arc & 1) === Number(way === 'in');
        entries.push(isDirected && isForward ? column + 1 : column);
        if (isDirected && !isForward) negative.push(column + 1);
      }
      negative.push(this.columnOfSite[row.site]);
      if (way === 'twice') negative.push(this.columnOfSite[row.site]);
    }
    this.firstNegative.push(entries.length);
    entries.append(negative);
    this.rowStarts.push(entries.length);
    this.demands.push(0);
  }
}

function keyOf({ way, arcs, side, failedEdge, failedNode, failedRisk }: Cut): string {
  const items = side ?? arcs;
  return `${way} ${failedEdge} ${failedNode} ${failedRisk} ${fingerprint(items, 0, items.length, 0)}`;
}
