import { countEdges } from '../../graph/graph';
import { Random } from '../../graph/random';
import type { Deadline, OpenBlock } from '../../strategy/strategy';
import { adopt } from './adopt';
import type { CuttingPlanes } from '../lp/cutting-planes';
import { enumerate } from './enumerate';
import { solveMip } from './mip';
import { narrow } from './narrow';
import { seekCycle } from '../sweep/sweep';
import type { Work } from '../../strategy/work';

/** The search for parity rows keeps objects for each row, which beyond this take too much memory. */
const MOST_PARITY_COLUMNS = 1_000_000;
/** Beyond this, branch and bound gets nowhere in minutes, and its presolve cannot be broken off promptly. */
const MOST_ENTRIES = 150_000;
const MOST_ENTRIES_BEFORE_NARROWING = 1_000_000;
/** Where the bound is the number of vertices, the LP says nothing about where a Hamiltonian cycle runs. */
const MOST_HAMILTONIAN_ENTRIES = 15_000;
const MOST_VERTICES_OF_EASY_CYCLE = 100;
/** Microseconds for a run, doubled each time that they do not suffice. */
const LEAST_BUDGET = 500_000;
const BUDGET_PER_ENTRY = 50;
/** Loading HiGHS is dear, so the improver gets this much work first. */
const HEAD_START_PER_COLUMN = 200;
const LONGEST_HEAD_START = 300_000;
/** A long shot reports its work this many times over, which leaves most of the time to the improver. */
const LONG_SHOT_FACTOR = 4;
const WIDEST_LIKELY_GAP = 8;
const NARROWING_MICROSECONDS_PER_ENTRY = 0.1;

/**
 * Closes the gap that certified bounds leave: by a sweep, by parity rows, then by branch and bound. Each run of that asks
 * whether there is an answer that meets the bound. A "no" raises the bound by 1, and a solution gives an answer or new rows.
 */
export async function* prove(block: OpenBlock, planes: CuttingPlanes, seed: number, deadline: Deadline): AsyncGenerator<number, void, void> {
  const { model } = planes;
  if (block.lowerBound === block.graph.vertexCount) yield* settleCycle(block, seed);
  if (block.lowerBound === block.cost || model.columnCount > MOST_PARITY_COLUMNS) return;
  yield* planes.tighten();
  let headStart = Math.min(LONGEST_HEAD_START, HEAD_START_PER_COLUMN * model.columnCount);
  let effort = 1;
  let stayNear = false;
  for (let run = 0; block.lowerBound < block.cost && model.entries.length <= MOST_ENTRIES_BEFORE_NARROWING; run++) {
    const target = block.lowerBound;
    const narrowed = narrow(model, planes.dual, target);
    yield model.entries.length * NARROWING_MICROSECONDS_PER_ENTRY;
    const seeksCycle = target === block.graph.vertexCount && target > MOST_VERTICES_OF_EASY_CYCLE;
    if (narrowed.entryCount > (seeksCycle ? MOST_HAMILTONIAN_ENTRIES : MOST_ENTRIES)) return;

    let outcome = enumerate(narrowed);
    if (outcome === undefined) {
      yield headStart;
      headStart = 0;
      const budget = effort * Math.max(LEAST_BUDGET, BUDGET_PER_ENTRY * narrowed.entryCount);
      outcome = await solveMip({ model: narrowed, near: stayNear ? model.columnValues(block.answer) : undefined, budget, seed: seed + run }, deadline);
    }
    if (outcome === undefined) return;

    if (outcome.refuted) block.offerBound(target + 1);
    const solution = outcome.solution && Uint8Array.from(model.spread(outcome.solution));
    const work = outcome.work + (solution === undefined ? 0 : adopt(solution, block, model, deadline));
    const gaveUp: boolean = !stayNear && solution === undefined && !outcome.refuted;
    yield seeksCycle || (gaveUp && block.cost - target > WIDEST_LIKELY_GAP) ? LONG_SHOT_FACTOR * work : work;
    // Once the model is known to have such solutions, those near the best answer are the likeliest to be 2-connected.
    stayNear = gaveUp || (solution !== undefined && countEdges(solution) <= target);
    if (!gaveUp) continue;
    effort *= 2;
    yield* planes.tighten();
  }
}

function* settleCycle(block: OpenBlock, seed: number): Work {
  const outcome = yield* seekCycle(block.graph, new Random(seed));
  if (outcome === 'no-cycle') block.offerBound(block.graph.vertexCount + 1);
  else if (outcome !== 'too-wide') block.offerAnswer(outcome);
}
