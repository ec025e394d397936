import type { Poll } from '../../graph/pacer';
import { Random } from '../../graph/random';
import type { OpenBlock } from '../../strategy/strategy';
import { separate } from '../separation/separate';
import { type Dual, roundDual } from './dual';
import type { Model } from './model';
import { Relaxation } from './relaxation';
import { witnessOf } from './witness';
import { tally, type Work } from '../../strategy/work';

const LEAST_SWEEPS = 40;
const MOST_SWEEPS = 1000;
const CATCH_UP = 1.3;
const LEAST_NOISE = 0.02;
const NOISE_PER_COLUMN = 5e-6;

/** Rounds count as progress once they have gained more than noise, and this share of all gains so far. */
const LEAST_RELATIVE_GAIN = 0.004;
/** Rounds end after this many without progress, or sooner if a far search adds no more than this share of rows. */
const PATIENCE = 6;
const FEW_ROWS = 0.001;
/** Rounding, publishing and building the support: for each round, and for each edge. */
const UPKEEP_MICROSECONDS = 30;
const UPKEEP_MICROSECONDS_PER_EDGE = 0.15;

/** Raises a block's bound by solving its LP and adding the rows that the solution violates, in rounds. */
export class CuttingPlanes {
  /** From the last round. The model may have gained rows since, but has lost none. */
  dual!: Dual;
  private readonly relaxation: Relaxation;
  private readonly random: Random;
  private readonly startingBound: number;
  /** How far the value of a solved LP may be off. */
  private readonly noise: number;
  private sweeps = LEAST_SWEEPS;
  private valueAtLastGain = 0;

  constructor(private readonly block: OpenBlock, readonly model: Model, seed: number, private readonly poll?: Poll) {
    this.relaxation = new Relaxation(model);
    this.random = new Random(seed);
    this.startingBound = block.certifiedBound;
    this.noise = LEAST_NOISE + NOISE_PER_COLUMN * model.columnCount;
  }

  /** The last round's solution, by column. */
  get x(): Float64Array {
    return this.relaxation.x;
  }

  /** With cut and split rows alone, so that each bound has a witness. */
  certify(): Work {
    return this.untilStalled(false);
  }

  /** With parity rows as well. No bound is certified from here on. */
  tighten(): Work {
    return this.untilStalled(true);
  }

  private *untilStalled(withParity: boolean): Work {
    const { model } = this;
    let fruitless = 0;
    let exhausted = false;
    for (;;) {
      yield* this.solve(!withParity);
      fruitless = this.hasGained() ? 0 : fruitless + 1;
      if (fruitless > (exhausted && this.isSolved() ? 0 : PATIENCE)) return;
      const far = fruitless % 2 === 1;
      const rowsBefore = model.rowCount;
      const searchWork = yield* tally(separate(model, this.x, { far, parity: withParity, poll: this.poll }, this.random));
      exhausted = far && model.rowCount - rowsBefore <= FEW_ROWS * rowsBefore;
      if (!far) this.sweeps = this.sweepsToMatch(searchWork);
    }
  }

  /** Solving gets about as much work as searching, and more while it lags behind. */
  private sweepsToMatch(searchWork: number): number {
    const wanted = Math.max(searchWork / this.relaxation.sweepWork, this.isSolved() ? 0 : CATCH_UP * this.sweeps);
    return Math.min(MOST_SWEEPS, Math.max(LEAST_SWEEPS, Math.round(wanted)));
  }

  private *solve(certified: boolean): Work {
    const { block, model, relaxation } = this;
    yield* relaxation.iterate(this.sweeps);
    relaxation.dropIdleRows();
    this.poll?.();
    const dual = (this.dual = roundDual(model, relaxation.weights));
    if (!certified) block.offerBound(dual.bound);
    else if (dual.bound > block.certifiedBound) block.offerBound(dual.bound, witnessOf(model, dual));
    this.poll?.();
    block.hint = model.spread(relaxation.x);
    yield UPKEEP_MICROSECONDS + model.graph.edgeCount * UPKEEP_MICROSECONDS_PER_EDGE;
  }

  private hasGained(): boolean {
    const value = this.dual.value / this.dual.denominator;
    if (value < this.valueAtLastGain + this.noise + LEAST_RELATIVE_GAIN * Math.max(0, value - this.startingBound)) return false;
    this.valueAtLastGain = value;
    return true;
  }

  /** Whether the solution and the weights agree so closely that more sweeps would hardly raise the bound. */
  private isSolved(): boolean {
    const { x } = this.relaxation;
    let excess = this.model.forcedCost - this.dual.value / this.dual.denominator;
    for (let column = 0; column < x.length; column++) excess += x[column] * this.model.costs[column];
    return Math.abs(excess) < 2 * this.noise;
  }
}
