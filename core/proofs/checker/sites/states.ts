// What weights prove, given the states that each edge may have: unused, or used in one of its two directions.
import { ExactSum } from '../exact-sum';
import { refuse } from '../shape';

export const [UNUSED, FORWARD, BACKWARD, ANY_STATE] = [1, 2, 4, 7];
/** No load may pass this, and a cost counts as this much at most, so each difference of the two is exact. */
export const MOST_LOAD = 2 ** 52;

export interface Weighing {
  readonly denominator: number;
  /** The sum of weight · right-hand side. */
  readonly demand: bigint;
  /** By arc. */
  readonly loads: ArrayLike<number>;
}

export function checkedLoad(load: number): number {
  return Math.abs(load) <= MOST_LOAD ? load : refuse('the weights are too large on one edge');
}

function term({ denominator, loads }: Weighing, costs: ArrayLike<number>, edge: number, state: number): number {
  return state === UNUSED
    ? 0
    : Math.min(MOST_LOAD, denominator * costs[edge]) - loads[2 * edge + Number(state === BACKWARD)];
}

function leastTerm(weighing: Weighing, costs: ArrayLike<number>, edge: number, states: number): number {
  let least = Infinity;
  for (let state = UNUSED; state <= BACKWARD; state *= 2) {
    if (states & state) least = Math.min(least, term(weighing, costs, edge, state));
  }
  return least;
}

/** Each edge must have a state left. */
export function valueOf(weighing: Weighing, costs: ArrayLike<number>, states: Uint8Array): bigint {
  const sum = new ExactSum();
  for (let edge = 0; edge < states.length; edge++) sum.add(leastTerm(weighing, costs, edge, states[edge]), 1);
  return weighing.demand + sum.value;
}

export function boundOf(value: bigint, denominator: number): number {
  return value <= 0n ? 0 : Number((value + BigInt(denominator - 1)) / BigInt(denominator));
}

/** How far the value may still rise in an answer that costs less than the target. */
export function roomOf(value: bigint, denominator: number, target: number): number {
  const room = BigInt(denominator) * BigInt(target - 1) - value;
  return room < BigInt(MOST_LOAD) ? Number(room) : Infinity;
}

/** Takes away each state that would by itself raise the value by more than the room. */
export function ruleOut(weighing: Weighing, costs: ArrayLike<number>, states: Uint8Array, room: number): void {
  for (let edge = 0; edge < states.length; edge++) {
    const least = leastTerm(weighing, costs, edge, states[edge]);
    for (let state = UNUSED; state <= BACKWARD; state *= 2) {
      if (term(weighing, costs, edge, state) - least > room) states[edge] &= ~state;
    }
  }
}

/** The same states, for the edge with its ends exchanged. */
export function turn(states: number): number {
  return (states & UNUSED) | (states & FORWARD ? BACKWARD : 0) | (states & BACKWARD ? FORWARD : 0);
}
