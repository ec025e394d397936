import { Random } from '../../graph/random';
import { exactStageBytes } from '../../strategy/memory';
import type { Runtime, OpenBlock } from '../../strategy/strategy';
import type { Work } from '../../strategy/work';
import { buildModel } from '../lp/model';
import { loadRows } from '../lp/warm-start';
import { MemoryReservation } from '../memory-reservation';
import { BRANCH_AND_CUT, METHODS } from '../tuning';
import { CutLoop } from './cut-loop';
import { fixByReducedCosts } from './reduced-cost-fixing';
import { BYTES_PER_LP_ENTRY, Subproblem } from './subproblem';
import { ComponentSearch } from './tree/component-search';

export interface ProofOptions {
  readonly seed: number;
  readonly runtime: Runtime;
  /** Called whenever rows alone have left a gap. */
  onBranching(): void;
}

/**
 * Closes a block's gap by branch and cut, starting from the rows of its witness. Its bounds come with their proofs, and it finds
 * answers on the way.
 */
export function* branchAndCut(block: OpenBlock, options: ProofOptions): Work {
  const { freeBytesPerEdge, headStartFactor, lowPriorityFactor } = BRANCH_AND_CUT;
  const { graph, witness } = block;
  const size = graph.vertexCount + graph.edgeCount;
  const model = yield* buildModel(block);
  const weights = witness?.kind === 'rows' ? loadRows(model, witness) : [];
  // Cuts and trees need at least as much room again.
  if (2 * BYTES_PER_LP_ENTRY * model.entries.length > exactStageBytes(size)) return;
  const memory = new MemoryReservation(options.runtime.memory, freeBytesPerEdge * size);
  const subproblem = new Subproblem(block, model, new Random(options.seed), memory);
  subproblem.startLp(Array.from(weights).flatMap((weight, row) => (weight > 0 ? [row] : [])));
  let headStart = headStartOf(block);
  try {
    for (const work of cutFixAndBranch(subproblem, options)) {
      yield work * (seeksCycle(block) ? lowPriorityFactor : headStart > 0 ? headStartFactor : 1);
      headStart -= work;
    }
  } finally {
    memory.hold(0);
  }
}

function* cutFixAndBranch(whole: Subproblem, { runtime, onBranching }: ProofOptions): Work {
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
    if (smaller !== undefined) cutLoop = cutLoop.continuedOn(smaller);
    else if (subproblem.isSettled) {
      // Its target was below the optimum.
      mostColumns *= 2;
      cutLoop = new CutLoop(whole);
    } else {
      const search = new ComponentSearch(subproblem, runtime);
      yield* search.grow(BRANCH_AND_CUT.firstBudget * BRANCH_AND_CUT.budgetGrowth ** restart++);
      if (search.isFull) {
        return runtime.warn('The search for a proof has used all the memory that a job of this size gets.');
      }
      if (block.costs === undefined) subproblem.startLp(subproblem.lp.rows);
    }
  }
}

function headStartOf({ graph, pairs }: OpenBlock): number {
  const { headStartPerEdge, longestHeadStart, headStartWithPairs } = BRANCH_AND_CUT;
  if (pairs !== undefined && graph.vertexCount <= METHODS.simplexSize.dense) return headStartWithPairs;
  return Math.min(longestHeadStart, headStartPerEdge * graph.edgeCount);
}

/** Whether the bound is just the number of vertices. The LP then says little about where a Hamiltonian cycle runs. */
export function seeksCycle({ costs, lowerBound, graph: { vertexCount } }: OpenBlock): boolean {
  return costs === undefined && lowerBound === vertexCount && vertexCount > BRANCH_AND_CUT.easyCycleVertices;
}
