// What is still exposed, and what would mend it.
import type { Result } from '../../problem/result';
import type { Assessment } from '../facts/assessment';
import { countOf, type WeakPoint, type WeakPoints } from '../facts/weak-points';
import { type Advice, advice } from './advice';
import { counted, grouped, listed } from './numbers';

export interface Exposure {
  /** "12 weak points remain" */
  readonly title: string;
  readonly detail: string;
  readonly remedies: Advice[];
}

export const SURVIVE_BOTH = { option: 'survive', suggestedValue: 'both' };

/** Without an assessment, only the paper's problem tells: its answer has the weak points of its input. */
export function weakPointsIn({ input, problem }: Result, assessment?: Assessment): WeakPoints | undefined {
  if (assessment !== undefined || problem !== undefined) return assessment?.weakPoints;
  return { nodes: input.cutVertices, links: input.bridges, risks: 0, parts: input.components, worst: [] };
}

/** Nothing where the answer survives every failure, or where that is not known. */
export function exposureOf(result: Result, assessment?: Assessment): Exposure | undefined {
  const points = weakPointsIn(result, assessment);
  if (points === undefined) return undefined;
  const [count, { parts }] = [countOf(points), points];
  if (count === 0 && parts <= 1) return undefined;
  const what = listed([count > 0 && counted(count, 'weak point'), parts > 1 && `${grouped(parts)} unconnected parts`]);
  const doubles = assessment?.lostDoubles.count ?? 0;
  const doubling = `Planning for failing links too would double ${counted(doubles, 'link')} that now fails alone.`;
  return {
    title: `${what} ${count === 1 && parts <= 1 ? 'remains' : 'remain'}`,
    detail: weaknessWords(points),
    remedies: [
      ...(doubles > 0 ? [advice(doubles > 1 ? doubling.replace('fails', 'fail') : doubling, SURVIVE_BOTH)] : []),
      ...(doubles < count || parts > 1 ? [needForLinks(result.problem, doubles > 0 ? 'the rest' : 'that')] : []),
    ],
  };
}

export function kindsOf({ nodes, links, risks }: WeakPoints): string {
  const kinds = Object.entries({ node: nodes, link: links, 'shared risk': risks });
  return listed(kinds.map(([kind, count]) => count > 0 && counted(count, kind)));
}

export function failureOf({ kind, name }: WeakPoint): string {
  return kind === 'link' ? `the link ${name}` : name;
}

function weaknessWords(points: WeakPoints): string {
  const [count, [worst]] = [countOf(points), points.worst];
  const sentences = [
    points.parts > 1 && 'Even with no failure, not every node reaches every other.',
    count > 0 && `${kindsOf(points)} can ${count > 1 ? 'each ' : ''}cut the network apart.`,
    worst && `The failure of ${failureOf(worst)} cuts off ${counted(worst.cutsOff, 'node')}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

/** It suggests no option that the problem's own would refuse. */
function needForLinks(problem: Result['problem'], what: string): Advice {
  const [file, any] = [{ option: 'add' }, { option: 'add', suggestedValue: 'any' }];
  if (problem?.add === 'any') return advice('Two nodes need a second link between them: list it as a candidate.', file);
  if (problem?.existing && problem.add === undefined)
    return advice(`No link of the input mends ${what}: list more that could be built.`);
  const [cause, list] = problem?.add
    ? [`No candidate mends ${what}`, 'list more']
    : [`Only new links can mend ${what}`, 'list candidates'];
  if (problem?.pricing === 'attribute') return advice(`${cause}: ${list}.`, file);
  return advice(`${cause}: ${list}, or allow a link between any two nodes.`, file, any);
}
