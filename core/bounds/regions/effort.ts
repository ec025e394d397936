const FIRST_SWEEPS = 16;
const SWEEP_GROWTH = 1.3;
const MOST_SWEEPS = 50;
const MOST_ROUNDS = 4;
/** A solution that is not exact violates many rows a little. Those are left out while others bring progress. */
const FIRST_TOLERANCE = 0.15;
const TOLERANCE = 0.1;
const LAST_TOLERANCE = 0.05;
const FAR_EVERY = 4;
/** What loading a region and a search cost, in sweeps. */
const LOADING_SIZE = 40;
const SEARCH_SIZE = 50;
const FAR_SEARCH_SIZE = 200;

/** What an epoch asks of each region. Flags are 0 or 1. */
export type Effort = {
  /** In each round, and once more at the end. */
  readonly sweeps: number;
  /** Each round searches for rows once. */
  readonly rounds: number;
  readonly parity: number;
  readonly tolerance: number;
  /** Whether the first search looks for large rows too. */
  readonly far: number;
};

export const DEGREE_ROWS_ONLY: Effort = { sweeps: 40, rounds: 0, parity: 0, tolerance: 0, far: 0 };
/** Where the rows of an earlier attempt put the schedule. */
export const RESUMED_AGE = 2;

/** The first epochs are short, so that a fair bound comes early. */
export function effortAt(age: number, fruitless: number): Effort {
  return {
    sweeps: Math.min(MOST_SWEEPS, Math.round(FIRST_SWEEPS * SWEEP_GROWTH ** age)),
    rounds: Math.min(MOST_ROUNDS, age + 1),
    parity: Number(age > 0),
    tolerance: fruitless > 0 ? LAST_TOLERANCE : age < RESUMED_AGE ? FIRST_TOLERANCE : TOLERANCE,
    far: Number(fruitless > 0 || age % FAR_EVERY === FAR_EVERY - 1),
  };
}

/** About in proportion to the work. */
export function sizeOfEffort({ sweeps, rounds, far }: Effort): number {
  return LOADING_SIZE + (rounds + 1) * sweeps + rounds * SEARCH_SIZE + far * FAR_SEARCH_SIZE;
}
