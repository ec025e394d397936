import { Reorderer } from '../rounds/reorder';
import type { Schedule } from '../schedule';
import type { Method, Rounds, Workbench } from '../workbench';

/** Cold rounds go on while each doubling of their number closes this much of the gap. */
const DESCENT_PACE = 0.3;
const FIRST_DESCENT = 8;
const ROUNDS_BEFORE_PARTS = 2;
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
  private reorderer: Reorderer | undefined;

  /** Where `partsFollow`, the first turn is short, as they descend faster. */
  constructor(
    private readonly schedule: Schedule,
    private readonly gap: () => number,
    private readonly partsFollow: boolean,
  ) {}

  isReady(): boolean {
    return true;
  }

  *turn(bench: Workbench): Rounds {
    const { schedule } = this;
    if (this.reorderer?.kernel !== bench.kernel) this.reorderer = new Reorderer(bench.kernel, bench.best, bench.random);
    if (schedule.warmth > 0) return yield* this.reheat(bench, this.reorderer);
    const before = bench.bestCost;
    this.reorderer.load(bench.best);
    if (this.partsFollow && schedule.coolingRounds === 0) return yield* this.cool(bench, ROUNDS_BEFORE_PARTS, 0);
    yield* this.cool(bench, Math.max(FIRST_DESCENT, schedule.coolingRounds), 0);
    const gain = before - bench.bestCost;
    if (gain <= DESCENT_PACE * (this.gap() + gain)) schedule.warmth = FIRST_WARMTH;
  }

  private *reheat(bench: Workbench, reorderer: Reorderer): Rounds {
    const { schedule } = this;
    const heat = Math.min(HOTTEST, schedule.warmth / (schedule.coolingRounds + 100));
    yield* this.cool(bench, Math.max(SHORTEST_COOLING, Math.ceil(COOLING_SHARE * schedule.coolingRounds)), heat);
    bench.offer(yield* bench.cross(bench.kernel, reorderer.answer(), bench.best));
    if (heat * bench.kernel.graph.vertexCount >= FROZEN_BREAKS) return;
    schedule.warmth *= 2;
    schedule.coolingRounds = 0;
  }

  private *cool(bench: Workbench, rounds: number, heat: number): Rounds {
    yield* bench.cool(this.reorderer!, rounds, heat, bench.bestCost, (answer) => bench.offer(answer));
    this.schedule.coolingRounds += rounds;
  }
}
