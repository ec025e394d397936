import type { Model } from '../lp/model';
import { FIRST_ORDER } from '../tuning';

/** Each free column has four numbers side by side, and each working row six. A SUM is over the sweeps so far. */
const PULL = 0,
  RATE = 1,
  POSITION = 2,
  SUM = 3;
/** TARGET is twice the demand less the number of entries, which is how a sweep counts. */
const WEIGHT = 0,
  TARGET = 1,
  STEP = 2,
  LEAST = 3,
  GREATEST = 4,
  WEIGHT_SUM = 5;

/**
 * The columns and rows that may move in the next few sweeps, packed tightly. The other columns are far beyond 0 or 1.
 * Leaving them out makes sweeps shorter and steps longer.
 */
export class WorkingSet {
  /** Operations in a sweep. */
  size = 0;
  private sweeps = 0;
  private columnCount = 0;
  private rowCount = 0;
  /** By the model's columns. Pull is position + rate · (load - cost): where a column would move but for its bounds. */
  private pulls = new Float64Array(0);
  private rates = new Float64Array(0);
  /** Where a column's numbers start in `columns`, or -1. */
  private placeOf = new Int32Array(0);
  private columns = new Float64Array(0);
  private rows = new Float64Array(0);
  private modelRow = new Int32Array(0);
  private ends = new Int32Array(0);
  private entries = new Int32Array(0);

  constructor(private readonly model: Model) {}

  choose(y: Float64Array, position: Float64Array): void {
    this.makeRoom();
    this.measurePulls(y, position);
    this.takeLongSteps(y);
    this.packColumns(position);
    this.packRows(y);
    this.sweeps = 0;
  }

  sweep(): void {
    const { rows, ends, entries, columns, rowCount } = this;
    for (let row = 0, at = 0, start = 0; row < rowCount; row++, at += 6) {
      const end = ends[row];
      // Twice the sum of the clamped pulls, less 1 for each. A branch here would be mispredicted half the time.
      let sum = 0;
      for (let i = start; i < end; i++) {
        const pull = columns[entries[i]];
        sum += Math.abs(pull) - Math.abs(pull - 1);
      }
      const weight = rows[at + WEIGHT];
      const wanted = (rows[at + TARGET] - sum) * rows[at + STEP];
      const least = rows[at + LEAST] - weight;
      const most = rows[at + GREATEST] - weight;
      const change = (Math.abs(wanted - least) - Math.abs(wanted - most) + least + most) * 0.5;
      rows[at + WEIGHT_SUM] += rows[at + WEIGHT] = weight + change;
      for (let i = start; i < end; i++) columns[entries[i]] += change * columns[entries[i] + RATE];
      start = end;
    }
    for (let at = 0, end = 4 * this.columnCount; at < end; at += 4) {
      const pull = columns[at + PULL];
      const next = (Math.abs(pull) - Math.abs(pull - 1) + 1) * 0.5;
      columns[at + PULL] = pull + next - columns[at + POSITION];
      columns[at + POSITION] = next;
      columns[at + SUM] += next;
    }
    this.sweeps++;
  }

  /** Also adds `share` times the means since `choose` to the sums. */
  writeBack(y: Float64Array, position: Float64Array, share: number, ySums: Float64Array, xSums: Float64Array): void {
    const { rows, columns, placeOf, modelRow, sweeps } = this;
    for (let column = 0; column < position.length; column++) {
      const at = placeOf[column];
      if (at >= 0) position[column] = columns[at + POSITION];
      xSums[column] += share * (at >= 0 ? columns[at + SUM] / sweeps : position[column]);
    }
    for (let row = 0, next = 0; row < y.length; row++) {
      if (next === this.rowCount || modelRow[next] !== row) {
        ySums[row] += share * y[row];
        continue;
      }
      const at = 6 * next++;
      const noise = 1e-9 * rows[at + STEP];
      y[row] = rows[at + WEIGHT] > noise ? rows[at + WEIGHT] : 0;
      if (rows[at + WEIGHT_SUM] > noise) ySums[row] += (share * rows[at + WEIGHT_SUM]) / sweeps;
    }
  }

  private makeRoom(): void {
    const { columnCount, rowCount, entries } = this.model;
    if (this.pulls.length !== columnCount) {
      this.pulls = new Float64Array(columnCount);
      this.rates = new Float64Array(columnCount);
      this.placeOf = new Int32Array(columnCount);
      this.columns = new Float64Array(4 * columnCount);
    }
    if (this.ends.length < rowCount) {
      this.ends = new Int32Array(Math.ceil(1.3 * rowCount));
      this.modelRow = new Int32Array(this.ends.length);
      this.rows = new Float64Array(6 * this.ends.length);
    }
    if (this.entries.length < entries.length) this.entries = new Int32Array(Math.ceil(1.3 * entries.length));
  }

  private measurePulls(y: Float64Array, position: Float64Array): void {
    const { model, pulls, rates } = this;
    const { costs, edgeOfColumn } = model;
    const [starts, entries] = [model.rowStarts.items, model.entries.items];
    const loads = pulls.fill(0);
    for (let row = 0; row < y.length; row++) {
      const weight = y[row];
      if (weight > 0) for (let i = starts[row], end = starts[row + 1]; i < end; i++) loads[entries[i]] += weight;
    }
    for (let column = 0; column < loads.length; column++) {
      const cost = model.costOfEdge(edgeOfColumn[column]);
      const rate = (rates[column] = FIRST_ORDER.stepSize / Math.max(cost, loads[column]));
      pulls[column] = position[column] + rate * (loads[column] - costs[column]);
    }
  }

  /**
   * Where no column of a row would respond to a small change of its weight, the weight goes straight to where one does.
   */
  private takeLongSteps(y: Float64Array): void {
    const { model, pulls, rates } = this;
    const [demands, starts, entries] = [model.demands.items, model.rowStarts.items, model.entries.items];
    for (let row = 0; row < y.length; row++) {
      if (demands[row] <= 0) continue;
      const start = starts[row];
      const end = starts[row + 1];
      let missing = demands[row];
      for (let i = start; i < end; i++) missing -= clamp(pulls[entries[i]]);
      if (missing < 0.25 && (missing > -0.25 || y[row] === 0)) continue;
      let distance = missing > 0 ? Infinity : y[row];
      for (let i = start; i < end; i++) {
        const beyond = missing > 0 ? -pulls[entries[i]] : pulls[entries[i]] - 1;
        if (beyond <= -1) continue;
        distance = Math.min(distance, Math.max(0, beyond) / rates[entries[i]]);
      }
      if (distance === Infinity) continue;
      const change = Math.max(-y[row], Math.sign(missing) * distance);
      y[row] += change;
      for (let i = start; i < end; i++) pulls[entries[i]] += change * rates[entries[i]];
    }
  }

  private packColumns(position: Float64Array): void {
    const { pulls, rates, placeOf, columns } = this;
    let at = 0;
    for (let column = 0; column < pulls.length; column++) {
      const pull = pulls[column];
      if (
        position[column] < 1e-9
          ? pull < -FIRST_ORDER.columnMargin
          : position[column] > 1 - 1e-9 && pull > 1 + FIRST_ORDER.columnMargin
      ) {
        placeOf[column] = -1;
        continue;
      }
      placeOf[column] = at;
      columns[at + PULL] = pull;
      columns[at + RATE] = rates[column];
      columns[at + POSITION] = position[column];
      columns[at + SUM] = 0;
      at += 4;
    }
    this.columnCount = at / 4;
  }

  /** A row's weight may go only so far that a column which is left out would begin to move. */
  private packRows(y: Float64Array): void {
    const { model, pulls, rates, placeOf, rows, ends, modelRow, entries: packed } = this;
    const [demands, starts, entries] = [model.demands.items, model.rowStarts.items, model.entries.items];
    let count = 0;
    let length = 0;
    for (let row = 0; row < y.length; row++) {
      let demand = demands[row];
      if (demand <= 0) continue;
      const first = length;
      let slope = 0;
      let filled = 0;
      let rise = Infinity;
      let fall = y[row];
      for (let i = starts[row], end = starts[row + 1], repeats = 0; i < end; i++) {
        const column = entries[i];
        const pull = pulls[column];
        if (placeOf[column] >= 0) {
          repeats = length > first && packed[length - 1] === placeOf[column] ? repeats + 1 : 0;
          packed[length++] = placeOf[column];
          slope += (2 * repeats + 1) * rates[column];
          filled += clamp(pull);
        } else if (pull < 0) {
          if (FIRST_ORDER.overshoot - pull < rise * rates[column])
            rise = (FIRST_ORDER.overshoot - pull) / rates[column];
        } else {
          demand--;
          if (FIRST_ORDER.overshoot + pull - 1 < fall * rates[column])
            fall = (FIRST_ORDER.overshoot + pull - 1) / rates[column];
        }
      }
      if (length === first || (y[row] === 0 && (demand <= 0 || filled > demand + FIRST_ORDER.rowMargin))) {
        length = first;
        continue;
      }
      const at = 6 * count;
      rows[at + WEIGHT] = y[row];
      rows[at + TARGET] = 2 * demand - (length - first);
      rows[at + STEP] = 0.5 / slope;
      rows[at + LEAST] = y[row] - fall;
      rows[at + GREATEST] = y[row] + Math.min(rise, FIRST_ORDER.mostSteps / slope);
      rows[at + WEIGHT_SUM] = 0;
      modelRow[count] = row;
      ends[count++] = length;
    }
    this.rowCount = count;
    this.size = length + this.columnCount + 3 * count;
  }
}

function clamp(value: number): number {
  return (Math.abs(value) - Math.abs(value - 1) + 1) / 2;
}
