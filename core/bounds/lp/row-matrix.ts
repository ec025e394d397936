import type { IntList } from '../../graph/int-list';

/** An LP's rows, as the simplex method sees them: Σ coefficient · x ≥ demand. */
export interface LpRows {
  readonly columnCount: number;
  readonly rowCount: number;
  /** Row r has the columns entries[rowStarts[r]] … entries[rowStarts[r + 1] - 1]. A coefficient above 1 repeats its entry. */
  readonly rowStarts: IntList;
  readonly entries: IntList;
  readonly demands: IntList;
  /** The first so many rows never leave the LP. */
  readonly degreeRowCount: number;
  /** The place from which a row's entries count -1 each. Missing where none does. */
  negativeFrom?(row: number): number;
  /** One for each entry, for a row whose coefficients are not small whole numbers. */
  coefficientsOf?(row: number): ArrayLike<number> | undefined;
  /** By how much x exceeds the row's demand. */
  slack(row: number, x: ArrayLike<number>): number;
  /** Drops rows, and returns the old number of each that is left. */
  retain(keep: (row: number) => boolean): Int32Array;
}

/** As the search for parity rows sees them. */
export interface RowMatrix extends LpRows {
  readonly isFull: boolean;
  /** Adds half the sum of these rows, if it is new and x violates it by more than `tolerance`. */
  addParity(rows: ArrayLike<number>, x: ArrayLike<number>, tolerance: number): boolean;
}
