// What a solve and its helpers say to each other, over one port for each helper.
import type { MessagePort } from 'node:worker_threads';
import type { Payload } from '../../strategy/executor';

export const UNCLAIMED = 0;
/** The solve's own thread. Helpers count from 1. */
export const OWNER = -1;
/** Sent to another worker, from which it may never return. So a thread with nothing else to do takes it over. */
export const SENT = -2;
/** Its output is with the solve, or on the way there. */
const DONE = -3;

/** The states of an epoch. At first the solve has other things to do. */
export const OVER = 1;
export const AWAITED = 2;

/** An epoch. Its arrays lie in shared memory, so posting it copies nothing. */
export interface Call {
  readonly epoch: number;
  readonly kind: string;
  readonly inputs: Payload[];
  /** Who has taken each part, or its state. One more entry is the epoch's state. */
  readonly claims: Int32Array;
  /** What this helper writes into `claims`. */
  readonly helper: number;
}

/** A helper that closes its port gives back the parts that it has not delivered. */
export interface Delivery {
  readonly epoch: number;
  readonly part: number;
  readonly output: Payload;
}

/** Takes the first part that nobody has, or returns -1. */
export function claimPart(claims: Int32Array, claimant: number, from = 0): number {
  for (let part = from; part < claims.length - 1 && !isOver(claims); part++) {
    if (Atomics.compareExchange(claims, part, UNCLAIMED, claimant) === UNCLAIMED) return part;
  }
  return -1;
}

/** Takes the part that was sent last, which is the furthest from returning, or returns -1. */
export function takeOverPart(claims: Int32Array, claimant: number): number {
  for (let part = claims.length - 2; part >= 0 && !isOver(claims); part--) {
    if (Atomics.compareExchange(claims, part, SENT, claimant) === SENT) return part;
  }
  return -1;
}

export function deliver(port: MessagePort, { epoch, claims }: Call, part: number, output: Payload): void {
  port.postMessage({ epoch, part, output } satisfies Delivery);
  markDone(claims, part);
}

export function markDone(claims: Int32Array, part: number): void {
  Atomics.store(claims, part, DONE);
}

/** Whoever still works on such a part may stop. */
export function isNeedless(claims: Int32Array, part: number): boolean {
  return isOver(claims) || Atomics.load(claims, part) === DONE;
}

export function isOver(claims: Int32Array): boolean {
  return stateOf(claims) === OVER;
}

/** The epoch that the solve waits for comes first. The solve may end before it needs the others. */
export function byUrgency(calls: Iterable<Call>): Call[] {
  return [...calls].sort((a, b) => Number(stateOf(b.claims) === AWAITED) - Number(stateOf(a.claims) === AWAITED));
}

export function setState(claims: Int32Array, state: typeof OVER | typeof AWAITED): void {
  Atomics.store(claims, claims.length - 1, state);
}

function stateOf(claims: Int32Array): number {
  return Atomics.load(claims, claims.length - 1);
}
