// Parsing, hashing, drawing and certificates take seconds, so the main thread does none of them.
import { join } from 'node:path';
import { Piscina } from 'piscina';
import { BiconnectError } from '../../core/base/errors';
import { errorOf } from '../../queue/failure';
import type { QueueOptions } from '../../queue/options';
import type { Operations, TaskOf, ThreadReply, ValueOf } from './protocol';

/** Small tasks mostly wait for Redis, so the quick thread takes many at once. */
const QUICK_TASKS = 256;
const HEAVY_THREADS = 2;
/** An idle thread ends, and gives back the memory of its largest file. */
const IDLE_MILLISECONDS = 60_000;

export interface Lane {
  readonly isQuick?: boolean;
  readonly signal?: AbortSignal;
}

/** Each thread has its own connection, so a network goes from the parser to Redis and never to the main thread. */
export class Threads {
  private readonly quick: Piscina;
  private readonly heavy: Piscina;

  constructor({ redis, queue }: QueueOptions) {
    // A thread that waits on atomics would not tend its connection.
    const common = {
      filename: join(__dirname, 'thread.js'),
      workerData: { redis, queue },
      atomics: 'disabled',
      recordTiming: false,
    } as const;
    this.quick = new Piscina({ ...common, minThreads: 1, maxThreads: 1, concurrentTasksPerWorker: QUICK_TASKS });
    this.heavy = new Piscina({ ...common, minThreads: 0, maxThreads: HEAVY_THREADS, idleTimeout: IDLE_MILLISECONDS });
    // A crash also rejects the thread's tasks, which is where it is reported.
    for (const pool of [this.quick, this.heavy]) pool.on('error', () => undefined);
  }

  /** A quick task never waits behind a heavy one. A heavy task's thread is ended if the signal aborts. */
  async run<Name extends keyof Operations>(
    name: Name,
    task: TaskOf<Name>,
    { isQuick = false, signal }: Lane,
  ): Promise<ValueOf<Name>> {
    const running = isQuick ? this.quick.run({ name, task }) : this.heavy.run({ name, task }, { signal });
    const reply = (await running.catch((error: Error) => {
      signal?.throwIfAborted();
      throw new BiconnectError(
        'thread-crashed',
        `the server's thread ended while it worked on this (${error.message}).`,
      );
    })) as ThreadReply;
    if ('value' in reply) return reply.value as ValueOf<Name>;
    throw Object.assign(errorOf(reply), { part: reply.part });
  }

  async close(): Promise<void> {
    await Promise.all([this.quick.destroy(), this.heavy.destroy()]);
  }
}
