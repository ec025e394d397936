import type { BlockSearchState, MoveContext } from '../improver';
import { Reorderer } from '../rounds/reorder';
import type { SearchState } from '../search-state';
import { TUNING } from '../tuning';
import type { Move, Rounds } from './move';

const { descentPace, firstDescent, roundsBeforeParts, lengthShare, shortest, firstScale, hottest, frozenBreaks } =
  TUNING.annealing;

/**
 * Simulated annealing of the whole kernel. It cannot know how much time it will get, so it runs ever longer and cooler
 * coolings, each of which ends in an answer that is crossed with the best.
 */
export class Annealing implements Move<SearchState & BlockSearchState> {
  readonly minShare = TUNING.minShare.annealing;
  private reorderer: Reorderer | undefined;

  /** Where `partsFollow`, the first turn is short, as they descend faster. */
  constructor(
    private readonly context: MoveContext,
    private readonly partsFollow: boolean,
  ) {}

  isReady(): boolean {
    return true;
  }

  *run(state: SearchState & BlockSearchState): Rounds {
    const { schedule, block } = this.context;
    if (this.reorderer?.kernel !== state.kernel) this.reorderer = new Reorderer(state.kernel, state.best, state.random);
    if (schedule.scale > 0) return yield* this.reheat(state, this.reorderer);
    const before = state.bestCost;
    this.reorderer.load(state.best);
    if (this.partsFollow && schedule.coolingRounds === 0) return yield* this.cool(state, roundsBeforeParts, 0);
    yield* this.cool(state, Math.max(firstDescent, schedule.coolingRounds), 0);
    const gain = before - state.bestCost;
    const gap = Math.min(block.cost, state.blockCost) - block.lowerBound;
    if (gain <= descentPace * (gap + gain)) schedule.scale = firstScale;
  }

  private *reheat(state: SearchState, reorderer: Reorderer): Rounds {
    const { schedule } = this.context;
    const temperature = Math.min(hottest, schedule.scale / (schedule.coolingRounds + 100));
    yield* this.cool(state, Math.max(shortest, Math.ceil(lengthShare * schedule.coolingRounds)), temperature);
    state.offer(yield* state.cross(state.kernel, reorderer.answer(), state.best));
    if (temperature * state.kernel.graph.vertexCount >= frozenBreaks) return;
    schedule.scale *= 2;
    schedule.coolingRounds = 0;
  }

  private *cool(state: SearchState, rounds: number, temperature: number): Rounds {
    yield* state.cool(this.reorderer!, rounds, temperature, state.bestCost, (answer) => state.offer(answer));
    this.context.schedule.coolingRounds += rounds;
  }
}
