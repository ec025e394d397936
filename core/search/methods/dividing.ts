import { countEdges, type EdgeMask } from '../../graph/graph';
import type { Epoch } from '../../strategy/executor';
import { startEpoch } from '../../strategy/epoch';
import type { Deadline } from '../../strategy/strategy';
import { type Interval, IntervalCutter } from '../kernels/intervals';
import { gather, type Kernel, restrictAnswer, writeBack } from '../kernels/kernel';
import { IMPROVE_INTERVAL, type IntervalInput, type IntervalOutput } from '../parts';
import type { Schedule } from '../schedule';
import type { Method, Rounds, Workbench } from '../workbench';
import type { Guide } from './narrowing';

/** On fewer vertices than this, borders cost more than the cache and the threads gain. */
export const SMALLEST_DIVIDED = 30_000;
const FEWEST_PARTS = 8;
const LARGEST_PART = 20_000;
/** An epoch is this long, as a share of the rounds so far. Long ones keep the cut, which is serial, a small share. */
const EPOCH_SHARE = 0.5;
const SHORTEST_EPOCH = 20;
const LONGEST_EPOCH = 120;
/** With equal costs, cold rounds gain faster than hot ones for about this long. */
const COLD_ROUNDS = 40;
/** Parts suit a graph if they hold this share of its unused edges. Those of a graph without locality do not. */
const LEAST_HELD_SHARE = 0.4;

/** Improves the intervals of a large kernel each by itself: in the cache, and on whatever threads there are. */
export class Dividing implements Method {
  /** By the latest cut. */
  suits = true;
  private cutter: IntervalCutter | undefined;
  private epoch: Epoch<IntervalOutput> | undefined;
  private outputs: (IntervalOutput | undefined)[] = [];
  private operationsPerRound: number | undefined;

  constructor(
    private readonly schedule: Schedule,
    private readonly guide: Guide,
    private readonly deadline: Deadline,
    private readonly mostRounds = Infinity,
  ) {}

  get leastShare(): number {
    return this.suits ? 2 : 0.01;
  }

  /** The turn must not go on until `collect` has ended. */
  get isWaiting(): boolean {
    return this.epoch !== undefined;
  }

  isReady(bench: Workbench): boolean {
    return bench.hasLocalGains;
  }

  *turn(bench: Workbench): Rounds {
    const { kernel, best, random } = bench;
    const { vertexCount } = kernel.graph;
    if (this.cutter?.kernel !== kernel) this.cutter = new IntervalCutter(kernel);
    const size = Math.ceil(vertexCount / Math.max(FEWEST_PARTS, Math.ceil(vertexCount / LARGEST_PART)));
    const intervals = this.cutter.cut(best, size, random);
    const wanted = Math.min(LONGEST_EPOCH, EPOCH_SHARE * this.schedule.rounds, this.mostRounds - bench.rounds);
    const rounds = Math.max(SHORTEST_EPOCH, Math.ceil(wanted));
    const hint = this.guide.hintFor(kernel);
    const effort = { rounds, cold: Number(bench.counts && this.schedule.rounds < COLD_ROUNDS) };
    const inputs = intervals.map((part) => ({
      ...problemOf(kernel, best, hint, part),
      ...effort,
      seed: random.bits(),
    }));
    const held = inputs.reduce((sum, { answer }) => sum + countUnused(answer), 0);
    this.suits = held >= LEAST_HELD_SHARE * countUnused(best);
    bench.chargeCut(kernel);
    if (!this.suits) return;
    this.epoch = startEpoch(this.deadline, IMPROVE_INTERVAL, inputs);
    bench.operations += rounds * (this.operationsPerRound ?? 5 * vertexCount);
    bench.rounds += rounds;
    yield;
    const answer = best.slice();
    let operations = 0;
    this.outputs.forEach((output, i) => {
      if (output === undefined) return;
      writeBack(intervals[i], output.answer, answer);
      operations += output.operations;
    });
    this.operationsPerRound = operations / rounds;
    bench.offer(answer);
  }

  async collect(): Promise<void> {
    const { epoch } = this;
    this.epoch = undefined;
    this.outputs = (await epoch?.finish()) ?? [];
  }

  abandon(): void {
    this.epoch?.abandon();
  }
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
