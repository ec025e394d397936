import { BiconnectError } from '../base/errors';
import { findBlocks } from '../graph/blocks';
import { buildGraph, type EdgeList } from '../graph/graph';
import type { Poll } from '../graph/pacer';
import { withPairs } from '../graph/repeats';
import type { Network } from '../network/network';
import type { Attachments, Goal } from './goal';
import { type Links, readLinks } from './links';
import { nearPairs } from './near-pairs';
import type { Problem } from './problem';
import { hasSiteGoal } from './roles';
import { designFromPairs } from './start-from';

const RULES = ['maxLength', 'same', 'rate', 'perLink', 'without'] as const;

/** Throws for a goal that does not fit the network, a bad cost, and an answer to start from that is not valid. O(n + m). */
export function poseProblem(network: Network, goal: Goal, attachments: Attachments = {}, poll?: Poll): Problem {
  const links = readLinks(network, goal, attachments);
  if (hasSiteGoal(links.goal) || RULES.some((name) => goal[name] !== undefined)) {
    throw new BiconnectError('invalid-option', 'hubs, sites, risks and rules for new links cannot be planned for yet.');
  }
  const { graph, edgeOfRow } = pairsOf(network, links);
  const blocks = findBlocks(buildGraph(graph, poll), poll);
  const problem = {
    network,
    candidates: attachments.candidates,
    links,
    graph,
    ...rankLinks(links, graph.ends.length / 2, edgeOfRow),
    blocks,
  };
  const { startPairs } = attachments;
  return startPairs === undefined ? problem : { ...problem, start: designFromPairs(problem, startPairs) };
}

function pairsOf(network: Network, links: Links): { graph: EdgeList; edgeOfRow(row: number): number } {
  const edgeCount = network.graph.ends.length / 2;
  const { inputRows, metric } = links;
  const newEnds = metric === undefined ? links.ends.subarray(2 * inputRows) : nearPairs(links.vertexCount, metric);
  const joined = newEnds.length === 0 ? undefined : withPairs(network.graph, newEnds);
  return {
    graph: joined ?? network.graph,
    edgeOfRow(row) {
      if (row < edgeCount) return row;
      return row < inputRows ? network.extras!.edge[row - edgeCount] : joined!.edgeOfPair[row - inputRows];
    },
  };
}

function rankLinks(
  links: Links,
  edgeCount: number,
  edgeOfRow: (row: number) => number,
): Pick<Problem, 'cheapest' | 'spare'> {
  const { ends, linkOf, prices, exists } = links;
  const rank = (row: number): number => (row < 0 ? Infinity : exists?.[row] === 1 ? -1 : (prices?.[row] ?? 1));
  const cheapest = new Int32Array(edgeCount).fill(-1);
  let spare: Int32Array | undefined;
  for (let row = 0; 2 * row < ends.length; row++) {
    const edge = edgeOfRow(row);
    if (edge < 0 || linkOf(row) !== row) continue;
    const other = cheapest[edge];
    if (other < 0 || rank(row) < rank(other)) cheapest[edge] = row;
    if (other < 0) continue;
    const dearer = cheapest[edge] === row ? other : row;
    spare ??= new Int32Array(edgeCount).fill(-1);
    if (dearer === other || rank(dearer) < rank(spare[edge])) spare[edge] = dearer;
  }
  return { cheapest, spare };
}
