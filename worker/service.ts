import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import type { Logger } from 'pino';
import type { BiconnectError } from '../core/base/errors';
import { checkOption } from '../core/base/option-table';
import { Link } from '../queue/connection/link';
import { readServerInfo } from '../queue/connection/server-info';
import type { WorkerStatus } from '../queue/job';
import { defineScript } from '../queue/scripts';
import { readCounts } from '../queue/status';
import { Consumer } from './consumer';
import { Housekeeping } from './housekeeping';
import { Intake, MEGABYTE } from './intake';
import { Locks } from './locks';
import { type MetricsServer, type Probes, serveMetrics } from './monitoring/http';
import { createLog, LogOutlet } from './monitoring/log';
import { Metrics } from './monitoring/metrics';
import { resolveWorkerOptions, WORKER_OPTIONS, type WorkerOptions, type WorkerSettings } from './options';
import { PartTaker } from './spread/taker';
import { SolverPool } from './threads/pool';

const HAND_BACK_SECONDS = 4;
const PROBE_SECONDS = 2;
const REPEAT_WARNING_MILLISECONDS = 10_000;

/** Changes nothing, but is refused wherever a write would be: by a replica, and if memory or the disk is full. */
const TRY_WRITING = defineScript<null>('tryWriting', `call('SET', base, '', 'XX')`);

/** A worker's parts, and the order in which they start and stop. */
export class Service {
  readonly id = `${hostname().replace(/[^\w.-]/g, '')}-${process.pid}-${randomBytes(2).toString('hex')}`;
  private readonly startedAt = new Date().toISOString();
  private readonly metrics: Metrics;
  private readonly pool: SolverPool;
  private readonly intake: Intake;
  private readonly locks: Locks;
  private readonly housekeeping: Housekeeping;
  private server: MetricsServer | undefined;
  private consumer: Consumer | undefined;
  private partTaker: PartTaker | undefined;
  private closing: Promise<unknown> | undefined;
  private stopped: Promise<void> | undefined;
  private readonly warnedAt = new Map<string, number>();

  private constructor(
    private readonly settings: WorkerSettings,
    private readonly link: Link,
    private readonly log: Logger,
    private readonly outlet: LogOutlet,
  ) {
    this.metrics = new Metrics(link.keys.queue);
    outlet.onDrop = (lines) => this.metrics.countDroppedLogLines(lines);
    this.pool = new SolverPool(settings.threads);
    this.intake = new Intake(settings.threads, settings.memoryMegabytes * MEGABYTE, (jobs) =>
      this.consumer?.setConcurrency(jobs),
    );
    this.locks = new Locks(link, settings.lockSeconds, {
      onTrouble: (message) => this.warn(message),
      onStall: (job) => {
        this.metrics.countStall();
        log.warn({ job }, 'job stalled: its worker went silent, and it is back in the queue');
      },
    });
    this.housekeeping = new Housekeeping(
      link,
      () => this.describe(),
      (message) => this.warn(message),
    );
  }

  static async start(options: WorkerOptions): Promise<Service> {
    const settings = resolveWorkerOptions(options);
    const outlet = new LogOutlet();
    const log = createLog(settings.logLevel, outlet);
    const link = await Link.open(options, { patienceSeconds: Infinity, onNotice: (message) => log.warn(message) });
    const service = new Service(settings, link, log.child({ queue: link.keys.queue }), outlet);
    try {
      await service.open();
      return service;
    } catch (error) {
      await service.release();
      throw error;
    }
  }

  get metricsUrl(): string | undefined {
    return this.server?.url;
  }

  /** A later call may shorten the grace period. */
  async close(graceSeconds: number = this.settings.graceSeconds): Promise<void> {
    checkOption('graceSeconds', WORKER_OPTIONS.graceSeconds, graceSeconds);
    if (this.closing === undefined) this.log.info({ graceSeconds }, 'worker stopping: it takes no new jobs');
    this.closing ??= Promise.all([this.consumer?.drain(), this.partTaker?.close()]);
    await within(graceSeconds, this.consumer?.idle());
    this.consumer?.handBackAll();
    await (this.stopped ??= this.stop());
  }

  private async open(): Promise<void> {
    const { settings, link, pool, intake, locks, metrics, log } = this;
    if (settings.metricsPort !== false)
      this.server = await serveMetrics(settings.metricsHost, settings.metricsPort, this.probes());
    // A server that is loading or a replica may stay so for long. The worker then starts, but is not ready.
    const info = await readServerInfo(link, { patienceSeconds: 0 }).catch(() => undefined);
    if (info?.evictionWarning !== undefined) log.warn(info.evictionWarning);
    await this.housekeeping.start();
    locks.start();
    const warn = (message: string): void => this.warn(message);
    const services = { workerId: this.id, settings, link, pool, intake, locks, metrics, log, warn };
    this.consumer = new Consumer(services);
    this.partTaker = new PartTaker(services);
    await within(PROBE_SECONDS, this.consumer.connected());
    const { threads, memoryMegabytes, retentionSeconds } = settings;
    const where = { worker: this.id, redis: link.shownAddress, metrics: this.metricsUrl };
    log.info({ ...where, threads, memoryMegabytes, retentionSeconds }, 'worker ready');
  }

  private async stop(): Promise<void> {
    if ((await within(HAND_BACK_SECONDS, this.closing)) === LATE)
      this.log.warn('Redis did not answer: any job left here goes on once its lock runs out');
    await this.release();
    this.log.info('worker stopped');
    await this.outlet.close();
  }

  private async release(): Promise<void> {
    await within(0.5, Promise.all([this.locks.stop(), this.housekeeping.stop(), this.partTaker?.close()]));
    this.consumer?.disconnect();
    this.link.close();
    this.server?.close();
    await this.pool.close();
  }

  private probes(): Probes {
    const { pool, intake, metrics, link } = this;
    const countJobs = async (): Promise<Record<string, number> | undefined> => {
      const counts = await within(
        PROBE_SECONDS,
        readCounts(link, { patienceSeconds: 0 }).catch(() => undefined),
      );
      return counts === LATE ? undefined : counts;
    };
    return {
      metrics: async () => {
        const jobs = await countJobs();
        const threads = { busy: pool.busyThreads, idle: pool.threads - pool.busyThreads };
        const memory = { budget: intake.budgetBytes, admitted: intake.admittedBytes };
        return { text: await metrics.render({ jobs, threads, memory }), contentType: metrics.contentType };
      },
      whyNotReady: async () => {
        if (this.closing !== undefined) return 'the worker is stopping';
        const writing = link.run(TRY_WRITING, [], { patienceSeconds: 0 });
        const problem = await within(
          PROBE_SECONDS,
          writing.catch((error: BiconnectError) => error.message),
        );
        if (typeof problem === 'string') return problem;
        return problem !== LATE && this.consumer?.isReady ? undefined : `Redis at ${link.shownAddress} does not answer`;
      },
    };
  }

  private describe(): WorkerStatus {
    const { threads, busyThreads } = this.pool;
    const { memoryMegabytes, retentionSeconds } = this.settings;
    const spareThreads = this.partTaker?.spareThreads ?? threads;
    const where = { id: this.id, host: hostname(), pid: process.pid, startedAt: this.startedAt };
    const retention = retentionSeconds < Infinity && { retentionSeconds };
    return { ...where, threads, busyThreads, spareThreads, memoryMegabytes, ...retention };
  }

  /** For troubles that recur many times a second for as long as they last. */
  private warn(message: string): void {
    const now = performance.now();
    for (const [earlier, at] of this.warnedAt)
      if (now - at > REPEAT_WARNING_MILLISECONDS) this.warnedAt.delete(earlier);
    if (this.warnedAt.has(message)) return;
    this.warnedAt.set(message, now);
    this.log.warn(message);
  }
}

const LATE = Symbol('late');

function within<T>(seconds: number, promise: Promise<T> | T): Promise<T | typeof LATE> {
  let timer: NodeJS.Timeout;
  const late = new Promise<typeof LATE>((resolve) => (timer = setTimeout(resolve, 1000 * seconds, LATE)));
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}
