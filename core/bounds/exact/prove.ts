import { degree } from '../../graph/graph';
import { Random } from '../../graph/random';
import type { Deadline, OpenBlock } from '../../strategy/strategy';
import type { Work } from '../../strategy/work';
import { buildModel, type Model } from '../lp/model';
import { adoptRows } from '../lp/warm-start';
import { findClusters } from '../separation/find-clusters';
import { Arena } from './arena';
import { CutRounds } from './cut-rounds';
import { Forest } from './trees/forest';
import { Lease } from './lease';
import { narrow } from './narrow';

export const MOST_SIMPLEX_EDGES = 130_000;
const MOST_BRANCHING_VERTICES = 30_000;
const MOST_POINTS = 2000;
/** A larger model is not taken over from another method. */
const MOST_ENTRIES = 600_000;
/**
 * Microseconds for the first forest. Each later one starts from all rows found so far, and gets this many times more.
 */
const FIRST_BUDGET = 150_000;
const BUDGET_GROWTH = 2.5;
/** By then the budget is weeks, so only forests that fail at once, for want of precision, get this far. */
const MOST_ATTEMPTS = 20;
const FREE_BYTES_PER_EDGE = 2000;
/** Most blocks close within this many microseconds, so until then work counts for less, and the improver waits. */
const HEAD_START_PER_EDGE = 150;
const LONGEST_HEAD_START = 1_500_000;
const HEAD_START_FACTOR = 0.3;
/** With pairs, the first arena has at most this many columns. If its target is too low, the next has twice as many. */
const COLUMNS_PER_VERTEX = 4;
const LEAST_COLUMNS = 800;
/** Where the bound is the number of vertices, the LP says little about where a Hamiltonian cycle runs. */
const MOST_VERTICES_OF_EASY_CYCLE = 100;
const MOST_EDGES_AROUND_CYCLE = 7500;
/** A long shot reports its work this many times over, which leaves most of the time to the improver. */
const LONG_SHOT_FACTOR = 4;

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
export function* prove(block: OpenBlock, options: ProofOptions, start?: WarmStart): Work {
  const { seed } = options;
  if (seeksCycle(block) && block.graph.edgeCount > MOST_EDGES_AROUND_CYCLE) return;
  const model = start?.model ?? (yield* buildModel(block));
  if (start !== undefined && model.entries.length > MOST_ENTRIES) return;
  const { vertexCount, edgeCount } = block.graph;
  const lease = new Lease(options.deadline.memory, FREE_BYTES_PER_EDGE * (edgeCount + vertexCount));
  const arena = new Arena(block, model, new Random(seed), lease);
  const headStart = start === undefined ? Math.min(LONGEST_HEAD_START, HEAD_START_PER_EDGE * edgeCount) : 0;
  let work = 0;
  try {
    yield* startFrom(arena, start?.weights);
    for (const step of branchAndCut(arena, options)) {
      const isLongShot = start !== undefined || (seeksCycle(block) && vertexCount > MOST_VERTICES_OF_EASY_CYCLE);
      yield step * (isLongShot ? LONG_SHOT_FACTOR : work < headStart ? HEAD_START_FACTOR : 1);
      work += step;
    }
  } finally {
    lease.hold(0);
  }
}

/** Without weights, it takes the rows of the block's witness, which may be an earlier attempt's. */
function* startFrom(arena: Arena, given: ArrayLike<number> | undefined): Work {
  const { block, model } = arena;
  model.grow(block);
  const weights = given ?? (block.witness?.kind === 'rows' ? adoptRows(model, block.witness) : []);
  if (given === undefined && block.pairs !== undefined) yield* findClusters(model);
  arena.startLp(Array.from(weights).flatMap((weight, row) => (weight > 0 ? [row] : [])));
}

function* branchAndCut(whole: Arena, { deadline, onBranching }: ProofOptions): Work {
  const { block } = whole;
  let mostColumns = Math.max(LEAST_COLUMNS, COLUMNS_PER_VERTEX * block.graph.vertexCount);
  let rounds = new CutRounds(whole);
  for (let attempt = 0; attempt < MOST_ATTEMPTS;) {
    const { arena } = rounds;
    if (!(yield* rounds.run(Math.ceil(BUDGET_GROWTH ** attempt))) || block.lowerBound === block.cost) return;
    onBranching();
    yield 0;
    const narrower = arena.isSettled ? undefined : yield* narrow(arena, rounds.dual(), mostColumns);
    if (narrower !== undefined) rounds = new CutRounds(narrower);
    else if (arena.isSettled) {
      // Its target was below the optimum.
      mostColumns *= 2;
      rounds = new CutRounds(whole);
    } else {
      const forest = new Forest(arena, deadline);
      yield* forest.grow(FIRST_BUDGET * BUDGET_GROWTH ** attempt++);
      if (forest.isFull) {
        return deadline.warn('The search for a proof has used all the memory that a job of this size gets.');
      }
      if (block.costs === undefined) arena.startLp(arena.lp.rows);
    }
  }
}

function seeksCycle({ costs, lowerBound, graph }: OpenBlock): boolean {
  return costs === undefined && lowerBound === graph.vertexCount;
}
