import { type SavedBasis, isFractional } from '../lp-relaxation';
import type { Subproblem } from '../subproblem';

/** Relative to the largest weight, a change of this size is a rounding error. */
const NOISE = 2e-15;
const LEAST_CHANGE = 1e-10;

/** How weights differ from the root's. */
export interface WeightChange {
  readonly rows: Int32Array;
  readonly changes: Float64Array;
}

/** The solved LP that all trees start from. The model may gain rows meanwhile, but must lose none of these. */
export class RootNode {
  readonly x: Float64Array;
  readonly objective: number;
  readonly weights: Float64Array;
  /** By column. Below 0 where x is 1 and would be more. */
  readonly reducedCosts: Float64Array;
  readonly fractional: number[] = [];
  readonly savedBasis: SavedBasis;
  private readonly weightedRows: number[] = [];
  private readonly noise: number;

  constructor(readonly subproblem: Subproblem) {
    const { lp } = subproblem;
    this.x = lp.x.slice();
    this.objective = lp.objective;
    this.weights = lp.weights();
    this.reducedCosts = lp.simplex.basis.reducedCosts.slice(0, this.x.length);
    this.savedBasis = lp.savedBasis;
    this.x.forEach((value, column) => isFractional(value) && this.fractional.push(column));
    this.weights.forEach((weight, row) => weight > 0 && this.weightedRows.push(row));
    this.noise = LEAST_CHANGE + NOISE * this.weights.reduce((most, weight) => Math.max(most, weight), 0);
  }

  /** What the trees must gain between them. */
  get gap(): number {
    return this.subproblem.cutoff - this.objective;
  }

  weightOf(row: number): number {
    return row < this.weights.length ? this.weights[row] : 0;
  }

  /** Of the LP as it stands. */
  weightChange(): WeightChange {
    const { lp } = this.subproblem;
    const weights = lp.weights();
    const rows: number[] = [];
    for (const row of this.weightedRows) if (Math.abs(weights[row] - this.weights[row]) > this.noise) rows.push(row);
    for (const row of lp.rows) if (weights[row] > this.noise && this.weightOf(row) === 0) rows.push(row);
    return {
      rows: new Int32Array(rows),
      changes: new Float64Array(rows.map((row) => weights[row] - this.weightOf(row))),
    };
  }
}
