import type { Work } from '../../strategy/work';
import type { Model } from '../lp/model';
import type { LpRows } from '../lp/row-matrix';
import { BASIC, Basis } from '../simplex/basis';
import { DualSimplex, type Ending } from '../simplex/dual-simplex';
import { Lines } from '../simplex/sparse';
import { CUT_LOOP } from '../tuning';

const PIVOTS_PER_PAUSE = 100;
/** A solve that takes this many pivots for each variable has stalled. */
const MOST_PIVOTS_PER_VARIABLE = 20;
const LEAST_VIOLATION = 1e-5;
const MICROSECONDS_PER_LOAD = 60;
const MICROSECONDS_PER_ENTRY = 0.002;

export function isFractional(value: number): boolean {
  return Math.abs(value - Math.round(value)) > 1e-6;
}

/** A basis to come back to. */
export interface SavedBasis {
  readonly rows: readonly number[];
  readonly side: Int8Array;
  readonly norms: Float64Array;
}

/**
 * A model's LP, solved by the simplex method. It holds only the active rows. The others wait in the model's cut pool.
 */
export class LpRelaxation<Rows extends LpRows = Model> {
  simplex!: DualSimplex;
  /** The model's number for each row of the LP. */
  rows: readonly number[] = [];
  private ages = new Map<number, number>();
  private work = 0;
  /** Goes back to the last solution, once a probe has left it. */
  private undoProbe: (() => void) | undefined;

  /** `costs` stand in for the model's. */
  constructor(
    readonly model: Rows,
    public costs: Float64Array,
    rows: readonly number[],
  ) {
    this.load(rows, { rows: [], side: new Int8Array(0), norms: new Float64Array(0) });
  }

  /** By column. It changes in place. */
  get x(): Float64Array {
    return this.simplex.basis.x.subarray(0, this.costs.length);
  }

  /** Of the columns alone. */
  get objective(): number {
    return this.simplex.basis.objective;
  }

  get savedBasis(): SavedBasis {
    const { side, norms } = this.simplex.basis;
    return { rows: this.rows, side: side.slice(), norms: norms.slice() };
  }

  takeWork(): number {
    const work = this.work + this.simplex.takeWork();
    this.work = 0;
    return work;
  }

  *solve(cutoff: number): Work<Ending> {
    this.undoProbe = undefined;
    for (let left = MOST_PIVOTS_PER_VARIABLE * this.simplex.basis.x.length; ; left -= PIVOTS_PER_PAUSE) {
      const ending = this.simplex.run(cutoff, PIVOTS_PER_PAUSE);
      yield this.takeWork();
      if (ending !== 'unfinished' || left < 0) return ending;
    }
  }

  /** Fixes a column, takes some pivots from the last solution, lets `look` see the outcome, and takes it all back. */
  probe<Seen>(column: number, value: number, cutoff: number, pivots: number, look: (objective: number) => Seen): Seen {
    const { simplex } = this;
    const { basis } = simplex;
    this.undoProbe ??= basis.mark();
    basis.setBounds(column, value, value);
    basis.settle();
    const ending = simplex.run(cutoff, pivots, true);
    const seen = look(ending === 'cut-off' ? Math.max(cutoff, basis.objective) : basis.objective);
    basis.lower[column] = 0;
    basis.upper[column] = 1;
    this.undoProbe();
    return seen;
  }

  /** By the model's rows. */
  weights(): Float64Array {
    const own = this.simplex.weights();
    const weights = new Float64Array(this.model.rowCount);
    for (let i = 0; i < own.length; i++) weights[this.rows[i]] = own[i];
    this.work += 2 * (weights.length + 3 * own.length) * MICROSECONDS_PER_ENTRY;
    return weights;
  }

  /** The model's rows from `firstRow` on that x violates. Of too many, those that it violates most for their length. */
  violatedRows(x: Float64Array, firstRow: number = 0): number[] {
    const { model } = this;
    const starts = model.rowStarts.items;
    const found: { row: number; efficacy: number }[] = [];
    for (let row = firstRow; row < model.rowCount; row++) {
      const slack = model.slack(row, x);
      if (slack < -LEAST_VIOLATION)
        found.push({ row, efficacy: (slack * slack) / (1 + starts[row + 1] - starts[row]) });
    }
    this.work += (model.entries.length - starts[firstRow]) * MICROSECONDS_PER_ENTRY;
    let room = Math.max(CUT_LOOP.leastGrowth, CUT_LOOP.mostGrowth * this.simplex.basis.columns.entryCount);
    const rows: number[] = [];
    for (const { row } of found.sort((a, b) => b.efficacy - a.efficacy)) {
      if (room > 0) rows.push(row);
      room -= starts[row + 1] - starts[row];
    }
    return rows;
  }

  /** Takes the columns that the model has gained. */
  widen(costs: Float64Array): void {
    const { savedBasis } = this;
    this.costs = costs;
    this.load(this.rows, savedBasis);
  }

  /** Takes these rows in, and lets those go that have aged. */
  addRows(added: readonly number[]): void {
    const { side, x } = this.simplex.basis;
    const ages = new Map<number, number>();
    const kept = this.rows.filter((row, i) => {
      if (side[this.costs.length + i] !== BASIC || row < this.model.degreeRowCount) return true;
      const age =
        (this.ages.get(row) ?? 0) + (x[this.costs.length + i] < -LEAST_VIOLATION ? 1 : CUT_LOOP.tightRowAgeing);
      ages.set(row, age);
      return age < CUT_LOOP.mostRowAge;
    });
    this.ages = ages;
    this.load(kept.concat(added), { rows: this.rows, side, norms: this.simplex.basis.norms });
  }

  /** Lets the model drop the rows that are neither in the LP nor wanted. */
  trimModel(isWanted: (row: number) => boolean): void {
    const numberOf = new Int32Array(this.model.rowCount).fill(-1);
    for (const row of this.rows) numberOf[row] = row;
    const kept = this.model.retain((row) => numberOf[row] >= 0 || isWanted(row));
    kept.forEach((old, row) => (numberOf[old] = row));
    this.rows = this.rows.map((row) => numberOf[row]);
    this.ages = new Map(Array.from(this.ages, ([row, age]) => [numberOf[row], age]));
  }

  /**
   * Starts from a saved basis, in which rows that it lacks have their slack in the basis. The columns keep their bounds.
   */
  load(rows: readonly number[], from: SavedBasis): void {
    const { model, costs } = this;
    const demands = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) demands[i] = model.demands.items[rows[i]];
    const basis = new Basis({ costs, rows: matrixOf(model, rows), demands });
    const oldColumns = from.side.length - from.rows.length;
    basis.side.set(from.side.subarray(0, oldColumns));
    basis.norms.set(from.norms.subarray(0, oldColumns));
    const variableOf = new Int32Array(model.rowCount).fill(-1);
    from.rows.forEach((row, i) => (variableOf[row] = oldColumns + i));
    rows.forEach((row, i) => {
      if (variableOf[row] < 0) return;
      basis.side[costs.length + i] = from.side[variableOf[row]];
      basis.norms[costs.length + i] = from.norms[variableOf[row]];
    });
    if (this.simplex !== undefined) {
      basis.lower.set(this.simplex.basis.lower.subarray(0, oldColumns));
      basis.upper.set(this.simplex.basis.upper.subarray(0, oldColumns));
      this.work += this.simplex.takeWork();
    }
    this.rows = rows;
    this.simplex = new DualSimplex(basis);
    this.work += MICROSECONDS_PER_LOAD + 5 * (basis.columns.entryCount + 3 * basis.x.length) * MICROSECONDS_PER_ENTRY;
  }
}

/** The model lists a column as often as its coefficient says. */
function matrixOf(model: LpRows, rows: readonly number[]): Lines {
  const [entries, starts] = [model.entries.items, model.rowStarts.items];
  const matrix = new Lines(
    rows.length,
    rows.reduce((sum, row) => sum + starts[row + 1] - starts[row], 0),
  );
  for (const row of rows) {
    const negativeFrom = model.negativeFrom?.(row) ?? starts[row + 1];
    const coefficients = model.coefficientsOf?.(row);
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const value = coefficients?.[at - starts[row]] ?? (at < negativeFrom ? 1 : -1);
      if (at > starts[row] && entries[at] === entries[at - 1]) matrix.values[matrix.entryCount - 1] += value;
      else matrix.push(entries[at], value);
    }
    matrix.endLine();
  }
  return matrix;
}
