import { degree } from '../../graph/graph';
import { Random } from '../../graph/random';
import type { Deadline, OpenBlock } from '../../strategy/strategy';
import type { Work } from '../../strategy/work';
import { buildModel, type Model } from '../lp/model';
import { adoptRows } from '../lp/warm-start';
import { seekCycle } from '../sweep/sweep';
import { Arena } from './arena';
import { CutRounds } from './cut-rounds';
import { Forest } from './forest';
import { narrow } from './narrow';

const MOST_EDGES = 130_000;
const MOST_BRANCHING_VERTICES = 30_000;
const MOST_POINTS = 2000;
/** Microseconds for the first forest. Each later one starts from all rows found so far, and gets this many times more. */
const FIRST_BUDGET = 150_000;
const BUDGET_GROWTH = 2.5;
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
  return graph.edgeCount <= MOST_EDGES && branching <= MOST_BRANCHING_VERTICES;
}

/** Closes a block's gap by branch and cut. Its bounds come with their proofs, and it finds answers on the way. */
export function* prove(block: OpenBlock, options: ProofOptions, start?: WarmStart): Work {
  const { seed } = options;
  let hasSwept = start !== undefined;
  if (hasSwept && seeksCycle(block)) yield* settleCycle(block, seed);
  if (seeksCycle(block) && block.graph.edgeCount > MOST_EDGES_AROUND_CYCLE) return;
  const model = start?.model ?? (yield* buildModel(block));
  model.grow(block);
  const weights = start?.weights ?? (block.witness?.kind === 'rows' ? adoptRows(model, block.witness) : []);
  const arena = new Arena(block, model, new Random(seed));
  arena.startLp(Array.from(weights).flatMap((weight, row) => (weight > 0 ? [row] : [])));
  let work = 0;
  for (const step of branchAndCut(arena, options)) {
    const isLongShot = seeksCycle(block) && block.graph.vertexCount > MOST_VERTICES_OF_EASY_CYCLE;
    yield isLongShot ? LONG_SHOT_FACTOR * step : step;
    work += step;
    if (hasSwept || !seeksCycle(block) || work < FIRST_BUDGET) continue;
    hasSwept = true;
    yield* settleCycle(block, seed);
  }
}

function* branchAndCut(whole: Arena, { deadline, onBranching }: ProofOptions): Work {
  const { block } = whole;
  let mostColumns = Math.max(LEAST_COLUMNS, COLUMNS_PER_VERTEX * block.graph.vertexCount);
  let arena = whole;
  let rounds = new CutRounds(arena);
  for (let budget = FIRST_BUDGET, patience = 1; block.lowerBound < block.cost; ) {
    if (!(yield* rounds.run(patience))) return;
    if (block.lowerBound === block.cost) return;
    onBranching();
    yield 0;
    let next = arena.isSettled ? whole : yield* narrow(arena, rounds.dual(), mostColumns);
    if (next === arena) {
      const forest = new Forest(arena, deadline);
      yield* forest.grow(budget);
      if (forest.isFull || budget > 1e12) return;
      budget *= BUDGET_GROWTH;
      patience++;
      if (arena.isSettled) next = whole;
    }
    if (next === arena) continue;
    if (next === whole) mostColumns *= 2;
    arena = next;
    rounds = new CutRounds(arena);
  }
}

function seeksCycle({ costs, lowerBound, graph }: OpenBlock): boolean {
  return costs === undefined && lowerBound === graph.vertexCount;
}

function* settleCycle(block: OpenBlock, seed: number): Work {
  if (block.survive !== 'nodes') return;
  const outcome = yield* seekCycle(block.graph, new Random(seed));
  if (outcome === 'no-cycle') block.offerBound(block.graph.vertexCount + 1);
  else if (outcome !== 'too-wide') block.offerAnswer(outcome);
}
