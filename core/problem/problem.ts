import { type Blocks, findBlocks } from '../graph/blocks';
import { buildGraph, type EdgeList } from '../graph/graph';
import type { Poll } from '../graph/pacer';
import { withPairs } from '../graph/repeats';
import type { Design } from '../network/design';
import type { Network } from '../network/network';
import type { ProblemSummary } from '../result';
import type { Attachments, Goal } from './goal';
import { type Links, readLinks } from './links';
import { nearPairs } from './near-pairs';
import { designFromPairs } from './start-from';

/** The links to choose from, what they cost, which exist, and the failure to survive. validity.ts judges its answers. */
export interface Problem {
  readonly network: Network;
  readonly links: Links;
  /** The pairs that links join, the network's own edges first. With a metric, some near pairs follow, enough for an answer. */
  readonly graph: EdgeList;
  /** The row of each edge's cheapest link, existing ones first, or -1 for a near pair. */
  readonly cheapest: Int32Array;
  /** The row of its next cheapest, or -1. Missing where no pair has two. */
  readonly spare?: Int32Array;
  /** Of `graph`. Every kind of failure splits over them. */
  readonly blocks: Blocks;
  /** The user's answer to go on from, known to be valid. */
  readonly start?: Design;
}

/** Throws for a goal that does not fit the network, a bad cost, and an answer to start from that is not valid. O(n + m). */
export function poseProblem(network: Network, goal: Goal, attachments: Attachments = {}, poll?: Poll): Problem {
  const links = readLinks(network, goal, attachments);
  const { graph, edgeOfRow } = pairsOf(network, links);
  const blocks = findBlocks(buildGraph(graph, poll), poll);
  const problem = { network, links, graph, ...rankLinks(links, graph.ends.length / 2, edgeOfRow), blocks };
  const { startPairs } = attachments;
  return startPairs === undefined ? problem : { ...problem, start: designFromPairs(problem, startPairs) };
}

/** Whether Heeger and Vygen's algorithm applies: each link costs 1, none exists, and blocks must survive a node's failure. */
export function countsLinks({ links }: Problem): boolean {
  return links.prices === undefined && links.terms.survive !== 'links';
}

/** Nothing for the problem that no option has changed. */
export function summarise(problem: Problem, decimals: number): ProblemSummary | undefined {
  const { ends, linkOf, exists, prices, terms } = problem.links;
  if (countsLinks(problem) && terms.survive === 'nodes') return undefined;
  let [existing, choices, costOfAll] = [0, 0, 0];
  for (let row = 0; 2 * row < ends.length; row++) {
    if (linkOf(row) !== row) continue;
    if (exists?.[row] === 1) existing++;
    else if (ends[2 * row] !== ends[2 * row + 1]) {
      choices++;
      costOfAll += prices?.[row] ?? 1;
    }
  }
  // The last digits of a long sum are noise.
  const ofAll = terms.add === 'any' ? {} : { choices, costOfAll: Number(costOfAll.toPrecision(13)) };
  return { ...terms, decimals, existing, ...ofAll };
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

function rankLinks(links: Links, edgeCount: number, edgeOfRow: (row: number) => number): Pick<Problem, 'cheapest' | 'spare'> {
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
