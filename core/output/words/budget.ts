// What a budget buys, and a build order's steps.
import { plain } from '../../base/wording';
import type { SiteGoal } from '../../problem/goal/goal';
import type { BudgetSummary, Result } from '../../problem/result';
import type { Milestone, StepNames } from '../facts/steps';
import { amount, figure, hasPrices } from './amounts';
import { counted, someOf } from './numbers';

export const ORDER_IS_UNPROVEN = 'The order is a good one, not a proven one.';

/** Where some sites cannot be protected or reached, "served" alone would say too much. */
export function servedCaveat({ sites }: Pick<Result, 'sites'>): string | undefined {
  if (!sites?.exposed && !sites?.unreachable) return undefined;
  return 'A site counts as served once no link on offer could do more for it, even if it stays exposed or unreachable.';
}

/** "demand served" */
export function servedName({ weight }: SiteGoal = {}): string {
  return `${weight === undefined ? 'sites' : plain(weight)} served`;
}

/** Money, or a number of links where those are counted. */
export function spending(result: Pick<Result, 'problem'>, value: number): string {
  return hasPrices(result) ? amount(result, value) : `${figure(value)} ${value === 1 ? 'link' : 'links'}`;
}

export function budgetBalance(result: Result, { before, covered, total, firstStep }: BudgetSummary): string {
  const [served, ofAll] = [servedName(result.problem), `of ${figure(total)} with no limit`];
  if (covered > before) return `That takes the ${served} from ${figure(before)} to ${figure(covered)}, ${ofAll}.`;
  const first = firstStep === undefined ? '' : ` The first step would cost ${spending(result, firstStep)}.`;
  return `That leaves the ${served} at ${figure(before)}, ${ofAll}.${first}`;
}

export function linksOfStep({ links }: Milestone, names: StepNames): string {
  return someOf(names.links, links - names.linksNamed);
}

export function sitesOfStep({ sites }: Milestone, names: StepNames): string {
  return someOf(names.sites, sites - names.sites.length);
}

/** "3 links for 1.2 km serve 2 more sites (people 900)" */
export function stepWords(result: Pick<Result, 'problem'>, { links, cost, sites, weight }: Milestone): string {
  const name = result.problem?.weight;
  const price = hasPrices(result) ? ` for ${amount(result, cost)}` : '';
  const gain = counted(sites, 'more site') + (name === undefined ? '' : ` (${plain(name)} ${figure(weight)})`);
  return `${counted(links, 'link')}${price} ${links === 1 ? 'serves' : 'serve'} ${gain}`;
}
