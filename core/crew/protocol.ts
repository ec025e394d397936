// What a solve and its helpers say to each other, over one port for each helper.
import type { Parcel } from '../strategy/crew';

export const UNCLAIMED = 0;

/** An epoch. Its arrays lie in shared memory, so posting it copies nothing. */
export interface Call {
  readonly epoch: number;
  readonly kind: string;
  readonly inputs: Parcel[];
  /** Who has taken each part, or UNCLAIMED. One more entry is 1 once nobody waits for the epoch. */
  readonly claims: Int32Array;
  /** What this helper writes into `claims`. */
  readonly helper: number;
}

/** A helper that closes its port gives back the parts that it has not delivered. */
export interface Delivery {
  readonly epoch: number;
  readonly part: number;
  readonly output: Parcel;
}

/** Takes the first part that nobody has, or returns -1. */
export function claimPart(claims: Int32Array, claimant: number): number {
  for (let part = 0; part < claims.length - 1 && !isOver(claims); part++) {
    if (Atomics.compareExchange(claims, part, UNCLAIMED, claimant) === UNCLAIMED) return part;
  }
  return -1;
}

export function isOver(claims: Int32Array): boolean {
  return Atomics.load(claims, claims.length - 1) === 1;
}
