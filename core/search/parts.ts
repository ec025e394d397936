import { Random } from '../graph/random';
import type { PartKind } from '../strategy/executor';
import { BORDERS } from './kernels/intervals';
import { contractPaths, restrictAnswer, writeBack } from './kernels/kernel';
import { Mixing } from './methods/mixing';
import { Guide } from './methods/narrowing';
import { Workbench } from './workbench';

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
  /** 1 for cold rounds, and 0 for short, hot coolings. */
  cold: number;
};

export type IntervalOutput = { answer: Uint8Array; operations: number };

/** The answer that comes back costs no more than the one given. */
export const IMPROVE_INTERVAL: PartKind<IntervalInput, IntervalOutput> = {
  name: 'improve-interval-1',
  run({ vertexCount, ends, answer: given, costs, hint, links, seed, rounds, cold }, poll) {
    const answer = given.slice();
    const draft = { vertexCount, ends, freeCount: answer.length, nearbyCount: ends.length / 2, failing: BORDERS };
    const survive = links === 1 ? 'links' : 'nodes';
    const kernel = contractPaths(draft, { costs: costs.length > 0 ? costs : undefined, survive, poll });
    if (kernel === undefined) return { answer, operations: ends.length };
    const bench = new Workbench(kernel, restrictAnswer(kernel, answer), new Random(seed));
    const mixing = new Mixing(new Guide(() => (hint.length > 0 ? hint : undefined)));
    while (bench.rounds < rounds - 1) {
      const turn = cold === 1 ? bench.descend(rounds) : mixing.turn(bench, rounds - bench.rounds);
      while (!turn.next().done) poll();
    }
    writeBack(kernel, bench.best, answer);
    return { answer, operations: bench.operations };
  },
};

export const IMPROVE_PARTS: readonly PartKind[] = [IMPROVE_INTERVAL];
