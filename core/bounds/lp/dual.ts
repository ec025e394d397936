import type { Model } from './model';

/** Every number up to 12 divides it, so the fractions that optimal weights tend to be are exact. */
export const DENOMINATOR = 55_440;
/** Scaled totals stay under this where they can, which leaves room below 2^53 for sums of a few. */
const ROOMY_TOTAL = 2 ** 49;

/**
 * Weights for a model's rows, and what they prove. All are whole multiples of 1 / denominator, so nothing rests on
 * rounding.
 */
export interface Dual {
  readonly denominator: number;
  readonly weights: Float64Array;
  /** The total weight of the rows that count each column. */
  readonly loads: Float64Array;
  /** No answer within the model's edges costs less than value / denominator. */
  readonly exactValue: bigint;
  /** The same, to 53 bits. */
  readonly value: number;
  readonly bound: number;
}

/** Adds whole numbers below 2^53 in size, without loss. */
export class ExactSum {
  private small = 0;
  private large = 0n;

  add(value: number): void {
    const sum = this.small + value;
    if (Math.abs(sum) <= Number.MAX_SAFE_INTEGER) this.small = sum;
    else this.large += BigInt(value);
  }

  addProduct(a: number, b: number): void {
    if (Math.abs(a * b) <= Number.MAX_SAFE_INTEGER) this.add(a * b);
    else this.large += BigInt(a) * BigInt(b);
  }

  get total(): bigint {
    return this.large + BigInt(this.small);
  }
}

/** The finest that leaves room, for weighted rows that add up to about `total`. */
export function denominatorFor(total: number): number {
  if (total * DENOMINATOR <= ROOMY_TOTAL) return DENOMINATOR;
  return 2 ** Math.max(0, Math.floor(Math.log2(ROOMY_TOTAL / total)));
}

/** Rounded up, since costs are whole numbers. */
export function boundOf(value: bigint, denominator: number): number {
  return value <= 0n ? 0 : Number((value + BigInt(denominator - 1)) / BigInt(denominator));
}

/** Rounds weights that are given in units of cost. Rows beyond them get none, and nor do rows without a demand. */
export function roundDual(model: Model, fractions: ArrayLike<number>, denominator?: number): Dual {
  const demands = model.demands.items;
  let total = model.forcedCost;
  for (let row = 0; row < fractions.length; row++) {
    if (fractions[row] > 0) total += fractions[row] * Math.max(2, demands[row]);
  }
  denominator ??= denominatorFor(total);
  const weights = new Float64Array(fractions.length);
  for (let row = 0; row < weights.length; row++) {
    if (demands[row] <= 0 || !(fractions[row] > 0)) continue;
    weights[row] = Math.min(Number.MAX_SAFE_INTEGER, Math.round(fractions[row] * denominator));
  }
  for (;;) {
    const dual = sumUp(model, weights, denominator);
    if (dual !== undefined) return dual;
    for (let row = 0; row < weights.length; row++) weights[row] = Math.floor(weights[row] / 2);
  }
}

/** Nothing if a load is too large to be exact. */
function sumUp(model: Model, weights: Float64Array, denominator: number): Dual | undefined {
  const starts = model.rowStarts.items;
  const entries = model.entries.items;
  const loads = new Float64Array(model.columnCount);
  const sum = new ExactSum();
  sum.addProduct(model.forcedCost, denominator);
  for (let row = 0; row < weights.length; row++) {
    const weight = weights[row];
    if (weight === 0) continue;
    sum.addProduct(weight, model.demands.items[row]);
    for (let i = starts[row]; i < starts[row + 1]; i++) loads[entries[i]] += weight;
  }
  for (let column = 0; column < loads.length; column++) {
    if (loads[column] > Number.MAX_SAFE_INTEGER) return undefined;
    sum.add(Math.min(0, model.costs[column] * denominator - loads[column]));
  }
  const exactValue = sum.total;
  const bound = boundOf(exactValue, denominator);
  return { denominator, weights, loads, exactValue, value: Number(exactValue), bound };
}
