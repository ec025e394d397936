// Costs become whole numbers once, so that every sum and every bound is exact.

/** No answer's cost passes this, and dearer links are counted as if they cost this. */
export const MOST_UNITS = 2 ** 52;
/** Measured costs are counted so finely that an average link of an answer has this many digits after its first. */
const DIGITS = 9;
const DIGITS_OF_SMALLEST = 2;
/** However large prices are, their cents count. */
const DECIMALS_OF_MONEY = 2;
const MOST_DECIMALS = 300;
/** An answer is not called optimal if rounding could hide a saving of more than this share of its cost. */
export const MOST_ROUNDING = 1e-8;

/** Counts costs in steps of 10^-decimals. It rounds down, so a bound in steps holds for the costs themselves. */
export class Scale {
  private readonly power: number;

  constructor(readonly decimals: number) {
    this.power = Number(`1e${Math.abs(decimals)}`);
  }

  unitsOf(price: number): number {
    const nearest = Math.round(this.stretch(price));
    return Math.min(MOST_UNITS, this.priceOf(nearest) > price ? nearest - 1 : nearest);
  }

  priceOf(units: number): number {
    return this.decimals < 0 ? units * this.power : units / this.power;
  }

  /** What `unitsOf` rounds off. */
  remainderOf(price: number): number {
    return price - this.priceOf(this.unitsOf(price));
  }

  /** Without rounding. */
  stretch(length: number): number {
    return this.decimals < 0 ? length / this.power : length * this.power;
  }

  /** Whether a price loses digits that its writer meant. */
  blurs(price: number): boolean {
    return this.remainderOf(price) > 0 && this.decimals < decimalsMeantIn(price);
  }
}

/** What the choice of a scale needs to know of some valid answer. */
export interface Estimate {
  readonly total: number;
  /** The mean price of those of its links that the search may exchange, or 0. */
  readonly meanPrice: number;
}

/** The coarsest scale at which no price is rounded, unless that is needlessly fine or would overflow. */
export function chooseScale(prices: Float64Array, { total, meanPrice }: Estimate, areMeasured: boolean): Scale {
  if (total === 0) return new Scale(0);
  const ofAverage = DIGITS - exponentOf(meanPrice || total);
  const smallest = prices.reduce((least, price) => (price > 0 && price < least ? price : least), Infinity);
  const useful = areMeasured ? ofAverage : Math.max(ofAverage, decimalsMeantIn(smallest));
  const finest = Math.min(useful, exponentOf(MOST_UNITS / total), MOST_DECIMALS);
  let scale = new Scale(Math.min(0, ofAverage, finest));
  const isRounded = (price: number): boolean => price <= total && scale.remainderOf(price) > 0;
  while (scale.decimals < finest && prices.some(isRounded)) scale = new Scale(scale.decimals + 1);
  return scale;
}

/** A written price means its first three digits, and its cents too, unless it is too large for a double to hold whole units. */
function decimalsMeantIn(price: number): number {
  const ofFirstDigits = DIGITS_OF_SMALLEST - exponentOf(price);
  return price > Number.MAX_SAFE_INTEGER ? ofFirstDigits : Math.max(DECIMALS_OF_MONEY, ofFirstDigits);
}

function exponentOf(value: number): number {
  return Math.floor(Math.log10(value));
}
