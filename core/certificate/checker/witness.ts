import type { CheckedBlock } from './checked-block';
import { NumberedRows } from './derived';
import { Edges } from './edges';
import type { ExactSum } from './exact-sum';
import { forEachNearPair } from './near-pairs';
import { boundFromPockets } from './pockets';
import { weighShapes } from './rows';
import { integer, MAX_INTEGER, object, optionalList, refuse } from './shape';

export type { CheckedBlock };

const FIELDS_OF_VERSION_1 = ['kind', 'denominator', 'vertexWeights', 'nested', 'cuts', 'splits'];
const FIELDS = [...FIELDS_OF_VERSION_1, 'parity'];
const MOST_DENOMINATOR = 2 ** 51;
const MOST_TOTAL_OF_VERSION_1 = 2 ** 51;
const PAIRS_AT_ONCE = 500_000;

type Fields = Record<string, unknown>;

/** The least cost, 0 or more, that the witness proves for every answer of the block. */
export function boundFromWitness(block: CheckedBlock, witness: unknown, version: number = 2): number {
  const { kind } = Object(witness) as Fields;
  if (kind === 'pockets') {
    if (block.costs || block.pairs || block.survive === 'links') refuse('pockets hold only for counted links and node failures');
    return boundFromPockets(block.edges, witness);
  }
  if (kind !== 'rows') refuse('the witness is of no known kind');
  const rows: Fields = object(witness, 'the witness', version === 1 ? FIELDS_OF_VERSION_1 : FIELDS);
  if (block.survive === 'links' && optionalList(rows.splits, 'splits').length > 0) refuse('splits hold only for node failures');
  const denominator = integer(rows.denominator, 'denominator', 1, MOST_DENOMINATOR);
  const { total, loads, heights } = weigh(block, rows);
  if (version === 1 && total.value > MOST_TOTAL_OF_VERSION_1) refuse('the weights are too large: the rows must add up to 2^51 at most');
  // A product that is too large to be exact is above every load.
  const charge = (load: number, cost: number): void => total.add(Math.max(0, load - cost * denominator), -1);
  loads.forEach((load, place) => charge(load, block.costs?.[place] ?? 1));
  weighPairs(block, rows, heights.map((height) => height / denominator), charge);
  const bound = (total.value + BigInt(denominator - 1)) / BigInt(denominator);
  return Math.max(0, Math.min(MAX_INTEGER, Number(bound)));
}

interface Weighed {
  /** Σ weight · right-hand side */
  readonly total: ExactSum;
  /** By place. */
  readonly loads: Float64Array;
  /** By vertex: no pair's load is above those of its two ends together. */
  readonly heights: Float64Array;
}

function weigh(block: CheckedBlock, rows: Fields): Weighed {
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
  if (loads.some((load) => load > MAX_INTEGER)) refuse('the weights are too large on one edge');
  return { total, loads, heights };
}

/** Visits the pairs without an edge that are nearer than their two radii together. They are weighed in batches. */
function weighPairs(
  { edges, pairs, survive }: CheckedBlock, rows: Fields, radius: Float64Array, visit: (load: number, cost: number) => void,
): void {
  if (pairs === undefined) return;
  const triples: number[] = [];
  const distances: number[] = [];
  const flush = (): void => {
    const batch = new Edges(edges.vertexCount, Int32Array.from(triples));
    weigh({ edges: batch, survive }, rows).loads.forEach((load, place) => visit(load, distances[batch.inputEdge[place]]));
    triples.length = distances.length = 0;
  };
  forEachNearPair(pairs, radius, (u, v, distance) => {
    if (edges.find(u, v) >= 0) return;
    triples.push(u, v, distances.length);
    if (distances.push(distance) === PAIRS_AT_ONCE) flush();
  });
  flush();
}

export function boundFromRows(edges: Edges, witness: unknown): number {
  return boundFromWitness({ edges, survive: 'nodes' }, witness, 1);
}
