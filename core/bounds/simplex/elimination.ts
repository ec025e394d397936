import { Lines, TINY } from './sparse';

/** A pivot is at least this share of the largest that could be taken. */
const PIVOT_SHARE = 0.1;
const LEAST_PIVOT = 1e-8;
const NONE = -1;

/** The matrix of an LP both ways. Variable j is column j, and variable columns.count + i is the slack of row i. */
export interface Matrix {
  readonly rows: Lines;
  readonly columns: Lines;
}

/**
 * Factors a basis into L · U, a column at a time (Gilbert and Peierls 1988). Slacks come first, then whichever column
 * is alone in a row or has one row left, as those cause no fill. Little else is left in the bases of graphs.
 */
export class Elimination {
  operations = 0;
  /** The pivots in their order, which is the order of L and U: each one's variable, row and value. */
  readonly variableAt: Int32Array;
  readonly rowAt: Int32Array;
  readonly diagonal: Float64Array;
  readonly rankOfRow: Int32Array;
  /** By columns, without their diagonals. */
  readonly lower: Lines;
  readonly upper: Lines;
  /** How many entries each row has in the waiting columns, and each of those in the rows without a pivot. */
  private readonly rowCounts: Int32Array;
  private readonly columnCounts: Int32Array;
  /** The sum modulo 2 of each row's waiting columns, which names the last one. */
  private readonly rowSums: Int32Array;
  private readonly isWaiting: Uint8Array;
  private readonly thinColumns: number[] = [];
  private readonly thinRows: number[] = [];
  /**
   * The column at hand by row, the rows that it touches, and a bit for each rank whose column of L is still to apply.
   */
  private readonly work: Float64Array;
  private readonly touched: Int32Array;
  private readonly isTouched: Uint8Array;
  private readonly pending: Int32Array;
  private firstPending = 0;
  private touchedCount = 0;

  constructor(private readonly matrix: Matrix) {
    const size = matrix.rows.count;
    this.variableAt = new Int32Array(size);
    this.rowAt = new Int32Array(size);
    this.diagonal = new Float64Array(size);
    this.rankOfRow = new Int32Array(size);
    this.lower = new Lines(size, size);
    this.upper = new Lines(size, matrix.rows.entryCount >> 1);
    this.rowCounts = new Int32Array(size);
    this.rowSums = new Int32Array(size);
    this.columnCounts = new Int32Array(matrix.columns.count);
    this.isWaiting = new Uint8Array(matrix.columns.count);
    this.work = new Float64Array(size);
    this.touched = new Int32Array(size);
    this.isTouched = new Uint8Array(size);
    this.pending = new Int32Array((size + 31) >> 5);
  }

  /** Factors the variables whose `side` is 0. Any that depend on the others are left out, and slacks fill up. */
  run(side: Int8Array): void {
    const { rankOfRow, isWaiting, thinColumns, thinRows, columnCounts } = this;
    const columnCount = isWaiting.length;
    this.lower.truncate(0);
    this.upper.truncate(0);
    rankOfRow.fill(NONE);
    for (let row = 0; row < rankOfRow.length; row++) {
      if (side[columnCount + row] === 0) this.record(columnCount + row, row, 1);
    }
    const waiting = this.countEntries(side);
    this.takeThin();
    const nucleus = waiting.filter((column) => isWaiting[column] === 1);
    nucleus.sort((a, b) => columnCounts[a] - columnCounts[b]);
    for (const column of nucleus) {
      if (isWaiting[column] === 1) this.eliminate(column);
      if (thinColumns.length + thinRows.length > 0) this.takeThin();
    }
    for (let row = 0; row < rankOfRow.length; row++) {
      if (rankOfRow[row] === NONE) this.record(columnCount + row, row, 1);
    }
    const { indices, entryCount } = this.lower;
    for (let at = 0; at < entryCount; at++) indices[at] = rankOfRow[indices[at]];
    this.operations += 4 * side.length + 6 * (entryCount + this.upper.entryCount);
  }

  private countEntries(side: Int8Array): number[] {
    const { rowCounts, rowSums, columnCounts, rankOfRow, isWaiting } = this;
    const { starts, indices } = this.matrix.columns;
    const waiting: number[] = [];
    rowCounts.fill(0);
    rowSums.fill(0);
    for (let column = 0; column < isWaiting.length; column++) {
      if (side[column] !== 0) continue;
      let count = 0;
      for (let at = starts[column]; at < starts[column + 1]; at++) {
        const row = indices[at];
        if (rankOfRow[row] !== NONE) continue;
        count++;
        rowCounts[row]++;
        rowSums[row] ^= column;
      }
      columnCounts[column] = count;
      isWaiting[column] = 1;
      waiting.push(column);
      if (count === 1) this.thinColumns.push(column);
    }
    for (let row = 0; row < rowCounts.length; row++) if (rowCounts[row] === 1) this.thinRows.push(row);
    return waiting;
  }

  private takeThin(): void {
    const { thinColumns, thinRows, rowCounts, rowSums, rankOfRow, isWaiting } = this;
    while (thinColumns.length + thinRows.length > 0) {
      let column = thinColumns.pop();
      if (column === undefined) {
        const row = thinRows.pop() as number;
        if (rowCounts[row] !== 1 || rankOfRow[row] !== NONE) continue;
        column = rowSums[row];
      }
      if (isWaiting[column] === 1) this.eliminate(column);
    }
  }

  private eliminate(column: number): void {
    const { rowCounts, rowSums, rankOfRow, work, touched, isTouched, lower, upper } = this;
    const { starts, indices, values } = this.matrix.columns;
    this.isWaiting[column] = 0;
    this.touchedCount = 0;
    this.firstPending = this.pending.length;
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      const row = indices[at];
      this.add(row, values[at]);
      if (rankOfRow[row] !== NONE) continue;
      rowSums[row] ^= column;
      if (--rowCounts[row] === 1) this.thinRows.push(row);
    }
    this.applyLower();
    const pivotRow = this.choosePivot();
    const pivot = pivotRow === NONE ? 0 : work[pivotRow];
    lower.reserve(this.touchedCount);
    upper.reserve(this.touchedCount);
    for (let i = 0; i < this.touchedCount; i++) {
      const row = touched[i];
      const value = work[row];
      work[row] = isTouched[row] = 0;
      if (pivotRow === NONE || row === pivotRow || Math.abs(value) <= TINY) continue;
      if (rankOfRow[row] === NONE) lower.push(row, value / pivot);
      else upper.push(rankOfRow[row], value);
    }
    if (pivotRow === NONE) return;
    this.record(column, pivotRow, pivot);
    if (rowCounts[pivotRow] > 0) this.retire(pivotRow);
  }

  private add(row: number, value: number): void {
    this.work[row] += value;
    if (this.isTouched[row] === 1) return;
    this.isTouched[row] = 1;
    this.touched[this.touchedCount++] = row;
    const rank = this.rankOfRow[row];
    if (rank === NONE || this.lower.starts[rank] === this.lower.starts[rank + 1]) return;
    this.pending[rank >> 5] |= 1 << rank;
    this.firstPending = Math.min(this.firstPending, rank >> 5);
  }

  private applyLower(): void {
    const { pending, work, rowAt } = this;
    const { starts, indices, values, count } = this.lower;
    for (let word = this.firstPending; 32 * word < count; word++) {
      while (pending[word] !== 0) {
        const rank = 32 * word + 31 - Math.clz32(pending[word] & -pending[word]);
        pending[word] ^= 1 << rank;
        const value = work[rowAt[rank]];
        if (Math.abs(value) <= TINY) continue;
        for (let at = starts[rank]; at < starts[rank + 1]; at++) this.add(indices[at], -value * values[at]);
        this.operations += 2 * (starts[rank + 1] - starts[rank]);
      }
    }
  }

  /** Among the entries that are large enough, the one whose row has the fewest others. */
  private choosePivot(): number {
    const { work, touched, touchedCount, rankOfRow, rowCounts } = this;
    let least = LEAST_PIVOT;
    for (let i = 0; i < touchedCount; i++) {
      if (rankOfRow[touched[i]] === NONE) least = Math.max(least, PIVOT_SHARE * Math.abs(work[touched[i]]));
    }
    let best = NONE;
    for (let i = 0; i < touchedCount; i++) {
      const row = touched[i];
      if (rankOfRow[row] !== NONE || Math.abs(work[row]) < least) continue;
      if (best === NONE || rowCounts[row] < rowCounts[best]) best = row;
    }
    return best;
  }

  private record(variable: number, row: number, pivot: number): void {
    const rank = this.lower.count;
    this.variableAt[rank] = variable;
    this.rowAt[rank] = row;
    this.diagonal[rank] = pivot;
    this.rankOfRow[row] = rank;
    this.lower.endLine();
    this.upper.endLine();
  }

  private retire(row: number): void {
    const { isWaiting, columnCounts } = this;
    const { starts, indices } = this.matrix.rows;
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      if (isWaiting[indices[at]] === 1 && --columnCounts[indices[at]] === 1) this.thinColumns.push(indices[at]);
    }
    this.operations += starts[row + 1] - starts[row];
  }
}
