/** One kind of evidence: what it is worth, for or against, and whether it holds for a reading. */
export type Evidence<Reading> = readonly [points: number, holds: (reading: Reading) => boolean];

export interface Weighed<Reading> {
  /** The earliest, in a tie. */
  readonly best: Reading;
  /** It has enough for it, and no other reading comes near. */
  readonly clear: boolean;
}

const ENOUGH = 5;
const LEAD = 3;

/** There must be at least one reading. */
export function weigh<Reading>(readings: readonly Reading[], evidence: readonly Evidence<Reading>[]): Weighed<Reading> {
  const pointsOf = (reading: Reading): number =>
    evidence.reduce((sum, [points, holds]) => sum + (holds(reading) ? points : 0), 0);
  const [best, second] = readings
    .map((reading) => ({ reading, points: pointsOf(reading) }))
    .sort((a, b) => b.points - a.points);
  return { best: best.reading, clear: best.points >= ENOUGH && best.points - (second?.points ?? -Infinity) >= LEAD };
}
