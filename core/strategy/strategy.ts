import type { Witness } from '../proof/witness';
import type { Stage } from '../events';
import type { EdgeMask, Graph } from '../graph/graph';
import type { Poll } from '../graph/pacer';

/** A block whose answer and bound have not met yet, as the strategies share it. */
export interface OpenBlock {
  /** The reduced graph: 2-connected and simple. Masks, hints and witnesses use its numbers. */
  readonly graph: Graph;
  /** The best answer. It is replaced, never changed in place. */
  readonly answer: EdgeMask;
  readonly kept: number;
  readonly lowerBound: number;
  readonly certifiedBound: number;
  /** From the latest relaxation: how much of each edge it uses, 0 to 1. Replaced, never changed in place. */
  hint: Float32Array | undefined;
  /** Takes a 2-connected answer, and with it the array, if it has no more edges than the best. */
  offerAnswer(answer: EdgeMask): void;
  /** Takes a bound if it is better. One without a witness is not certified. */
  offerBound(bound: number, witness?: Witness): void;
}

export interface Deadline {
  /** True once time is up or the solve is cancelled. Cheap; ask at least every 100 ms. */
  expired(): boolean;
  /** Adds a line to the result's warnings, once however often it is said. */
  warn(message: string): void;
}

/** Ends a step part-way. The strategy takes no further one, and the block keeps what was offered to it. */
export class Expired extends Error {}

/** For passes over a whole block, a single one of which can take longer than a run may overshoot. */
export function pollOf(deadline: Deadline): Poll {
  return () => {
    if (deadline.expired()) throw new Expired();
  };
}

/**
 * One way of working on one block, in steps. The scheduler shares time by the work that steps report, never by the
 * clock, so that a seed fixes the whole run. A step may depend on the clock only to break off when the deadline expires.
 */
export interface Strategy {
  /** The stage that the next step counts towards. */
  readonly stage: Stage;
  /** True once further steps cannot help. */
  readonly finished: boolean;
  /** Does a slice of work. Returns an estimate of it in microseconds, counted from operations and not measured. */
  step(deadline: Deadline): number | Promise<number>;
  /** Frees what the garbage collector cannot. */
  dispose?(): void;
}
