import type { EdgeMask } from '../graph/graph';
import type { Random } from '../graph/random';
import { costOf } from '../problem/instance';
import { Crossover } from './kernels/crossover';
import { type Kernel, type Parent, restrictAnswer, restrictKernel, writeBack } from './kernels/kernel';
import type { Rounds } from './moves/move';
import { Reorderer } from './rounds/reorder';
import type { Walk } from './rounds/walk';
import { WeightedReorderer } from './rounds/weighted-reorder';
import { TUNING } from './tuning';

const { warmShare, smallestCrossed, start, mostCrossoverAttempts } = TUNING.cooling;

/** What the moves on one kernel share: the best answer, the counts of work, and the steps of annealing. */
export class SearchState {
  /** Replaced, never changed in place. */
  best: EdgeMask;
  bestCost: number;
  /** Whether all edges cost the same and nodes fail, which allows quicker rounds. */
  readonly hasUnitCosts: boolean;
  /** Whether no answer costs less than the best. */
  isOptimal = false;
  operations = 0;
  /** In rounds on the whole kernel: one on a part counts by its size. */
  rounds = 0;

  constructor(
    readonly kernel: Kernel,
    answer: EdgeMask,
    readonly random: Random,
    costsAreFinal = true,
  ) {
    this.best = answer;
    this.bestCost = costOf(kernel, answer);
    const { costs, survive } = kernel;
    this.hasUnitCosts = costsAreFinal && survive === 'nodes' && (costs?.every((cost) => cost === costs[0]) ?? true);
  }

  /** False for an answer with unit costs that is nearly a Hamiltonian cycle. */
  get hasLocalGains(): boolean {
    if (!this.hasUnitCosts) return true;
    const { graph, freeCount, costs } = this.kernel;
    const ears = this.bestCost / (costs?.[0] ?? 1) + graph.edgeCount - freeCount - graph.vertexCount;
    return ears >= TUNING.nearCycle.mostEars * graph.vertexCount;
  }

  /** Takes a valid answer of the kernel, also an equal one: drifting is how the search crosses a plateau. */
  offer(answer: EdgeMask): void {
    const cost = costOf(this.kernel, answer);
    if (cost > this.bestCost) return;
    this.best = answer;
    this.bestCost = cost;
  }

  /** For a short cooling. */
  drawTemperature(): number {
    return (this.hasUnitCosts ? start.unit : start.weighted) * 3 ** this.random.fraction();
  }

  round(walk: Walk, temperature: number): void {
    this.operations += walk.step(temperature);
    this.rounds += walk.kernel.graph.vertexCount / this.kernel.graph.vertexCount;
  }

  /** Cools from `temperature` to 0, and reports each answer that costs less than `toBeat` and those before it. */
  *cool(walk: Walk, rounds: number, temperature: number, toBeat: number, onRecord: (answer: EdgeMask) => void): Rounds {
    for (let round = 0; round < rounds; round++) {
      this.round(walk, temperature * Math.max(0, 1 - round / (warmShare * rounds)) ** 2);
      const isLast = round === rounds - 1;
      if (walk.cost < toBeat || (isLast && walk.cost === toBeat)) {
        toBeat = walk.cost;
        onRecord(walk.answer());
      }
      yield;
    }
  }

  /** Rounds at temperature 0, from the best answer. */
  *descend(rounds: number): Rounds {
    const walk = this.walkOn(this.kernel, this.best);
    for (let round = 0; round < rounds; round++) yield this.round(walk, 0);
    this.offer(walk.answer());
  }

  /** One cooling of a part. The answer that comes back is no worse than the one given. */
  *anneal(part: Kernel, answer: EdgeMask, rounds: number, temperature: number): Rounds<EdgeMask> {
    const walk = this.walkOn(part, answer);
    yield* this.cool(walk, rounds, temperature, walk.cost, (record) => (answer = record));
    return yield* this.cross(part, walk.answer(), answer);
  }

  /** Whether a kernel is large enough for a crossover. */
  crosses({ graph }: Parent): boolean {
    return graph.vertexCount >= (this.hasUnitCosts ? smallestCrossed.unit : smallestCrossed.weighted);
  }

  /** The best of two answers, place by place. It is no worse than the other, and may overwrite the first. */
  *cross(kernel: Parent, answer: EdgeMask, other: EdgeMask): Rounds<EdgeMask> {
    if (!this.crosses(kernel)) return other;
    const part = restrictKernel(kernel, answer, (e) => answer[e] !== other[e]);
    this.countRestriction(kernel);
    if (part === undefined) return other;
    const crossover = new Crossover(part, restrictAnswer(part, answer));
    for (let attempt = 0; attempt < mostCrossoverAttempts; attempt++) {
      yield;
      this.countRestriction(part);
      if (!crossover.attempt()) continue;
      writeBack(part, crossover.mix, answer);
      return answer;
    }
    return other;
  }

  private walkOn(kernel: Kernel, answer: EdgeMask): Walk {
    return new (this.hasUnitCosts ? Reorderer : WeightedReorderer)(kernel, answer, this.random);
  }

  /** Counts other work than rounds, also as the rounds that it is worth. */
  countWork(operations: number): void {
    this.operations += operations;
    this.rounds += operations / (TUNING.work.operationsPerEdge * this.kernel.graph.edgeCount);
  }

  /** Counts the work of restricting a kernel to some of its edges. */
  countRestriction(from: Parent): void {
    this.operations += 4 * from.graph.vertexCount + 2 * from.graph.edgeCount + 2000;
  }
}
