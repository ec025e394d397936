import type { Poll } from '../../graph/pacer';
import { Random } from '../../graph/random';
import type { OpenBlock } from '../../strategy/strategy';
import { tally, type Work } from '../../strategy/work';
import { findClusters } from '../separation/find-clusters';
import { separate } from '../separation/separate';
import { boundOf, type Dual, roundDual } from './dual';
import { Gains } from './gains';
import type { Model } from './model';
import { pricePairs } from '../pricing/price-pairs';
import { Relaxation } from './relaxation';
import { adoptRows, hasLaterRows } from './warm-start';
import { witnessOf } from './witness';

/** A solution that is not exact violates many rows a little. Those are left out while others bring progress. */
const TOLERANCE = 0.1;
const LAST_TOLERANCE = 0.03;
const FAR_EVERY = 3;
const LEAST_SWEEPS = 40;
const MOST_SWEEPS = 1000;
const CATCH_UP = 1.3;
/** Of the last round's gain. */
const TOLERABLE_LAG = 0.1;
/** Rounds end after this many without progress, or sooner if a far search adds no more than this share of rows. */
const PATIENCE = 6;
const FEW_ROWS = 0.001;
/** A round takes in at most this many overloaded pairs at each vertex. */
const NEW_PAIRS_PER_VERTEX = 3;
/** The first rows are solved again until the pairs left out cost the bound less than this share. */
const TOLERABLE_OVERLOAD = 0.001;
/** Rounding, publishing and building the support: for each round, and for each edge. */
const UPKEEP_MICROSECONDS = 30;
const UPKEEP_MICROSECONDS_PER_EDGE = 0.15;
const GROWTH_MICROSECONDS_PER_EDGE = 0.4;

/** Raises a block's bound by solving its LP and adding the rows and pairs that the solution calls for, in rounds. */
export class CuttingPlanes {
  /** From the last round. The model may have gained rows and columns since, but has lost none. */
  dual!: Dual;
  private readonly relaxation: Relaxation;
  private readonly random: Random;
  private readonly gains: Gains;
  private sweeps = LEAST_SWEEPS;
  /** What the dual proves for all pairs, in units of cost. */
  private value = 0;

  /** The model has only its degree rows. It gets those of the block's witness. */
  constructor(
    private readonly block: OpenBlock,
    readonly model: Model,
    seed: number,
    private readonly poll?: Poll,
  ) {
    this.relaxation = new Relaxation(model);
    this.random = new Random(seed);
    this.gains = new Gains(model);
    if (hasLaterRows(block.witness)) this.relaxation.startFrom(adoptRows(model, block.witness), block.hint);
  }

  /** The last round's solution, by column. */
  get x(): Float64Array {
    return this.relaxation.x;
  }

  /** With the degree rows and the cuts around clusters, and no search. */
  *settle(): Work {
    for (let round = 0; round < PATIENCE; round++) {
      yield* this.solve();
      if (round > 0 && this.value >= ((1 - TOLERABLE_OVERLOAD) * this.dual.value) / this.dual.denominator) return;
    }
  }

  /** With cut and split rows. */
  certify(mostRounds: number = Infinity): Work {
    return this.untilStalled(false, mostRounds);
  }

  /** With parity rows as well. */
  tighten(mostRounds: number = Infinity): Work {
    return this.untilStalled(true, mostRounds);
  }

  private *untilStalled(parity: boolean, mostRounds: number): Work {
    const { model, poll } = this;
    let fruitless = 0;
    let exhausted = false;
    for (let round = 0; ; round++) {
      yield* this.solve();
      fruitless = this.gains.record(this.value) ? 0 : fruitless + 1;
      if (round === mostRounds || fruitless > (exhausted && this.isSolved() ? 0 : PATIENCE)) return;
      const far = fruitless % 2 === 1 || round % FAR_EVERY === FAR_EVERY - 1;
      const tolerance = fruitless === 0 ? TOLERANCE : LAST_TOLERANCE;
      const rowsBefore = model.rowCount;
      const searchWork = yield* tally(separate(model, this.x, { far, parity, tolerance, poll }, this.random));
      exhausted = far && model.rowCount - rowsBefore <= FEW_ROWS * rowsBefore;
      if (!far) this.sweeps = this.sweepsToMatch(searchWork);
    }
  }

  /** Solving gets about as much work as searching, and more while it lags behind. */
  private sweepsToMatch(searchWork: number): number {
    const wanted = Math.max(searchWork / this.relaxation.sweepWork, this.isSolved() ? 0 : CATCH_UP * this.sweeps);
    return Math.min(MOST_SWEEPS, Math.max(LEAST_SWEEPS, Math.round(wanted)));
  }

  private *solve(): Work {
    const { block, model, relaxation } = this;
    yield* this.grow();
    if (this.dual === undefined && block.costs !== undefined) yield* findClusters(model);
    yield* relaxation.iterate(this.sweeps);
    relaxation.dropIdleRows();
    this.poll?.();
    const dual = (this.dual = roundDual(model, relaxation.weights));
    const priced = block.pairs && (yield* pricePairs(model, block.pairs, dual, 0, NEW_PAIRS_PER_VERTEX));
    const exactValue = dual.exactValue - (priced?.overload ?? 0n);
    const bound = boundOf(exactValue, dual.denominator);
    this.value = Number(exactValue) / dual.denominator;
    if (bound > block.certifiedBound) block.offerBound(bound, witnessOf(model, dual));
    this.poll?.();
    if (priced !== undefined && priced.ends.length > 0) block.addPairs!(priced.ends);
    block.hint = model.spread(relaxation.x, block.graph.edgeCount);
    yield UPKEEP_MICROSECONDS + model.graph.edgeCount * UPKEEP_MICROSECONDS_PER_EDGE;
  }

  private *grow(): Work {
    if (this.block.graph.edgeCount === this.model.graph.edgeCount) return;
    this.model.grow(this.block);
    yield this.model.graph.edgeCount * GROWTH_MICROSECONDS_PER_EDGE;
  }

  /** Whether the solution and the weights agree so closely that more sweeps would hardly raise the bound. */
  private isSolved(): boolean {
    const {
      x,
      model: { costs, forcedCost },
    } = this;
    let excess = forcedCost - this.dual.value / this.dual.denominator;
    for (let column = 0; column < x.length; column++) excess += x[column] * costs[column];
    return Math.abs(excess) < Math.max(2 * this.gains.noise, TOLERABLE_LAG * this.gains.latest);
  }
}
