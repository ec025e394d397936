// Money and weight become whole numbers, so that a bound is exact. Costs are rounded down and weights up, which keeps it true.
import { listAt } from '../../graph/int-list';
import { Scale } from '../scale';
import type { BudgetInstance, BudgetNetwork } from './instance';

/** The limit, and the weight that is still to gain, have at most so many digits after their first. */
const DIGITS = 12;
const MOST_DECIMALS = 300;
/**
 * Unless all weights are whole numbers, plans count as equal if they differ by no more than both these shares: of all the
 * weight that is still to serve, and of what the better plan gains. The second keeps a huge site from hiding the others.
 */
const RESOLUTION = { ofTotal: 1e-9, ofGain: 1e-7 };

export interface BudgetUnits {
  readonly ofMoney: Scale;
  readonly ofWeight: Scale;
  readonly limit: number;
  /** By edge. Infinity for one that costs more than the limit by itself. */
  readonly costs: Float64Array;
  /** By vertex, and 0 but for the sites that the existing links do not serve. */
  readonly weights: Float64Array;
  readonly total: number;
  /** A plan has to gain more than this beyond one with the given gain to count as better. */
  toleranceAt(gain: number): number;
}

/** `open` has the weights of the sites that are still to be served. */
export function countInUnits(
  network: BudgetNetwork,
  instance: BudgetInstance,
  open: Float64Array,
  limit: number,
): BudgetUnits {
  const { chains, prices } = instance;
  const ofLinks = Float64Array.from(chains.items, (link) => network.priceOf(link)).filter((price) => price <= limit);
  // A pair that is added later may have any price.
  const ofMoney = scaleFor(Math.min(limit, sumOf(prices)), network.keepsJunctions ? undefined : ofLinks);
  const costs = prices.map((_, e) => {
    let cost = 0;
    for (const link of listAt(chains, e)) cost += unitsOfPrice(network.priceOf(link), limit, ofMoney);
    return cost > ofMoney.unitsOf(limit) ? Infinity : cost;
  });
  const ofWeight = scaleFor(sumOf(open), open);
  const weights = open.map((weight) => ofWeight.unitsOf(weight) + Number(ofWeight.remainderOf(weight) > 0));
  const total = sumOf(weights);
  const isExact = ofWeight.decimals === 0 && open.every(Number.isInteger);
  // Any plan that gains at all gains this much.
  const lightest = weights.reduce((least, weight) => (weight > 0 ? Math.min(least, weight) : least), total);
  const toleranceAt = (gain: number): number =>
    isExact ? 0 : Math.floor(Math.min(RESOLUTION.ofTotal * total, RESOLUTION.ofGain * Math.max(gain, lightest)));
  return { ofMoney, ofWeight, limit: ofMoney.unitsOf(limit), costs, weights, total, toleranceAt };
}

export function unitsOfPrice(price: number, limit: number, scale: Scale): number {
  return price > limit ? Infinity : scale.unitsOf(price);
}

/** The coarsest scale that rounds none of the values, unless that is too fine for their total. */
function scaleFor(total: number, values: Float64Array | undefined): Scale {
  if (total === 0) return new Scale(0);
  const finest = Math.min(MOST_DECIMALS, DIGITS - Math.floor(Math.log10(total)));
  let scale = new Scale(values === undefined ? finest : Math.min(0, finest));
  const isRounded = (value: number): boolean => scale.remainderOf(value) > 0;
  while (scale.decimals < finest && values!.some(isRounded)) scale = new Scale(scale.decimals + 1);
  return scale;
}

function sumOf(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0);
}
