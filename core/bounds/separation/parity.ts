import { IntList } from '../../graph/int-list';
import type { Random } from '../../graph/random';
import { OPERATIONS_PER_PAUSE, type Work } from '../../strategy/work';
import { Lists } from '../lp/lists';
import type { RowMatrix } from '../lp/row-matrix';
import { SEPARATION } from '../tuning';
import type { Separator } from './separator';
import { NO_SUM, Sums } from './sums';

const MICROSECONDS_PER_OPERATION = 0.008;
/** Losses are sorted into this many classes for each unit. */
const CLASSES = 512;

export const PARITY: Separator = {
  isWanted: ({ parity }) => parity,
  separate: ({ model, x, random, mostParityRows }) =>
    findParityRows(model, x, { ...SEPARATION.parity, most: mostParityRows }, random),
};

export interface ParityLimits {
  /** The most rows in a sum. */
  readonly reach: number;
  /** Rows that are violated by this much or less are left out. */
  readonly tolerance: number;
  /** Of more rows than this, those whose sources have the fewest entries are taken, which keeps the LP sparse. */
  readonly most?: number;
  /** By column: what it counts as losing at least, if a sum has it an odd number of times. */
  readonly leastLosses?: Float32Array;
}

/**
 * What each column, and after them each row, would cost a sum; and the order of elimination, in which -1 is "never".
 */
interface Ranking {
  readonly loss: Float64Array;
  readonly rankOf: Int32Array;
  readonly lossByRank: Float64Array;
}

/**
 * Adds violated parity rows, known as {0, ½}-cuts: half the sum of some rows, rounded up. Blossom inequalities are
 * among them.
 *
 * Rounding gains 1 on a sum with odd demand. It loses each row's slack, and each odd column's distance to 0 or 1.
 * Gaussian elimination modulo 2 removes the largest losses first (Koster, Zymolka and Kutschka 2009).
 */
export function* findParityRows(model: RowMatrix, x: ArrayLike<number>, limits: ParityLimits, random: Random): Work {
  const ranking = rankLosses(model, x, random, limits.leastLosses);
  const search = new Elimination(model, x, limits, ranking);
  search.operations = model.entries.length + 4 * ranking.loss.length;
  for (let row = 0; row < model.rowCount; row = search.enterRows(row)) yield search.takeWork();
  for (let rank = 0; rank < ranking.lossByRank.length; rank = search.eliminate(rank)) yield search.takeWork();

  const { violated } = search;
  const lengths = Array.from({ length: violated.count }, (_, sum) => entriesIn(model, violated.at(sum)));
  let left = limits.most ?? Infinity;
  for (const sum of [...lengths.keys()].sort((a, b) => lengths[a] - lengths[b])) {
    if (left === 0 || model.isFull) break;
    const rows = violated.at(sum);
    if (model.addParity(rows, x, limits.tolerance)) left--;
    search.operations += 50 + 20 * rows.length;
    if (search.operations > OPERATIONS_PER_PAUSE) yield search.takeWork();
  }
  yield search.takeWork();
}

function entriesIn({ rowStarts: { items: starts } }: RowMatrix, rows: Int32Array): number {
  let entries = 0;
  for (let i = 0; i < rows.length; i++) entries += starts[rows[i] + 1] - starts[rows[i]];
  return entries;
}

class Elimination {
  operations = 0;
  /** The rows of each sum that would give a violated row. */
  readonly violated = new Lists();
  private readonly sums: Sums;
  private readonly losses = new IntList();

  constructor(
    private readonly model: RowMatrix,
    private readonly x: ArrayLike<number>,
    private readonly limits: ParityLimits,
    private readonly ranking: Ranking,
  ) {
    this.sums = new Sums(ranking.lossByRank.length);
  }

  takeWork(): number {
    const work = this.operations * MICROSECONDS_PER_OPERATION;
    this.operations = 0;
    return work;
  }

  /**
   * Until a pause is due. Returns the next row. Rows with too much slack, or without a fractional column, are left out.
   */
  enterRows(first: number): number {
    const { x, losses, model } = this;
    const { loss, rankOf } = this.ranking;
    const { columnCount, rowCount } = model;
    const [starts, entries] = [model.rowStarts.items, model.entries.items];
    let row = first;
    for (; row < rowCount && this.operations < OPERATIONS_PER_PAUSE; row++) {
      if (loss[columnCount + row] > SEPARATION.mostSourceSlack) continue;
      let demand = model.demands.items[row];
      losses.length = 0;
      for (let i = starts[row]; i < starts[row + 1]; i++) {
        const rank = rankOf[entries[i]];
        if (x[entries[i]] > 0.5) demand--;
        if (rank < 0) continue;
        if (losses.length > 0 && losses.items[losses.length - 1] === rank) losses.pop();
        else losses.push(rank);
      }
      if (losses.length === 0) continue;
      if (rankOf[columnCount + row] >= 0) losses.push(rankOf[columnCount + row]);
      this.file(this.sums.ofRow(row, losses, demand & 1));
    }
    return row;
  }

  /** Until a pause is due. Returns the next rank. At each, the shortest sum is added to the others that wait there. */
  eliminate(first: number): number {
    const { sums } = this;
    let rank = first;
    for (; rank < this.ranking.lossByRank.length && this.operations < OPERATIONS_PER_PAUSE; rank++) {
      sums.tidy(rank);
      let pivot = sums.firstAt(rank);
      for (let sum = pivot; sum !== NO_SUM; sum = sums.after(sum)) if (sums.size(sum) < sums.size(pivot)) pivot = sum;
      for (let sum = sums.firstAt(rank); sum !== NO_SUM; sum = sums.after(sum)) {
        if (sum !== pivot) this.file(sums.add(sum, pivot));
      }
    }
    return rank;
  }

  private file(sum: number): void {
    const { sums } = this;
    const { reach, tolerance } = this.limits;
    this.operations += 15 + sums.size(sum);
    const isViolated = sums.isOdd(sum) && sums.losesLessThan(sum, 1 - 2 * tolerance, this.ranking.lossByRank);
    if (isViolated) this.violated.add(sums.rowsOf(sum));
    else if (sums.rowCount(sum) < reach && sums.size(sum) < SEPARATION.lossesPerSource * reach) sums.letWait(sum);
  }
}

function rankLosses(model: RowMatrix, x: ArrayLike<number>, random: Random, least?: Float32Array): Ranking {
  const { columnCount, rowCount } = model;
  const loss = new Float64Array(columnCount + rowCount);
  for (let column = 0; column < columnCount; column++) loss[column] = Math.min(x[column], 1 - x[column]);
  least?.forEach((floor, column) => (loss[column] = Math.max(loss[column], floor)));
  for (let row = 0; row < rowCount; row++) {
    loss[columnCount + row] = model.rowStarts.items[row] < model.rowStarts.items[row + 1] ? model.slack(row, x) : 1;
  }
  const noise = SEPARATION.rankingNoise * random.fraction();
  const rankOf = new Int32Array(loss.length).fill(-1);
  const nextRank = new Int32Array(2 * CLASSES + 2);
  for (let i = 0; i < loss.length; i++) {
    if (loss[i] <= SEPARATION.negligibleLoss || loss[i] >= 1) continue;
    rankOf[i] = Math.floor((2 - loss[i] * (1 + noise * random.fraction())) * CLASSES);
    nextRank[rankOf[i] + 1]++;
  }
  for (let i = 1; i < nextRank.length; i++) nextRank[i] += nextRank[i - 1];
  const lossByRank = new Float64Array(nextRank[nextRank.length - 1]);
  for (let i = 0; i < loss.length; i++) if (rankOf[i] >= 0) lossByRank[(rankOf[i] = nextRank[rankOf[i]]++)] = loss[i];
  return { loss, rankOf, lossByRank };
}
