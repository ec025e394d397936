import { Reorderer } from '../rounds/reorder';
import type { Method, Rounds, Workbench } from '../workbench';

/** Cold rounds go on while each doubling of their number closes this much of the gap. */
const DESCENT_PACE = 0.3;
const FIRST_DESCENT = 8;
/** Each cooling is this long, as a share of the rounds since the last restart. */
const COOLING_SHARE = 0.3;
const SHORTEST_COOLING = 30;
/** The heat after r rounds is warmth / r. Warmth doubles with each restart, so no graph needs a setting of its own. */
const FIRST_WARMTH = 4;
const HOTTEST = 0.2;
/** With fewer breaks than this in a round, nothing moves any more. */
const FROZEN_BREAKS = 2;

/**
 * Simulated annealing of the whole kernel. It cannot know how much time it will get, so it runs ever longer and cooler
 * coolings, each of which ends in an answer that is crossed with the best.
 */
export class Cooling implements Method {
  readonly leastShare = 0.5;
  private readonly reorderer: Reorderer;
  private descending = true;
  private warmth = FIRST_WARMTH;
  private rounds = 0;

  constructor(private readonly bench: Workbench, private readonly gap: () => number) {
    this.reorderer = new Reorderer(bench.kernel, bench.best, bench.random);
  }

  isReady(): boolean {
    return true;
  }

  *turn(): Rounds {
    if (!this.descending) return yield* this.reheat();
    const { bench } = this;
    const before = bench.bestCost;
    this.reorderer.load(bench.best);
    yield* this.cool(Math.max(FIRST_DESCENT, this.rounds), 0);
    const gain = before - bench.bestCost;
    this.descending = gain > DESCENT_PACE * (this.gap() + gain);
  }

  private *reheat(): Rounds {
    const { bench } = this;
    const heat = Math.min(HOTTEST, this.warmth / (this.rounds + 100));
    yield* this.cool(Math.max(SHORTEST_COOLING, Math.ceil(COOLING_SHARE * this.rounds)), heat);
    bench.offer(yield* bench.cross(this.reorderer, bench.best));
    if (heat * bench.kernel.graph.vertexCount >= FROZEN_BREAKS) return;
    this.warmth *= 2;
    this.rounds = 0;
  }

  private *cool(rounds: number, heat: number): Rounds {
    const { bench } = this;
    yield* bench.cool(this.reorderer, rounds, heat, bench.bestCost, (answer) => bench.offer(answer));
    this.rounds += rounds;
  }
}
