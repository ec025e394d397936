import type { Work } from '../../../strategy/work';
import type { VertexLp } from '../vertex-lp';

const MOST_TRIALS = 8;
/** Trials end after this many in a row that find nothing better. */
const LOOK_AHEAD = 5;
const TRIAL_PIVOTS = 15;
/** A column's past gains stand in for a trial once it has had this many. */
const RELIABLE = 1;
/** Gains count as at least this share of the gap, so that a column that gains on one side only is still told apart. */
const LEAST_SHARE = 1e-3;

/** Picks the column to branch on, by trials and by what earlier ones gained (Achterberg, Koch and Martin 2005). */
export class Brancher {
  /** For each column set to 0 and to 1, in turn: the gains for each unit that it moved, added up. */
  private readonly gains: Float64Array;
  private readonly trials: Int32Array;
  private allGains = 0;
  private allTrials = 0;

  constructor(private readonly lp: VertexLp) {
    this.gains = new Float64Array(2 * lp.costs.length);
    this.trials = new Int32Array(lp.costs.length);
  }

  *choose(candidates: number[], cutoff: number): Work<number> {
    const { lp, trials } = this;
    const least = LEAST_SHARE * (cutoff - lp.objective);
    const scoreOf = (down: number, up: number): number => (down + least) * (up + least);
    const ranked = candidates
      .map((column) => ({ column, score: scoreOf(this.expected(column, 0), this.expected(column, 1)) }))
      .sort((a, b) => b.score - a.score);
    let best = { column: ranked[0].column, score: 0 };
    let tried = 0;
    let sinceBest = 0;
    for (const candidate of ranked) {
      const { column } = candidate;
      if (trials[column] < RELIABLE || tried < 2) {
        candidate.score = scoreOf(this.tryOut(column, 0, cutoff), this.tryOut(column, 1, cutoff));
        trials[column]++;
        tried++;
        yield lp.takeWork();
      }
      if (candidate.score > best.score) [best, sinceBest] = [candidate, 0];
      if (tried === MOST_TRIALS || ++sinceBest > LOOK_AHEAD) break;
    }
    return best.column;
  }

  private expected(column: number, value: number): number {
    const { gains, trials, allGains, allTrials } = this;
    const rate = trials[column] > 0 ? gains[2 * column + value] / trials[column] : (allGains + 1e-9) / (allTrials + 1);
    return rate * Math.abs(value - this.lp.x[column]);
  }

  private tryOut(column: number, value: number, cutoff: number): number {
    const { lp } = this;
    const before = lp.objective;
    const gain = Math.max(
      0,
      lp.probe(column, value, cutoff, TRIAL_PIVOTS, (objective) => objective - before),
    );
    const rate = gain / Math.max(0.05, Math.abs(value - lp.x[column]));
    this.gains[2 * column + value] += rate;
    this.allGains += rate;
    this.allTrials++;
    return gain;
  }
}
