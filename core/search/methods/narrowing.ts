import type { EdgeMask } from '../../graph/graph';
import type { Random } from '../../graph/random';
import { type Kernel, restrictAnswer, restrictKernel, writeBack } from '../kernels/kernel';
import type { Schedule } from '../schedule';
import type { Method, Rounds, Workbench } from '../workbench';

/** An edge is sure to stay free where the relaxation differs from the answer by this much. */
const CLEAR_DISSENT = 0.1;
/** Every other turn also frees this share of the remaining edges, as the relaxation can be wrong about them. */
const DOUBT = 0.1;
const FIRST_ROUNDS = 30;
const ROUNDS_GROWTH = 1.1;
/** The heat of r rounds is warmth / r, and up to 8 times that. */
const WARMTH = 4;
/** A relaxation that settles less than this share of the edges is no guide. */
const LEAST_SETTLED_SHARE = 0.2;

/**
 * Anneals only the edges on which the answer and the linear relaxation disagree. The others are fixed or left out, so
 * rounds are quicker, and most moves that no optimal answer would make are gone.
 */
export class Narrowing implements Method {
  readonly leastShare = 0.5;

  constructor(
    private readonly schedule: Schedule,
    private readonly guide: Guide,
  ) {}

  isReady(bench: Workbench): boolean {
    return this.guide.hintFor(bench.kernel) !== undefined;
  }

  *turn(bench: Workbench): Rounds {
    const { kernel, random } = bench;
    const rounds = Math.max(FIRST_ROUNDS, this.schedule.narrowedRounds);
    const answer = bench.best.slice();
    const hint = this.guide.hintFor(kernel);
    const part = hint && narrowKernel(kernel, answer, hint, DOUBT * random.below(2), random);
    bench.chargeCut(kernel);
    yield;
    if (part === undefined) return;
    const heat = 2 ** random.below(4) * Math.max(WARMTH / (rounds + FIRST_ROUNDS), 0.5 / part.graph.vertexCount);
    writeBack(part, yield* bench.anneal(part, restrictAnswer(part, answer), Math.round(rounds), heat), answer);
    bench.offer(answer);
    this.schedule.narrowedRounds = rounds * ROUNDS_GROWTH;
  }
}

/** The latest relaxation, as long as it settles enough edges to be worth following. */
export class Guide {
  private hint: Float32Array | undefined;
  private isUseful = false;

  constructor(private readonly latestHint: () => Float32Array | undefined) {}

  /** By the numbers of the kernel's parent. */
  hintFor(kernel: Kernel): Float32Array | undefined {
    const hint = this.latestHint();
    if (hint !== undefined && hint !== this.hint) {
      this.hint = hint;
      this.isUseful = settledShare(kernel, hint) >= LEAST_SETTLED_SHARE;
    }
    return this.isUseful ? this.hint : undefined;
  }
}

function settledShare({ freeCount, parentEdge }: Kernel, hint: Float32Array): number {
  let settled = 0;
  for (let e = 0; e < freeCount; e++) if (Math.abs(hint[parentEdge[e]] - 0.5) > 0.5 - CLEAR_DISSENT / 2) settled++;
  return settled / freeCount;
}

/** The hint is by the numbers of the kernel's parent. O(n + m). */
export function narrowKernel(
  kernel: Kernel,
  answer: EdgeMask,
  hint: Float32Array,
  doubt: number,
  random: Random,
): Kernel | undefined {
  return restrictKernel(
    kernel,
    answer,
    (e) => random.fraction() < doubt + Math.abs(answer[e] - hint[kernel.parentEdge[e]]) / CLEAR_DISSENT,
  );
}
