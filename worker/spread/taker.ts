import { bytesOf } from '../../queue/chunks';
import type { Client } from '../../queue/connection/link';
import { isFull, isPassing } from '../../queue/connection/replies';
import { isPartWanted, readPayload, returnPart } from '../../queue/parts/store';
import { SturdyWorker } from '../consumer';
import type { Services } from '../context';
import { SPREAD } from '../tuning';

/** Gives the threads that no job here needs to the parts of other workers' jobs. */
export class PartTaker {
  private readonly client: Client;
  private readonly worker: SturdyWorker;
  private readonly running = new Map<AbortController, Promise<void>>();
  private restingUntil = 0;
  private wake: (() => void) | undefined;
  private isClosed = false;

  constructor(private readonly services: Services) {
    const { link, workerId } = services;
    this.client = link.createClient({ maxRetriesPerRequest: null });
    // A part's lock is never looked at: the worker that sent it does not wait for it.
    this.worker = new SturdyWorker(link.keys.parts.name, null, {
      connection: this.client,
      prefix: link.keys.parts.prefix,
      name: workerId,
      autorun: false,
      skipVersionCheck: true,
    });
    this.worker.on('error', (error) => this.report(error));
    void this.keepTaking();
  }

  get spareThreads(): number {
    return this.isClosed || performance.now() < this.restingUntil ? 0 : this.services.pool.spareThreads;
  }

  /** Resolves once the running parts have been given back. */
  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    this.wake?.();
    this.worker.close(true).catch(() => undefined);
    this.client.disconnect();
    for (const stopper of this.running.keys()) stopper.abort();
    await Promise.all(this.running.values());
  }

  private async keepTaking(): Promise<void> {
    while (!this.isClosed) {
      if (this.spareThreads === 0 || !this.services.pool.canRunPart) await this.pause();
      else await this.takeOne().catch((error: Error) => (this.report(error), this.pause()));
    }
  }

  private pause(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
      setTimeout(resolve, SPREAD.takerMilliseconds).unref();
    });
  }

  private async takeOne(): Promise<void> {
    const { id, parent } = (await this.worker.getNextJob(this.services.workerId)) ?? {};
    if (id === undefined || parent?.id === undefined) return;
    const input = await readPayload(this.services.link, id);
    if (input === null) return;
    const stopper = new AbortController();
    if (this.isClosed) stopper.abort();
    this.running.set(
      stopper,
      this.work(parent.id, id, input, stopper).finally(() => this.running.delete(stopper)),
    );
  }

  private async work(jobId: string, id: string, input: Buffer, stopper: AbortController): Promise<void> {
    const { link, pool, metrics } = this.services;
    const startedAt = performance.now();
    const stopUnlessWanted = (): void =>
      void isPartWanted(link, id).then(
        (is) => is || stopper.abort(),
        () => undefined,
      );
    const timer = setInterval(stopUnlessWanted, SPREAD.takerMilliseconds);
    let hasFailed = false;
    const output = await pool.runPart(input, stopper.signal).catch((error: Error) => {
      hasFailed = true;
      this.restingUntil = performance.now() + SPREAD.restMilliseconds;
      // The advice that follows the cause is for jobs.
      const [cause] = error.message.split('. ');
      if (!this.isClosed) this.services.warn(`a part failed here, and is left to the worker that sent it: ${cause}`);
    });
    clearInterval(timer);
    this.wake?.();
    const seconds = (performance.now() - startedAt) / 1000;
    const isStored = await returnPart(link, jobId, id, output ? bytesOf(output) : undefined).catch(() => false);
    metrics.countTakenPart(hasFailed ? 'failed' : isStored ? 'done' : 'dropped', seconds);
  }

  /** The link tells of an outage, and a full Redis just means fewer parts. */
  private report(error: Error): void {
    const isExpected =
      this.isClosed || error.name === 'BiconnectError' || isPassing(error.message) || isFull(error.message);
    if (!isExpected) this.services.warn(this.services.link.describe(error));
  }
}
