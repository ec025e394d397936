import { countEdges, type EdgeMask } from '../graph/graph';
import type { Random } from '../graph/random';
import { Crossover } from './crossover';
import { type Kernel, restrictAnswer, restrictKernel, writeBack } from './kernel';
import { Reorderer } from './reorder';

/** Work that pauses after each round, so that it can be spread over steps. */
export type Rounds<Result = void> = Generator<void, Result, void>;

/** The last part of a cooling runs cold, to repair what the heat broke. */
const WARM_SHARE = 0.85;
/** On fewer vertices, two answers seldom differ in separate places. */
const SMALLEST_CROSSED = 500;
/** A mix that needs more attempts has grown into one group. */
const MOST_CROSSOVER_ATTEMPTS = 40;

/** What the ways of improving one block share: its kernel, the best answer, and the meters. */
export class Workbench {
  /** Replaced, never changed in place. */
  best: EdgeMask;
  bestCount: number;
  operations = 0;
  /** In rounds on the whole kernel: one on a part counts by its size. */
  rounds = 0;

  constructor(readonly kernel: Kernel, answer: EdgeMask, readonly random: Random) {
    this.best = answer;
    this.bestCount = countEdges(answer);
  }

  /** Takes equal answers too: drifting is how the search crosses a plateau. */
  offer(answer: EdgeMask): void {
    const count = countEdges(answer);
    if (count > this.bestCount) return;
    this.best = answer;
    this.bestCount = count;
  }

  /** `heat` is the number of pairs to break for each vertex. */
  round(reorderer: Reorderer, heat: number): void {
    const { vertexCount } = reorderer.kernel.graph;
    this.operations += reorderer.round(Math.floor(heat * vertexCount + this.random.fraction()));
    this.rounds += vertexCount / this.kernel.graph.vertexCount;
  }

  /** Cools from `heat` to nothing, and tells of each answer that has fewer edges than `toBeat` and those before it. */
  *cool(reorderer: Reorderer, rounds: number, heat: number, toBeat: number, onRecord: (answer: EdgeMask) => void): Rounds {
    for (let round = 0; round < rounds; round++) {
      this.round(reorderer, heat * Math.max(0, 1 - round / (WARM_SHARE * rounds)) ** 2);
      const isLast = round === rounds - 1;
      if (reorderer.count < toBeat || (isLast && reorderer.count === toBeat)) {
        toBeat = reorderer.count;
        onRecord(reorderer.answer());
      }
      yield;
    }
  }

  /** One cooling of a part. The answer that comes back is no worse than the one given. */
  *anneal(part: Kernel, answer: EdgeMask, rounds: number, heat: number): Rounds<EdgeMask> {
    const reorderer = new Reorderer(part, answer, this.random);
    yield* this.cool(reorderer, rounds, heat, reorderer.count, (record) => (answer = record));
    return yield* this.cross(reorderer, answer);
  }

  /** The best of the reorderer's answer and another, place by place. It is no worse than the other. */
  *cross(reorderer: Reorderer, other: EdgeMask): Rounds<EdgeMask> {
    const { kernel } = reorderer;
    if (kernel.graph.vertexCount < SMALLEST_CROSSED) return other;
    const answer = reorderer.answer();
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

  /** Charges for cutting a part out of a kernel. */
  chargeCut(from: Kernel): void {
    this.operations += 4 * from.graph.vertexCount + 2 * from.graph.edgeCount + 2000;
  }
}

/** One way of improving. Each turn ends with an offer to the workbench. */
export interface Method {
  /** The share of the work that it gets while it gains nothing. */
  readonly leastShare: number;
  /** Whether it can take a turn now. */
  isReady(): boolean;
  turn(): Rounds;
}
