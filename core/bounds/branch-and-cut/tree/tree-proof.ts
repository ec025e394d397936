import { packLists } from '../../../proofs/witness/pack-lists';
import type { RowWitness, TreeRow } from '../../../proofs/witness/witness';
import type { Work } from '../../../strategy/work';
import { boundOf, ExactSum, roundDual } from '../../lp/dual';
import type { Model } from '../../lp/model';
import { nameEdges, nameRows } from '../../lp/witness';
import { SparseVector } from '../../simplex/sparse';
import { denominatorOf } from '../denominator';
import { type CostShare, scaleOf } from './cost-share';
import { pathTo, type TreeNode } from './node-queue';
import type { RootNode } from './root-node';

const LEAF = -1;
const MICROSECONDS_PER_OPERATION = 0.008;
/** Below this, a coefficient less a load is exact, and so is a load with the coefficients of a few trees. */
const MOST_LOAD = 2 ** 52;

interface Leaf {
  readonly rows: Int32Array;
  readonly weights: Float64Array;
}

/** A tree's share of the cost in whole numbers: a row that the tree proves, in the model's numbering. */
interface ProvenRow {
  readonly sharedWeights: Map<number, number>;
  readonly coefficients: Map<number, number>;
  /** In preorder, each node's column or LEAF. */
  readonly tree: number[];
  readonly leaves: Leaf[];
  readonly demand: bigint;
}

export interface TreeProof {
  readonly bound: number;
  /** How many weights the leaves have. */
  readonly size: number;
  witness(): RowWitness;
}

/**
 * What the root's weights and the trees prove together. All of it is worked out in whole numbers, as the checker will.
 */
export function* proveByTrees(root: RootNode, shares: CostShare[]): Work<TreeProof> {
  const { model } = root.subproblem;
  const denominator = denominatorOf(
    model,
    root.weights,
    2 * shares.reduce((sum, { component }) => sum + component.gain, 0),
  );
  const weights = root.weights.map((weight) => Math.round(weight * denominator));
  const provenRows: ProvenRow[] = [];
  for (const costShare of shares) {
    const proven = yield* provenRowOf(root, costShare, denominator);
    if (proven === undefined) continue;
    provenRows.push(proven);
    for (const [row, weight] of proven.sharedWeights) weights[row] = Math.max(0, weights[row] - weight);
  }
  const dual = { ...roundDual(model, weights, 1), denominator };
  const sum = new ExactSum();
  sum.addProduct(model.forcedCost, denominator);
  dual.weights.forEach((weight, row) => sum.addProduct(weight, model.demands.items[row]));
  let isExact = true;
  for (const { coefficients } of provenRows) {
    for (const [column, value] of coefficients) {
      isExact &&= Math.abs((dual.loads[column] += value)) <= Number.MAX_SAFE_INTEGER;
    }
  }
  dual.loads.forEach((load, column) => sum.add(Math.min(0, model.costs[column] * denominator - load)));
  yield 4 * MICROSECONDS_PER_OPERATION * (model.entries.length + model.graph.edgeCount);
  const value = provenRows.reduce((total, { demand }) => total + demand, sum.total);
  return {
    bound: isExact ? boundOf(value, denominator) : 0,
    size: provenRows.flatMap(({ leaves }) => leaves).reduce((size, { rows }) => size + rows.length, 0),
    witness: () => {
      const { witness, numberOfRow } = nameRows(model, dual, rowsOfLeaves(provenRows));
      return { ...witness, trees: provenRows.map((proven) => treeRowOf(model, proven, numberOfRow)) };
    },
  };
}

/** Nothing if its numbers are too large to be exact. */
function* provenRowOf(
  root: RootNode,
  { component, rows, columns }: CostShare,
  denominator: number,
): Work<ProvenRow | undefined> {
  const { model } = root.subproblem;
  const sharedWeights = new Map(Array.from(rows, ([row, weight]) => [row, Math.round(weight * denominator)]));
  const sums = new SparseVector(model.columnCount);
  for (const [row, weight] of sharedWeights) addRow(sums, model, row, weight);
  for (const [column, cost] of columns) {
    sums.add(column, Math.sign(root.reducedCosts[column]) * Math.round(cost * denominator));
  }
  sums.gather();
  const coefficients = new Map<number, number>();
  for (const column of sums.indices.subarray(0, sums.count)) coefficients.set(column, sums.values[column]);
  sums.clear();
  for (const value of coefficients.values()) if (Math.abs(value) > MOST_LOAD) return undefined;

  const tree: number[] = [];
  const leaves: Leaf[] = [];
  let demand: bigint | undefined;
  for (const { node, isLeaf } of component.proof()) {
    tree.push(isLeaf || node.children === undefined ? LEAF : node.children[0].column);
    if (!isLeaf) continue;
    const leaf = weighLeaf(node, scaleOf(component, node) * denominator, sharedWeights);
    const value = valueOfLeaf(model, node, leaf, coefficients, sums);
    if (value === undefined) return undefined;
    if (demand === undefined || value < demand) demand = value;
    leaves.push(leaf);
    yield MICROSECONDS_PER_OPERATION * (40 * leaf.rows.length + 4 * coefficients.size);
  }
  return { sharedWeights, coefficients, tree, leaves, demand: demand ?? 0n };
}

function weighLeaf({ weightChange }: TreeNode, scale: number, sharedWeights: Map<number, number>): Leaf {
  const weights = new Map(sharedWeights);
  weightChange.rows.forEach((row, i) =>
    weights.set(row, (weights.get(row) ?? 0) + Math.round(scale * weightChange.changes[i])),
  );
  for (const [row, weight] of weights) if (weight <= 0) weights.delete(row);
  return { rows: Int32Array.from(weights.keys()), weights: Float64Array.from(weights.values()) };
}

/** The least that coefficients · x can be at the node, by these weights. `loads` is scratch space. */
function valueOfLeaf(
  model: Model,
  node: TreeNode,
  { rows, weights }: Leaf,
  coefficients: Map<number, number>,
  loads: SparseVector,
): bigint | undefined {
  const sum = new ExactSum();
  rows.forEach((row, i) => {
    sum.addProduct(weights[i], model.demands.items[row]);
    addRow(loads, model, row, weights[i]);
  });
  for (const [column, value] of coefficients) loads.add(column, -value);
  loads.gather();
  const excesses = loads.indices.subarray(0, loads.count);
  const isExact = excesses.every((column) => Math.abs(loads.values[column]) <= MOST_LOAD);
  for (const { column, value } of pathTo(node)) {
    sum.add(-value * loads.values[column]);
    loads.values[column] = 0;
  }
  for (const column of excesses) sum.add(-Math.max(0, loads.values[column]));
  loads.clear();
  return isExact && weights.every((weight) => weight <= MOST_LOAD) ? sum.total : undefined;
}

function addRow(
  sums: SparseVector,
  { entries, rowStarts: { items: starts } }: Model,
  row: number,
  weight: number,
): void {
  for (let at = starts[row]; at < starts[row + 1]; at++) sums.add(entries.items[at], weight);
}

function* rowsOfLeaves(provenRows: ProvenRow[]): Generator<number> {
  for (const { leaves } of provenRows) for (const { rows } of leaves) yield* rows;
}

function treeRowOf(model: Model, { coefficients, tree, leaves }: ProvenRow, numberOfRow: Int32Array): TreeRow {
  const columns = [...new Set([...coefficients.keys(), ...tree.filter((column) => column !== LEAF)])];
  const entryOf = new Map(columns.map((column, entry) => [column, entry]));
  const rows = packLists(leaves.map((leaf) => leaf.rows.map((row) => numberOfRow[row])));
  const weights = new Float64Array(rows.items.length);
  leaves.forEach((leaf, i) => weights.set(leaf.weights, rows.starts[i]));
  return {
    edges: nameEdges(
      model,
      columns.map((column) => model.edgeOfColumn[column]),
    ).toArray(),
    coefficients: Float64Array.from(columns, (column) => coefficients.get(column) ?? 0),
    nodes: Int32Array.from(tree, (column) => entryOf.get(column) ?? LEAF),
    leaves: { rows, weights },
  };
}
