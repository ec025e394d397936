import type { CheckedBlock } from '../checked-block';
import { Edges } from '../edges';
import { exactly, type ExactSum } from '../exact-sum';
import { integer, MAX_INTEGER, object, optionalList } from '../shape';
import { NumberedRows } from './derived';
import { forEachNearPair, type Moat } from './near-pairs';
import { weighShapes } from './shapes';
import { rowOfTree } from './trees';

const PAIRS_AT_ONCE = 500_000;

/** A witness of the kind `rows`, of which only the denominator is checked so far. */
export type Rows = Record<string, unknown> & { readonly denominator: number };

export interface Weighed {
  /** Σ weight · right-hand side */
  readonly total: ExactSum;
  /** By place. */
  readonly loads: Float64Array;
  /** By vertex: no pair's load is above those of its two ends together. */
  readonly heights: Float64Array;
  /** The sets of the cuts and splits, with their weights in units of cost. */
  readonly moats: Moat[];
}

export function weigh(block: CheckedBlock, rows: Rows): Weighed {
  const { total, shapes, atVertex: heights, atEdge: loads } = weighShapes(block.edges, rows);
  block.edges.forEach((u, v, place) => (loads[place] += heights[u] + heights[v]));
  let numbered: NumberedRows | undefined;
  for (const entry of optionalList(rows.parity, 'parity')) {
    const parity = object(entry, 'a parity row', ['weight', 'rows', 'capped']);
    const weight = integer(parity.weight, "a row's weight", 0, MAX_INTEGER);
    const row = (numbered ??= new NumberedRows(block, shapes)).addParityRow(parity.rows, parity.capped);
    total.add(weight, row.demand);
    row.places.forEach((place, i) => (loads[place] += weight * row.values[i]));
    row.heights.places.forEach((v, i) => (heights[v] += weight * row.heights.values[i]));
  }
  loads.forEach(exactly);
  for (const tree of optionalList(rows.trees, 'trees')) {
    const { places, values, demand } = rowOfTree(block, (numbered ??= new NumberedRows(block, shapes)), tree);
    total.addLarge(demand);
    places.forEach((place, i) => (loads[place] = exactly(loads[place] + values[i])));
  }
  const moats = shapes.flatMap(({ sets, weight }) =>
    sets.map((members) => ({ members, width: weight / rows.denominator })),
  );
  return { total, loads, heights, moats };
}

/** Visits at least those pairs without an edge whose cost, scaled, is at most `room` above their load. */
export function weighPairs(
  { edges, pairs, survive }: CheckedBlock,
  rows: Rows,
  { heights, moats }: Weighed,
  room: number,
  visit: (load: number, cost: number) => void,
): void {
  if (pairs === undefined) return;
  const radius = heights.map((height) => (height + room / 2) / rows.denominator);
  const triples: number[] = [];
  const distances: number[] = [];
  const flush = (): void => {
    const batch = new Edges(edges.vertexCount, Int32Array.from(triples));
    const { loads } = weigh({ edges: batch, survive }, rows);
    loads.forEach((load, place) => visit(load, distances[batch.inputEdge[place]]));
    triples.length = distances.length = 0;
  };
  forEachNearPair(pairs, radius, moats, (u, v, distance) => {
    if (edges.find(u, v) >= 0) return;
    triples.push(u, v, distances.length);
    if (distances.push(distance) === PAIRS_AT_ONCE) flush();
  });
  flush();
}

/** A product that is too large to be exact is above every load. */
export function overload(load: number, cost: number, denominator: number): number {
  return Math.max(0, load - cost * denominator);
}
