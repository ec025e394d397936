import { Factor } from './factor';
import { VALUE_TOLERANCE } from './ratio-test';
import { Lines, SparseVector } from './sparse';

/** The side of a variable: the sign of the only way that it can move, or 0 in the basis. */
export const AT_LOWER = 1;
export const BASIC = 0;
export const AT_UPPER = -1;

/** Least costs · x, with rows · x ≥ demands and each x from 0 to 1. */
export interface LinearProgram {
  readonly costs: Float64Array;
  readonly rows: Lines;
  readonly demands: Float64Array;
}

/**
 * A basis of an LP whose reduced costs all have the right sign, with the solution that belongs to it.
 * The variables are the columns and then a slack for each row: demand - row · x, which must be 0 or less.
 */
export class Basis {
  operations = 0;
  /** The cost of the solution. No solution within the bounds costs less. */
  objective = 0;
  readonly columnCount: number;
  readonly columns: Lines;
  readonly factor: Factor;
  readonly side: Int8Array;
  readonly x: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** A slack's is minus the weight of its row. */
  readonly reducedCosts: Float64Array;
  /** For a basic variable, the squared length of its row of the inverse. */
  readonly norms: Float64Array;
  readonly rankOf: Int32Array;
  /** Holds each basic variable that is out of its bounds, and perhaps others. */
  readonly suspects: Int32Array;
  suspectCount = 0;
  readonly isSuspect: Uint8Array;
  /** By rank: what the rows have lost through moves that the basic variables have yet to make up for. */
  private readonly moves: SparseVector;

  /** Starts with the slacks. `side`, `norms` and the bounds may be set before the first `refresh`. */
  constructor(readonly program: LinearProgram) {
    const { rows, costs } = program;
    const size = costs.length + rows.count;
    this.columnCount = costs.length;
    this.columns = new Lines(costs.length, rows.entryCount).transpose(rows, costs.length);
    this.factor = new Factor({ rows, columns: this.columns });
    this.side = new Int8Array(size).fill(AT_LOWER, 0, costs.length);
    this.x = new Float64Array(size);
    this.lower = new Float64Array(size).fill(-Infinity, costs.length);
    this.upper = new Float64Array(size).fill(1, 0, costs.length);
    this.reducedCosts = new Float64Array(size);
    this.norms = new Float64Array(size).fill(1);
    this.rankOf = new Int32Array(size);
    this.suspects = new Int32Array(size);
    this.isSuspect = new Uint8Array(size);
    this.moves = new SparseVector(rows.count);
  }

  /** Works everything out anew from the sides, which ends the drift of rounding errors. */
  refresh(): void {
    const { side, factor, rankOf, columnCount } = this;
    factor.build(side);
    for (let j = 0; j < side.length; j++) if (side[j] === BASIC) side[j] = j < columnCount ? AT_LOWER : AT_UPPER;
    for (let rank = 0; rank < factor.variableAt.length; rank++) {
      side[factor.variableAt[rank]] = BASIC;
      rankOf[factor.variableAt[rank]] = rank;
    }
    this.findReducedCosts();
    this.findSolution();
    this.operations += 8 * side.length + this.columns.entryCount;
  }

  /** How far a variable is above its upper bound, or as a negative number, below its lower. */
  violation(variable: number): number {
    const value = this.x[variable];
    if (value > this.upper[variable] + VALUE_TOLERANCE) return value - this.upper[variable];
    return value < this.lower[variable] - VALUE_TOLERANCE ? value - this.lower[variable] : 0;
  }

  /** `settle` must follow. */
  setBounds(column: number, lower: number, upper: number): void {
    this.lower[column] = lower;
    this.upper[column] = upper;
    if (this.side[column] === BASIC) this.watch(column);
    else this.moveTo(column, this.reducedCosts[column] < 0 ? AT_UPPER : AT_LOWER);
  }

  /** Moves a column outside the basis to a bound. `settle` must follow. */
  moveTo(column: number, side: number): void {
    const change = (side === AT_LOWER ? this.lower[column] : this.upper[column]) - this.x[column];
    this.side[column] = side;
    if (change === 0) return;
    this.x[column] += change;
    this.objective += change * this.reducedCosts[column];
    this.addColumn(this.moves, column, -change);
  }

  /** Lets the basic variables make up for the moves. */
  settle(): void {
    this.factor.solve(this.moves);
    this.shift(this.moves, 1);
    this.moves.clear();
  }

  /** Adds a multiple of a vector by rank to the basic variables. */
  shift({ indices, values, count }: SparseVector, multiple: number): void {
    const {
      x,
      factor: { variableAt },
    } = this;
    for (let i = 0; i < count; i++) {
      x[variableAt[indices[i]]] += multiple * values[indices[i]];
      this.watch(variableAt[indices[i]]);
    }
  }

  watch(variable: number): void {
    if (this.isSuspect[variable] === 1 || this.violation(variable) === 0) return;
    this.isSuspect[variable] = 1;
    this.suspects[this.suspectCount++] = variable;
  }

  /** Adds a multiple of a variable's column to a vector by rank. */
  addColumn(vector: SparseVector, variable: number, multiple: number): void {
    const { rankOfRow } = this.factor;
    const { starts, indices, values } = this.columns;
    if (variable >= this.columnCount) return vector.add(rankOfRow[variable - this.columnCount], multiple);
    for (let at = starts[variable]; at < starts[variable + 1]; at++) {
      vector.add(rankOfRow[indices[at]], multiple * values[at]);
    }
  }

  /** Returns a function that goes back to the present state, which must be optimal. No `refresh` may come between. */
  mark(): () => void {
    const arrays = [this.side, this.x, this.reducedCosts, this.norms, this.rankOf];
    const copies = arrays.map((array) => array.slice());
    const { objective } = this;
    const undoExchanges = this.factor.mark();
    return () => {
      arrays.forEach((array, i) => array.set(copies[i]));
      this.objective = objective;
      undoExchanges();
      this.operations += this.side.length;
    };
  }

  private findReducedCosts(): void {
    const {
      moves: weights,
      reducedCosts,
      side,
      columnCount,
      factor,
      program: { costs, rows },
    } = this;
    const { starts, indices, values } = rows;
    for (let j = 0; j < columnCount; j++) if (side[j] === BASIC) weights.add(this.rankOf[j], costs[j]);
    factor.solveTransposed(weights);
    reducedCosts.fill(0, columnCount).set(costs);
    for (let i = 0; i < weights.count; i++) {
      const row = factor.rowAt[weights.indices[i]];
      const weight = weights.values[weights.indices[i]];
      reducedCosts[columnCount + row] = Math.min(0, -weight);
      for (let at = starts[row]; at < starts[row + 1]; at++) reducedCosts[indices[at]] -= weight * values[at];
    }
    weights.clear();
    for (let j = 0; j < columnCount; j++) {
      // A wrong sign that is only a rounding error is not worth a move.
      if (side[j] * reducedCosts[j] < -1e-8 - 1e-14 * costs[j]) side[j] = -side[j];
      else if (side[j] * reducedCosts[j] <= 0) reducedCosts[j] = 0;
    }
  }

  private findSolution(): void {
    const {
      moves,
      x,
      side,
      columnCount,
      factor,
      program: { costs, demands },
    } = this;
    x.fill(0);
    for (let row = 0; row < demands.length; row++) moves.add(factor.rankOfRow[row], demands[row]);
    for (let j = 0; j < columnCount; j++) if (side[j] !== BASIC) this.moveTo(j, side[j]);
    this.settle();
    let objective = 0;
    for (let j = 0; j < columnCount; j++) {
      objective += costs[j] * x[j];
      if (this.lower[j] > 0) this.watch(j);
    }
    this.objective = objective;
  }
}
