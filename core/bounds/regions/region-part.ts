import { buildGraph } from '../../graph/graph';
import type { Poll } from '../../graph/pacer';
import { Random } from '../../graph/random';
import type { PartKind } from '../../strategy/executor';
import type { Work } from '../../strategy/work';
import { MultiplierMethod } from '../first-order/multiplier-method';
import { CutPool } from '../lp/cut-pool';
import { type Dual, ExactSum, roundDual } from '../lp/dual';
import { buildModel, type Model } from '../lp/model';
import { separate } from '../separation/separators';
import { REGIONS } from '../tuning';
import type { Effort } from './effort';

const LOADING_MICROSECONDS_PER_ITEM = 0.05;

/**
 * A region's rows, in its own numbers. Weights are whole numbers, scaled by the block's denominator as its costs are.
 */
export type RegionRows = {
  /** Its cut pool, packed. */
  readonly shapeStarts: Int32Array;
  readonly shapeItems: Int32Array;
  /** By row, the degree rows first. */
  readonly weights: Float64Array;
  /** By edge. */
  readonly x: Float32Array;
};

/** A region with all edges that touch it. Its last vertex stands for everything outside. */
export type Region = RegionRows & {
  readonly vertexCount: number;
  readonly ends: Int32Array;
  /** 0 for a forced edge. */
  readonly costs: Float64Array;
  /** How much more load each edge can take from this region. Below 0 where it is overloaded. */
  readonly room: Float64Array;
  /** The first so many rows must stay, as rows that reach beyond the region derive from them. */
  readonly lastingRowCount: number;
};

type RegionTask = Region & Effort & { readonly linksFail: number; readonly seed: number };

export type RegionOutcome = RegionRows & {
  /** By edge. */
  readonly loadChanges: Float64Array;
  /** The change of Σ weight · demand is 2³² times the first, plus the second. */
  readonly totalChange: Float64Array;
  readonly work: number;
};

/** Raises the weights of the rows within a region and finds more, while all other rows stand still. */
export const REGION_PART: PartKind<RegionTask, RegionOutcome> = {
  name: 'bound-region-2',
  run(input: RegionTask, poll: Poll): RegionOutcome {
    const task = raiseRegion(input);
    for (let work = 0, next = task.next(); ; next = task.next()) {
      if (next.done) return { ...next.value, work };
      work += next.value;
      poll();
    }
  },
};

function* raiseRegion(input: RegionTask): Work<Omit<RegionOutcome, 'work'>> {
  const { vertexCount, costs, room, sweeps, rounds, reach, tolerance } = input;
  const instance = { graph: buildGraph(input), costs, survive: input.linksFail ? 'links' : 'nodes' } as const;
  const model = yield* buildModel(instance, vertexCount - 1);
  model.addRows(new CutPool(vertexCount, { starts: input.shapeStarts, items: input.shapeItems }));
  model.lastingRowCount = input.lastingRowCount;
  const before = roundDual(model, input.weights, 1);
  const totalBefore = totalOf(model, before);
  model.edgeOfColumn.forEach((e, column) => (model.costs[column] = before.loads[column] + room[e]));
  yield (input.shapeItems.length + 4 * costs.length) * LOADING_MICROSECONDS_PER_ITEM;

  const solver = new MultiplierMethod(model);
  const random = new Random(input.seed);
  solver.startFrom(input.weights, input.x);
  for (let round = 0; round < rounds; round++) {
    yield* solver.iterate(sweeps);
    if (round > 0) solver.dropIdleRows();
    const includesLargeRows = input.far === 1 && round === 0;
    yield* separate({ model, x: solver.x, random, includesLargeRows, parity: input.parity === 1, reach, tolerance });
  }
  yield* solver.iterate(Math.ceil(REGIONS.lastSweepsFactor * sweeps));
  solver.dropIdleRows();

  const after = roundDual(model, solver.weights, 1);
  const loadChanges = new Float64Array(costs.length);
  model.edgeOfColumn.forEach((e, column) => (loadChanges[e] = after.loads[column] - before.loads[column]));
  const change = totalOf(model, after) - totalBefore;
  const { starts, items } = model.pool.toLists();
  return {
    shapeStarts: starts,
    shapeItems: items,
    weights: after.weights,
    x: model.spread(solver.x),
    loadChanges,
    totalChange: Float64Array.of(Number(change >> 32n), Number(BigInt.asUintN(32, change))),
  };
}

export function totalOf({ demands }: Model, { weights }: Dual): bigint {
  const sum = new ExactSum();
  for (let row = 0; row < weights.length; row++) sum.addProduct(weights[row], demands.items[row]);
  return sum.total;
}
