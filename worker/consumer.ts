import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Job, type JobJson, UnrecoverableError, WaitingError, Worker } from 'bullmq';
import type { Client } from '../queue/connection/link';
import { isPassing } from '../queue/connection/replies';
import { KEY_PREFIX } from '../queue/keys';
import { Attempt, type Conclusion } from './attempt/attempt';
import type { Services } from './context';

const LEAVE_FOR_OTHERS_MILLISECONDS = 1000;

/** BullMQ's worker, made to survive what would stop it, set it spinning or keep it from ending. */
export class SturdyWorker extends Worker {
  /** Data that is not JSON would throw before any processor could fail the job, and the job would stall for ever. */
  protected override createJob(json: JobJson, id: string): Job {
    try {
      return super.createJob(json, id);
    } catch {
      return super.createJob({ ...json, data: 'null' }, id);
    }
  }

  /** A Redis that is full or refuses would be asked again at once. */
  protected override async moveToActive(token: string, name?: string): Promise<Job> {
    try {
      return await super.moveToActive(token, name);
    } catch (error) {
      await sleep(500, undefined, { ref: false });
      throw error;
    }
  }

  /** Ends the blocking connection, which a `close` that waits for Redis would never get to. */
  abandon(): void {
    this.backend.close(true).catch(() => undefined);
  }
}

/** Takes jobs from BullMQ, runs an attempt at each, and tells BullMQ how it went. */
export class Consumer {
  private readonly client: Client;
  private readonly worker: SturdyWorker;
  private readonly attempts = new Set<Attempt>();
  private readonly news = new EventEmitter<{ idle: [] }>();
  private isClosing = false;

  constructor(private readonly services: Services) {
    const { link, settings } = services;
    this.client = link.createClient({ maxRetriesPerRequest: null });
    this.worker = new SturdyWorker(link.keys.bullName, (job, token) => this.hold(job, String(token)), {
      connection: this.client,
      prefix: KEY_PREFIX,
      name: services.workerId,
      concurrency: settings.threads,
      lockDuration: Math.round(1000 * settings.lockSeconds),
      // See locks.ts.
      skipLockRenewal: true,
      skipStalledCheck: true,
      // A failover may lose the marker that wakes a worker, so idle ones look again this often.
      drainDelay: 1,
      runRetryDelay: 500,
      skipVersionCheck: true,
    });
    // The link tells of an outage, once.
    this.worker.on('error', (error) => isPassing(error.message) || services.warn(link.describe(error)));
  }

  get isReady(): boolean {
    return !this.isClosing && this.worker.isRunning() && this.client.status === 'ready';
  }

  connected(): Promise<void> {
    return this.worker.waitUntilReady();
  }

  setConcurrency(jobs: number): void {
    this.worker.concurrency = jobs;
  }

  /** Takes no more jobs, and resolves once the last is over. While Redis is away, that may be never. */
  drain(): Promise<void> {
    this.isClosing = true;
    return this.worker.close();
  }

  /** Resolves once no attempt is running. */
  async idle(): Promise<void> {
    if (this.attempts.size > 0) await once(this.news, 'idle');
  }

  handBackAll(): void {
    for (const attempt of this.attempts) attempt.stop('hand-back');
  }

  /** Lets go of Redis, whatever is still under way. Jobs that are left go to another worker. */
  disconnect(): void {
    for (const attempt of this.attempts) attempt.stop('lost');
    this.worker.abandon();
    this.client.disconnect();
  }

  private hold(job: Job, token: string): Promise<string> {
    return this.services.locks.hold(String(job.id), token, () => this.process(job, token));
  }

  private async process(job: Job, token: string): Promise<string> {
    const { locks, link } = this.services;
    const { outcome, failure } = await this.attempt(job, token);
    if (outcome === 'completed' || outcome === 'cancelled') return outcome;
    if (outcome === 'failed') throw new UnrecoverableError(failure?.message);
    try {
      await locks.letGo(String(job.id), token, { putBack: outcome === 'handed-back' || outcome === 'lost' });
      if (outcome === 'too-large') await job.moveToDelayed(Date.now() + LEAVE_FOR_OTHERS_MILLISECONDS, token);
    } catch (error) {
      // The lock runs out, and the job goes back all the same.
      this.services.warn(link.describe(error as Error));
    }
    // WaitingError makes BullMQ leave the job where it is, and count no attempt.
    throw outcome === 'retried' ? new Error(failure?.message) : new WaitingError();
  }

  private attempt(job: Job, token: string): Promise<Conclusion> {
    const attempt = new Attempt(this.services, job, token);
    if (this.isClosing) attempt.stop('hand-back');
    this.attempts.add(attempt);
    return attempt.run().finally(() => {
      this.attempts.delete(attempt);
      if (this.attempts.size === 0) this.news.emit('idle');
    });
  }
}
