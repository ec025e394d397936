import type { Poll } from '../../graph/pacer';
import { Random } from '../../graph/random';
import type { OpenBlock } from '../../strategy/strategy';
import { measureWork, type Work } from '../../strategy/work';
import { boundOf, type Dual, roundDual } from '../lp/dual';
import type { Model } from '../lp/model';
import { loadRows, hasCuts } from '../lp/warm-start';
import { witnessOf } from '../lp/witness';
import { pricePairs } from '../pricing/price-pairs';
import { addClusterCuts } from '../separation/cluster-cuts';
import { separate } from '../separation/separators';
import { FIRST_ORDER } from '../tuning';
import { MultiplierMethod } from './multiplier-method';
import { StallDetector } from './stall-detector';

/** Rounding, publishing and building the support: for each round, and for each edge. */
const UPKEEP_MICROSECONDS = 30;
const UPKEEP_MICROSECONDS_PER_EDGE = 0.15;
const GROWTH_MICROSECONDS_PER_EDGE = 0.4;

/** Raises a block's bound by solving its LP and adding the rows and pairs that the solution calls for, in rounds. */
export class CuttingPlanes {
  /** From the last round. */
  private dual!: Dual;
  private readonly solver: MultiplierMethod;
  private readonly random: Random;
  private readonly stall: StallDetector;
  private sweeps = FIRST_ORDER.leastSweeps;
  /** What the dual proves for all pairs, in units of cost. */
  private value = 0;

  /** The model has only its degree rows. It gets those of the block's witness. */
  constructor(
    private readonly block: OpenBlock,
    private readonly model: Model,
    seed: number,
    private readonly poll?: Poll,
  ) {
    this.solver = new MultiplierMethod(model);
    this.random = new Random(seed);
    this.stall = new StallDetector(model);
    if (hasCuts(block.witness)) this.solver.startFrom(loadRows(model, block.witness), block.hint);
  }

  /** With the degree rows and the cuts around clusters, and no search. */
  *runWithoutSeparation(): Work {
    for (let round = 0; round < FIRST_ORDER.patience; round++) {
      yield* this.solve();
      if (round > 0 && this.value >= ((1 - FIRST_ORDER.tolerableOverload) * this.dual.value) / this.dual.denominator)
        return;
    }
  }

  /** Rounds of solving and separating, until the bound stalls. */
  *run(parity: boolean, mostRounds: number = Infinity): Work {
    const { model, random, poll } = this;
    let fruitless = 0;
    let exhausted = false;
    for (let round = 0; ; round++) {
      yield* this.solve();
      fruitless = this.stall.record(this.value) ? 0 : fruitless + 1;
      if (round === mostRounds || fruitless > (exhausted && this.isSolved() ? 0 : FIRST_ORDER.patience)) return;
      const includesLargeRows = fruitless % 2 === 1 || round % FIRST_ORDER.farEvery === FIRST_ORDER.farEvery - 1;
      const tolerance = fruitless === 0 ? FIRST_ORDER.tolerance : FIRST_ORDER.lastTolerance;
      const rowsBefore = model.rowCount;
      const searchWork = yield* measureWork(
        separate({ model, x: this.solver.x, random, includesLargeRows, parity, tolerance, poll }),
      );
      exhausted = includesLargeRows && model.rowCount - rowsBefore <= FIRST_ORDER.fewRows * rowsBefore;
      if (!includesLargeRows) this.sweeps = this.sweepsToMatch(searchWork);
    }
  }

  /** Solving gets about as much work as searching, and more while it lags behind. */
  private sweepsToMatch(searchWork: number): number {
    const wanted = Math.max(
      searchWork / this.solver.sweepWork,
      this.isSolved() ? 0 : FIRST_ORDER.sweepGrowth * this.sweeps,
    );
    return Math.min(FIRST_ORDER.mostSweeps, Math.max(FIRST_ORDER.leastSweeps, Math.round(wanted)));
  }

  private *solve(): Work {
    const { block, model, solver } = this;
    yield* this.grow();
    if (this.dual === undefined && block.costs !== undefined) yield* addClusterCuts(model);
    yield* solver.iterate(this.sweeps);
    solver.dropIdleRows();
    this.poll?.();
    const dual = (this.dual = roundDual(model, solver.weights));
    const priced = block.pairs && (yield* pricePairs(model, block.pairs, dual, 0, FIRST_ORDER.pairsPerVertex));
    const exactValue = dual.exactValue - (priced?.overload ?? 0n);
    const bound = boundOf(exactValue, dual.denominator);
    this.value = Number(exactValue) / dual.denominator;
    if (bound > block.certifiedBound) block.offerBound(bound, witnessOf(model, dual));
    this.poll?.();
    if (priced !== undefined && priced.ends.length > 0) block.addPairs!(priced.ends);
    block.hint = model.spread(solver.x, block.graph.edgeCount);
    yield UPKEEP_MICROSECONDS + model.graph.edgeCount * UPKEEP_MICROSECONDS_PER_EDGE;
  }

  private *grow(): Work {
    if (this.block.graph.edgeCount === this.model.graph.edgeCount) return;
    this.model.grow(this.block);
    yield this.model.graph.edgeCount * GROWTH_MICROSECONDS_PER_EDGE;
  }

  /** Whether the solution and the weights agree so closely that more sweeps would hardly raise the bound. */
  private isSolved(): boolean {
    const { x } = this.solver;
    const { costs, forcedCost } = this.model;
    let excess = forcedCost - this.dual.value / this.dual.denominator;
    for (let column = 0; column < x.length; column++) excess += x[column] * costs[column];
    return Math.abs(excess) < Math.max(2 * this.stall.noise, FIRST_ORDER.tolerableLag * this.stall.latest);
  }
}
