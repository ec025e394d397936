const FIRST_SWEEPS = 16;
const SWEEP_GROWTH = 1.3;
const MOST_SWEEPS = 50;
const MOST_ROUNDS = 4;
/** A solution that is not exact violates many rows a little. Those are left out while others bring progress. */
const FIRST_TOLERANCE = 0.15;
const TOLERANCE = 0.1;
const LAST_TOLERANCE = 0.05;
const FIRST_REACH = 0.3;
const FAR_EVERY = 4;
/** An earlier attempt's weights are only beaten by the sweeps and tolerance of an epoch this much later. */
const HEAD_START = 3;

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

export const DEGREE_ROWS_ONLY: Effort = { sweeps: 40, rounds: 0, parity: 0, tolerance: 0, reach: 0, far: 0 };

/** The first epochs are short, so that a fair bound comes early. */
export function effortAt(age: number, fruitless: number, isResumed: boolean): Effort {
  const ripeness = isResumed ? age + HEAD_START : age;
  return {
    sweeps: Math.min(MOST_SWEEPS, Math.round(FIRST_SWEEPS * SWEEP_GROWTH ** ripeness)),
    rounds: Math.min(MOST_ROUNDS, age + 1 + Number(isResumed)),
    parity: Number(ripeness > 0),
    tolerance: fruitless > 0 ? LAST_TOLERANCE : ripeness < 2 ? FIRST_TOLERANCE : TOLERANCE,
    reach: ripeness < 2 ? FIRST_REACH : 1,
    far: Number(fruitless > 0 || age % FAR_EVERY === FAR_EVERY - 1),
  };
}
