import type { Lemma, Stage } from '../base/events';
import { blockCount, type Blocks, isOneBlock } from '../graph/blocks';
import type { EdgeList, EdgeMask } from '../graph/graph';
import type { Design } from '../network/design';
import type { RuleGoal, SiteGoal } from './goal/goal';

export const RESULT_VERSION = 1;

/** `running` marks an answer that was saved while the solver went on. */
export type StopReason = 'optimal' | 'gap' | 'time-limit' | 'rounds' | 'until' | 'cancelled' | 'running';

/** What was asked. The options for sites and rules are as they were given, or as the file names them. */
export interface ProblemSummary extends SiteGoal, RuleGoal {
  survive: 'nodes' | 'links' | 'both';
  /** Where the costs come from. `list` is one number for each link, given to the library, and `rate` makes money of lengths. */
  pricing: 'count' | 'attribute' | 'distance' | 'list' | 'rate';
  /** The cost attribute's name, or `km`. Missing where it is not known. */
  unit?: string;
  /** Where new links come from, if not from the input. */
  add?: 'candidates' | 'any';
  /** Costs are counted to this many decimals, and rounded down beyond. */
  decimals: number;
  /** How many links exist already. */
  existing: number;
  /** How many links there were to choose from, and what all of them would cost. Missing with `add: 'any'`. */
  choices?: number;
  costOfAll?: number;
}

/** How many nodes have each role, and how many sites no choice of links can serve in full. */
export interface SiteSummary {
  hubs: number;
  protected: number;
  connected: number;
  /** The junctions at which some link of the answer ends. */
  junctionsUsed: number;
  /** The protected sites that some failure still cuts off. */
  exposed: number;
  /** The sites that no links reach. */
  unreachable: number;
  /** For each rule for new links that leaves sites exposed or unreachable: how many would fare better without it. */
  heldBackBy?: Partial<Record<'maxLength' | 'same' | 'without', number>>;
}

/** What a budget buys. All but `limit` and `firstStep` are weights of served sites. */
export interface BudgetSummary {
  limit: number;
  /** Served by the existing links alone, by the answer, and by all links. */
  before: number;
  covered: number;
  total: number;
  /** No plan within the limit serves more. The certificate proves the second. */
  bound: number;
  certifiedBound: number;
  /** Where the limit buys nothing: the cost of the cheapest links that were found to serve more. */
  firstStep?: number;
}

/** Some of the new links. Once they and all earlier ones are built, more sites are served. */
export interface BuildStep {
  links: number;
  cost: number;
  /** How many sites it serves that were not served before, and what they count for. */
  sites: number;
  weight: number;
}

/** The new links in steps, the most weight for the money first. The order is a good one, not a proven one. */
export interface BuildOrder {
  /** The weight that is served before the first step. */
  before: number;
  steps: BuildStep[];
  /** With a budget: how many sites are left that more money could serve. */
  unfunded?: number;
}

/** What Heeger and Vygen's algorithm did. */
export interface PaperSummary {
  /** Edges kept before the 3-ears are repaired. */
  initialKept: number;
  kept: number;
  evenEars: number;
  redundantEdges: number;
  /** Summed over blocks and bridges; `best` takes each block's largest. */
  bounds: { lemma11: number; lemma12: number; lemma13: number; best: number };
  applications: Record<Lemma, number>;
}

/** The summary of a solve, as `--json` prints it. */
export interface Result {
  version: typeof RESULT_VERSION;
  name: string;
  input: {
    vertices: number;
    edges: number;
    twoConnected: boolean;
    /** Blocks of three or more vertices. */
    blocks: number;
    bridges: number;
    cutVertices: number;
    /** Connected components, isolated vertices included. */
    components: number;
  };
  /** Links in the answer. */
  kept: number;
  /** Those of them that did not exist. */
  added: number;
  /** What the added links cost, in the user's unit. It is `kept` where links are counted. The bounds and the gap speak of it. */
  cost: number;
  /** Missing for the paper's problem: counted links, none that exists, nodes that fail, and no link to keep doubled. */
  problem?: ProblemSummary;
  /** With hubs, chosen sites or risks. */
  sites?: SiteSummary;
  /** With it, `gap` and `optimal` speak of the weight. The next two then bound the cost of serving as much, and are often 0. */
  budget?: BudgetSummary;
  /** With hubs, once the solve is over. */
  buildOrder?: BuildOrder;
  /** The best bound that is known. */
  lowerBound: number;
  /** The best bound that the certificate proves. */
  certifiedBound: number;
  /** cost / lowerBound - 1, or with a budget 1 - covered / bound */
  gap: number;
  optimal: boolean;
  stoppedBy: StopReason;
  /** Missing where the paper's stage does not apply: with costs, links that exist, sites, or `survive: 'links'`. */
  paper?: PaperSummary;
  /** The total, and one entry for each stage that ran. */
  seconds: { total: number } & Partial<Record<Stage, number>>;
  warnings: string[];
}

/** An answer with its summary and what a certificate is made from. Plain data: it crosses threads as it is. */
export interface Solution {
  result: Result;
  /** 1 for each edge of the network that is kept, 0 for each that is dropped. */
  keptEdges: EdgeMask;
  /** What becomes of each link. Missing where `keptEdges` says it all. */
  design?: Design;
  /** Opaque: the deletions and the bounds' witnesses, which `createCertificate` spells out. */
  proof: Int32Array;
  /** Opaque: where the search stood, if it was broken off. */
  state?: Int32Array;
}

/** The share of the bound that is not served. It is finite even where nothing is. */
export function gapOfBudget({ covered, bound }: Pick<BudgetSummary, 'covered' | 'bound'>): number {
  return covered >= bound ? 0 : (bound - covered) / bound;
}

/** A result's `input`, for a simple graph and its blocks. */
export function shapeOf(graph: EdgeList, blocks: Blocks): Result['input'] {
  return {
    vertices: graph.vertexCount,
    edges: graph.ends.length / 2,
    twoConnected: isOneBlock(blocks),
    blocks: blockCount(blocks),
    bridges: blocks.bridges.length,
    cutVertices: blocks.cutVertices.length,
    components: blocks.componentRoots.length,
  };
}
