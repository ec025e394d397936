import { restrictAnswer, writeBack } from '../kernels/kernel';
import type { SearchState } from '../search-state';
import { TUNING } from '../tuning';
import { type LpGuide, rinsKernel } from './guided-annealing';
import type { Move, Rounds } from './move';

const { shortest, mostExtraFree, unguidedEvery } = TUNING.iterated;

/**
 * Many short, hot coolings. Each starts from the best answer and ends worse than it on the whole, but better in some
 * places, and the crossover keeps those. Where there is room for that, it does better than a few long coolings.
 */
export class IteratedAnnealing implements Move<SearchState> {
  readonly minShare = TUNING.minShare.iterated;

  constructor(private readonly guide: LpGuide) {}

  isReady(state: SearchState): boolean {
    return state.hasLocalGains;
  }

  *run(state: SearchState, mostRounds = Infinity): Rounds {
    const { kernel, random } = state;
    const wanted = shortest * 3 ** random.fraction();
    const rounds = Math.round(Math.max(shortest, Math.min(mostRounds, wanted)));
    const hint = random.below(unguidedEvery) === 0 ? undefined : this.guide.hintFor(kernel);
    if (hint === undefined)
      return state.offer(yield* state.anneal(kernel, state.best, rounds, state.drawTemperature()));
    const answer = state.best.slice();
    const part = rinsKernel(kernel, answer, hint, mostExtraFree * random.fraction(), random);
    state.countRestriction(kernel);
    state.rounds++;
    yield;
    if (part === undefined) return;
    writeBack(part, yield* state.anneal(part, restrictAnswer(part, answer), rounds, state.drawTemperature()), answer);
    state.offer(answer);
  }
}
