// What a summary, a report, a workbook and the console all begin with.
import type { RuleGoal } from '../../problem/goal/goal';
import type { Result } from '../../problem/result';
import type { Assessment } from '../facts/assessment';
import { countOf } from '../facts/weak-points';
import {
  amount,
  buildsOn,
  costOf,
  figure,
  hasPrices,
  isShortOfMoney,
  isUsefulBound,
  linkCountOf,
  percent,
  totalAmount,
} from './amounts';
import { budgetBalance, servedCaveat, spending } from './budget';
import { type Exposure, exposureOf, unfundedWords } from './exposure';
import { counted, grouped, percentAtMost } from './numbers';
import { defaultsWords, rolesOf } from './sites';

export interface Headline {
  /** Where there is any, it comes before all else. */
  readonly exposure?: Exposure;
  /** "Build 6 links for 279 km" */
  readonly plan: string;
  /** How good the plan is. Missing where nothing can be built, or paid for, against what is exposed. */
  readonly verdict?: string;
  /** The saving, or what the new links change. */
  readonly balance?: string;
}

const IN_MAP_UNITS = 'Lengths are measured on its map, in the unit of the coordinates.';

/** Without an assessment, it says only what the result shows. */
export function headlineOf(result: Result, assessment?: Assessment): Headline {
  const exposure = exposureOf(result, assessment);
  const { sites, budget, problem } = result;
  const isHelpless = exposure !== undefined && result.added === 0 && !unfundedWords(result, assessment);
  return {
    exposure,
    plan: isHelpless && buildsOn(result) ? 'No link on offer helps' : planOf(result, assessment?.links),
    verdict:
      isHelpless || (result.added === 0 && result.optimal && isShortOfMoney(result)) ? undefined : verdictOf(result),
    balance:
      [
        budget && budgetBalance(result, budget),
        budget && servedCaveat(result),
        (buildsOn(result) ? changeOf : savingOf)(result, assessment),
        sites && `The plan is for ${rolesOf(sites)}.`,
        defaultsWords(assessment?.defaults, problem ?? {}),
        // A model states its links' lengths too, often in another unit.
        assessment?.defaults && problem?.pricing === 'distance' && problem.unit === undefined && IN_MAP_UNITS,
        problem?.pricing === 'rate' && rateWords(problem),
      ]
        .filter(Boolean)
        .join(' ') || undefined,
  };
}

/** For a window's or a picture's title. */
export function titleOf({ exposure, plan }: Headline): string {
  return exposure === undefined ? plan : `${exposure.title}. ${plan}`;
}

/** `links` is how many there were, where the input itself is at hand: a result counts parallel ones once. */
function planOf(result: Result, links: number = linkCountOf(result)): string {
  const { kept, added, cost } = result;
  const price = hasPrices(result) ? ` for ${totalAmount(result, cost)}` : '';
  if (result.budget !== undefined) {
    const limit = spending(result, result.budget.limit);
    if (added > 0) return `Build ${counted(added, 'link')}${price}, within a budget of ${limit}`;
    if (isShortOfMoney(result)) return `A budget of ${limit} buys nothing`;
  }
  if (buildsOn(result)) return added === 0 ? 'Nothing to build' : `Build ${counted(added, 'link')}${price}`;
  if (links === 0) return 'No links to keep or drop';
  if (kept < links) return `Keep ${grouped(kept)} of ${counted(links, 'link')}${price}`;
  return `${links === 1 ? 'Keep the only link' : `Keep all ${grouped(links)} links`}${price}`;
}

function rateWords({ rate = 1, perLink = 0 }: RuleGoal): string {
  return `A link costs its length times ${figure(rate)}${perLink > 0 ? `, plus ${figure(perLink)}` : ''}.`;
}

function verdictOf(result: Result): string {
  if (result.optimal) return 'Proven optimal';
  return result.budget || isUsefulBound(costOf(result), result.lowerBound)
    ? `Within ${percentAtMost(result.gap)} of optimal`
    : 'No bound yet';
}

/** Nodes that are newly joined may bring weak points of their own, so the count can rise. */
function changeOf({ added, sites, budget }: Result, assessment?: Assessment): string | undefined {
  const [before, after] = [assessment?.weakPointsToday, assessment?.weakPoints];
  if (before === undefined || after === undefined || added === 0) return undefined;
  const changes = [
    sites === undefined &&
      before.parts > after.parts &&
      `joins ${grouped(before.parts)} unconnected parts into ${after.parts === 1 ? 'one' : grouped(after.parts)}`,
    countOf(before) !== countOf(after) &&
      `takes the weak points from ${grouped(countOf(before))} to ${grouped(countOf(after))}`,
  ].filter(Boolean);
  return changes.length > 0 ? `${budget ? 'It' : 'That'} ${changes.join(', and ')}.` : undefined;
}

function savingOf(result: Result, assessment?: Assessment): string | undefined {
  const { costOfAll: all = 0, choices = 0 } = result.problem ?? {};
  if (!hasPrices(result) || !(all - result.cost > 1e-6 * all)) return undefined;
  const whole = `all ${counted(choices, 'link')}${assessment && assessment.links > choices ? ' that are allowed' : ''}`;
  const saving = `${amount(result, all - result.cost)}, or ${percent(1 - result.cost / all)}`;
  return `That saves ${saving} of the ${amount(result, all)} for ${whole}.`;
}
