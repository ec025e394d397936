import { type CheckedBlock, edgeNames, placeOf } from '../checked-block';
import { ExactSum } from '../exact-sum';
import { integers, list, MAX_INTEGER, object, refuse } from '../shape';
import type { NumberedRows, Terms } from './derived';

const LEAF = -1;

/**
 * A row that branching proves. Each answer lies at one leaf of the tree, where weighted rows give a least value for the
 * row's terms. The least of those is its demand.
 */
export function rowOfTree(block: CheckedBlock, rows: NumberedRows, entry: unknown): Terms & { demand: bigint } {
  if (block.pairs !== undefined) refuse('with new links between any nodes, a tree needs a narrowing');
  const tree = object(entry, 'a tree', ['edges', 'coefficients', 'nodes', 'leaves']);
  const names = edgeNames(tree.edges, "a tree's edges", block);
  const values = integers(tree.coefficients, "a tree's coefficients", -MAX_INTEGER, MAX_INTEGER, names.length / 3);
  const places = values.map((_, i) => placeOf(block, names, 3 * i));
  if (places.includes(-1) || new Set(places).size < places.length) {
    refuse('a tree names an edge twice, or one that the block lacks');
  }
  const nodes = integers(tree.nodes, "a tree's nodes", LEAF, places.length - 1);
  const leaves = list(tree.leaves, "a tree's leaves", nodes.filter((node) => node === LEAF).length);

  /** The way down to the node at hand: each edge that was branched on, and whether the answers here have it. */
  const path: number[] = [];
  const fixed = new Map<number, number>();
  let demand: bigint | undefined;
  let leaf = 0;
  for (const [index, node] of nodes.entries()) {
    if (node !== LEAF) {
      if (fixed.has(places[node])) refuse('a tree branches on an edge twice');
      path.push(places[node]);
      fixed.set(places[node], 0);
      continue;
    }
    const value = valueAtLeaf(rows, { places, values }, fixed, leaves[leaf++]);
    if (demand === undefined || value < demand) demand = value;
    while (fixed.get(path[path.length - 1]) === 1) fixed.delete(path.pop() as number);
    if (path.length > 0) fixed.set(path[path.length - 1], 1);
    else if (index === nodes.length - 1) return { places, values, demand };
    else break;
  }
  return refuse("a tree's nodes do not make one whole tree");
}

/** Σ weight · demand, and the least that each edge can add with its coefficient less its load. */
function valueAtLeaf(rows: NumberedRows, terms: Terms, fixed: Map<number, number>, entry: unknown): bigint {
  const leaf = object(entry, 'a leaf', ['rows', 'weights']);
  const numbers = integers(leaf.rows, "a leaf's rows", 0, rows.count - 1);
  const weights = integers(leaf.weights, "a leaf's weights", 0, MAX_INTEGER, numbers.length);
  const sum = new ExactSum();
  const { places, values: excesses } = rows.excessOver(terms, numbers, weights);
  numbers.forEach((number, i) => sum.add(weights[i], rows.at(number).demand));
  places.forEach((place, i) => sum.add(excesses[i], -(fixed.get(place) ?? Number(excesses[i] > 0))));
  return sum.value;
}
