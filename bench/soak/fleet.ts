import { strict as assert } from 'node:assert';
import { setTimeout as sleep } from 'node:timers/promises';
import { TestWorker } from '../../testing';

export const LOCK_SECONDS = 2;

/** Workers of two threads each, and what can befall one of them. */
export class Fleet {
  private readonly workers: TestWorker[];

  constructor(
    private readonly redis: string,
    size: number,
    private readonly retentionSeconds: number,
  ) {
    this.workers = Array.from({ length: size }, () => this.spawn());
  }

  async kill(index: number): Promise<void> {
    await this.workers[index].kill();
    this.workers[index] = this.spawn();
  }

  async restart(index: number): Promise<void> {
    await this.stop(this.workers[index]);
    this.workers[index] = this.spawn();
  }

  async freeze(index: number): Promise<void> {
    this.workers[index].signal('SIGSTOP');
    await sleep(2000 * LOCK_SECONDS);
    this.workers[index].signal('SIGCONT');
  }

  async stopAll(): Promise<void> {
    await this.checkHealth();
    await Promise.all(this.workers.map((worker) => this.stop(worker)));
  }

  /** Fails if a worker has ended by itself. */
  async checkHealth(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.ready()));
  }

  private async stop(worker: TestWorker): Promise<void> {
    const { status, stderr } = await worker.kill('SIGTERM');
    assert.equal(status, 0, `A worker did not stop cleanly:\n${stderr}`);
  }

  private spawn(): TestWorker {
    const { redis, retentionSeconds } = this;
    // No job is to blame for these faults, however often it meets one.
    const patience = { lockSeconds: LOCK_SECONDS, graceSeconds: 0.2, checkpointSeconds: 0.2, maxStalls: 1000 };
    return new TestWorker({ redis, threads: 2, logLevel: 'warn', retentionSeconds, ...patience });
  }
}
