import { buildGraph, countEdges, selectEdges } from '../../graph/graph';
import { firstOfEachPair } from '../../graph/repeats';
import type { Work } from '../../strategy/work';
import type { Dual } from '../lp/dual';
import { buildModel, type Model } from '../lp/model';
import { pricePairs } from '../pricing/price-pairs';
import { PARITY } from '../lp/rows';
import { Shapes } from '../lp/shapes';
import { witnessOf } from '../lp/witness';
import { Arena } from './arena';
import { nameEdges } from './name-edges';

/** A narrowing is worth its second set of weights in the proof if no more than this share of the columns stays. */
const WORTHWHILE_SHARE = 0.75;
const SHRINKING = 0.6;
const MOST_NARROWINGS = 6;
const MICROSECONDS_PER_ENTRY = 0.05;

/**
 * Reduced-cost fixing. An answer with an edge costs at least the dual's value plus that edge's cost less its load, so
 * most edges are in no answer below the target. Returns the arena of the others, or nothing if that gains too little.
 * With pairs it always narrows, and lowers the target until at most `mostColumns` are left.
 */
export function* narrow(arena: Arena, dual: Dual, mostColumns: number): Work<Arena | undefined> {
  const { block, model, picking } = arena;
  const target = arena.lacksPairs ? yield* takePairs(arena, dual, mostColumns) : arena.target;
  const isKept = withTwins(model, keptEdges(model, dual, target), arena.bestAnswer());
  const edges = Int32Array.from(isKept.keys()).filter((e) => isKept[e] === 1);
  const columnsLeft = edges.length - (model.graph.edgeCount - model.columnCount);
  const narrowings = picking?.narrowings ?? [];
  yield MICROSECONDS_PER_ENTRY * (model.entries.length + 4 * isKept.length);
  const isWorthwhile = columnsLeft < WORTHWHILE_SHARE * model.columnCount && narrowings.length < MOST_NARROWINGS;
  if (!isWorthwhile && !arena.lacksPairs) return undefined;

  const graph = buildGraph(selectEdges(model.graph, isKept));
  const costs = block.costs && Float64Array.from(edges, (e) => model.costOfEdge(e));
  const narrowModel = yield* buildModel({ graph, costs, survive: model.survive });
  const narrower = new Arena(block, narrowModel, arena.random, arena.lease, {
    edgeInBlock: picking ? edges.map((e) => picking.edgeInBlock[e]) : edges,
    narrowings: [...narrowings, { witness: witnessOf(model, dual), target, edges: nameEdges(model, edges) }],
  });
  copyRows(model, narrowModel, edges);
  narrower.startLp(arena.lp.rows);
  // The block's first arena lives on, in case the target proves too low.
  arena.lp.trimModel(() => false);
  yield MICROSECONDS_PER_ENTRY * 4 * model.entries.length;
  return narrower;
}

/** Gives the arena each pair that an answer below the returned target could have. */
function* takePairs(arena: Arena, dual: Dual, mostColumns: number): Work<number> {
  const { block, model } = arena;
  if (block.pairs === undefined) return arena.target;
  for (let gap = Math.max(0, arena.target - dual.bound); ; gap = Math.floor(gap * SHRINKING)) {
    const { ends } = yield* pricePairs(model, block.pairs, dual, gap + 1);
    const dropped = model.graph.edgeCount - countEdges(keptEdges(model, dual, dual.bound + gap));
    if (model.columnCount - dropped + ends.length / 2 > mostColumns && gap > 0) continue;
    block.addPairs?.(ends);
    arena.grow();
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
  const shapes = new Shapes(from.degreeRowCount);
  for (let row = from.degreeRowCount; row < from.rowCount; row++) {
    const { centre, sets } = from.shapeOf(row);
    if (centre === PARITY) sets[1] = sets[1].map((e) => newEdge[e]).filter((e) => e >= 0);
    shapes.add({ centre, sets });
  }
  to.addRows(shapes);
}
