// What an answer survives, and what it does not.
import type { Result } from '../../problem/result';
import { buildsOn } from './amounts';
import type { Assessment } from '../facts/assessment';
import { counted, grouped } from './numbers';

/** A claim in a few words, and what stands behind it. */
export interface Finding {
  readonly tone: 'proven' | 'open' | 'note';
  readonly claim: string;
  /** Flags and commands are in backticks. */
  readonly reason: string;
}

/** Whether the answer is known to stay in one piece. */
export function survivesAny({ input, problem }: Result, assessment?: Assessment): { node: boolean; link: boolean } {
  if (assessment === undefined) {
    const isOneBlock = input.twoConnected || (problem?.add === 'any' && input.vertices > 2);
    return { node: isOneBlock && problem?.survive !== 'links', link: isOneBlock };
  }
  const { parts, nodes, links } = assessment.weakPoints;
  return { node: parts === 1 && nodes === 0 && input.vertices > 2, link: parts === 1 && links === 0 };
}

export function survivalFindings(result: Result, assessment?: Assessment): Finding[] {
  const { node, link } = survivesAny(result, assessment);
  const survive = result.problem?.survive ?? 'nodes';
  const lost = assessment?.lostDoubles.count;
  const proven = (claim: string, reason: string): Finding => ({ tone: 'proven', claim, reason });
  const blockByBlock = (failure: string): string =>
    `The answer survives each failure of ${failure} that all the links together survive.`;
  if (node) return [proven('Any one node or link may fail.', 'The answer still connects all the other nodes.')];
  if (link) return [proven('Any one link may fail.', 'The answer still connects all the nodes.')];
  if (survive === 'links') return [proven('No link becomes a weak point.', blockByBlock('one link'))];
  if (survive === 'both' || lost === 0)
    return [proven('No new weak point is added.', blockByBlock('one node or link'))];
  const forNodes = proven('No node becomes a weak point.', blockByBlock('one node'));
  if (lost === undefined) return [forNodes];
  const subject = buildsOn(result)
    ? counted(lost, 'link that could be doubled stays', 'links that could be doubled stay')
    : counted(lost, 'doubled link becomes', 'doubled links become');
  const reason = "There, one link's failure cuts the network. `--survive both` keeps two.";
  return [forNodes, { tone: 'open', claim: `${subject} single.`, reason }];
}

export function weakPointFindings(result: Result, assessment?: Assessment): Finding[] {
  const { input, problem } = result;
  if (survivesAny(result, assessment).node) return [];
  if (problem === undefined) {
    const { components, cutVertices } = input;
    const bridges = input.bridges - (assessment?.lostDoubles.count ?? 0);
    const facts = [
      components > 1 && `It falls into ${grouped(components)} unconnected parts.`,
      cutVertices > 0 && `It has ${counted(cutVertices, 'cut vertex', 'cut vertices')}: losing such a node splits it.`,
      bridges > 0 && `It has ${counted(bridges, 'bridge')}: such a link has no way around it, and is always kept.`,
      remedy(result),
    ];
    return [{ tone: 'open', claim: 'The network itself is not 2-connected.', reason: facts.filter(Boolean).join(' ') }];
  }
  if (assessment === undefined) return [];
  const remains = remainingWeakness(assessment);
  return remains === undefined
    ? []
    : [{ tone: 'open', claim: 'Weak points remain.', reason: `${remains} ${remedy(result, assessment)}` }];
}

export function remainingWeakness({ weakPoints: { parts, nodes, links } }: Assessment): string | undefined {
  const points = [nodes > 0 && counted(nodes, 'node'), links > 0 && counted(links, 'link')]
    .filter(Boolean)
    .join(' and ');
  const what = parts > 1 ? 'it further' : 'the network';
  const facts = [
    parts > 1 && `The network falls into ${grouped(parts)} unconnected parts.`,
    points !== '' && `${points} can ${nodes + links > 1 ? 'each ' : ''}cut ${what} apart.`,
  ];
  return facts.filter(Boolean).join(' ') || undefined;
}

/** The flags to try against the weak points that remain. */
export function remedy({ input, problem }: Result, assessment?: Assessment): string {
  const { nodes = 0, links = 0, parts = 1 } = assessment?.weakPoints ?? {};
  const avoidable = problem?.add === 'any' && input.vertices > 2 ? nodes : (assessment?.avoidable ?? 0);
  if (avoidable === 0) return needForLinks(problem, 'that');
  if (avoidable < nodes + links || parts > 1) {
    return `\`--survive both\` mends ${counted(avoidable, 'weak point')}. ${needForLinks(problem, 'the rest')}`;
  }
  return `To guard against failing ${problem?.survive === 'links' ? 'nodes' : 'links'} too, try \`--survive both\`.`;
}

/** It names no flag that the problem's own would refuse. */
function needForLinks(problem: Result['problem'], what: string): string {
  const any = problem?.pricing === 'attribute' ? '`--add any` without `--cost`' : '`--add any`';
  if (problem?.add === 'any') return 'Two nodes need a second link between them, which only `--add FILE` can offer.';
  if (problem?.add === 'candidates') return `No candidate mends ${what}. List more, or try ${any}.`;
  if (problem?.existing) return `No link of the input mends ${what}. List more that could be built.`;
  return `Only new links can mend ${what}: try ${any}, or \`--add FILE\`.`;
}
