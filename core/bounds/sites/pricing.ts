import { BACKWARD, FORWARD, UNUSED } from '../../proofs/witness/sites';
import { boundOf, ExactSum } from '../lp/dual';

/** The checker refuses greater loads, and counts no cost as greater, so that each difference is exact. */
export const MOST_LOAD = 2 ** 52;

/** What some weights prove, in whole numbers. */
export interface SiteDual {
  readonly denominator: number;
  /** The sum of weight · right-hand side. */
  readonly demand: bigint;
  /** By arc. */
  readonly loads: Float64Array;
}

/** The least that an edge adds to a dual's value, in any of these states. */
function leastTerm({ denominator, loads }: SiteDual, cost: number, e: number, states: number): number {
  const scaled = Math.min(MOST_LOAD, denominator * cost);
  let least = states & UNUSED ? 0 : Infinity;
  if (states & FORWARD) least = Math.min(least, scaled - loads[2 * e]);
  if (states & BACKWARD) least = Math.min(least, scaled - loads[2 * e + 1]);
  return least;
}

/** No answer whose edges are in these states costs less than this, divided by the denominator. Each edge must have a state. */
export function valueOf(dual: SiteDual, costs: Float64Array, states: Uint8Array): bigint {
  const [gains, losses] = [new ExactSum(), new ExactSum()];
  for (let e = 0; e < states.length; e++) {
    const term = leastTerm(dual, costs[e], e, states[e]);
    if (term > 0) gains.add(term);
    else if (term < 0) losses.add(-term);
  }
  return dual.demand + gains.total - losses.total;
}

/** By how much a state's term may pass its edge's least, in an answer that costs less than the target. Negative if none can. */
export function roomBelow(target: number, value: bigint, denominator: number): number {
  const room = BigInt(denominator) * BigInt(target - 1) - value;
  return room >= BigInt(MOST_LOAD) ? Infinity : Number(room);
}

/** Reduced-cost fixing: the states that are left within this room. */
export function statesWithin(room: number, dual: SiteDual, costs: Float64Array, states: Uint8Array): Uint8Array {
  const left = states.slice();
  for (let e = 0; e < states.length; e++) {
    const least = leastTerm(dual, costs[e], e, states[e]);
    for (let state = UNUSED; state <= BACKWARD; state <<= 1) {
      if (states[e] & state && leastTerm(dual, costs[e], e, state) - least > room) left[e] &= ~state;
    }
  }
  return left;
}

export function wholeBound(value: bigint, denominator: number): number {
  return Math.max(0, boundOf(value, denominator));
}
