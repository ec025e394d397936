import type { Work } from '../../strategy/work';
import { findParityRows } from '../separation/find-parity';
import type { Arena } from './arena';

/** The latest solution's share of the mean, once there have been several. */
const LEAST_SHARE = 0.1;
const LEAST_SOLUTIONS = 3;
/** Only rows that cut off nearly the whole plateau are wanted, however many rows they are the sum of. */
const PLATEAU_REACH = 2000;
const PLATEAU_TOLERANCE = 0.45;
const PLATEAU_ROWS = 10;

/**
 * Where many solutions cost the same, a row that cuts off one just moves the LP to the next. A row that cuts off the
 * mean of those solutions as deeply as a parity row can cuts off them all.
 */
export class Plateau {
  private mean = new Float32Array(0);
  private solutions = 0;

  constructor(private readonly arena: Arena) {}

  /** Takes the latest solution into the mean, and adds rows that the mean violates. */
  *separate(x: Float64Array): Work {
    const { model, random } = this.arena;
    if (x.length !== this.mean.length) [this.mean, this.solutions] = [new Float32Array(x.length), 0];
    const { mean } = this;
    const share = Math.max(LEAST_SHARE, 1 / ++this.solutions);
    for (let column = 0; column < x.length; column++) mean[column] += share * (x[column] - mean[column]);
    if (this.solutions < LEAST_SOLUTIONS) return;
    yield* findParityRows(model, mean, { reach: PLATEAU_REACH, tolerance: PLATEAU_TOLERANCE, most: PLATEAU_ROWS }, random);
  }
}
