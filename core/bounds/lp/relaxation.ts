import type { Model } from './model';
import { OPERATIONS_PER_PAUSE, type Work } from '../../strategy/work';

const MICROSECONDS_PER_OPERATION = 0.004;
/** A row without weight is dropped when the solution exceeds its demand by this much. */
const IDLE_SLACK = 0.1;

/**
 * Solves a model's LP by the method of multipliers, with one sweep of coordinate ascent for each move of the multipliers.
 * A sweep takes linear time, needs no factorisation, and goes on from where it was when rows come and go.
 *
 * With weights y, a column that stood at x would move to clamp(x + load - 1), between 0 and 1. A sweep sets each row's weight
 * in turn so that its columns would meet its demand. Then the columns move.
 */
export class Relaxation {
  /** The solution by column, and the weights by row: averages over the later half of the last `iterate`. */
  readonly x: Float64Array;
  weights = new Float64Array(0);
  private readonly position: Float64Array;
  /** position + load - 1, which is where each column would move but for its bounds. */
  private readonly pull: Float64Array;
  private y = new Float64Array(0);

  constructor(readonly model: Model) {
    this.x = new Float64Array(model.columnCount);
    this.position = new Float64Array(model.columnCount).fill(0.5);
    this.pull = model.costs.map((cost) => 0.5 - cost);
  }

  /** Estimated microseconds. */
  get sweepWork(): number {
    const { entries, columnCount, rowCount } = this.model;
    return (entries.length + 2 * (columnCount + rowCount)) * MICROSECONDS_PER_OPERATION;
  }

  *iterate(sweeps: number): Work {
    const y = new Float64Array(this.model.rowCount);
    y.set(this.y);
    this.y = y;
    this.weights = new Float64Array(y.length);
    this.x.fill(0);
    const steps = stepSizes(this.model);
    const averaged = Math.ceil(sweeps / 2);
    let work = 0;
    for (let left = sweeps; left > 0; left--) {
      this.sweepRows(steps);
      this.moveColumns();
      if (left <= averaged) {
        addShare(this.x, this.position, 1 / averaged);
        addShare(this.weights, y, 1 / averaged);
      }
      work += this.sweepWork;
      if (work < OPERATIONS_PER_PAUSE * MICROSECONDS_PER_OPERATION && left > 1) continue;
      yield work;
      work = 0;
    }
  }

  dropIdleRows(): void {
    const { model, x, y, weights } = this;
    const kept = model.retain((row) => weights[row] > 0 || model.slack(row, x) < IDLE_SLACK);
    for (let row = 0; row < kept.length; row++) {
      y[row] = y[kept[row]];
      weights[row] = weights[kept[row]];
    }
    this.y = y.subarray(0, kept.length);
    this.weights = weights.subarray(0, kept.length);
  }

  private sweepRows(steps: Float64Array): void {
    const { y, pull } = this;
    const starts = this.model.rowStarts.items;
    const entries = this.model.entries.items;
    const demands = this.model.demands.items;
    for (let row = 0; row < y.length; row++) {
      const start = starts[row];
      const end = starts[row + 1];
      let missing = demands[row];
      for (let i = start; i < end; i++) missing -= clamp(pull[entries[i]]);
      if (missing <= 0 && y[row] === 0) continue;
      const change = Math.max(-y[row], missing * steps[row]);
      y[row] += change;
      for (let i = start; i < end; i++) pull[entries[i]] += change;
    }
  }

  private moveColumns(): void {
    const { pull, position } = this;
    for (let column = 0; column < pull.length; column++) {
      const next = clamp(pull[column]);
      pull[column] += next - position[column];
      position[column] = next;
    }
  }
}

/** 1 / the sum of each row's squared coefficients: the longest step that cannot overshoot. */
function stepSizes({ rowCount, rowStarts: { items: starts }, entries: { items: entries } }: Model): Float64Array {
  const steps = new Float64Array(rowCount);
  for (let row = 0; row < rowCount; row++) {
    let squares = 0;
    for (let i = starts[row], repeats = 0; i < starts[row + 1]; i++) {
      repeats = i > starts[row] && entries[i] === entries[i - 1] ? repeats + 1 : 0;
      squares += 2 * repeats + 1;
    }
    steps[row] = 1 / squares;
  }
  return steps;
}

/** To between 0 and 1, without a branch: it would be mispredicted half the time. */
function clamp(value: number): number {
  return (Math.abs(value) - Math.abs(value - 1) + 1) / 2;
}

function addShare(sums: Float64Array, values: Float64Array, share: number): void {
  for (let i = 0; i < sums.length; i++) sums[i] += share * values[i];
}
