import type { EdgeMask } from '../../graph/graph';
import type { Random } from '../../graph/random';
import { type Kernel, restrictAnswer, restrictKernel, writeBack } from '../kernels/kernel';
import type { Schedule } from '../schedule';
import type { SearchState } from '../search-state';
import { TUNING } from '../tuning';
import type { Move, Rounds } from './move';

const { clearDifference, leastIntegralShare, extraFree, firstRounds, growth, scale } = TUNING.guided;

/** Ever longer coolings of only the edges on which the answer and the LP disagree, so rounds are quick and well aimed. */
export class GuidedAnnealing implements Move<SearchState> {
  readonly minShare = TUNING.minShare.guided;

  constructor(
    private readonly schedule: Schedule,
    private readonly guide: LpGuide,
  ) {}

  isReady(state: SearchState): boolean {
    return this.guide.hintFor(state.kernel) !== undefined;
  }

  *run(state: SearchState): Rounds {
    const { kernel, random } = state;
    const rounds = Math.max(firstRounds, this.schedule.guidedRounds);
    const answer = state.best.slice();
    const hint = this.guide.hintFor(kernel);
    const part = hint && rinsKernel(kernel, answer, hint, extraFree * random.below(2), random);
    state.countRestriction(kernel);
    yield;
    if (part === undefined) return;
    const temperature = 2 ** random.below(4) * Math.max(scale / (rounds + firstRounds), 0.5 / part.graph.vertexCount);
    writeBack(part, yield* state.anneal(part, restrictAnswer(part, answer), Math.round(rounds), temperature), answer);
    state.offer(answer);
    this.schedule.guidedRounds = rounds * growth;
  }
}

/** The LP's latest edge values, as long as enough of them are nearly 0 or 1 to guide the search. */
export class LpGuide {
  private hint: Float32Array | undefined;
  private isUseful = false;

  constructor(private readonly latestHint: () => Float32Array | undefined) {}

  /** By the numbers of the kernel's parent. */
  hintFor(kernel: Kernel): Float32Array | undefined {
    const hint = this.latestHint();
    if (hint !== undefined && hint !== this.hint) {
      this.hint = hint;
      this.isUseful = integralShare(kernel, hint) >= leastIntegralShare;
    }
    return this.isUseful ? this.hint : undefined;
  }
}

function integralShare({ freeCount, parentEdge }: Kernel, hint: Float32Array): number {
  let integral = 0;
  for (let e = 0; e < freeCount; e++) if (Math.abs(hint[parentEdge[e]] - 0.5) > 0.5 - clearDifference / 2) integral++;
  return integral / freeCount;
}

/**
 * The relaxation-induced neighbourhood (RINS): the kernel in which the edges on which the answer and the LP agree are fixed
 * or left out, but for a random `extraShare`. The hint is by the numbers of the kernel's parent. O(n + m).
 */
export function rinsKernel(
  kernel: Kernel,
  answer: EdgeMask,
  hint: Float32Array,
  extraShare: number,
  random: Random,
): Kernel | undefined {
  return restrictKernel(
    kernel,
    answer,
    (e) => random.fraction() < extraShare + Math.abs(answer[e] - hint[kernel.parentEdge[e]]) / clearDifference,
  );
}
