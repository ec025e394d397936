import { AT_LOWER, AT_UPPER, BASIC, type Basis } from './basis';
import { MOST_UPDATES } from './factor';
import { NONE, RatioTest } from './ratio-test';
import { SparseVector } from './sparse';

const MICROSECONDS_PER_OPERATION = 0.003;
/** The leaving variable is the best of this many of the latest suspects. */
const SUSPECTS_COMPARED = 300;
const LEAST_NORM = 1e-4;

/** `cut-off`: the bound has reached the cutoff, perhaps because there is no solution at all. */
export type Ending = 'optimal' | 'cut-off' | 'unfinished';

/**
 * The dual simplex method with steepest edges (Forrest and Goldfarb 1992). A pivot takes time for what it changes, not
 * for the size of the LP. Its bound holds after every pivot, and it goes on from where it was when bounds change.
 */
export class DualSimplex {
  pivots = 0;
  /** The leaving variable's row of the inverse by rank, and that times the matrix by column. */
  private readonly inverseRow: SparseVector;
  private readonly pivotRow: SparseVector;
  /** The inverse times the entering column, and times `inverseRow`. */
  private readonly pivotColumn: SparseVector;
  private readonly products: SparseVector;
  private readonly ratioTest: RatioTest;
  /** Where there is no solution: the multiple of `inverseRow` that takes the weights past the cutoff. */
  private ray = 0;

  constructor(readonly basis: Basis) {
    const rowCount = basis.program.rows.count;
    this.inverseRow = new SparseVector(rowCount);
    this.pivotRow = new SparseVector(basis.columnCount);
    this.pivotColumn = new SparseVector(rowCount);
    this.products = new SparseVector(rowCount);
    this.ratioTest = new RatioTest(basis.lower, basis.upper);
    basis.refresh();
  }

  /** The estimated microseconds since the last call. */
  takeWork(): number {
    const { basis, ratioTest } = this;
    const operations = basis.operations + basis.factor.operations + ratioTest.operations;
    basis.operations = basis.factor.operations = ratioTest.operations = 0;
    return operations * MICROSECONDS_PER_OPERATION;
  }

  /** With `keepFactor`, for at most MOST_UPDATES / 2 pivots, a mark of the basis stays valid. */
  run(cutoff: number, pivots: number, keepFactor: boolean = false): Ending {
    const { basis } = this;
    this.ray = 0;
    for (let left = pivots; basis.objective < cutoff; left--) {
      if (!keepFactor && basis.factor.isStale) basis.refresh();
      const leaving = this.chooseLeaving();
      if (leaving === NONE) return 'optimal';
      if (left === 0 || basis.factor.updateCount === MOST_UPDATES) return 'unfinished';
      const violation = basis.violation(leaving);
      const entering = this.chooseEntering(leaving, violation);
      if (entering === NONE) {
        this.ray = (2 * Math.sign(violation) * (cutoff - basis.objective)) / this.ratioTest.slope;
        break;
      }
      if (this.pivot(leaving, entering, Math.sign(violation))) continue;
      if (keepFactor) return 'unfinished';
      basis.refresh();
    }
    return 'cut-off';
  }

  /** The rows' weights, which prove the bound that the last run reached. */
  weights(): Float64Array {
    const {
      basis: { reducedCosts, columnCount, factor },
      inverseRow,
      ray,
    } = this;
    const weights = new Float64Array(factor.rowAt.length);
    for (let row = 0; row < weights.length; row++) {
      weights[row] = Math.max(0, ray * inverseRow.values[factor.rankOfRow[row]] - reducedCosts[columnCount + row]);
    }
    return weights;
  }

  private chooseLeaving(): number {
    const { basis } = this;
    const { suspects, norms } = basis;
    let best = NONE;
    let bestScore = 0;
    let compared = 0;
    for (let at = basis.suspectCount - 1; at >= 0 && compared < SUSPECTS_COMPARED; at--) {
      const variable = suspects[at];
      const violation = basis.violation(variable);
      if (violation === 0) {
        basis.isSuspect[variable] = 0;
        suspects[at] = suspects[--basis.suspectCount];
        continue;
      }
      compared++;
      if (violation * violation <= bestScore * norms[variable]) continue;
      bestScore = (violation * violation) / norms[variable];
      best = variable;
    }
    basis.operations += 100 + 2 * compared;
    return best;
  }

  private chooseEntering(leaving: number, violation: number): number {
    const { basis, inverseRow, pivotRow, ratioTest } = this;
    const { side, reducedCosts, factor, columnCount } = basis;
    const sign = Math.sign(violation);
    inverseRow.clear();
    pivotRow.clear();
    inverseRow.add(basis.rankOf[leaving], 1);
    factor.solveTransposed(inverseRow);
    for (let i = 0; i < inverseRow.count; i++) {
      const row = factor.rowAt[inverseRow.indices[i]];
      const value = inverseRow.values[inverseRow.indices[i]];
      const slack = columnCount + row;
      basis.operations += pivotRow.addLine(basis.program.rows, row, value);
      ratioTest.offer(slack, sign * side[slack] * value, -reducedCosts[slack]);
    }
    pivotRow.gather();
    for (let i = 0; i < pivotRow.count; i++) {
      const column = pivotRow.indices[i];
      ratioTest.offer(column, sign * side[column] * pivotRow.values[column], side[column] * reducedCosts[column]);
    }
    basis.operations += pivotRow.bits.length + 6 * pivotRow.count;
    return ratioTest.choose(Math.abs(violation));
  }

  /** False, and nothing changes, if the pivot's row and column disagree so much that the factor must be built anew. */
  private pivot(leaving: number, entering: number, sign: number): boolean {
    const { basis, pivotColumn, ratioTest } = this;
    const { side, x, reducedCosts, factor, columnCount } = basis;
    const rank = basis.rankOf[leaving];
    pivotColumn.clear();
    basis.addColumn(pivotColumn, entering, 1);
    factor.solve(pivotColumn);
    const pivot = pivotColumn.values[rank];
    const row = entering - columnCount;
    const inRow = row < 0 ? this.pivotRow.values[entering] : this.inverseRow.values[factor.rankOfRow[row]];
    if (pivot === 0 || (factor.updateCount > 0 && Math.abs(pivot - inRow) > 1e-7 * Math.abs(pivot))) return false;

    for (let i = 0; i < ratioTest.flipCount; i++) basis.moveTo(ratioTest.variables[i], -side[ratioTest.variables[i]]);
    if (ratioTest.flipCount > 0) basis.settle();
    const bound = sign > 0 ? basis.upper[leaving] : basis.lower[leaving];
    const move = (x[leaving] - bound) / pivot;
    const cost = side[entering] * reducedCosts[entering] > 0 ? reducedCosts[entering] : 0;
    basis.shift(pivotColumn, -move);
    basis.objective += move * cost;
    x[leaving] = bound;
    x[entering] += move;
    this.updateNorms(entering, pivot);
    side[entering] = BASIC;
    this.updateReducedCosts(cost / inRow);
    side[leaving] = sign > 0 ? AT_UPPER : AT_LOWER;
    reducedCosts[entering] = 0;
    reducedCosts[leaving] = -cost / inRow;
    factor.exchange(rank, entering, pivotColumn);
    basis.rankOf[entering] = rank;
    basis.watch(entering);
    this.pivots++;
    return true;
  }

  private updateReducedCosts(step: number): void {
    const {
      inverseRow,
      pivotRow,
      basis: { side, reducedCosts, columnCount, factor },
    } = this;
    for (let i = 0; i < pivotRow.count; i++) {
      const column = pivotRow.indices[i];
      if (side[column] !== BASIC) reducedCosts[column] -= step * pivotRow.values[column];
    }
    for (let i = 0; i < inverseRow.count; i++) {
      const slack = columnCount + factor.rowAt[inverseRow.indices[i]];
      if (side[slack] !== BASIC) reducedCosts[slack] -= step * inverseRow.values[inverseRow.indices[i]];
    }
  }

  private updateNorms(entering: number, pivot: number): void {
    const {
      inverseRow,
      pivotColumn,
      products,
      basis: { norms, factor },
    } = this;
    let norm = 0;
    for (let i = 0; i < inverseRow.count; i++) {
      const value = inverseRow.values[inverseRow.indices[i]];
      norm += value * value;
      products.add(inverseRow.indices[i], value);
    }
    factor.solve(products);
    for (let i = 0; i < pivotColumn.count; i++) {
      const rank = pivotColumn.indices[i];
      const ratio = pivotColumn.values[rank] / pivot;
      const variable = factor.variableAt[rank];
      norms[variable] = Math.max(LEAST_NORM, norms[variable] + ratio * (ratio * norm - 2 * products.values[rank]));
    }
    norms[entering] = Math.max(LEAST_NORM, norm / (pivot * pivot));
    products.clear();
  }
}
