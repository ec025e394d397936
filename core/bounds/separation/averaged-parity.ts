import type { Work } from '../../strategy/work';
import { SEPARATION } from '../tuning';
import { findParityRows } from './parity';
import type { SeparationRound, Separator } from './separator';

/**
 * Against dual degeneracy. Where many solutions cost the same, a row that cuts off one just moves the LP to the next. But if
 * their average violates a parity row by the most that is possible, then each of them does.
 */
export const AVERAGED_PARITY: Separator = {
  isWanted: ({ average }) => average !== undefined,
  separate: (round) => round.average!.separate(round),
};

/** A moving average of the LP's latest solutions. */
export class SolutionAverage {
  private x = new Float32Array(0);
  private reducedCosts = new Float32Array(0);
  private count = 0;

  constructor(private readonly latestReducedCosts: () => Float64Array) {}

  *separate({ model, x: latest, random }: SeparationRound): Work {
    const tuning = SEPARATION.averaged;
    if (latest.length !== this.x.length) {
      [this.x, this.reducedCosts, this.count] = [new Float32Array(latest.length), new Float32Array(latest.length), 0];
    }
    const { x, reducedCosts } = this;
    const latestCosts = this.latestReducedCosts();
    const share = Math.max(tuning.leastShare, 1 / ++this.count);
    for (let column = 0; column < x.length; column++) {
      x[column] += share * (latest[column] - x[column]);
      reducedCosts[column] += share * (Math.abs(latestCosts[column]) - reducedCosts[column]);
    }
    if (this.count < tuning.leastSolutions) return;
    const leastLosses = this.count % 2 === 0 ? reducedCosts.map((cost) => (cost < 0.005 ? 0.11 : 0)) : undefined;
    yield* findParityRows(model, x, { ...tuning, leastLosses }, random);
  }
}
