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
/** A reduced cost below this is only the breaking of ties. Such a column loses just more than a row may in all. */
const FREE = 0.005;
const WAY_ROUND = 0.11;
/** Only every so many searches avoid those columns, as some of them cannot move after all. */
const WARY_EVERY = 2;

/**
 * Where many solutions cost the same, a row that cuts off one just moves the LP to the next. A row that cuts off the
 * mean of those solutions as deeply as a parity row can cuts off them all.
 */
export class Plateau {
  private mean = new Float32Array(0);
  private meanCosts = new Float32Array(0);
  private solutions = 0;

  constructor(private readonly arena: Arena) {}

  /** Takes the latest solution into the mean, and adds rows that the mean violates. */
  *separate(x: Float64Array): Work {
    const { model, random, lp } = this.arena;
    if (x.length !== this.mean.length) {
      [this.mean, this.meanCosts, this.solutions] = [new Float32Array(x.length), new Float32Array(x.length), 0];
    }
    const { mean, meanCosts } = this;
    const { reducedCosts } = lp.simplex.basis;
    const share = Math.max(LEAST_SHARE, 1 / ++this.solutions);
    for (let column = 0; column < x.length; column++) {
      mean[column] += share * (x[column] - mean[column]);
      meanCosts[column] += share * (Math.abs(reducedCosts[column]) - meanCosts[column]);
    }
    if (this.solutions < LEAST_SOLUTIONS) return;
    const limits = { reach: PLATEAU_REACH, tolerance: PLATEAU_TOLERANCE, most: PLATEAU_ROWS };
    // A column that the LP could move for nothing is a way round a row, even if no solution has taken it yet.
    const isWary = this.solutions % WARY_EVERY === 0;
    const leastLosses = isWary ? meanCosts.map((cost) => (cost < FREE ? WAY_ROUND : 0)) : undefined;
    yield* findParityRows(model, mean, { ...limits, leastLosses }, random);
  }
}
