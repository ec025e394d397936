import type { BlockSearchState, MoveContext } from '../improver';
import { Reorderer } from '../rounds/reorder';
import type { SearchState } from '../search-state';
import { TUNING } from '../tuning';
import type { Move, Rounds } from './move';

const { firstRounds, leastPace, roundsBeforeParts, laterRounds } = TUNING.descent;

/**
 * Unit costs: rounds on the whole kernel at temperature 0. They gain fast at first, and later by drifting among equal answers.
 * Heating the whole kernel gained nothing on grids, meshes or Hamiltonian graphs.
 */
export class Descent implements Move<SearchState & BlockSearchState> {
  readonly minShare = TUNING.minShare.descent;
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
    if (schedule.hasDescended) return yield* this.descend(state, laterRounds);
    if (this.partsFollow && schedule.descentRounds === 0) return yield* this.descend(state, roundsBeforeParts);
    const before = state.bestCost;
    yield* this.descend(state, Math.max(firstRounds, schedule.descentRounds));
    const gain = before - state.bestCost;
    const gap = Math.min(block.cost, state.blockCost) - block.lowerBound;
    schedule.hasDescended = gain <= leastPace * (gap + gain);
  }

  private *descend(state: SearchState, rounds: number): Rounds {
    if (this.reorderer?.kernel === state.kernel) this.reorderer.load(state.best);
    else this.reorderer = new Reorderer(state.kernel, state.best, state.random);
    yield* state.cool(this.reorderer, rounds, 0, state.bestCost, (answer) => state.offer(answer));
    this.context.schedule.descentRounds += rounds;
  }
}
