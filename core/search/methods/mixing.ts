import { restrictAnswer, writeBack } from '../kernels/kernel';
import type { Method, Rounds, Workbench } from '../workbench';
import { type Guide, narrowKernel } from './narrowing';

const SHORTEST_COOLING = 10;
/** The share of the edges that stay free although the relaxation agrees with the answer, up to this. */
const MOST_DOUBT = 0.4;
/** One turn in so many does without the relaxation. */
const UNGUIDED_TURN = 6;

/**
 * Many short, hot coolings. Each starts from the best answer and ends worse than it on the whole, but better in some
 * places, and the crossover keeps those. Where there is room for that, it does better than a few long coolings.
 */
export class Mixing implements Method {
  readonly leastShare = 0.5;

  constructor(private readonly guide: Guide) {}

  isReady(bench: Workbench): boolean {
    return bench.hasLocalGains;
  }

  *turn(bench: Workbench, mostRounds = Infinity): Rounds {
    const { kernel, random } = bench;
    const wanted = SHORTEST_COOLING * 3 ** random.fraction();
    const rounds = Math.round(Math.max(SHORTEST_COOLING, Math.min(mostRounds, wanted)));
    const hint = random.below(UNGUIDED_TURN) === 0 ? undefined : this.guide.hintFor(kernel);
    if (hint === undefined) return bench.offer(yield* bench.anneal(kernel, bench.best, rounds, bench.drawHeat()));
    const answer = bench.best.slice();
    const part = narrowKernel(kernel, answer, hint, MOST_DOUBT * random.fraction(), random);
    bench.chargeCut(kernel);
    bench.rounds++;
    yield;
    if (part === undefined) return;
    writeBack(part, yield* bench.anneal(part, restrictAnswer(part, answer), rounds, bench.drawHeat()), answer);
    bench.offer(answer);
  }
}
