import { type CheckedBlock, costAt, edgeNames, placeOf } from './checked-block';
import { NumberedRows } from './derived';
import { Edges } from './edges';
import { exactly, type ExactSum } from './exact-sum';
import { forEachNearPair } from './near-pairs';
import { boundFromPockets } from './pockets';
import { weighShapes } from './rows';
import { integer, MAX_INTEGER, object, optionalList, refuse } from './shape';
import { rowOfTree } from './trees';

export type { CheckedBlock };

const FIELDS_OF_VERSION_1 = ['kind', 'denominator', 'vertexWeights', 'nested', 'cuts', 'splits'];
const FIELDS = [...FIELDS_OF_VERSION_1, 'parity'];
const MOST_DENOMINATOR = 2 ** 51;
const MOST_TOTAL_OF_VERSION_1 = 2 ** 51;
const PAIRS_AT_ONCE = 500_000;

type Fields = Record<string, unknown>;
type Rows = Fields & { readonly denominator: number };

/** The least cost, 0 or more, that the witness proves for every answer of the block. */
export function boundFromWitness(block: CheckedBlock, witness: unknown, version: number = 2): number {
  const { kind } = Object(witness) as Fields;
  if (kind === 'pockets') {
    if (block.costs || block.pairs || block.survive === 'links') refuse('pockets hold only for counted links and node failures');
    return boundFromPockets(block.edges, witness);
  }
  if (kind !== 'rows') refuse('the witness is of no known kind');
  const rows = openRows(block, witness, version === 1 ? FIELDS_OF_VERSION_1 : [...FIELDS, 'trees', 'narrowings']);
  let ceiling = MAX_INTEGER;
  for (const entry of optionalList(rows.narrowings, 'narrowings')) {
    const narrowing = object(entry, 'a narrowing', ['target', 'edges', 'witness']);
    const target = integer(narrowing.target, "a narrowing's target", 0, MAX_INTEGER);
    block = narrow(block, target, narrowing.edges, openRows(block, narrowing.witness, FIELDS));
    ceiling = Math.min(ceiling, target);
  }
  const { denominator } = rows;
  const { total, loads, heights } = weigh(block, rows);
  if (version === 1 && total.value > MOST_TOTAL_OF_VERSION_1) refuse('the weights are too large: the rows must add up to 2^51 at most');
  const charge = (load: number, cost: number): void => total.add(overload(load, cost, denominator), -1);
  loads.forEach((load, place) => charge(load, costAt(block, place)));
  weighPairs(block, rows, heights.map((height) => height / denominator), charge);
  const bound = (total.value + BigInt(denominator - 1)) / BigInt(denominator);
  return Math.max(0, Math.min(ceiling, Number(bound)));
}

function openRows({ survive }: CheckedBlock, witness: unknown, fields: string[]): Rows {
  const rows = object(witness, 'the witness', fields);
  if (rows.kind !== 'rows') refuse('the witness is of no known kind');
  if (survive === 'links' && optionalList(rows.splits, 'splits').length > 0) refuse('splits hold only for node failures');
  return { ...rows, denominator: integer(rows.denominator, 'denominator', 1, MOST_DENOMINATOR) };
}

/** A product that is too large to be exact is above every load. */
function overload(load: number, cost: number, denominator: number): number {
  return Math.max(0, load - cost * denominator);
}

/**
 * Returns the block of the listed edges. An answer with another edge costs at least the weights' value plus that edge's
 * cost less its load, and this must be more than the target less 1.
 */
function narrow(block: CheckedBlock, target: number, listed: unknown, rows: Rows): CheckedBlock {
  const { edges, pairs, survive } = block;
  const { denominator } = rows;
  const names = edgeNames(listed, "a narrowing's edges", block);
  const isListed = new Uint8Array(edges.head.length);
  const prices: number[] = [];
  for (let at = 0; at < names.length; at += 3) {
    const [u, v, place] = [names[at], names[at + 1], placeOf(block, names, at)];
    if (place >= 0) isListed[place] = 1;
    else if (pairs === undefined || u === v) refuse('a narrowing lists an edge that the block lacks');
    prices.push(place >= 0 || pairs === undefined ? costAt(block, place) : pairs.distance(u, v));
  }
  const left = new Edges(edges.vertexCount, Int32Array.from(names, (entry, i) => (i % 3 === 2 ? (i - 2) / 3 : entry)));
  const narrowed = { edges: left, costs: Float64Array.from(left.inputEdge, (edge) => prices[edge]), survive };

  // The listed pairs join the block's edges, so that each edge is weighed under the name that it has in the block.
  const all = withPairs(block, narrowed);
  const { total, loads, heights } = weigh(all, rows);
  loads.forEach((load, place) => total.add(overload(load, costAt(all, place), denominator), -1));
  const room = BigInt(target - 1) * BigInt(denominator) - total.value;
  const demandExcluded = (load: number, cost: number): void => {
    const reducedCost = BigInt(cost) * BigInt(denominator) - BigInt(load);
    if (reducedCost <= room || reducedCost < 0n) refuse('a narrowing leaves out an edge that an answer below its target could have');
  };
  all.edges.forEach((_u, _v, place) => {
    if (isListed[all.edges.inputEdge[place]] === 0) demandExcluded(loads[place], costAt(all, place));
  });
  const reach = (Math.max(0, Number(room)) + 1) / 2;
  weighPairs(all, rows, heights.map((height) => (height + reach) / denominator), demandExcluded);
  return narrowed;
}

/** Each edge's `inputEdge` is its place in `block`, or beyond all those for a pair. */
function withPairs(block: CheckedBlock, more: CheckedBlock): CheckedBlock {
  const triples: number[] = [];
  const prices: number[] = [];
  const take = (from: CheckedBlock) => (u: number, v: number, place: number): void => {
    if (from !== block && block.edges.find(u, v) >= 0) return;
    triples.push(u, v, prices.push(costAt(from, place)) - 1);
  };
  block.edges.forEach(take(block));
  more.edges.forEach(take(more));
  const edges = new Edges(block.edges.vertexCount, Int32Array.from(triples));
  return { ...block, edges, costs: Float64Array.from(edges.inputEdge, (edge) => prices[edge]) };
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
  loads.forEach(exactly);
  for (const tree of optionalList(rows.trees, 'trees')) {
    const { places, values, demand } = rowOfTree(block, (numbered ??= new NumberedRows(block, shapes)), tree);
    total.addLarge(demand);
    places.forEach((place, i) => (loads[place] = exactly(loads[place] + values[i])));
  }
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
