// A result in plain words.
import { assess, type Assessment, type NamedLinks } from '../../core/output/facts/assessment';
import { inventoryOf } from '../../core/output/facts/inventory';
import { milestonesOf } from '../../core/output/facts/steps';
import type { Answer } from '../../core/output/render';
import { withFlags } from '../../core/output/words/advice';
import { amount, buildsOn, costOf, hasPrices, isUsefulBound } from '../../core/output/words/amounts';
import { ORDER_IS_UNPROVEN, sitesOfStep, stepWords } from '../../core/output/words/budget';
import { budgetBounds, type Finding, STOPS, survival, unprovenCost } from '../../core/output/words/findings';
import { headlineOf } from '../../core/output/words/headline';
import type { BudgetSummary, Result } from '../../core/problem/result';
import { counted, duration, grouped, spaced } from '../terminal/numbers';

const MOST_NAMED = 8;
const MOST_STEPS = 5;

/** Of a doubled link that `--survive nodes` has made single, the result of the paper's problem has only this warning. */
const LOST_DOUBLES = /^[\d,]+ doubled links? becomes? single/;

/** The paper's problem is summed up by its result alone. Any other names links, and so needs the network. */
export function needsAssessment(result: Result, { json }: { json?: boolean }): boolean {
  return !json && (result.problem !== undefined || result.warnings.some((warning) => LOST_DOUBLES.test(warning)));
}

export function assessmentFor(
  { network, solution, candidates }: Answer,
  flags: { json?: boolean },
): Assessment | undefined {
  return needsAssessment(solution.result, flags)
    ? assess(inventoryOf(network, solution, candidates), MOST_NAMED)
    : undefined;
}

export function summaryLines(result: Result, written: string[], assessment?: Assessment): string[] {
  const { name, input, kept, seconds, budget, optimal, stoppedBy } = result;
  const { exposure, plan, verdict, balance } = headlineOf(result, assessment);
  const { toBuild, toDrop } = assessment ?? {};
  const outcome = [assessment ? plan : `kept ${grouped(kept)} of ${counted(input.edges, 'edge')}`, verdict];
  const lead =
    (exposure ? `${exposure.title}; ` : '') + outcome.flatMap((words) => (words ? inLowerCase(words) : [])).join(', ');
  const stop = optimal || stoppedBy === 'optimal' ? undefined : STOPS[stoppedBy];
  const details = [
    ...(exposure ? [exposure.detail, ...exposure.remedies.map(withFlags)] : []),
    ...(toBuild ? linkLines(result, 'build', toBuild, '--added') : []),
    balance,
    ...(toDrop ? linkLines(result, 'drop', toDrop, '--dropped') : []),
    ...stepLines(result, assessment),
    ...[...(kept > 0 ? survival(result, assessment) : []), ...(budget ? unprovenCost(result) : [])].map(findingLine),
    ...(budget ? [weightLine(budget)] : costOf(result) > 0 ? boundLines(result) : []),
    stop && `${stop[0]} ${withFlags(stop[1])}`,
    written.length > 0 && `Wrote ${written.join(', ')}`,
  ];
  return [
    `${name}: ${spaced(lead)} (${duration(seconds.total)})`,
    ...details.flatMap((line) => (line ? `  ${spaced(line)}` : [])),
  ];
}

function findingLine({ tone, claim, reason, advice }: Finding): string {
  return [tone !== 'note' && claim, reason, advice && withFlags(advice)].filter(Boolean).join(' ');
}

function weightLine(budget: BudgetSummary): string {
  const [best, ...proof] = budgetBounds(budget);
  return [best.tone === 'proven' ? best.claim : best.reason, ...proof.map(({ reason }) => reason)].join(' ');
}

function inLowerCase(sentence: string): string {
  return sentence[0].toLowerCase() + sentence.slice(1);
}

function linkLines(result: Result, verb: string, { count, first }: NamedLinks, flag: string): string[] {
  const lines = first.map(
    ({ name, cost }) => `  ${verb} ${name}${hasPrices(result) ? ` (${amount(result, cost!)})` : ''}`,
  );
  return count > first.length
    ? [...lines, `  and ${grouped(count - first.length)} more; ${flag} FILE lists them all`]
    : lines;
}

function stepLines(result: Result, assessment?: Assessment): string[] {
  const [{ buildOrder }, names] = [result, assessment?.steps];
  if (buildOrder === undefined || names === undefined || names.length < 2) return [];
  const lines = milestonesOf(buildOrder)
    .slice(0, MOST_STEPS)
    .map((stage, i) => `  step ${stage.number}: ${stepWords(result, stage)}: ${sitesOfStep(stage, names[i])}`);
  const more =
    names.length > MOST_STEPS ? [`  and ${grouped(names.length - MOST_STEPS)} more; -o FILE.xlsx lists them all`] : [];
  return [`Build it in ${counted(names.length, 'step')}. ${ORDER_IS_UNPROVEN}`, ...lines, ...more];
}

function boundLines(result: Result): string[] {
  const { kept, lowerBound, certifiedBound, optimal, paper } = result;
  const certified = amount(result, certifiedBound, 'down');
  const proof =
    certifiedBound === lowerBound
      ? 'a certificate proves it'
      : `a certificate proves ${certified}, an exact search the rest`;
  const less = optimal ? 'costs less' : `costs less than ${amount(result, lowerBound, 'down')}`;
  const fewer = `${buildsOn(result) ? 'builds' : 'has'} fewer than ${grouped(lowerBound)}`;
  const saved = (paper?.kept ?? kept) - kept;
  return [
    isUsefulBound(costOf(result), lowerBound) ? `No answer ${hasPrices(result) ? less : fewer}; ${proof}.` : '',
    saved > 0 ? `The 10/7 algorithm kept ${grouped(kept + saved)}, and the search saved ${grouped(saved)} more.` : '',
  ];
}
