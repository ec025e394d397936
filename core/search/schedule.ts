/** How far the search has come. It is saved with the answer, so that a resumed job does not start hot again. */
export interface Schedule {
  /** All rounds on the block, in earlier attempts too. */
  rounds: number;
  /** Of annealing: the rounds since its last restart, and the temperature's scale, which is 0 during the first descent. */
  coolingRounds: number;
  scale: number;
  /** The length of the next guided cooling, or 0 before the first. */
  guidedRounds: number;
}

/** No search comes this far, so a saved figure above it is damaged. */
const MOST = 2 ** 40;

/** A schedule only steers the search, so one that makes no sense is replaced by a fresh one. */
export function readSchedule(saved: number[] | undefined): Schedule {
  const isSound = saved?.length === 4 && saved.every((value) => value >= 0 && value <= MOST);
  const [rounds, coolingRounds, scale, guidedRounds] = isSound ? saved : [0, 0, 0, 0];
  return { rounds, coolingRounds, scale, guidedRounds };
}

export function writeSchedule({ rounds, coolingRounds, scale, guidedRounds }: Schedule): number[] {
  return [rounds, coolingRounds, Math.min(scale, MOST), guidedRounds];
}
