import { type CheckedBlock, edgeNames, placeOf } from '../checked-block';
import { exactly } from '../exact-sum';
import { integers, refuse } from '../shape';
import { NO_CENTRE, type Shape } from './shapes';

/** Far above any useful row's, and low enough that sums of coefficients stay exact. */
const MOST_COEFFICIENT = 2 ** 30;

/** Σ values[i] · x(places[i]) */
export interface Terms {
  readonly places: number[];
  readonly values: number[];
}

/** A row in full: its terms are at least its demand. */
export interface Row extends Terms {
  readonly demand: number;
  /** By vertex, in a block with pairs: no pair's coefficient is above the values at its two ends together. */
  readonly heights: Terms;
}

const NO_TERMS: Terms = { places: [], values: [] };

/** Adds up terms, in time that grows with their number alone. */
class SparseSum {
  private readonly sums: Float64Array;
  private readonly isListed: Uint8Array;
  private places: number[] = [];

  constructor(size: number) {
    this.sums = new Float64Array(size);
    this.isListed = new Uint8Array(size);
  }

  add(place: number, value: number): void {
    if (this.isListed[place] === 0) this.places.push(place);
    this.isListed[place] = 1;
    this.sums[place] += value;
  }

  addAll({ places, values }: Terms, factor: number): void {
    for (let i = 0; i < places.length; i++) this.add(places[i], factor * values[i]);
  }

  /** Returns the sums, and starts again. */
  take(): Terms {
    const { places, sums, isListed } = this;
    const values = places.map((place) => sums[place]);
    for (const place of places) sums[place] = isListed[place] = 0;
    this.places = [];
    return { places, values };
  }
}

/** A witness's rows by their numbers: degree rows, cuts, splits, parity rows. Each is written out when first needed. */
export class NumberedRows {
  private readonly rows: (Row | undefined)[];
  private readonly byEdge: SparseSum;
  private readonly byVertex: SparseSum;
  /** 1 + the number of the set at hand that holds each vertex, else 0. */
  private readonly setOf: Int32Array;
  /** Each edge has two arcs, 2 · place and 2 · place + 1. Those of a vertex form a linked list. */
  private readonly firstArc: Int32Array;
  private readonly nextArc: Int32Array;
  private readonly arcHead: Int32Array;

  constructor(
    private readonly block: CheckedBlock,
    private readonly shapes: Shape[],
  ) {
    const { vertexCount, head } = block.edges;
    this.rows = new Array<Row | undefined>(vertexCount + shapes.length).fill(undefined);
    this.byEdge = new SparseSum(head.length);
    this.byVertex = new SparseSum(vertexCount);
    this.setOf = new Int32Array(vertexCount);
    this.firstArc = new Int32Array(vertexCount).fill(-1);
    this.nextArc = new Int32Array(2 * head.length);
    this.arcHead = new Int32Array(2 * head.length);
    const link = (from: number, to: number, arc: number): void => {
      this.arcHead[arc] = to;
      this.nextArc[arc] = this.firstArc[from];
      this.firstArc[from] = arc;
    };
    block.edges.forEach((u, v, place) => {
      link(u, v, 2 * place);
      link(v, u, 2 * place + 1);
    });
  }

  get count(): number {
    return this.rows.length;
  }

  at(row: number): Row {
    const shape = row - this.block.edges.vertexCount;
    this.rows[row] ??= this.writeOut(shape < 0 ? { centre: NO_CENTRE, sets: [[row]], demand: 2 } : this.shapes[shape]);
    return this.rows[row];
  }

  /**
   * Half the sum of some rows and of -x ≥ -1 for the capped edges, rounded up. It holds as x is whole and 0 or more.
   */
  addParityRow(summands: unknown, capped: unknown): Row {
    const { block, byEdge, byVertex } = this;
    let demand = 0;
    for (const number of integers(summands, "a parity row's rows", 0, this.count - 1)) {
      const summand = this.at(number);
      byEdge.addAll(summand, 1);
      byVertex.addAll(summand.heights, 1);
      demand += summand.demand;
    }
    const names = edgeNames(capped, "a parity row's capped edges", block);
    for (let at = 0; at < names.length; at += 3) {
      const place = placeOf(block, names, at);
      if (place >= 0) byEdge.add(place, -1);
      demand--;
    }
    const row = { ...halve(byEdge.take()), demand: half(demand), heights: halve(byVertex.take()) };
    this.rows.push(row);
    return row;
  }

  /** Each edge's load under these weighted rows, less its coefficient in `terms`. */
  excessOver(terms: Terms, numbers: number[], weights: number[]): Terms {
    const { byEdge } = this;
    numbers.forEach((number, i) => byEdge.addAll(this.at(number), weights[i]));
    const loads = byEdge.take();
    loads.values.forEach(exactly);
    byEdge.addAll(loads, 1);
    byEdge.addAll(terms, -1);
    const excesses = byEdge.take();
    excesses.values.forEach(exactly);
    return excesses;
  }

  private writeOut({ centre, sets, demand }: Shape): Row {
    const { setOf, firstArc, nextArc, arcHead } = this;
    const members = sets.flat();
    const places: number[] = [];
    sets.forEach((set, index) => set.forEach((v) => (setOf[v] = index + 1)));
    for (const v of members) {
      for (let arc = firstArc[v]; arc >= 0; arc = nextArc[arc]) {
        // An edge between two of the sets counts once, from the later one.
        if (setOf[arcHead[arc]] < setOf[v] && arcHead[arc] !== centre) places.push(arc >> 1);
      }
    }
    for (const v of members) setOf[v] = 0;
    const heights = this.block.pairs ? { places: members, values: members.map(() => 1) } : NO_TERMS;
    return { places, values: places.map(() => 1), demand, heights };
  }
}

function halve({ places, values }: Terms): Terms {
  return { places, values: values.map(half) };
}

function half(sum: number): number {
  if (sum > MOST_COEFFICIENT) refuse("a parity row's numbers are too large");
  return Math.max(0, Math.ceil(sum / 2));
}
