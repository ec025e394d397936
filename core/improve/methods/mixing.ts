import { PricedReorderer } from '../rounds/priced-reorder';
import type { Method, Rounds, Workbench } from '../workbench';

const COLD_ROUNDS = 4;
const SHORTEST_COOLING = 12;

/**
 * With costs, many short and hot coolings do better than a few long ones. Each starts from the best answer and ends worse
 * than it on the whole, but better in some places, and the crossover keeps those.
 */
export class Mixing implements Method {
  readonly leastShare = 0.5;
  private walk: PricedReorderer | undefined;

  constructor(private readonly bench: Workbench) {}

  isReady(): boolean {
    return true;
  }

  *turn(): Rounds {
    const { bench } = this;
    const { kernel, random } = bench;
    if (this.walk === undefined) {
      const first = new PricedReorderer(kernel, bench.best, random);
      yield* bench.cool(first, COLD_ROUNDS, 0, bench.bestCost, (answer) => bench.offer(answer));
      this.walk = new PricedReorderer(kernel, bench.best, random);
      return;
    }
    this.walk.load(bench.best);
    yield* bench.cool(this.walk, SHORTEST_COOLING << random.below(3), bench.drawNoise(), bench.bestCost, (answer) => bench.offer(answer));
    bench.offer(yield* bench.cross(this.walk, bench.best));
  }
}
