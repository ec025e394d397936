// A result in plain words.
import type { Answer } from '../../core/output/render';
import { amount, buildsOn, costOf, hasPrices, isUsefulBound } from '../../core/output/words/amounts';
import { assess, type Assessment, type NamedLinks } from '../../core/output/facts/assessment';
import { inventoryOf } from '../../core/output/facts/inventory';
import { balance, headline, verdict } from '../../core/output/words/findings';
import { remainingWeakness, remedy, survivalFindings, survivesAny } from '../../core/output/words/safety';
import type { Result, StopReason } from '../../core/problem/result';
import { counted, duration, grouped, spaced } from '../terminal/numbers';

const MOST_NAMED = 8;

const STOPS: Record<StopReason, string> = {
  optimal: '',
  gap: 'Stopped at the gap that was asked for.',
  'time-limit': 'Stopped at the time limit; a longer --time-limit may narrow the gap.',
  rounds: 'Stopped when the --rounds were used up.',
  until: 'Stopped after the stage that --until names.',
  cancelled: 'Cancelled; this is the best answer until then.',
  running: 'Not finished yet; this is the best answer so far.',
};

/** The paper's problem is summed up by its result alone. Any other names links, and so needs the network. */
export function needsAssessment(result: Result, { json }: { json?: boolean }): boolean {
  return result.problem !== undefined && !json;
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
  const { name, input, kept, seconds } = result;
  const lead = assessment
    ? headline(result, assessment.links)
    : `kept ${grouped(kept)} of ${counted(input.edges, 'edge')}`;
  const details = [
    ...(assessment ? decisionLines(result, assessment) : shapeLines(result)),
    ...(costOf(result) > 0 ? boundLines(result) : []),
    result.optimal ? '' : STOPS[result.stoppedBy],
    written.length > 0 ? `Wrote ${written.join(', ')}` : '',
  ];
  return [
    `${name}: ${spaced(`${inLowerCase(lead)}, ${inLowerCase(verdict(result))}`)} (${duration(seconds.total)})`,
    ...details.filter(Boolean).map((line) => `  ${spaced(line)}`),
  ];
}

function inLowerCase(sentence: string): string {
  return sentence[0].toLowerCase() + sentence.slice(1);
}

function withoutBackticks(text: string): string {
  return text.replaceAll('`', '');
}

function decisionLines(result: Result, assessment: Assessment): string[] {
  const {
    toBuild,
    toDrop,
    weakPoints: {
      worst: [worst],
    },
  } = assessment;
  const [{ claim, reason }] = survivalFindings(result, assessment);
  const remains = remainingWeakness(assessment);
  const worstText = worst && ` The failure of ${worst.name} cuts off ${counted(worst.cutsOff, 'node')}.`;
  return [
    ...(toBuild ? linkLines(result, 'build', toBuild, '--added') : []),
    balance(result, assessment) ?? '',
    ...(toDrop ? linkLines(result, 'drop', toDrop, '--dropped') : []),
    result.kept > 0 ? `${claim} ${reason}` : '',
    ...(remains === undefined ? [] : [remains + (worstText ?? ''), withoutBackticks(remedy(result, assessment))]),
  ];
}

function linkLines(result: Result, verb: string, { count, first }: NamedLinks, flag: string): string[] {
  const lines = first.map(
    ({ name, cost }) => `  ${verb} ${name}${hasPrices(result) ? ` (${amount(result, cost!)})` : ''}`,
  );
  return count > first.length
    ? [...lines, `  and ${grouped(count - first.length)} more; ${flag} FILE lists them all`]
    : lines;
}

function shapeLines(result: Result): string[] {
  const { vertices, edges, blocks, bridges, cutVertices, components } = result.input;
  const size = counted(vertices, 'vertex', 'vertices');
  if (survivesAny(result).node) return [`${size}; whichever one fails, the kept edges connect the rest.`];
  if (edges === 0) return [`${size} and nothing to keep or drop.`];
  const parts = [
    components > 1 && `${grouped(components)} unconnected parts`,
    counted(blocks, 'block'),
    cutVertices > 0 && counted(cutVertices, 'cut vertex', 'cut vertices'),
    bridges > 0 && `${counted(bridges, 'bridge')} (always kept)`,
  ];
  return [
    `${size}, not 2-connected: ${parts.filter(Boolean).join(', ')}.`,
    'Solved block by block: it survives each failure of a vertex that the input survives.',
    withoutBackticks(remedy(result)),
  ];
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
