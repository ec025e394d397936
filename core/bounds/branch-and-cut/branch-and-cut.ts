import { degree } from '../../graph/graph';
import { Random } from '../../graph/random';
import type { Deadline, OpenBlock } from '../../strategy/strategy';
import type { Work } from '../../strategy/work';
import { buildModel, type Model } from '../lp/model';
import { loadRows } from '../lp/warm-start';
import { addClusterCuts } from '../separation/cluster-cuts';
import { Subproblem } from './subproblem';
import { CutLoop } from './cut-loop';
import { ComponentSearch } from './tree/component-search';
import { MemoryReservation } from '../memory-reservation';
import { fixByReducedCosts } from './reduced-cost-fixing';
import { BRANCH_AND_CUT } from '../tuning';

export const MOST_SIMPLEX_EDGES = 130_000;
const MOST_BRANCHING_VERTICES = 30_000;
const MOST_POINTS = 2000;
/** A larger model is not taken over from another method. */
const MOST_ENTRIES = 600_000;
const MOST_EDGES_AROUND_CYCLE = 7500;

export interface ProofOptions {
  readonly seed: number;
  readonly deadline: Deadline;
  /** Called whenever rows alone have left a gap. */
  onBranching(): void;
}

/** Rows and their weights from another method, to start from. */
export interface WarmStart {
  readonly model: Model;
  readonly weights: ArrayLike<number>;
}

/** Whether the block is small enough for the simplex method to be the quickest from the start. */
export function suitsSimplex(block: OpenBlock): boolean {
  const { graph, pairs } = block;
  if (seeksCycle(block) && graph.edgeCount > MOST_EDGES_AROUND_CYCLE) return false;
  if (pairs !== undefined) return graph.vertexCount <= MOST_POINTS;
  let branching = 0;
  for (let v = 0; v < graph.vertexCount; v++) if (degree(graph, v) > 2) branching++;
  return graph.edgeCount <= MOST_SIMPLEX_EDGES && branching <= MOST_BRANCHING_VERTICES;
}

/** Closes a block's gap by branch and cut. Its bounds come with their proofs, and it finds answers on the way. */
export function* branchAndCut(block: OpenBlock, options: ProofOptions, start?: WarmStart): Work {
  const { seed } = options;
  if (seeksCycle(block) && block.graph.edgeCount > MOST_EDGES_AROUND_CYCLE) return;
  const model = start?.model ?? (yield* buildModel(block));
  if (start !== undefined && model.entries.length > MOST_ENTRIES) return;
  const { vertexCount, edgeCount } = block.graph;
  const memory = new MemoryReservation(
    options.deadline.memory,
    BRANCH_AND_CUT.freeBytesPerEdge * (edgeCount + vertexCount),
  );
  const subproblem = new Subproblem(block, model, new Random(seed), memory);
  const headStart =
    start === undefined ? Math.min(BRANCH_AND_CUT.longestHeadStart, BRANCH_AND_CUT.headStartPerEdge * edgeCount) : 0;
  let work = 0;
  try {
    yield* startFrom(subproblem, start?.weights);
    for (const step of cutFixAndBranch(subproblem, options)) {
      const hasLowPriority =
        start !== undefined || (seeksCycle(block) && vertexCount > BRANCH_AND_CUT.easyCycleVertices);
      yield (
        step *
        (hasLowPriority ? BRANCH_AND_CUT.lowPriorityFactor : work < headStart ? BRANCH_AND_CUT.headStartFactor : 1)
      );
      work += step;
    }
  } finally {
    memory.hold(0);
  }
}

/** Without weights, it takes the rows of the block's witness, which may be an earlier attempt's. */
function* startFrom(subproblem: Subproblem, given: ArrayLike<number> | undefined): Work {
  const { block, model } = subproblem;
  model.grow(block);
  const weights = given ?? (block.witness?.kind === 'rows' ? loadRows(model, block.witness) : []);
  if (given === undefined && block.pairs !== undefined) yield* addClusterCuts(model);
  subproblem.startLp(Array.from(weights).flatMap((weight, row) => (weight > 0 ? [row] : [])));
}

function* cutFixAndBranch(whole: Subproblem, { deadline, onBranching }: ProofOptions): Work {
  const { block } = whole;
  let mostColumns = Math.max(BRANCH_AND_CUT.leastColumns, BRANCH_AND_CUT.columnsPerVertex * block.graph.vertexCount);
  let cutLoop = new CutLoop(whole);
  for (let restart = 0; restart < BRANCH_AND_CUT.mostRestarts;) {
    const { subproblem } = cutLoop;
    if (!(yield* cutLoop.run(Math.ceil(BRANCH_AND_CUT.budgetGrowth ** restart))) || block.lowerBound === block.cost)
      return;
    onBranching();
    yield 0;
    const smaller = subproblem.isSettled
      ? undefined
      : yield* fixByReducedCosts(subproblem, cutLoop.dual(), mostColumns);
    if (smaller !== undefined) cutLoop = new CutLoop(smaller);
    else if (subproblem.isSettled) {
      // Its target was below the optimum.
      mostColumns *= 2;
      cutLoop = new CutLoop(whole);
    } else {
      const search = new ComponentSearch(subproblem, deadline);
      yield* search.grow(BRANCH_AND_CUT.firstBudget * BRANCH_AND_CUT.budgetGrowth ** restart++);
      if (search.isFull) {
        return deadline.warn('The search for a proof has used all the memory that a job of this size gets.');
      }
      if (block.costs === undefined) subproblem.startLp(subproblem.lp.rows);
    }
  }
}

function seeksCycle({ costs, lowerBound, graph }: OpenBlock): boolean {
  return costs === undefined && lowerBound === graph.vertexCount;
}
