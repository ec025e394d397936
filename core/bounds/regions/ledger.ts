import { IntList, listAt } from '../../graph/int-list';
import type { Poll } from '../../graph/pacer';
import type { Instance } from '../../problem/instance';
import { Columns } from '../lp/columns';
import { ExactSum, roundDual } from '../lp/dual';
import type { Model } from '../lp/model';
import { PARITY } from '../lp/rows';
import { Shapes } from '../lp/shapes';
import type { Division } from './division';
import { type Region, type RegionOutcome, totalOf } from './region-part';

/** In place of a region, for a row that names vertices of several. */
const STANDING = -1;
/** Two loads up to this add up exactly. */
const MOST_LOAD = 2 ** 52;

/** The regions of one epoch, and what it takes to put their rows back. */
export interface Handout {
  readonly division: Division;
  readonly regions: Region[];
  /** The ledger's numbers for each region's lasting rows, but for its degree rows. */
  readonly lent: Int32Array[];
  readonly standing: Int32Array;
}

/**
 * A large block's rows and weights between epochs. It knows each row's shape and each edge's load, but not which rows
 * count which edges: only the regions work that out. Weights and loads are whole multiples of 1 / denominator.
 */
export class Ledger extends Columns {
  shapes: Shapes;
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
    this.shapes = new Shapes(this.graph.vertexCount);
    this.weights = new Float64Array(this.graph.vertexCount);
    this.x = new Float32Array(this.graph.edgeCount).fill(0.5);
    this.loads = new Float64Array(this.columnCount);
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
    this.shapes = model.shapes;
    this.weights = dual.weights;
    this.x = x;
    this.loads.set(dual.loads);
    this.total = totalOf(model, dual);
  }

  handOut(division: Division, poll?: Poll): Handout {
    const {
      shapes,
      weights,
      shapes: { vertexCount, rowCount },
    } = this;
    const regionOfRow = this.regionsOfRows(division);
    const isNeeded = new Uint8Array(rowCount);
    for (let row = vertexCount; row < rowCount; row++) {
      isNeeded[row] = Number(regionOfRow[row] === STANDING && weights[row] > 0);
    }
    shapes.markSources(isNeeded);
    const newLists = (): IntList[] => Array.from({ length: division.count }, () => new IntList());
    const [standing, lent, others] = [new IntList(), newLists(), newLists()];
    for (let row = vertexCount; row < rowCount; row++) {
      if (regionOfRow[row] !== STANDING) (isNeeded[row] ? lent : others)[regionOfRow[row]].push(row);
      else if (isNeeded[row]) standing.push(row);
    }
    const localRow = new Int32Array(rowCount);
    localRow.set(division.localVertex);
    const regions = lent.map((lasting, region) => {
      poll?.();
      const edges = this.edgesOf(division, region);
      const rows = this.rowsOf(division, region, [lasting.view(), others[region].view()], localRow);
      return { ...edges, ...rows, lastingRowCount: edges.vertexCount + lasting.length };
    });
    return { division, regions, lent: lent.map((rows) => rows.view()), standing: standing.view() };
  }

  /** A region without an outcome stays as it was. */
  takeBack({ division, regions, lent, standing }: Handout, outcomes: (RegionOutcome | undefined)[]): void {
    const { vertexCount } = this.graph;
    const results = outcomes.map((outcome, i) => this.book(listAt(division.edges, i), outcome) ?? regions[i]);
    let rowCount = vertexCount + standing.length;
    for (const { shapeStarts } of results) rowCount += shapeStarts.length - 1;
    const [shapes, weights, x] = [new Shapes(vertexCount), new Float64Array(rowCount), new Float32Array(this.x.length)];
    const newNumber = new Int32Array(this.shapes.rowCount);
    results.forEach((result, region) => {
      const edges = listAt(division.edges, region);
      const { vertexCount: first, ends } = regions[region];
      const local = new Shapes(first, { starts: result.shapeStarts, items: result.shapeItems });
      const wholeRow = new Int32Array(local.rowCount);
      wholeRow.set(listAt(division.vertices, region));
      for (let v = 0; v < first - 1; v++) weights[(newNumber[wholeRow[v]] = wholeRow[v])] = result.weights[v];
      const edgeFor = (e: number): number => edges[e];
      for (let row = first; row < wholeRow.length; row++) {
        weights[(wholeRow[row] = shapes.rowCount)] = result.weights[row];
        shapes.addRenumbered(local, row, wholeRow, edgeFor);
      }
      lent[region].forEach((row, i) => (newNumber[row] = wholeRow[first + i]));
      for (let e = 0; e < edges.length; e++) {
        x[edges[e]] += ends[2 * e + 1] === first - 1 ? result.x[e] / 2 : result.x[e];
      }
    });
    for (const row of standing) {
      weights[(newNumber[row] = shapes.rowCount)] = this.weights[row];
      shapes.addRenumbered(this.shapes, row, newNumber, sameEdge);
    }
    [this.shapes, this.weights, this.x] = [shapes, weights, x];
  }

  /** Takes the outcome into the sums, unless they would lose their exactness. */
  private book(edges: Int32Array, outcome: RegionOutcome | undefined): RegionOutcome | undefined {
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

  private regionsOfRows({ regionOf }: Division): Int32Array {
    const {
      shapes,
      shapes: { items, vertexCount, rowCount },
      graph: { ends },
    } = this;
    const regionOfRow = new Int32Array(rowCount);
    regionOfRow.set(regionOf);
    for (let row = vertexCount; row < rowCount; row++) {
      const start = shapes.startOf(row);
      const centre = items[start];
      const region = items[start + 1] > 0 ? regionOfRow[items[start + 2]] : STANDING;
      let isInside = centre < 0 || regionOf[centre] === region;
      for (let at = start + 1, end = shapes.startOf(row + 1); at < end && isInside; at += items[at] + 1) {
        const areEdges = centre === PARITY && at > start + 1;
        for (let i = at + 1; i <= at + items[at] && isInside; i++) {
          const item = items[i];
          if (areEdges) isInside = regionOf[ends[2 * item]] === region || regionOf[ends[2 * item + 1]] === region;
          else isInside = regionOfRow[item] === region;
        }
      }
      regionOfRow[row] = isInside ? region : STANDING;
    }
    return regionOfRow;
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
    const shapes = new Shapes(vertices.length + 1);
    const weights = new Float64Array(groups.reduce((count, rows) => count + rows.length, shapes.rowCount));
    const edgeFor = (e: number): number => localEdge[2 * e + Number(regionOf[ends[2 * e]] !== region)];
    for (let v = 0; v < vertices.length; v++) weights[v] = this.weights[vertices[v]];
    for (const rows of groups) {
      for (let i = 0; i < rows.length; i++) {
        weights[(localRow[rows[i]] = shapes.rowCount)] = this.weights[rows[i]];
        shapes.addRenumbered(this.shapes, rows[i], localRow, edgeFor);
      }
    }
    const { starts, items } = shapes.lists.pack();
    return { shapeStarts: starts, shapeItems: items, weights };
  }
}

function sameEdge(edge: number): number {
  return edge;
}
