import { IntList } from '../../graph/int-list';

/** A sum is four numbers, then its losses, then its rows. Both lists are in rising order. */
const [NEXT, ODD, LOSS_COUNT, ROW_COUNT, HEADER] = [0, 1, 2, 3, 4];
const LEAST_ROOM = 1 << 15;
export const NO_SUM = -1;

/**
 * Sums of rows modulo 2, each known by its place in one array. A sum's losses are its odd columns that are fractional
 * and its rows that have slack, by their rank in the order of elimination. It waits at its first.
 */
export class Sums {
  private pool = new IntList(1 << 12);
  /** Changes places with `pool` at each tidying. */
  private spare = new IntList();
  private room = LEAST_ROOM;
  private readonly firstWaiting: Int32Array;

  constructor(rankCount: number) {
    this.firstWaiting = new Int32Array(rankCount).fill(NO_SUM);
  }

  /** Whether the demand is odd once the odd columns are rounded to their nearer bound. */
  isOdd(sum: number): boolean {
    return this.pool.items[sum + ODD] === 1;
  }

  rowCount(sum: number): number {
    return this.pool.items[sum + ROW_COUNT];
  }

  size(sum: number): number {
    return this.pool.items[sum + LOSS_COUNT] + this.pool.items[sum + ROW_COUNT];
  }

  rowsOf(sum: number): Int32Array {
    return this.pool.items.subarray(sum + HEADER + this.pool.items[sum + LOSS_COUNT], sum + HEADER + this.size(sum));
  }

  losesLessThan(sum: number, limit: number, lossByRank: Float64Array): boolean {
    const { items } = this.pool;
    let left = limit;
    for (let at = sum + HEADER, end = at + items[sum + LOSS_COUNT]; at < end && left > 0; at++) {
      left -= lossByRank[items[at]];
    }
    return left > 0;
  }

  /** The losses may come in any order. */
  ofRow(row: number, losses: IntList, odd: number): number {
    const sum = this.open(odd, losses.length + 1);
    const { items } = this.pool;
    const first = sum + HEADER;
    if (losses.length > 16) losses.view().sort();
    for (let i = 0; i < losses.length; i++) {
      let at = first + i;
      for (; at > first && items[at - 1] > losses.items[i]; at--) items[at] = items[at - 1];
      items[at] = losses.items[i];
    }
    items[first + losses.length] = row;
    items[sum + LOSS_COUNT] = losses.length;
    items[sum + ROW_COUNT] = 1;
    return sum;
  }

  add(a: number, b: number): number {
    const sum = this.open(Number(this.isOdd(a) !== this.isOdd(b)), this.size(a) + this.size(b));
    const { items } = this.pool;
    const rowsOfA = a + HEADER + items[a + LOSS_COUNT];
    const rowsOfB = b + HEADER + items[b + LOSS_COUNT];
    const rows = mergeOddOnes(items, a + HEADER, rowsOfA, b + HEADER, rowsOfB, sum + HEADER);
    const endOfA = rowsOfA + items[a + ROW_COUNT];
    const end = mergeOddOnes(items, rowsOfA, endOfA, rowsOfB, rowsOfB + items[b + ROW_COUNT], rows);
    items[sum + LOSS_COUNT] = rows - sum - HEADER;
    items[sum + ROW_COUNT] = end - rows;
    this.pool.length = end;
    return sum;
  }

  /** Unless it has no loss left. */
  letWait(sum: number): void {
    const { items } = this.pool;
    if (items[sum + LOSS_COUNT] === 0) return;
    items[sum + NEXT] = this.firstWaiting[items[sum + HEADER]];
    this.firstWaiting[items[sum + HEADER]] = sum;
  }

  firstAt(rank: number): number {
    return this.firstWaiting[rank];
  }

  after(sum: number): number {
    return this.pool.items[sum + NEXT];
  }

  /** If the array has grown large, keeps only the sums that wait at this rank or later. They get new places. */
  tidy(firstRank: number): void {
    if (this.pool.length < this.room) return;
    const old = this.pool.items;
    [this.pool, this.spare] = [this.spare, this.pool];
    this.pool.length = 0;
    for (let rank = firstRank; rank < this.firstWaiting.length; rank++) {
      let sum = this.firstWaiting[rank];
      for (this.firstWaiting[rank] = NO_SUM; sum !== NO_SUM; sum = old[sum + NEXT]) {
        const place = this.pool.length;
        this.pool.append(old.subarray(sum, sum + HEADER + old[sum + LOSS_COUNT] + old[sum + ROW_COUNT]));
        this.letWait(place);
      }
    }
    this.room = LEAST_ROOM + 4 * this.pool.length + this.firstWaiting.length;
  }

  private open(odd: number, size: number): number {
    const { pool } = this;
    const sum = pool.length;
    if (sum + HEADER + size > pool.items.length) pool.append(new Int32Array(HEADER + size));
    pool.length = sum + HEADER + size;
    pool.items[sum + ODD] = odd;
    return sum;
  }
}

/** Writes what lies in just one of two rising ranges to `into`, and returns where that ends. */
function mergeOddOnes(
  items: Int32Array,
  startOfA: number,
  endOfA: number,
  startOfB: number,
  endOfB: number,
  into: number,
): number {
  let [a, b, at] = [startOfA, startOfB, into];
  while (a < endOfA && b < endOfB) {
    const fromA = items[a];
    const fromB = items[b];
    if (fromA !== fromB) items[at++] = fromA < fromB ? fromA : fromB;
    if (fromA <= fromB) a++;
    if (fromB <= fromA) b++;
  }
  while (a < endOfA) items[at++] = items[a++];
  while (b < endOfB) items[at++] = items[b++];
  return at;
}
