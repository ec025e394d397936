import type { Random } from '../../graph/random';
import type { Model } from '../lp/model';
import type { SearchLimits } from './support';
import { OPERATIONS_PER_PAUSE, type Work } from '../../strategy/work';

const MICROSECONDS_PER_OPERATION = 0.02;
/** Losses are ranked with up to this much noise, so that each round tries other sums. */
const MOST_NOISE = 0.5;
/** Losses below this are taken for noise. */
const NEGLIGIBLE = 0.01;
const MOST_SLACK = 0.9;

/** What each column, and after them each row, would cost a sum; and the order of elimination, in which -1 is "never". */
interface Ranking {
  readonly loss: Float64Array;
  readonly rankOf: Int32Array;
  readonly lossByRank: Float64Array;
}

/** A sum of rows, modulo 2. Lists are sorted. */
interface Sum {
  rows: number[];
  /** Its odd columns that are fractional, and its rows that have slack, by their rank in the order of elimination. */
  losses: number[];
  /** Whether the demand is odd once the odd columns are rounded to their nearer bound. */
  odd: boolean;
}

/**
 * Adds violated parity rows, known as {0, ½}-cuts: half the sum of some rows, rounded up. Blossom inequalities are among them.
 *
 * Rounding gains 1 on a sum with odd demand. It loses each row's slack, and each odd column's distance to 0 or 1.
 * Gaussian elimination modulo 2 removes the largest losses first (Koster, Zymolka and Kutschka 2009).
 */
export function* findParityRows(model: Model, x: ArrayLike<number>, { reach, tolerance }: SearchLimits, random: Random): Work {
  const ranking = rankLosses(model, x, random);
  yield (model.entries.length + 8 * ranking.lossByRank.length) * MICROSECONDS_PER_OPERATION;
  // A sum waits at its largest loss.
  const waiting = new Array<Sum[] | undefined>(ranking.lossByRank.length).fill(undefined);
  let operations = 0;
  const file = (sum: Sum): void => {
    operations += 10 + sum.rows.length + sum.losses.length;
    if (sum.odd && !model.isFull && totalLoss(sum, ranking.lossByRank) < 1 - 2 * tolerance) {
      operations += 10 * sum.rows.length;
      if (model.addParity(sum.rows, x, tolerance)) return;
    }
    if (sum.losses.length > 0 && sum.rows.length < reach) (waiting[sum.losses[0]] ??= []).push(sum);
  };
  function* pause(): Work {
    yield operations * MICROSECONDS_PER_OPERATION;
    operations = 0;
  }
  for (let row = 0, rowCount = model.rowCount; row < rowCount; row++) {
    const sum = sumOfRow(model, row, x, ranking);
    if (sum !== undefined) file(sum);
    if (operations > OPERATIONS_PER_PAUSE) yield* pause();
  }
  for (let rank = 0; rank < waiting.length; rank++) {
    const rivals = waiting[rank];
    if (rivals === undefined) continue;
    waiting[rank] = undefined;
    const pivot = rivals.reduce((best, sum) => (sum.rows.length + sum.losses.length < best.rows.length + best.losses.length ? sum : best));
    for (const sum of rivals) {
      if (sum !== pivot) file({ rows: symmetricDifference(sum.rows, pivot.rows), losses: symmetricDifference(sum.losses, pivot.losses), odd: sum.odd !== pivot.odd });
      if (operations > OPERATIONS_PER_PAUSE) yield* pause();
    }
  }
  yield* pause();
}

function rankLosses(model: Model, x: ArrayLike<number>, random: Random): Ranking {
  const { columnCount, rowCount } = model;
  const loss = new Float64Array(columnCount + rowCount);
  for (let column = 0; column < columnCount; column++) loss[column] = Math.min(x[column], 1 - x[column]);
  for (let row = 0; row < rowCount; row++) loss[columnCount + row] = model.slack(row, x);
  // A key holds the loss in its high digits and whose it is in the low ones, so that plain numbers can be sorted.
  const keys = new Float64Array(loss.length);
  const noise = MOST_NOISE * random.fraction();
  let count = 0;
  for (let i = 0; i < loss.length; i++) {
    if (loss[i] > NEGLIGIBLE && loss[i] < 1) keys[count++] = Math.floor((2 - loss[i] * (1 + noise * random.fraction())) * 2 ** 16) * loss.length + i;
  }
  const lossByRank = keys.subarray(0, count).sort();
  const rankOf = new Int32Array(loss.length).fill(-1);
  for (let rank = 0; rank < count; rank++) {
    const i = lossByRank[rank] % loss.length;
    rankOf[i] = rank;
    lossByRank[rank] = loss[i];
  }
  return { loss, rankOf, lossByRank };
}

/** Nothing for a row with too much slack, or without a fractional column. */
function sumOfRow(model: Model, row: number, x: ArrayLike<number>, { loss, rankOf }: Ranking): Sum | undefined {
  const own = model.columnCount + row;
  if (loss[own] > MOST_SLACK) return undefined;
  const losses: number[] = [];
  let demand = model.demands.items[row];
  for (let i = model.rowStarts.items[row]; i < model.rowStarts.items[row + 1]; i++) {
    const column = model.entries.items[i];
    if (x[column] > 0.5) demand--;
    if (rankOf[column] < 0) continue;
    if (losses.at(-1) === rankOf[column]) losses.pop();
    else losses.push(rankOf[column]);
  }
  if (losses.length === 0) return undefined;
  if (rankOf[own] >= 0) losses.push(rankOf[own]);
  return { rows: [row], losses: losses.sort((a, b) => a - b), odd: (demand & 1) === 1 };
}

function totalLoss({ losses }: Sum, lossByRank: Float64Array): number {
  let total = 0;
  for (let i = 0; i < losses.length && total < 1; i++) total += lossByRank[losses[i]];
  return total;
}

function symmetricDifference(a: number[], b: number[]): number[] {
  const result: number[] = [];
  let j = 0;
  for (const value of a) {
    while (j < b.length && b[j] < value) result.push(b[j++]);
    if (j < b.length && b[j] === value) j++;
    else result.push(value);
  }
  while (j < b.length) result.push(b[j++]);
  return result;
}
