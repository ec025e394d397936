// The numbers that trade one cost against another in a worker. `npm run bench -- --only queue` and `spread` show their effect.

export const ATTEMPT = {
  /** How often a running job writes its events and looks for a cancellation. With `stopSeconds`, it stops within 2 s. */
  pulseMilliseconds: 200,
  stopSeconds: 1.2,
  /** About 1 MB of events, which holds up Redis no longer than a chunk does. */
  batchesPerWrite: 6,
  /** What one job's saved answers may cost Redis, its log and its replicas in the long run: 30 MB a minute. */
  checkpointBytesPerMillisecond: 500,
  /** A job that has lost this many workers runs alone, so that if it is what kills them, no other job fails with it. */
  suspectStalls: 2,
} as const;

/** For jobs that take less time than Redis does to answer, or a thread to wake. */
export const QUICK_JOBS = {
  /** After `streak` jobs in a row that took less than `seconds`, more are taken ahead of their turn. */
  seconds: 0.01,
  streak: 16,
  /** Those are at most this many, and about this much work for each thread, so another worker misses little. */
  mostAhead: 64,
  secondsAhead: 0.04,
  /** Up to `mostInBundle` of them, of at most so many edges, go to a thread in one message. */
  edges: 1000,
  mostInBundle: 128,
  /** A task that ends sooner costs one message in all. A bundle gives up one that takes longer. */
  milliseconds: 20,
  /** A thread is lent only after it has been free this long, so a stream of them never waits for one to come back. */
  freeMilliseconds: 30,
} as const;

export const SPREAD = {
  /** How often the sender looks at what the job's own threads have done, and at which workers can help. */
  senderMilliseconds: 10,
  surveyMilliseconds: 500,
  /** How often a taker looks for a spare thread, and whether its part is still wanted. */
  takerMilliseconds: 50,
  /** After a part that failed, so that a worker that cannot do them does not take them all from those that can. */
  restMilliseconds: 2000,
  /** One in hand, and one that waits, so that a thread never waits for the sender. */
  partsPerThread: 2,
  /** A larger value would hold up Redis, so such a part stays with the sender. */
  largestPartBytes: 8 * 2 ** 20,
} as const;
