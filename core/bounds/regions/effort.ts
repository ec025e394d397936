import { REGIONS } from '../tuning';

/** What an epoch asks of each region. Flags are 0 or 1. */
export type Effort = {
  /** In each round, and once more at the end. */
  readonly sweeps: number;
  /** Each round searches for rows once. */
  readonly rounds: number;
  readonly parity: number;
  readonly tolerance: number;
  /** How far the searches go, as a share of the usual. */
  readonly reach: number;
  /** Whether the first search looks for large rows too. */
  readonly far: number;
};

/** The first epochs are short, so that a fair bound comes early. */
export function effortAt(epoch: number, fruitless: number, isResumed: boolean): Effort {
  const level = isResumed ? epoch + REGIONS.epochsSkippedOnResume : epoch;
  return {
    sweeps: Math.min(REGIONS.mostSweeps, Math.round(REGIONS.firstSweeps * REGIONS.sweepGrowth ** level)),
    rounds: Math.min(REGIONS.mostRounds, epoch + 1 + Number(isResumed)),
    parity: Number(level > 0),
    tolerance: fruitless > 0 ? REGIONS.lastTolerance : level < 2 ? REGIONS.firstTolerance : REGIONS.tolerance,
    reach: level < 2 ? REGIONS.firstReach : 1,
    far: Number(fruitless > 0 || epoch % REGIONS.farEvery === REGIONS.farEvery - 1),
  };
}
