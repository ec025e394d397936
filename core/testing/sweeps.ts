// `npm test` runs a share of each long sweep, and none of the longest tests. With SWEEPS=full, as in .ci/run, it runs all.
const STEP = process.env.SWEEPS === 'full' ? 1 : 5;

export const longTest = STEP === 1 ? test : test.skip;
export const longDescribe = STEP === 1 ? describe : describe.skip;

/** How many of so many seeded cases to run. */
export const shareOf = (cases: number): number => Math.ceil(cases / STEP);

/** Evenly spaced ones of these cases. */
export const sampleOf = <T>(cases: T[]): T[] => cases.filter((_, i) => i % STEP === 0);

/** fast-check's parameters. SEED and RUNS try other cases, and more. */
export const seeded = (runs: number) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? shareOf(runs)),
});
