import type { Work } from '../../strategy/work';
import type { Model } from '../lp/model';
import { FIRST_ORDER } from '../tuning';
import { WorkingSet } from './working-set';

const MICROSECONDS_PER_OPERATION = 0.0025;
const MICROSECONDS_PER_PAUSE = 2000;
/** Choosing a working set takes as long as this many sweeps over everything. */
const SWEEPS_PER_CHOICE = 6;

/**
 * Solves a model's LP by the method of multipliers, with one sweep of coordinate ascent for each move of the
 * multipliers. A sweep takes linear time, needs no factorisation, and goes on from where it was when rows and columns
 * come and go.
 *
 * With weights y, a column that stood at x would move to clamp(x + rate · (load - cost)), between 0 and 1. A sweep sets
 * each row's weight in turn so that its columns would meet its demand. Then the columns move. A rate is in inverse
 * proportion to the column's cost or load, so that cheap and dear places converge alike.
 */
export class MultiplierMethod {
  /** The solution by column, and the weights by row: averages over the later half of the last `iterate`. */
  x: Float64Array;
  weights: Float64Array = new Float64Array(0);
  private position: Float64Array;
  private y: Float64Array = new Float64Array(0);
  private readonly working: WorkingSet;

  constructor(readonly model: Model) {
    this.x = new Float64Array(model.columnCount);
    this.position = new Float64Array(model.columnCount).fill(0.5);
    this.working = new WorkingSet(model);
  }

  /** Estimated microseconds. */
  get sweepWork(): number {
    return (
      (this.working.size + (SWEEPS_PER_CHOICE * this.modelSize) / FIRST_ORDER.sweepsPerWorkingSet) *
      MICROSECONDS_PER_OPERATION
    );
  }

  /** Weights are by row, and values by edge. */
  startFrom(weights: Float64Array, values?: Float32Array): void {
    this.y = weights.map((weight, row) => (this.model.demands.items[row] > 0 ? weight : 0));
    if (values !== undefined) this.model.edgeOfColumn.forEach((e, column) => (this.position[column] = values[e]));
  }

  *iterate(sweeps: number): Work {
    const { model, working } = this;
    this.y = resized(this.y, model.rowCount);
    this.position = resized(this.position, model.columnCount);
    this.weights = new Float64Array(model.rowCount);
    this.x = new Float64Array(model.columnCount);
    const sets = Math.max(2, Math.round(sweeps / FIRST_ORDER.sweepsPerWorkingSet));
    const length = Math.ceil(sweeps / sets);
    const averagedSets = Math.ceil(sets / 2);
    for (let left = sets; left > 0; left--) {
      const share = left <= averagedSets ? 1 / averagedSets : 0;
      working.choose(this.y, this.position);
      let work = SWEEPS_PER_CHOICE * this.modelSize * MICROSECONDS_PER_OPERATION;
      for (let sweep = 0; sweep < length; sweep++) {
        if (work > MICROSECONDS_PER_PAUSE) {
          yield work;
          work = 0;
        }
        working.sweep();
        work += working.size * MICROSECONDS_PER_OPERATION;
      }
      working.writeBack(this.y, this.position, share, this.weights, this.x);
      yield work;
    }
  }

  dropIdleRows(): void {
    const { model, x, y, weights } = this;
    const kept = model.retain((row) => weights[row] > 0 || model.slack(row, x) < FIRST_ORDER.idleSlack);
    for (let row = 0; row < kept.length; row++) {
      y[row] = y[kept[row]];
      weights[row] = weights[kept[row]];
    }
    this.y = y.subarray(0, kept.length);
    this.weights = weights.subarray(0, kept.length);
  }

  private get modelSize(): number {
    const { entries, columnCount, rowCount } = this.model;
    return entries.length + 2 * columnCount + rowCount;
  }
}

function resized(values: Float64Array, length: number): Float64Array {
  if (values.length === length) return values;
  const longer = new Float64Array(length);
  longer.set(values.subarray(0, length));
  return longer;
}
