import { countEdges, type EdgeMask } from '../../graph/graph';
import type { MoveContext } from '../improver';
import { type Interval, IntervalCutter } from '../kernels/intervals';
import { gather, type Kernel, restrictAnswer, writeBack } from '../kernels/kernel';
import { IMPROVE_INTERVAL, type IntervalInput } from '../parts';
import type { SearchState } from '../search-state';
import { TUNING } from '../tuning';
import type { LpGuide } from './guided-annealing';
import type { Move, Rounds } from './move';

const { epochShare, shortestEpoch, longestEpoch, descentRounds, leastHeldShare } = TUNING.partition;

/** Improves the intervals of a large kernel each by itself: in the cache, and on whatever threads there are. */
export class PartitionSearch implements Move<SearchState> {
  /** Whether the latest parts held enough of the unused edges to be worth improving. */
  suits = true;
  private cutter: IntervalCutter | undefined;
  private operationsPerRound: number | undefined;

  constructor(
    private readonly context: MoveContext,
    private readonly guide: LpGuide,
  ) {}

  get minShare(): number {
    return this.suits ? TUNING.minShare.partition : TUNING.minShare.unsuitedPartition;
  }

  isReady(state: SearchState): boolean {
    return state.hasLocalGains;
  }

  *run(state: SearchState): Rounds {
    const { schedule, epoch, mostRounds } = this.context;
    const { kernel, best, random } = state;
    const { vertexCount } = kernel.graph;
    if (this.cutter?.kernel !== kernel) this.cutter = new IntervalCutter(kernel);
    const intervals = this.cutter.cut(best, Math.ceil(vertexCount / partCount(vertexCount)), random);
    const wanted = Math.min(longestEpoch, epochShare * schedule.rounds, mostRounds - state.rounds);
    const rounds = Math.max(shortestEpoch, Math.ceil(wanted));
    const hint = this.guide.hintFor(kernel);
    const effort = { rounds, cold: Number(state.hasUnitCosts && schedule.rounds < descentRounds) };
    const inputs = intervals.map((part) => ({
      ...problemOf(kernel, best, hint, part),
      ...effort,
      seed: random.bits(),
    }));
    const held = inputs.reduce((sum, { answer }) => sum + countUnused(answer), 0);
    this.suits = held >= leastHeldShare * countUnused(best);
    state.countRestriction(kernel);
    if (!this.suits) return;
    state.operations += rounds * (this.operationsPerRound ?? 5 * vertexCount);
    state.rounds += rounds;
    const outputs = yield* epoch.run(IMPROVE_INTERVAL, inputs);
    const answer = best.slice();
    let operations = 0;
    outputs.forEach((output, i) => {
      if (output === undefined) return;
      writeBack(intervals[i], output.answer, answer);
      operations += output.operations;
    });
    this.operationsPerRound = operations / rounds;
    state.offer(answer);
  }
}

/** It depends on the size alone, so that any number of threads finds the same answer. */
function partCount(vertexCount: number): number {
  const { cores, smallestPart, usualPart } = TUNING.partition;
  const forAllCores = cores * Math.max(1, Math.round(vertexCount / (cores * usualPart)));
  return Math.min(forAllCores, Math.floor(vertexCount / smallestPart));
}

function problemOf(
  kernel: Kernel,
  answer: EdgeMask,
  hint: Float32Array | undefined,
  interval: Interval,
): Omit<IntervalInput, 'seed' | 'rounds' | 'cold'> {
  const { vertexCount, ends, parentEdge } = interval;
  const ownHint = new Float32Array(hint === undefined ? 0 : parentEdge.length);
  for (let e = 0; e < ownHint.length; e++) ownHint[e] = hint![kernel.parentEdge[parentEdge[e]]];
  const costs = kernel.costs === undefined ? new Float64Array(0) : gather(kernel.costs, parentEdge);
  const links = Number(kernel.survive === 'links');
  return { vertexCount, ends, answer: restrictAnswer(interval, answer), costs, hint: ownHint, links };
}

function countUnused(answer: EdgeMask): number {
  return answer.length - countEdges(answer);
}
