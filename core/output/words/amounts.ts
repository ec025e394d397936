// Costs in the user's unit.
import { plain } from '../../base/wording';
import { splitPrice } from '../../network/numbers';
import type { ProblemSummary, Result } from '../../problem/result';
import { grouped } from './numbers';

/** An attribute's name that ends in its unit, such as length_km or "Capex (EUR)". */
const UNIT = /(?:^|[\s_([-])(?:(km|m|mi|miles|ft|ms)|(eur|usd|gbp|chf|aud|nzd|cad))[)\]]?$/i;

interface Priced {
  readonly problem?: Pick<ProblemSummary, 'pricing' | 'unit'>;
}

export function hasPrices({ problem }: Priced): boolean {
  return problem !== undefined && problem.pricing !== 'count';
}

/** Whether the question is what to build, and not what to keep. */
export function buildsOn({ problem, budget }: Pick<Result, 'problem' | 'budget'>): boolean {
  if (budget !== undefined) return true;
  return (
    problem !== undefined && (problem.existing > 0 || (problem.add ?? problem.protect ?? problem.connect) !== undefined)
  );
}

export function isShortOfMoney({ budget }: Pick<Result, 'budget'>): boolean {
  return budget !== undefined && budget.covered < budget.total;
}

/** What the bounds speak of. */
export function costOf({ problem, cost, kept }: Pick<Result, 'problem' | 'cost' | 'kept'>): number {
  return problem === undefined ? kept : cost;
}

/** A solve with any pair starts from the least bound above 0, which is not worth a reader's time. */
export function isUsefulBound(cost: number, bound: number): boolean {
  return 100 * bound >= cost;
}

/** The links that there were, with the candidates. */
export function linkCountOf({ problem, input, added }: Result): number {
  return problem === undefined ? input.edges : problem.existing + (problem.choices ?? added);
}

export function unitOf(problem: Priced['problem']): string | undefined {
  const [, written] = splitPrice(`1 ${problem?.unit}`);
  if (written !== undefined) return written;
  const [, measure, currency] = UNIT.exec(problem?.unit ?? '') ?? [];
  return measure?.toLowerCase() ?? currency?.toUpperCase();
}

/** No price has more decimals than this. A number that does was computed, as a length or a mean is. */
const PRICE_DECIMALS = 6;

const ROUNDINGS = { nearest: 'halfExpand', down: 'floor', up: 'ceil' } as const;
type Rounding = keyof typeof ROUNDINGS;

/** A sum of prices in full. Any other number gets two decimals or four digits, and a bound is rounded so that it holds. */
export function figure(value: number, rounding: Rounding = 'nearest'): string {
  if (Number.isInteger(value)) return grouped(value);
  const denoised = Number(value.toPrecision(14));
  if (Number(denoised.toFixed(PRICE_DECIMALS)) === denoised)
    return denoised.toLocaleString('en-US', { maximumFractionDigits: PRICE_DECIMALS });
  return approximate(value, rounding);
}

function approximate(value: number, rounding: Rounding = 'nearest'): string {
  const digits = Math.abs(value) < 10 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 2 };
  const notation = value !== 0 && Math.abs(value) < 1e-12 ? 'scientific' : 'standard';
  const format = { ...digits, notation, roundingMode: ROUNDINGS[rounding] } as const;
  return Number(value.toPrecision(14)).toLocaleString('en-US', format);
}

/** A cost with no unit. A measured length is never given in full. */
export function costFigure({ problem }: Priced, value: number, rounding?: 'down'): string {
  return (problem?.pricing === 'distance' ? approximate : figure)(value, rounding);
}

/** "1,625.75 km", or the bare figure where the unit is not known. */
export function amount(result: Priced, value: number, rounding?: 'down'): string {
  const unit = unitOf(result.problem);
  const shown = costFigure(result, value, rounding);
  if (unit === undefined) return shown;
  const inCents = shown.replace(/\.\d$/, '$&0');
  if (/\p{Sc}$/u.test(unit)) return unit + inCents;
  return `${/^[A-Z]{3}$/.test(unit) ? inCents : shown}\u00a0${unit}`;
}

/** Like `amount`, but it says what is summed where no unit does: "a total capex of 1,200". */
export function totalAmount(result: Priced, value: number): string {
  if (unitOf(result.problem) !== undefined) return amount(result, value);
  const name = result.problem?.unit ?? (result.problem?.pricing === 'distance' ? 'length' : 'cost');
  return `a total ${plain(name)} of ${costFigure(result, value)}`;
}

/** Whole per cents, or two digits of a small share. */
export function percent(share: number): string {
  const digits = share >= 0.095 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 2 };
  return `${(100 * share).toLocaleString('en-US', digits)}\u00a0%`;
}
