import { findBlocks } from '../graph/blocks';
import { buildGraph, type EdgeList } from '../graph/graph';
import type { Poll } from '../graph/pacer';
import { withPairs } from '../graph/repeats';
import type { Network } from '../network/network';
import type { Attachments, Goal } from './goal/goal';
import { graphOfLinks, type Links, readLinks } from './goal/links';
import { LIMITS } from './goal/rules';
import { startingPairs } from './near-pairs';
import type { Problem } from './problem';

const NONE = new Int32Array(0);

/** Throws for a goal that does not fit the network, and for a bad cost. O(n + m). */
export function poseProblem(network: Network, goal: Goal, attachments: Attachments = {}, poll?: Poll): Problem {
  const links = readLinks(network, goal, attachments);
  const { requirement, anyPair } = links;
  const { listed, edgeOfRow } = listedPairs(network, links);
  const graph = anyPair ? withPairs(listed, startingPairs(listed, anyPair, requirement.risks !== undefined)) : listed;
  const nearPairs = graph.ends.subarray(listed.ends.length);
  const { cheapest, spare } = rankLinks(links, graph.ends.length / 2, edgeOfRow);
  for (let i = 0; 2 * i < nearPairs.length; i++) cheapest[listed.ends.length / 2 + i] = links.ends.length / 2 + i;
  const blocks = findBlocks(buildGraph(graph, poll), poll);
  return { network, candidates: attachments.candidates, links, requirement, nearPairs, graph, cheapest, spare, blocks };
}

/** The simple graph of the listed links. Unless a rule may leave some out, it begins with the network's own. */
function listedPairs(network: Network, links: Links): { listed: EdgeList; edgeOfRow(row: number): number } {
  const { vertexCount, ends, inputRows, goal } = links;
  if (LIMITS.some((rule) => goal[rule] !== undefined)) {
    const listed = withPairs({ vertexCount, ends: NONE }, graphOfLinks(links, NONE).ends);
    return { listed, edgeOfRow: (row) => listed.edgeOfPair[row] };
  }
  const edgeCount = network.graph.ends.length / 2;
  const joined = ends.length === 2 * inputRows ? undefined : withPairs(network.graph, ends.subarray(2 * inputRows));
  return {
    listed: joined ?? network.graph,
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
  const { ends, isLink, prices, exists } = links;
  const rank = (row: number): number => (row < 0 ? Infinity : exists?.[row] === 1 ? -1 : (prices?.[row] ?? 1));
  const cheapest = new Int32Array(edgeCount).fill(-1);
  let spare: Int32Array | undefined;
  for (let row = 0; 2 * row < ends.length; row++) {
    if (!isLink(row)) continue;
    const edge = edgeOfRow(row);
    const other = cheapest[edge];
    if (other < 0 || rank(row) < rank(other)) cheapest[edge] = row;
    if (other < 0) continue;
    const dearer = cheapest[edge] === row ? other : row;
    spare ??= new Int32Array(edgeCount).fill(-1);
    if (dearer === other || rank(dearer) < rank(spare[edge])) spare[edge] = dearer;
  }
  return { cheapest, spare };
}
