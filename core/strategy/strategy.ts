import type { Stage } from '../base/events';
import type { EdgeMask } from '../graph/graph';
import type { Poll } from '../graph/pacer';
import type { Instance } from '../problem/instance';
import type { Witness } from '../proofs/witness/witness';
import type { Executor } from './executor';
import type { MemoryBudget } from './memory';

/** A block whose answer and bound have not met yet, as the strategies share it. Masks, hints and witnesses use its numbers. */
export interface OpenBlock extends Instance {
  /** The best answer. It is replaced, never changed in place. */
  readonly answer: EdgeMask;
  readonly cost: number;
  readonly lowerBound: number;
  readonly certifiedBound: number;
  /** What proves `certifiedBound`. At the start, it and `hint` may be an earlier attempt's, to go on from. */
  readonly witness?: Witness;
  /** From the latest relaxation: how much of each edge it uses, 0 to 1. Replaced, never changed in place. */
  hint: Float32Array | undefined;
  /** How far the improver's schedule has come. It is saved with the answer. */
  schedule?: number[];
  /** Takes a valid answer, and with it the array, if it costs no more than the best. */
  offerAnswer(answer: EdgeMask): void;
  /** Takes a bound if it is better. One without a witness is not certified. */
  offerBound(bound: number, witness?: Witness): void;
  /**
   * With `pairs`: appends an edge for each of these pairs that has none, and returns each pair's edge. O(n + m), so add many at
   * once. It replaces `graph`, `costs`, `answer` and `hint` by longer ones, in which old edges keep their numbers.
   */
  addPairs?(ends: Int32Array): Int32Array;
}

/** What the solve provides to a strategy. */
export interface Runtime {
  /** True once time is up or the solve is cancelled. Cheap; ask at least every 100 ms. */
  expired(): boolean;
  /** Adds a line to the result's warnings, once however often it is said. */
  warn(message: string): void;
  /** Without one, the strategy's own thread does all parts. */
  readonly executor?: Executor;
  /** For what does not grow in step with the graph. All blocks share it. */
  readonly memory?: MemoryBudget;
}

/** Ends a step part-way. The strategy takes no further one, and the block keeps what was offered to it. */
export class Expired extends Error {}

/** For passes over a whole block, a single one of which can take longer than a run may overshoot. */
export function pollOf(runtime: Pick<Runtime, 'expired'>): Poll {
  return () => {
    if (runtime.expired()) throw new Expired();
  };
}

/**
 * A method that works on one block, in steps. The scheduler shares time by the work that steps report, never by the
 * clock, so that a seed fixes the whole run. A step may depend on the clock only to break off when time is up.
 */
export interface Strategy {
  /** The stage that the next step counts towards. */
  readonly stage: Stage;
  /** True once further steps cannot help. */
  readonly finished: boolean;
  /** The block's other strategies get this many microseconds before its first step, and what a step adds before the next. */
  readonly delay?: number;
  /** Its share of the work while it gains nothing, if not the usual one. */
  readonly minShare?: number;
  /** It has reported work whose outcome only its next step will see. */
  readonly isWaiting?: boolean;
  /** Does a slice of work. Returns an estimate of it in microseconds, counted from operations and not measured. */
  step(runtime: Runtime): number | Promise<number>;
  /** Once the search is over: offers what the finished parts of an open epoch have found. It must be quick. */
  windUp?(): Promise<void>;
  /** Frees what the garbage collector cannot. */
  dispose?(): void;
}

export function ignoreExpiry(error: unknown): void {
  if (!(error instanceof Expired)) throw error;
}
