// What was proven of an answer, and what was not.
import type { BudgetSummary, ProblemSummary, Result, SiteSummary, StopReason } from '../../problem/result';
import type { Assessment } from '../facts/assessment';
import { type Advice, advice } from './advice';
import { amount, buildsOn, costOf, figure, hasPrices, isUsefulBound } from './amounts';
import { exposureOf, SURVIVE_BOTH, unfundedWords, weakPointsIn } from './exposure';
import { counted, duration, grouped, listed, percentAtMost } from './numbers';

/** A claim in a few words, and what stands behind it. */
export interface Finding {
  readonly tone: 'proven' | 'open' | 'note';
  readonly claim: string;
  readonly reason: string;
  readonly advice?: Advice;
}

/** Without an assessment, they say only what the result shows. What is exposed is in the headline. */
export function findings(result: Result, assessment?: Assessment): Finding[] {
  if (result.budget)
    return [
      ...survival(result, assessment),
      ...budgetBounds(result.budget),
      ...unprovenCost(result),
      ...earlyStop(result),
    ];
  if (result.kept === 0) {
    const reason = `The answer has ${counted(result.input.vertices, 'node')} and no links.`;
    return [{ tone: 'note', claim: 'There is nothing to prove.', reason }];
  }
  const bounds = isUsefulBound(costOf(result), result.lowerBound)
    ? [optimality(result), certification(result)]
    : [NO_BOUND];
  return [...survival(result, assessment), ...(costOf(result) === 0 ? [] : [...bounds, ...earlyStop(result)])];
}

export function survival(result: Result, assessment?: Assessment): Finding[] {
  const onlyLinks = result.problem?.survive === 'links';
  const trusted = assessment?.trustedNodes ?? 0;
  const trust: Finding = {
    tone: 'open',
    claim: 'Nodes were taken not to fail.',
    reason: `${counted(trusted, 'node')} would be ${trusted === 1 ? 'a weak point' : 'weak points'} otherwise.`,
    advice: advice('Plan for failing nodes too.', SURVIVE_BOTH),
  };
  const rest = trusted > 0 ? [trust] : [];
  if (unfundedWords(result, assessment) !== undefined) return rest;
  if (result.sites !== undefined) return [servedSites(result.sites, result.problem!), ...rest];
  if (weakPointsIn(result, assessment) !== undefined && exposureOf(result, assessment) === undefined) {
    const [what, which] = onlyLinks ? ['link', 'the'] : ['node or link', 'the other'];
    const reason = `The answer still connects all ${which} nodes.`;
    return [{ tone: 'proven', claim: `Any one ${what} may fail.`, reason }, ...rest];
  }
  const onlyNodes = assessment ? assessment.lostDoubles.count > 0 : result.problem?.survive === 'nodes';
  const what = onlyLinks ? 'link' : onlyNodes ? 'node' : 'node or link';
  const reason = `The answer survives each failure of one ${what} that all the links together survive.`;
  return [
    {
      tone: 'note',
      claim: `No choice of these links survives more ${onlyNodes ? 'failing nodes' : 'failures'}.`,
      reason,
    },
    ...rest,
  ];
}

function servedSites(sites: SiteSummary, { survive, risk }: ProblemSummary): Finding {
  if (sites.exposed + sites.unreachable > 0) {
    const reason = 'Each site is served in every case in which all the links together would serve it.';
    return { tone: 'note', claim: 'No choice of these links serves the sites better.', reason };
  }
  const [target, ofProtected] = sites.hubs > 0 ? ['a hub', 'a hub'] : ['the others', 'the other protected ones'];
  const failures = listed([survive !== 'links' && 'node', 'link', risk !== undefined && 'shared risk'], 'disjunction');
  const reasons = [
    sites.protected > 0 && `Each protected site reaches ${ofProtected} whichever one ${failures} fails.`,
    sites.connected > 0 && `Each connected site reaches ${target} while nothing has failed.`,
  ];
  return { tone: 'proven', claim: 'Every site is served.', reason: reasons.filter(Boolean).join(' ') };
}

const NO_BOUND: Finding = { tone: 'open', claim: 'There is no bound yet.', reason: 'A much cheaper answer may exist.' };

function optimality(result: Result): Finding {
  const { lowerBound, optimal } = result;
  const cost = costOf(result);
  const range = 'The optimum lies in that range.';
  if (hasPrices(result)) {
    if (optimal)
      return {
        tone: 'proven',
        claim: 'No answer costs less.',
        reason: `The lower bound is ${amount(result, cost)} too.`,
      };
    const least = amount(result, lowerBound, 'down');
    const reason = `Every answer costs at least ${least}, and this one ${amount(result, cost)}. ${range}`;
    return { tone: 'open', claim: `At most ${amount(result, cost - lowerBound)} more could be saved.`, reason };
  }
  const link = buildsOn(result) ? 'new link' : 'link';
  if (optimal) {
    const reason = `It takes at least ${grouped(cost)}, and this one has that many.`;
    return { tone: 'proven', claim: `No answer has fewer ${link}s.`, reason };
  }
  const reason = `Every answer needs at least ${grouped(lowerBound)}, and this one has ${grouped(cost)}. ${range}`;
  return { tone: 'open', claim: `At most ${counted(cost - lowerBound, `more ${link}`)} could go.`, reason };
}

function certification(result: Result): Finding {
  const { lowerBound, certifiedBound } = result;
  const least = amount(result, certifiedBound, 'down');
  const cheapest = certifiedBound === result.cost ? 'no answer costs less' : `every answer costs at least ${least}`;
  const proof = `A certificate proves that ${hasPrices(result) ? cheapest : `at least ${least} are needed`}`;
  if (certifiedBound === lowerBound) {
    return { tone: 'proven', claim: 'You need not trust the solver.', reason: `${proof}. Anyone can check it.` };
  }
  const within =
    certifiedBound > 0
      ? `, which puts the answer within ${percentAtMost(costOf(result) / certifiedBound - 1)} of optimal`
      : '';
  const rest = `The step from there to ${amount(result, lowerBound)} rests on the solver's exact search.`;
  const reason = `${proof}${within}. ${rest}`;
  return { tone: 'note', claim: 'Part of the bound has no certificate.', reason };
}

/** The search for a cheaper plan ends just short of the cost. */
const NEARLY_ALL = 1 - 1e-5;

/** With a budget, "optimal" stands beside the cost, but speaks of the weight. */
export function unprovenCost({ optimal, cost, lowerBound }: Result): Finding[] {
  const reason = 'The proof is of the weight, not of the cost.';
  return optimal && lowerBound < NEARLY_ALL * cost
    ? [{ tone: 'open', claim: 'A cheaper plan may serve as much.', reason }]
    : [];
}

/** They speak of the weight. */
export function budgetBounds({ covered, total, bound, certifiedBound }: BudgetSummary): Finding[] {
  if (covered === total)
    return [{ tone: 'proven', claim: 'The budget is enough.', reason: 'More money would serve no more weight.' }];
  const [most, certified] = [bound, certifiedBound].map((value) => figure(value, value > covered ? 'up' : 'nearest'));
  const best: Finding =
    covered === bound
      ? { tone: 'proven', claim: 'No plan within the budget serves more.', reason: `The upper bound is ${most} too.` }
      : {
          tone: 'open',
          claim: `At most ${figure(bound - covered, 'up')} more could be served.`,
          reason: `No plan within the budget serves more than ${most}, and this one serves ${figure(covered)}.`,
        };
  const proof = `A certificate proves ${certifiedBound === bound ? 'the bound' : `that none serves more than ${certified}`}.`;
  const rest = `The step from there to ${most} rests on the solver's exact search.`;
  return [
    best,
    certifiedBound === bound
      ? { tone: 'proven', claim: 'You need not trust the solver.', reason: `${proof} Anyone can check it.` }
      : { tone: 'note', claim: 'Part of the bound has no certificate.', reason: `${proof} ${rest}` },
  ];
}

export const STOPS: Record<Exclude<StopReason, 'optimal'>, [claim: string, advice: Advice]> = {
  gap: ['The search stopped at the gap that was asked for.', advice('A smaller one lets it go on.', { option: 'gap' })],
  'time-limit': ['The search ran out of time.', advice('A longer limit may narrow the gap.', { option: 'timeLimit' })],
  rounds: ['The search used up its rounds.', advice('More may find a better answer.', { option: 'rounds' })],
  until: ['Only the stages that were asked for have run.', advice('Later ones may do better.', { option: 'until' })],
  cancelled: ['The search was cancelled.', advice('This is the best answer that it had by then.')],
  running: ['The search was still running.', advice('This is the best answer that it had saved by then.')],
};

function earlyStop({ optimal, stoppedBy, seconds }: Result): Finding[] {
  if (optimal || stoppedBy === 'optimal') return [];
  const [claim, advice] = STOPS[stoppedBy];
  return [{ tone: 'open', claim, reason: `It ran for ${duration(seconds.total)}.`, advice }];
}
