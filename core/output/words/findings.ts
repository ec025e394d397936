// A result in words, for the report, the console and the terminal.
import type { Result, StopReason } from '../../problem/result';
import { amount, buildsOn, costOf, hasPrices, isUsefulBound, linkCountOf, percent, totalAmount } from './amounts';
import type { Assessment } from '../facts/assessment';
import { counted, duration, grouped, percentAtMost } from './numbers';
import { type Finding, survivalFindings, weakPointFindings } from './safety';

export type { Finding };

/** `links` is how many there were, where the input itself is at hand: a result counts parallel ones once. */
export function headline(result: Result, links: number = linkCountOf(result)): string {
  const { kept, added, cost } = result;
  const price = hasPrices(result) ? ` for ${totalAmount(result, cost)}` : '';
  if (buildsOn(result)) return added === 0 ? 'Nothing to build' : `Build ${counted(added, 'link')}${price}`;
  if (links === 0) return 'No links to keep or drop';
  if (kept < links) return `Keep ${grouped(kept)} of ${counted(links, 'link')}${price}`;
  return `${links === 1 ? 'Keep the only link' : `Keep all ${grouped(links)} links`}${price}`;
}

export function verdict(result: Result): string {
  if (result.optimal) return 'Proven optimal';
  return isUsefulBound(costOf(result), result.lowerBound)
    ? `Within ${percentAtMost(result.gap)} of optimal`
    : 'No bound yet';
}

/** The saving, or the price of safety. Nothing where the headline says it all. */
export function balance(result: Result, assessment?: Assessment): string | undefined {
  const { problem, cost, added } = result;
  const today = assessment?.weakPointsToday;
  if (buildsOn(result) && today !== undefined && added > 0) {
    const { nodes, links, parts } = assessment!.weakPoints;
    const mended = today.nodes + today.links - nodes - links;
    const gains = [
      today.parts > parts &&
        `joins ${grouped(today.parts)} unconnected parts into ${parts === 1 ? 'one' : grouped(parts)}`,
      mended > 0 && `takes the weak points from ${grouped(today.nodes + today.links)} to ${grouped(nodes + links)}`,
    ].filter(Boolean);
    if (gains.length > 0) return `That is the price of safety: it ${gains.join(', and ')}.`;
  }
  const all = problem?.costOfAll ?? 0;
  if (!hasPrices(result) || !(all - cost > 1e-6 * all)) return undefined;
  const choices = counted(problem!.choices!, buildsOn(result) ? 'candidate' : 'link');
  const hasLoops = !buildsOn(result) && assessment !== undefined && assessment.links > problem!.choices!;
  const whole = `all ${choices}${hasLoops ? ', loops aside' : ''}`;
  const saving = `${amount(result, all - cost)}, or ${percent(1 - cost / all)}`;
  return `That saves ${saving} of the ${amount(result, all)} for ${whole}.`;
}

/** Without an assessment, they say only what the result shows. */
export function findings(result: Result, assessment?: Assessment): Finding[] {
  if (result.kept === 0) {
    const reason = `The network has ${counted(result.input.vertices, 'node')} and no links.`;
    return [{ tone: 'note', claim: 'There is nothing to prove.', reason }];
  }
  const bounds = isUsefulBound(costOf(result), result.lowerBound)
    ? [optimality(result), certification(result)]
    : [NO_BOUND];
  const proofs = costOf(result) === 0 ? [] : [...bounds, ...earlyStop(result)];
  return [...survivalFindings(result, assessment), ...proofs, ...weakPointFindings(result, assessment)];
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
    const howTo = 'Write it with `--certificate`, and check it with `biconnect verify`.';
    return { tone: 'proven', claim: 'You need not trust the solver.', reason: `${proof}. ${howTo}` };
  }
  const within =
    certifiedBound > 0
      ? `, which puts the answer within ${percentAtMost(costOf(result) / certifiedBound - 1)} of optimal`
      : '';
  const rest = `The step from there to ${amount(result, lowerBound)} rests on the solver's exact search.`;
  const reason = `${proof}${within}. ${rest}`;
  return { tone: 'note', claim: 'Part of the bound has no certificate.', reason };
}

const STOPS: Record<Exclude<StopReason, 'optimal'>, [claim: string, advice: string]> = {
  gap: ['The search stopped at the gap that was asked for.', 'A smaller `--gap` lets it go on.'],
  'time-limit': ['The search ran out of time.', 'A longer `--time-limit` may find a better answer or a better bound.'],
  rounds: ['The search used up its rounds.', 'More `--rounds` may find a better answer.'],
  until: ['The search ended after the stages that were asked for.', 'If `--until` left some out, they may do better.'],
  cancelled: ['The search was cancelled.', 'This is the best answer that it had by then.'],
  running: ['The search was still running.', 'This is the best answer that it had saved by then.'],
};

function earlyStop({ optimal, stoppedBy, seconds, paper }: Result): Finding[] {
  if (optimal || stoppedBy === 'optimal') return [];
  if (stoppedBy === 'until' && seconds.improve === undefined) {
    const answer = paper ? 'the answer of the 10/7 algorithm' : 'the first answer';
    const reason = `This is ${answer}. Without \`--until paper\`, a search goes on from it.`;
    return [{ tone: 'open', claim: 'No search was run.', reason }];
  }
  const [claim, advice] = STOPS[stoppedBy];
  return [{ tone: 'open', claim, reason: `It ran for ${duration(seconds.total)}. ${advice}` }];
}
