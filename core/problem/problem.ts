import type { Blocks } from '../graph/blocks';
import type { EdgeList } from '../graph/graph';
import type { Design } from '../network/design';
import type { Network } from '../network/network';
import type { ProblemSummary } from './result';
import type { Links } from './links';

/** The links to choose from, what they cost, which exist, and the failure to survive. validity.ts judges its answers. */
export interface Problem {
  readonly network: Network;
  readonly candidates?: Network;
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

/** Whether Heeger and Vygen's algorithm applies: each link costs 1, none exists, and blocks must survive a node's failure. */
export function countsLinks({ links }: Problem): boolean {
  return links.prices === undefined && links.terms.survive !== 'links';
}

/** Whether the answer is the paper's as it stands: counted links, and never two of them between the same nodes. */
export function isPapersProblem(problem: Problem): boolean {
  const { links, blocks, spare } = problem;
  const doublesBridge = links.terms.survive !== 'nodes' && spare && blocks.bridges.some((edge) => spare[edge] >= 0);
  return countsLinks(problem) && !doublesBridge;
}

/** Nothing for the paper's problem. */
export function summarise(problem: Problem, decimals: number): ProblemSummary | undefined {
  const { ends, linkOf, exists, prices, terms } = problem.links;
  if (isPapersProblem(problem)) return undefined;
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
