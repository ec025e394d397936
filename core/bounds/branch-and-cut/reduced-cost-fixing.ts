import { buildGraph, countEdges, selectEdges } from '../../graph/graph';
import { firstOfEachPair } from '../../graph/repeats';
import type { Work } from '../../strategy/work';
import { CutPool } from '../lp/cut-pool';
import type { Dual } from '../lp/dual';
import { buildModel, type Model } from '../lp/model';
import { nameEdges, witnessOf } from '../lp/witness';
import { pricePairs } from '../pricing/price-pairs';
import { BRANCH_AND_CUT } from '../tuning';
import { Subproblem } from './subproblem';

const MICROSECONDS_PER_ENTRY = 0.05;

/**
 * Reduced-cost fixing. An answer with an edge costs at least the dual's value plus that edge's cost less its load, so
 * most edges are in no answer below the target. Returns the subproblem of the others, or nothing if that gains too little.
 * With pairs it always returns one, and lowers the target until at most `mostColumns` are left.
 */
export function* fixByReducedCosts(
  subproblem: Subproblem,
  dual: Dual,
  mostColumns: number,
): Work<Subproblem | undefined> {
  const { block, model, restriction } = subproblem;
  const target = subproblem.lacksPairs ? yield* takePairs(subproblem, dual, mostColumns) : subproblem.target;
  const isKept = withTwins(model, keptEdges(model, dual, target), subproblem.incumbent());
  const edges = Int32Array.from(isKept.keys()).filter((e) => isKept[e] === 1);
  const columnsLeft = edges.length - (model.graph.edgeCount - model.columnCount);
  const narrowings = restriction?.narrowings ?? [];
  yield MICROSECONDS_PER_ENTRY * (model.entries.length + 4 * isKept.length);
  const isWorthwhile =
    columnsLeft < BRANCH_AND_CUT.mostLeftByFixing * model.columnCount && narrowings.length < BRANCH_AND_CUT.mostFixings;
  if (!isWorthwhile && !subproblem.lacksPairs) return undefined;

  const graph = buildGraph(selectEdges(model.graph, isKept));
  const costs = block.costs && Float64Array.from(edges, (e) => model.costOfEdge(e));
  const smallerModel = yield* buildModel({ graph, costs, survive: block.survive });
  const smaller = new Subproblem(block, smallerModel, subproblem.random, subproblem.memory, {
    edgeInBlock: restriction ? edges.map((e) => restriction.edgeInBlock[e]) : edges,
    narrowings: [...narrowings, { witness: witnessOf(model, dual), target, edges: nameEdges(model, edges).toArray() }],
  });
  copyRows(model, smallerModel, edges);
  smaller.startLp(subproblem.lp.rows);
  // The block's first subproblem lives on, in case the target proves too low.
  subproblem.lp.trimModel(() => false);
  yield MICROSECONDS_PER_ENTRY * 4 * model.entries.length;
  return smaller;
}

/** Gives the subproblem each pair that an answer below the returned target could have. */
function* takePairs(subproblem: Subproblem, dual: Dual, mostColumns: number): Work<number> {
  const { block, model } = subproblem;
  if (block.pairs === undefined) return subproblem.target;
  for (
    let gap = Math.max(0, subproblem.target - dual.bound);
    ;
    gap = Math.floor(gap * BRANCH_AND_CUT.targetShrinking)
  ) {
    const { ends } = yield* pricePairs(model, block.pairs, dual, gap + 1);
    const dropped = model.graph.edgeCount - countEdges(keptEdges(model, dual, dual.bound + gap));
    if (model.columnCount - dropped + ends.length / 2 > mostColumns && gap > 0) continue;
    block.addPairs?.(ends);
    subproblem.grow();
    return dual.bound + gap;
  }
}

function keptEdges(model: Model, { weights, denominator, exactValue }: Dual, target: number): Uint8Array {
  const loads = new Float64Array(model.columnCount);
  weights.forEach((weight, row) => weight > 0 && model.columnsOf(row).forEach((column) => (loads[column] += weight)));
  // With a little to spare, since these numbers can be too large to be exact.
  const room = Math.max(0, Number(BigInt(target - 1) * BigInt(denominator) - exactValue));
  const isKept = new Uint8Array(model.graph.edgeCount).fill(1);
  model.edgeOfColumn.forEach((e, column) => {
    if (model.costs[column] * denominator > (room + loads[column]) * (1 + 1e-14)) isKept[e] = 0;
  });
  return isKept;
}

/** The edges of both sets. Two between the same vertices stay together, so that their names do not change. */
function withTwins(model: Model, isKept: Uint8Array, alsoKept: Uint8Array): Uint8Array {
  const first = firstOfEachPair(model.graph);
  first.forEach((twin, e) => (isKept[twin] |= isKept[e] | alsoKept[e]));
  return isKept.map((_, e) => isKept[first[e]]);
}

/** They keep their numbers. */
function copyRows(from: Model, to: Model, edges: Int32Array): void {
  const newEdge = new Int32Array(from.graph.edgeCount).fill(-1);
  edges.forEach((old, e) => (newEdge[old] = e));
  const pool = new CutPool(from.degreeRowCount);
  for (let row = from.degreeRowCount; row < from.rowCount; row++) {
    const pooled = from.pool.rowAt(row);
    if (pooled.kind !== 'parity') pool.add(pooled);
    else pool.add({ ...pooled, capped: pooled.capped.map((e) => newEdge[e]).filter((e) => e >= 0) });
  }
  to.addRows(pool);
}
