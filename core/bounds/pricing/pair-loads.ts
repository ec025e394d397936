import { IntList, type PackedLists } from '../../graph/int-list';
import type { Model } from '../lp/model';
import type { Row } from '../lp/rows';

/** In place of a set's number, for a split's centre. */
const CENTRE = -1;

/** The load that weighted rows would put on an edge between any two vertices. */
export class PairLoads {
  operations = 0;
  /** Each vertex's load towards one that no row names. No pair's load passes the sum of its two heights. */
  readonly heights: Float64Array;
  /** For each vertex, the cuts and splits that name it, in rising order: the row, then the number of its set. */
  private readonly namings: PackedLists;
  /** For each row, the parity rows that derive from it. */
  private readonly derivedRows: PackedLists;
  /** How many of each parity row's sources count the pair. */
  private readonly counts: Int32Array;
  /** A row for each unit of its coefficient. */
  private readonly counting = new IntList();

  constructor(
    private readonly model: Model,
    readonly weights: Float64Array,
  ) {
    const { vertexCount } = model.graph;
    const matters = new Uint8Array(weights.length);
    for (let row = vertexCount; row < weights.length; row++) matters[row] = Number(weights[row] > 0);
    model.pool.markSources(matters);
    const rows: [number, Row<Int32Array>][] = [];
    for (let row = vertexCount; row < weights.length; row++)
      if (matters[row] === 1) rows.push([row, model.pool.rowAt(row)]);
    this.namings = gather(vertexCount, (file) => {
      for (const [number, row] of rows) {
        if (row.kind === 'split') file(row.centre, number, CENTRE);
        if (row.kind !== 'parity') row.sets.forEach((set, i) => set.forEach((v) => file(v, number, i + 1)));
      }
    });
    this.derivedRows = gather(weights.length, (file) => {
      for (const [number, row] of rows)
        if (row.kind === 'parity') row.sources.forEach((source) => file(source, number, 0));
    });
    this.counts = new Int32Array(weights.length);
    this.heights = new Float64Array(vertexCount);
    for (let v = 0; v < vertexCount; v++) this.heights[v] = this.between(v, -1);
  }

  /** The weighted cuts that hold the vertex, in rising order. */
  cutsHolding(v: number): number[] {
    const { starts, items } = this.namings;
    const cuts: number[] = [];
    for (let at = starts[v]; at < starts[v + 1]; at += 2) {
      if (this.weights[items[at]] > 0 && this.model.pool.kindOf(items[at]) === 'cut') cuts.push(items[at]);
    }
    return cuts;
  }

  /** v may be -1, for a vertex that no row names. */
  between(u: number, v: number): number {
    const {
      counting,
      namings: { starts, items },
    } = this;
    counting.length = 0;
    counting.push(u);
    if (v >= 0) counting.push(v);
    let [i, j] = [starts[u], v < 0 ? 0 : starts[v]];
    const [endOfU, endOfV] = [starts[u + 1], v < 0 ? 0 : starts[v + 1]];
    this.operations += 10 + (endOfU - i + endOfV - j) / 2;
    while (i < endOfU || j < endOfV) {
      const row = Math.min(i < endOfU ? items[i] : 2 ** 30, j < endOfV ? items[j] : 2 ** 30);
      const setOfU = i < endOfU && items[i] === row ? items[(i += 2) - 1] : 0;
      const setOfV = j < endOfV && items[j] === row ? items[(j += 2) - 1] : 0;
      if (setOfU !== setOfV && setOfU !== CENTRE && setOfV !== CENTRE) counting.push(row);
    }
    return this.weighWithDerivedRows();
  }

  /** Half a count, rounded up, rises by 1 whenever the count turns odd. */
  private weighWithDerivedRows(): number {
    const {
      counting,
      counts,
      weights,
      derivedRows: { starts, items },
    } = this;
    let load = 0;
    for (let i = 0; i < counting.length; i++) {
      const row = counting.items[i];
      load += weights[row];
      for (let at = starts[row]; at < starts[row + 1]; at += 2) if (++counts[items[at]] & 1) counting.push(items[at]);
    }
    for (let i = 0; i < counting.length; i++) counts[counting.items[i]] = 0;
    return load;
  }
}

/** Lists of pairs of numbers, by counting sort. `produce` runs twice. */
function gather(count: number, produce: (file: (list: number, a: number, b: number) => void) => void): PackedLists {
  const starts = new Int32Array(count + 2);
  produce((list) => (starts[list + 2] += 2));
  for (let list = 0; list < count; list++) starts[list + 2] += starts[list + 1];
  const items = new Int32Array(starts[count + 1]);
  produce((list, a, b) => {
    items[starts[list + 1]++] = a;
    items[starts[list + 1]++] = b;
  });
  return { starts, items };
}
