/** How far the search has come. It is saved with the answer, so that a resumed job does not start afresh. */
export interface Schedule {
  /** All rounds on the block, in earlier attempts too. */
  rounds: number;
  /** The descent's rounds, and whether its first, fast gains are over. */
  descentRounds: number;
  hasDescended: boolean;
  /** The length of the next guided cooling, or 0 before the first. */
  guidedRounds: number;
}

/** No search comes this far, so a saved figure above it is damaged. */
const MOST = 2 ** 40;

/** A schedule only steers the search, so one that makes no sense is replaced by a fresh one. */
export function readSchedule(saved: number[] | undefined): Schedule {
  const isSound = saved?.length === 4 && saved.every((value) => value >= 0 && value <= MOST);
  const [rounds, descentRounds, descended, guidedRounds] = isSound ? saved : [0, 0, 0, 0];
  return { rounds, descentRounds, hasDescended: descended > 0, guidedRounds };
}

export function writeSchedule({ rounds, descentRounds, hasDescended, guidedRounds }: Schedule): number[] {
  return [rounds, descentRounds, Number(hasDescended), guidedRounds];
}
