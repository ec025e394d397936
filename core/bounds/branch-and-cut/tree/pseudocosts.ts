import type { Work } from '../../../strategy/work';
import type { LpRows } from '../../lp/row-matrix';
import { TREES } from '../../tuning';
import type { LpRelaxation } from '../lp-relaxation';

/** Reliability branching: strong branching on a column until its pseudocosts can stand in (Achterberg, Koch and Martin 2005). */
export class PseudocostBranching {
  /** For each column set to 0 and to 1, in turn: the gains for each unit that it moved, added up. */
  private readonly pseudocosts: Float64Array;
  private readonly trials: Int32Array;
  private allGains = 0;
  private allTrials = 0;

  constructor(private readonly lp: LpRelaxation<LpRows>) {
    this.pseudocosts = new Float64Array(2 * lp.costs.length);
    this.trials = new Int32Array(lp.costs.length);
  }

  *choose(candidates: number[], cutoff: number): Work<number> {
    const { lp, trials } = this;
    const least = TREES.leastGainShare * (cutoff - lp.objective);
    const scoreOf = (down: number, up: number): number => (down + least) * (up + least);
    const ranked = candidates
      .map((column) => ({ column, score: scoreOf(this.expected(column, 0), this.expected(column, 1)) }))
      .sort((a, b) => b.score - a.score);
    let best = { column: ranked[0].column, score: 0 };
    let tried = 0;
    let sinceBest = 0;
    for (const candidate of ranked) {
      const { column } = candidate;
      if (trials[column] < TREES.reliability || tried < 2) {
        candidate.score = scoreOf(this.strongBranch(column, 0, cutoff), this.strongBranch(column, 1, cutoff));
        trials[column]++;
        tried++;
        yield lp.takeWork();
      }
      if (candidate.score > best.score) [best, sinceBest] = [candidate, 0];
      if (tried === TREES.mostProbes || ++sinceBest > TREES.lookAhead) break;
    }
    return best.column;
  }

  private expected(column: number, value: number): number {
    const { pseudocosts, trials, allGains, allTrials } = this;
    const rate =
      trials[column] > 0 ? pseudocosts[2 * column + value] / trials[column] : (allGains + 1e-9) / (allTrials + 1);
    return rate * Math.abs(value - this.lp.x[column]);
  }

  private strongBranch(column: number, value: number, cutoff: number): number {
    const { lp } = this;
    const before = lp.objective;
    const gain = Math.max(
      0,
      lp.probe(column, value, cutoff, TREES.probePivots, (objective) => objective - before),
    );
    const rate = gain / Math.max(0.05, Math.abs(value - lp.x[column]));
    this.pseudocosts[2 * column + value] += rate;
    this.allGains += rate;
    this.allTrials++;
    return gain;
  }
}
