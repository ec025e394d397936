import { Random } from '../graph/random';
import type { PartKind } from '../strategy/executor';
import { BORDERS } from './kernels/intervals';
import { contractPaths, restrictAnswer, writeBack } from './kernels/kernel';
import { LpGuide } from './moves/guided-annealing';
import { IteratedAnnealing } from './moves/iterated-annealing';
import { SearchState } from './search-state';
import { IMPROVE_SITES } from './sites/parts';

/**
 * An interval of a large block. The arrays after `ends` go by its free edges, and are empty where there is nothing to
 * say.
 */
export type IntervalInput = {
  vertexCount: number;
  ends: Int32Array;
  answer: Uint8Array;
  costs: Float64Array;
  hint: Float32Array;
  /** 1 if links fail, and 0 if nodes do. */
  links: number;
  seed: number;
  rounds: number;
  /** 1 for a descent, and 0 for iterated annealing. */
  cold: number;
};

export type IntervalOutput = { answer: Uint8Array; operations: number };

/** The answer that comes back costs no more than the one given. */
export const IMPROVE_INTERVAL: PartKind<IntervalInput, IntervalOutput> = {
  name: 'improve-interval-1',
  run({ vertexCount, ends, answer: given, costs, hint, links, seed, rounds, cold }, poll) {
    const answer = given.slice();
    const raw = { vertexCount, ends, freeCount: answer.length, nearbyCount: ends.length / 2, failing: BORDERS };
    const survive = links === 1 ? 'links' : 'nodes';
    const kernel = contractPaths(raw, { costs: costs.length > 0 ? costs : undefined, survive, poll });
    if (kernel === undefined) return { answer, operations: ends.length };
    const state = new SearchState(kernel, restrictAnswer(kernel, answer), new Random(seed));
    const annealing = new IteratedAnnealing(new LpGuide(() => (hint.length > 0 ? hint : undefined)));
    while (state.rounds < rounds - 1) {
      const turn = cold === 1 ? state.descend(rounds) : annealing.run(state, rounds - state.rounds);
      while (!turn.next().done) poll();
    }
    writeBack(kernel, state.best, answer);
    return { answer, operations: state.operations };
  },
};

export const IMPROVE_PARTS: readonly PartKind[] = [IMPROVE_INTERVAL, IMPROVE_SITES];
