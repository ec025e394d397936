import type { Blocks } from '../graph/blocks';
import type { EdgeList } from '../graph/graph';
import type { Network } from '../network/network';
import type { Links } from './goal/links';
import type { Requirement } from './requirement';
import type { ProblemSummary } from './result';

/**
 * The links to choose from, what they cost, which exist, and what an answer must meet. A link goes by its row. Where any
 * pair may be joined, the rows go on with `nearPairs`.
 */
export interface Problem {
  readonly network: Network;
  readonly candidates?: Network;
  readonly links: Links;
  readonly requirement: Requirement;
  /** The pairs from which the search starts, two ends each. They are enough for an answer. */
  readonly nearPairs: Int32Array;
  /** The simple graph of the pairs that links join. */
  readonly graph: EdgeList;
  /** The row of each edge's cheapest link, existing ones first. */
  readonly cheapest: Int32Array;
  /** The row of its next cheapest, or -1. Missing where no pair has two. */
  readonly spare?: Int32Array;
  /** Of `graph`. */
  readonly blocks: Blocks;
}

export function priceOfRow({ links: { ends, prices, anyPair }, nearPairs }: Problem, row: number): number {
  const at = 2 * row - ends.length;
  return at < 0 ? (prices?.[row] ?? 1) : anyPair!.prices.distance(nearPairs[at], nearPairs[at + 1]);
}

/** Whether Heeger and Vygen's algorithm applies: each link costs 1, none exists, and blocks must survive a node's failure. */
export function countsLinks({ links, requirement }: Problem): boolean {
  return links.prices === undefined && requirement.survive !== 'links';
}

/** Whether the answer is the paper's as it stands: counted links, and never two of them between the same nodes. */
export function isPapersProblem(problem: Problem): boolean {
  const { requirement, blocks, spare } = problem;
  const doublesBridge = requirement.survive !== 'nodes' && spare && blocks.bridges.some((edge) => spare[edge] >= 0);
  return countsLinks(problem) && !doublesBridge;
}

/** Nothing for the paper's problem, unless an option speaks of sites. */
export function summarise(problem: Problem, decimals: number): ProblemSummary | undefined {
  const { ends, isLink, exists, prices, terms } = problem.links;
  if (isPapersProblem(problem) && (terms.hubs ?? terms.protect ?? terms.risk ?? terms.weight) === undefined)
    return undefined;
  let [existing, choices, costOfAll] = [0, 0, 0];
  for (let row = 0; 2 * row < ends.length; row++) {
    if (!isLink(row)) continue;
    if (exists?.[row] === 1) existing++;
    else {
      choices++;
      costOfAll += prices?.[row] ?? 1;
    }
  }
  // The last digits of a long sum are noise.
  const ofAll = terms.add === 'any' ? {} : { choices, costOfAll: Number(costOfAll.toPrecision(13)) };
  return { ...terms, decimals, existing, ...ofAll };
}
