import { Elimination, type Matrix } from './elimination';
import { Lines, type SparseVector, TINY } from './sparse';

export const MOST_UPDATES = 500;

/**
 * The inverse of a basis B: its L · U, and one elementary matrix for each exchange since (the product form).
 * Vectors are indexed by rank. That is a place in the basis on one side, and the row `rowAt[rank]` on the other.
 */
export class Factor {
  operations = 0;
  readonly variableAt: Int32Array;
  readonly rowAt: Int32Array;
  readonly rankOfRow: Int32Array;
  private readonly elimination: Elimination;
  private readonly lowerRows: Lines;
  private readonly upperRows: Lines;
  private readonly ones: Float64Array;
  /** The entering column of each exchange, and apart from it, its pivot. */
  private readonly updates: Lines;
  private readonly pivotRanks = new Int32Array(MOST_UPDATES);
  private readonly pivots = new Float64Array(MOST_UPDATES);
  /** What the updates may cost before factoring anew is the cheaper. */
  private allowance = 0;

  constructor(matrix: Matrix) {
    const size = matrix.rows.count;
    this.elimination = new Elimination(matrix);
    this.variableAt = this.elimination.variableAt;
    this.rowAt = this.elimination.rowAt;
    this.rankOfRow = this.elimination.rankOfRow;
    this.lowerRows = new Lines(size, 0);
    this.upperRows = new Lines(size, 0);
    this.ones = new Float64Array(size).fill(1);
    this.updates = new Lines(MOST_UPDATES, size);
  }

  get updateCount(): number {
    return this.updates.count;
  }

  get isStale(): boolean {
    return this.allowance < 0 || this.updates.count >= MOST_UPDATES / 2;
  }

  build(side: Int8Array): void {
    const { elimination } = this;
    elimination.operations = 0;
    elimination.run(side);
    this.lowerRows.transpose(elimination.lower, this.ones.length);
    this.upperRows.transpose(elimination.upper, this.ones.length);
    this.updates.truncate(0);
    this.allowance = 3 * elimination.operations;
    this.operations += 2 * elimination.operations;
  }

  /** vector ← B⁻¹ · vector */
  solve(vector: SparseVector): void {
    const { updates, pivotRanks, pivots, elimination } = this;
    const { values } = vector;
    this.operations += forwards(elimination.lower, this.ones, vector);
    this.operations += backwards(elimination.upper, elimination.diagonal, vector);
    let operations = updates.count;
    for (let update = 0; update < updates.count; update++) {
      const rank = pivotRanks[update];
      if (Math.abs(values[rank]) > TINY) {
        operations += vector.addLine(updates, update, -(values[rank] /= pivots[update]));
      }
    }
    this.finish(vector, operations);
  }

  /** vector ← vector · B⁻¹ */
  solveTransposed(vector: SparseVector): void {
    const { pivotRanks, pivots } = this;
    const { starts, indices, values: entries, count, entryCount } = this.updates;
    const { values, bits } = vector;
    for (let update = count - 1; update >= 0; update--) {
      const rank = pivotRanks[update];
      let sum = values[rank];
      for (let at = starts[update], end = starts[update + 1]; at < end; at++) sum -= entries[at] * values[indices[at]];
      values[rank] = sum / pivots[update];
      if (sum !== 0) bits[rank >> 5] |= 1 << rank;
    }
    this.operations += forwards(this.upperRows, this.elimination.diagonal, vector);
    this.operations += backwards(this.lowerRows, this.ones, vector);
    this.finish(vector, 2 * count + (entryCount >> 1));
  }

  /** Puts a variable in the basis at `rank`. `solved` is B⁻¹ times its column. */
  exchange(rank: number, variable: number, solved: SparseVector): void {
    const { updates } = this;
    const { indices, values, count } = solved;
    this.variableAt[rank] = variable;
    this.pivotRanks[updates.count] = rank;
    this.pivots[updates.count] = values[rank];
    updates.reserve(count);
    for (let i = 0; i < count; i++) if (indices[i] !== rank) updates.push(indices[i], values[indices[i]]);
    updates.endLine();
  }

  /** Returns a function that undoes the exchanges from now on. The factor may not be built in between. */
  mark(): () => void {
    const { updateCount, allowance } = this;
    const variableAt = this.variableAt.slice();
    return () => {
      this.updates.truncate(updateCount);
      this.variableAt.set(variableAt);
      this.allowance = allowance;
    };
  }

  private finish(vector: SparseVector, updateOperations: number): void {
    vector.gather();
    this.allowance -= updateOperations;
    this.operations += updateOperations + 2 * vector.bits.length + 8 * vector.count;
  }
}

/** Solves a triangular system whose lines lead to later ranks. Returns the operations. */
function forwards(lines: Lines, diagonal: Float64Array, vector: SparseVector): number {
  const { values, bits } = vector;
  let operations = 0;
  for (let word = 0; word < bits.length; word++) {
    for (let done = 0, left = bits[word]; left !== 0; left = bits[word] & ~done) {
      const rank = 32 * word + 31 - Math.clz32(left & -left);
      done |= 1 << rank;
      if (Math.abs(values[rank]) > TINY) operations += vector.addLine(lines, rank, -(values[rank] /= diagonal[rank]));
    }
  }
  return operations;
}

function backwards(lines: Lines, diagonal: Float64Array, vector: SparseVector): number {
  const { values, bits } = vector;
  let operations = 0;
  for (let word = bits.length - 1; word >= 0; word--) {
    for (let done = 0, left = bits[word]; left !== 0; left = bits[word] & ~done) {
      const rank = 32 * word + 31 - Math.clz32(left);
      done |= 1 << rank;
      if (Math.abs(values[rank]) > TINY) operations += vector.addLine(lines, rank, -(values[rank] /= diagonal[rank]));
    }
  }
  return operations;
}
