// Costs become whole numbers once, so that every sum and every bound is exact.

/** No answer's cost passes this, and dearer links are counted as if they cost this. */
const MOST_UNITS = 2 ** 52;
/** Measured costs are counted so finely that an average link of an answer has this many digits after its first. */
const DIGITS = 9;
const DIGITS_OF_SMALLEST = 2;
/** However large prices are, their cents count. */
const DECIMALS_OF_MONEY = 2;
const MOST_DECIMALS = 300;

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

  /** Without rounding. */
  stretch(length: number): number {
    return this.decimals < 0 ? length / this.power : length * this.power;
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
  const exponentOf = (value: number): number => Math.floor(Math.log10(value));
  const smallest = prices.reduce((least, price) => (price > 0 && price < least ? price : least), Infinity);
  const asWritten = areMeasured ? -Infinity : Math.max(DECIMALS_OF_MONEY, DIGITS_OF_SMALLEST - exponentOf(smallest));
  const useful = Math.max(DIGITS - exponentOf(meanPrice || total), asWritten);
  const finest = Math.min(useful, exponentOf(MOST_UNITS / total), MOST_DECIMALS);
  let scale = new Scale(Math.min(0, finest));
  for (const price of prices) {
    while (scale.decimals < finest && price <= total && scale.priceOf(scale.unitsOf(price)) !== price) {
      scale = new Scale(scale.decimals + 1);
    }
  }
  return scale;
}
