// Costs in the user's unit.
import type { ProblemSummary, Result } from '../../problem/result';
import { plain } from '../../base/wording';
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
export function buildsOn({ problem }: Pick<Result, 'problem'>): boolean {
  return problem !== undefined && (problem.existing > 0 || problem.add !== undefined);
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
  const [, measure, currency] = UNIT.exec(problem?.unit ?? '') ?? [];
  return measure?.toLowerCase() ?? currency?.toUpperCase();
}

/** One decimal, or four digits of a small number. A bound is rounded `down`, so that "at least" stays true. */
export function figure(value: number, rounding: 'nearest' | 'down' = 'nearest'): string {
  if (Number.isInteger(value)) return grouped(value);
  const decimals = Math.min(20, Math.max(1, 3 - Math.floor(Math.log10(Math.abs(value)))));
  const shown = rounding === 'down' ? Math.floor(value * 10 ** decimals + 1e-7) / 10 ** decimals : value;
  return shown.toLocaleString('en-US', { minimumFractionDigits: 1, maximumFractionDigits: decimals });
}

/** "1,625.7 km", or the bare figure where the unit is not known. */
export function amount({ problem }: Priced, value: number, rounding?: 'down'): string {
  const unit = unitOf(problem);
  return figure(value, rounding) + (unit === undefined ? '' : `\u00a0${unit}`);
}

/** Like `amount`, but it says what is summed where no unit does: "a total capex of 1,200". */
export function totalAmount(result: Priced, value: number): string {
  if (unitOf(result.problem) !== undefined) return amount(result, value);
  const name = result.problem?.unit ?? (result.problem?.pricing === 'distance' ? 'length' : 'cost');
  return `a total ${plain(name)} of ${figure(value)}`;
}

/** Whole per cents, or two digits of a small share. */
export function percent(share: number): string {
  const digits = share >= 0.095 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 2 };
  return `${(100 * share).toLocaleString('en-US', digits)}\u00a0%`;
}
