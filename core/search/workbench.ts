import type { EdgeMask } from '../graph/graph';
import type { Random } from '../graph/random';
import { costOf } from '../problem/instance';
import { Crossover } from './kernels/crossover';
import { type Kernel, type Parent, restrictAnswer, restrictKernel, writeBack } from './kernels/kernel';
import { PricedReorderer } from './rounds/priced-reorder';
import { Reorderer } from './rounds/reorder';
import type { Walk } from './rounds/walk';

/** Work that pauses after each round, so that it can be spread over steps. */
export type Rounds<Result = void> = Generator<void, Result, void>;

/** The last part of a cooling runs cold, to repair what the heat broke. */
const WARM_SHARE = 0.85;
/** On fewer vertices, two answers seldom differ in separate places. */
const SMALLEST_CROSSED = 500;
const SMALLEST_CROSSED_WITH_COSTS = 30;
const FEWEST_EARS_PER_VERTEX = 0.02;
const LEAST_NOISE = 1.5;
const LEAST_BREAKS = 0.11;
const OPERATIONS_PER_EDGE_AND_ROUND = 4;
/** A mix that needs more attempts has grown into one group. */
const MOST_CROSSOVER_ATTEMPTS = 40;

/** What the ways of improving one block share: its kernel, the best answer, and the meters. */
export class Workbench {
  /** Replaced, never changed in place. */
  best: EdgeMask;
  bestCost: number;
  /** Whether edges are merely counted and nodes fail, which allows quicker rounds. */
  readonly counts: boolean;
  /** Whether no answer costs less than the best. */
  isOptimal = false;
  operations = 0;
  /** In rounds on the whole kernel: one on a part counts by its size. */
  rounds = 0;

  constructor(
    readonly kernel: Kernel,
    answer: EdgeMask,
    readonly random: Random,
    mayCount = true,
  ) {
    this.best = answer;
    this.bestCost = costOf(kernel, answer);
    const { costs, survive } = kernel;
    this.counts = mayCount && survive === 'nodes' && (costs?.every((cost) => cost === costs[0]) ?? true);
  }

  /** Where edges are counted, an answer that is nearly a ring gains only by moves that reach far. */
  get hasLocalGains(): boolean {
    if (!this.counts) return true;
    const { graph, freeCount, costs } = this.kernel;
    const ears = this.bestCost / (costs?.[0] ?? 1) + graph.edgeCount - freeCount - graph.vertexCount;
    return ears >= FEWEST_EARS_PER_VERTEX * graph.vertexCount;
  }

  /** Takes equal answers too: drifting is how the search crosses a plateau. */
  offer(answer: EdgeMask): void {
    const cost = costOf(this.kernel, answer);
    if (cost > this.bestCost) return;
    this.best = answer;
    this.bestCost = cost;
  }

  /** A heat for a short cooling. No one heat suits all places. */
  drawHeat(): number {
    return (this.counts ? LEAST_BREAKS : LEAST_NOISE) * 3 ** this.random.fraction();
  }

  round(walk: Walk, heat: number): void {
    this.operations += walk.step(heat);
    this.rounds += walk.kernel.graph.vertexCount / this.kernel.graph.vertexCount;
  }

  /** Cools from `heat` to nothing, and tells of each answer that costs less than `toBeat` and those before it. */
  *cool(walk: Walk, rounds: number, heat: number, toBeat: number, onRecord: (answer: EdgeMask) => void): Rounds {
    for (let round = 0; round < rounds; round++) {
      this.round(walk, heat * Math.max(0, 1 - round / (WARM_SHARE * rounds)) ** 2);
      const isLast = round === rounds - 1;
      if (walk.cost < toBeat || (isLast && walk.cost === toBeat)) {
        toBeat = walk.cost;
        onRecord(walk.answer());
      }
      yield;
    }
  }

  /** Cold rounds from the best answer. */
  *descend(rounds: number): Rounds {
    const walk = this.walkOn(this.kernel, this.best);
    for (let round = 0; round < rounds; round++) yield this.round(walk, 0);
    this.offer(walk.answer());
  }

  /** One cooling of a part. The answer that comes back is no worse than the one given. */
  *anneal(part: Kernel, answer: EdgeMask, rounds: number, heat: number): Rounds<EdgeMask> {
    const walk = this.walkOn(part, answer);
    yield* this.cool(walk, rounds, heat, walk.cost, (record) => (answer = record));
    return yield* this.cross(part, walk.answer(), answer);
  }

  /** Whether a kernel is large enough for a crossover. */
  crosses({ graph }: Parent): boolean {
    return graph.vertexCount >= (this.counts ? SMALLEST_CROSSED : SMALLEST_CROSSED_WITH_COSTS);
  }

  /** The best of two answers, place by place. It is no worse than the other, and may overwrite the first. */
  *cross(kernel: Parent, answer: EdgeMask, other: EdgeMask): Rounds<EdgeMask> {
    if (!this.crosses(kernel)) return other;
    const part = restrictKernel(kernel, answer, (e) => answer[e] !== other[e]);
    this.chargeCut(kernel);
    if (part === undefined) return other;
    const crossover = new Crossover(part, restrictAnswer(part, answer));
    for (let attempt = 0; attempt < MOST_CROSSOVER_ATTEMPTS; attempt++) {
      yield;
      this.chargeCut(part);
      if (!crossover.attempt()) continue;
      writeBack(part, crossover.mix, answer);
      return answer;
    }
    return other;
  }

  private walkOn(kernel: Kernel, answer: EdgeMask): Walk {
    return new (this.counts ? Reorderer : PricedReorderer)(kernel, answer, this.random);
  }

  /** Charges for work that is not rounds, and counts as many as it is worth. */
  charge(operations: number): void {
    this.operations += operations;
    this.rounds += operations / (OPERATIONS_PER_EDGE_AND_ROUND * this.kernel.graph.edgeCount);
  }

  /** Charges for cutting a part out of a kernel. */
  chargeCut(from: Parent): void {
    this.operations += 4 * from.graph.vertexCount + 2 * from.graph.edgeCount + 2000;
  }
}

/** One way of improving. Each turn ends with an offer to the workbench. */
export interface Method {
  /** The share of the work that it gets while it gains nothing. */
  readonly leastShare: number;
  /** Whether it can take a turn now. */
  isReady(bench: Workbench): boolean;
  turn(bench: Workbench): Rounds;
}
