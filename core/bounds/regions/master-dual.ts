import { IntList, listAt } from '../../graph/int-list';
import type { Poll } from '../../graph/pacer';
import type { Instance } from '../../problem/instance';
import { Columns } from '../lp/columns';
import { CutPool } from '../lp/cut-pool';
import { ExactSum, roundDual } from '../lp/dual';
import type { Model } from '../lp/model';
import type { Division } from './division';
import { type Region, type RegionOutcome, totalOf } from './region-part';

/** In place of a region, for a linking row: one that names vertices of several. Its weight stays as it is for the epoch. */
const LINKING = -1;
/** Two loads up to this add up exactly. */
const MOST_LOAD = 2 ** 52;

/** The regions of one epoch, and what it takes to put their rows back. */
export interface Assignment {
  readonly division: Division;
  readonly regions: Region[];
  /** For each region, the sources of linking rows, which it must not drop. */
  readonly lasting: Int32Array[];
  readonly linking: Int32Array;
}

/**
 * A large block's rows and weights between epochs. It has the cut pool and each edge's load, but not which rows
 * count which edges: only the regions work that out. Weights and loads are whole multiples of 1 / denominator.
 */
export class MasterDual extends Columns {
  pool: CutPool;
  weights: Float64Array;
  /** By edge. Replaced, never changed in place. */
  x: Float32Array;
  private readonly loads: Float64Array;
  /** Σ weight · demand */
  private total = 0n;

  constructor(
    instance: Instance,
    readonly denominator: number,
  ) {
    super(instance);
    this.pool = new CutPool(this.graph.vertexCount);
    this.weights = new Float64Array(this.graph.vertexCount);
    this.x = new Float32Array(this.graph.edgeCount).fill(0.5);
    this.loads = new Float64Array(this.columnCount);
    if (this.isCounted) this.weighDegreeRows();
  }

  /** A weight of ½ on each proves the number of vertices, so an epoch that is broken off still gains in the regions that are done. */
  private weighDegreeRows(): void {
    const { graph, columnOfEdge, weights, loads } = this;
    const { vertexCount, firstArc, arcEdge } = graph;
    const half = Math.floor(this.denominator / 2);
    let demands = 0;
    for (let v = 0; v < vertexCount; v++) {
      let demand = 2;
      for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) if (columnOfEdge[arcEdge[arc]] < 0) demand--;
      if (demand <= 0) continue;
      weights[v] = half;
      demands += demand;
      for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
        if (columnOfEdge[arcEdge[arc]] >= 0) loads[columnOfEdge[arcEdge[arc]]] += half;
      }
    }
    this.total = BigInt(demands) * BigInt(half);
  }

  /** What the weights prove, times the denominator. */
  get exactValue(): bigint {
    const { loads, costs, denominator } = this;
    const sum = new ExactSum();
    sum.addProduct(this.forcedCost, denominator);
    for (let column = 0; column < loads.length; column++) {
      sum.add(Math.min(0, costs[column] * denominator - loads[column]));
    }
    return this.total + sum.total;
  }

  /** From a model of the same instance, and weights in units of cost. */
  startFrom(model: Model, weights: Float64Array, x: Float32Array = this.x): void {
    const dual = roundDual(model, weights, this.denominator);
    this.pool = model.pool;
    this.weights = dual.weights;
    this.x = x;
    this.loads.set(dual.loads);
    this.total = totalOf(model, dual);
  }

  assign(division: Division, poll?: Poll): Assignment {
    const { pool, weights } = this;
    const { vertexCount, rowCount } = pool;
    const regionOfRow = pool.regionsOfRows(division.regionOf, this.graph.ends, LINKING);
    const isNeeded = new Uint8Array(rowCount);
    for (let row = vertexCount; row < rowCount; row++) {
      isNeeded[row] = Number(regionOfRow[row] === LINKING && weights[row] > 0);
    }
    pool.markSources(isNeeded);
    const newLists = (): IntList[] => Array.from({ length: division.count }, () => new IntList());
    const [linking, lasting, others] = [new IntList(), newLists(), newLists()];
    for (let row = vertexCount; row < rowCount; row++) {
      if (regionOfRow[row] !== LINKING) (isNeeded[row] ? lasting : others)[regionOfRow[row]].push(row);
      else if (isNeeded[row]) linking.push(row);
    }
    const localRow = new Int32Array(rowCount);
    localRow.set(division.localVertex);
    const regions = lasting.map((kept, region) => {
      poll?.();
      const edges = this.edgesOf(division, region);
      const rows = this.rowsOf(division, region, [kept.view(), others[region].view()], localRow);
      return { ...edges, ...rows, lastingRowCount: edges.vertexCount + kept.length };
    });
    return { division, regions, lasting: lasting.map((rows) => rows.view()), linking: linking.view() };
  }

  /** A region without an outcome stays as it was. */
  merge({ division, regions, lasting, linking }: Assignment, outcomes: (RegionOutcome | undefined)[]): void {
    const { vertexCount } = this.graph;
    const results = outcomes.map((outcome, i) => this.addToSums(listAt(division.edges, i), outcome) ?? regions[i]);
    let rowCount = vertexCount + linking.length;
    for (const { shapeStarts } of results) rowCount += shapeStarts.length - 1;
    const [pool, weights, x] = [new CutPool(vertexCount), new Float64Array(rowCount), new Float32Array(this.x.length)];
    const newNumber = new Int32Array(this.pool.rowCount);
    results.forEach((result, region) => {
      const edges = listAt(division.edges, region);
      const { vertexCount: first, ends } = regions[region];
      const local = new CutPool(first, { starts: result.shapeStarts, items: result.shapeItems });
      const wholeRow = new Int32Array(local.rowCount);
      wholeRow.set(listAt(division.vertices, region));
      for (let v = 0; v < first - 1; v++) weights[(newNumber[wholeRow[v]] = wholeRow[v])] = result.weights[v];
      const edgeFor = (e: number): number => edges[e];
      for (let row = first; row < wholeRow.length; row++) {
        weights[(wholeRow[row] = pool.rowCount)] = result.weights[row];
        pool.addRenumbered(local, row, wholeRow, edgeFor);
      }
      lasting[region].forEach((row, i) => (newNumber[row] = wholeRow[first + i]));
      for (let e = 0; e < edges.length; e++) {
        x[edges[e]] += ends[2 * e + 1] === first - 1 ? result.x[e] / 2 : result.x[e];
      }
    });
    for (const row of linking) {
      weights[(newNumber[row] = pool.rowCount)] = this.weights[row];
      pool.addRenumbered(this.pool, row, newNumber, sameEdge);
    }
    [this.pool, this.weights, this.x] = [pool, weights, x];
  }

  /** Takes the outcome into the sums, unless they would lose their exactness. */
  private addToSums(edges: Int32Array, outcome: RegionOutcome | undefined): RegionOutcome | undefined {
    if (outcome === undefined) return undefined;
    const { loads, columnOfEdge } = this;
    const { loadChanges, totalChange } = outcome;
    for (let e = 0; e < edges.length; e++) {
      if (loadChanges[e] !== 0 && !(loads[columnOfEdge[edges[e]]] + loadChanges[e] <= MOST_LOAD)) return undefined;
    }
    for (let e = 0; e < edges.length; e++) if (loadChanges[e] !== 0) loads[columnOfEdge[edges[e]]] += loadChanges[e];
    this.total += (BigInt(totalChange[0]) << 32n) + BigInt(totalChange[1]);
    return outcome;
  }

  /** The two sides of a border share an edge's room, so that together they cannot overload it more than each thinks. */
  private edgesOf(division: Division, region: number): Pick<Region, 'vertexCount' | 'ends' | 'costs' | 'room' | 'x'> {
    const { regionOf, localVertex } = division;
    const { graph, columnOfEdge, loads, denominator } = this;
    const edges = listAt(division.edges, region);
    const outside = listAt(division.vertices, region).length;
    const ends = new Int32Array(2 * edges.length);
    const costs = new Float64Array(edges.length);
    const room = new Float64Array(edges.length);
    const x = new Float32Array(edges.length);
    for (let e = 0; e < edges.length; e++) {
      const near = 2 * edges[e] + Number(regionOf[graph.ends[2 * edges[e]]] !== region);
      const isBorder = regionOf[graph.ends[near ^ 1]] !== region;
      const column = columnOfEdge[edges[e]];
      ends[2 * e] = localVertex[graph.ends[near]];
      ends[2 * e + 1] = isBorder ? outside : localVertex[graph.ends[near ^ 1]];
      x[e] = this.x[edges[e]];
      if (column < 0) continue;
      costs[e] = this.costs[column] * denominator;
      room[e] = isBorder ? Math.floor((costs[e] - loads[column]) / 2) : costs[e] - loads[column];
    }
    return { vertexCount: outside + 1, ends, costs, room, x };
  }

  private rowsOf(
    division: Division,
    region: number,
    groups: Int32Array[],
    localRow: Int32Array,
  ): Pick<Region, 'shapeStarts' | 'shapeItems' | 'weights'> {
    const { regionOf, localEdge } = division;
    const { ends } = this.graph;
    const vertices = listAt(division.vertices, region);
    const pool = new CutPool(vertices.length + 1);
    const weights = new Float64Array(groups.reduce((count, rows) => count + rows.length, pool.rowCount));
    const edgeFor = (e: number): number => localEdge[2 * e + Number(regionOf[ends[2 * e]] !== region)];
    for (let v = 0; v < vertices.length; v++) weights[v] = this.weights[vertices[v]];
    for (const rows of groups) {
      for (let i = 0; i < rows.length; i++) {
        weights[(localRow[rows[i]] = pool.rowCount)] = this.weights[rows[i]];
        pool.addRenumbered(this.pool, rows[i], localRow, edgeFor);
      }
    }
    const { starts, items } = pool.toLists();
    return { shapeStarts: starts, shapeItems: items, weights };
  }
}

function sameEdge(edge: number): number {
  return edge;
}
