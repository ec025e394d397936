import type { Job } from 'bullmq';
import { asBiconnectError, BiconnectError, type ErrorCode } from '../../core/base/errors';
import type { EventBatch } from '../../core/base/events';
import type { Solution } from '../../core/problem/result';
import { demandSoundSummary } from '../../core/solver/state/soundness';
import { loadAnswer } from '../../queue/answer';
import { corrupt, joinChunks, unpackChunk } from '../../queue/chunks';
import { failureOf, type JobFailure } from '../../queue/failure';
import { JOB_NAMES, type JobData } from '../../queue/job';
import { parseJobData } from '../../queue/job-data';
import { readWorkers } from '../../queue/status';
import type { Services } from '../context';
import { estimateBytes, MEGABYTE } from '../intake';
import type { AttemptOutcome } from '../monitoring/metrics';
import { PartSender } from '../spread/sender';
import { ATTEMPT, QUICK_JOBS } from '../tuning';
import { AttemptStore, type Beginning, type Ending, type Standing } from './attempt-store';
import { combineAttempts, settingsAfter } from './resume';

/** Trying again is of use only where the cause may lie outside the job. */
const WORTH_RETRYING: readonly ErrorCode[] = ['thread-crashed', 'redis-refused'];

/** What BullMQ has to be told. */
export interface Conclusion {
  /** `too-large`: it is left for a worker with more memory. */
  outcome: AttemptOutcome | 'too-large';
  failure?: JobFailure;
}

type StopCause = 'cancel' | 'lost' | 'hand-back';

/** One try at one job: load, solve, store. */
export class Attempt {
  private readonly startedAt = performance.now();
  private readonly id: string;
  private readonly store: AttemptStore;
  private readonly stopper = new AbortController();
  private stopCause: StopCause | undefined;
  private phase: 'loading' | 'in-line' | 'solving' = 'loading';
  private isPulsing = false;
  private solution: Solution | undefined;

  constructor(
    private readonly services: Services,
    private readonly job: Job,
    private readonly token: string,
  ) {
    const { link, metrics, settings } = services;
    this.id = String(job.id);
    this.store = new AttemptStore(
      {
        link,
        retentionSeconds: settings.retentionSeconds,
        onEventsStored: (batch) => metrics.countEvents(batch),
        onRedisFull: () =>
          services.warn('Redis is full; results wait for room. Raise its maxmemory, or shorten the retention.'),
        regainLock: () => services.locks.regain(this.id, token),
      },
      this.id,
      token,
    );
  }

  /** Of several causes, a lost lock counts before a cancellation, and a cancellation before a hand-back. */
  stop(cause: StopCause): void {
    if (this.stopCause !== 'lost' && (cause !== 'hand-back' || this.stopCause === undefined)) this.stopCause = cause;
    this.stopper.abort();
  }

  async run(): Promise<Conclusion> {
    const beginning = await this.store.begin();
    const { verdict } = beginning;
    if (verdict === 'cancel') return this.conclude({ outcome: 'cancelled' }, 'cancelled');
    if (verdict !== 'ok') return { outcome: verdict };
    try {
      return await this.admitAndSolve(beginning);
    } catch (error) {
      return this.fail(asBiconnectError(error));
    }
  }

  private async admitAndSolve(beginning: Beginning): Promise<Conclusion> {
    const { intake, settings } = this.services;
    const data = parseJobData(this.job.data);
    if (this.job.stalledCounter > settings.maxStalls) {
      const cause = `the job lost its worker ${this.job.stalledCounter} times, and may be what kills them. Look at their logs and memory, then retry.`;
      throw new BiconnectError('job-failed', cause);
    }
    const estimate = estimateBytes(data);
    if (estimate > intake.budgetBytes) return this.leaveForLargerWorker(Math.ceil(estimate / MEGABYTE));
    const isSuspect = this.job.stalledCounter >= ATTEMPT.suspectStalls;
    const bytes = isSuspect ? intake.budgetBytes : estimate;
    if (!intake.admit(bytes)) return { outcome: 'handed-back' };
    try {
      if (isSuspect) await this.services.locks.untilAlone(this.stopper.signal);
      await this.solve(data, beginning);
      return await this.finish();
    } finally {
      intake.release(bytes, this.solution?.result.seconds.total ?? Infinity);
    }
  }

  private async leaveForLargerWorker(megabytes: number): Promise<Conclusion> {
    const { link, settings } = this.services;
    const most = Math.max(
      settings.memoryMegabytes,
      ...(await readWorkers(link)).map((worker) => worker.memoryMegabytes),
    );
    if (megabytes <= most) return { outcome: 'too-large' };
    const advice = 'Start a worker with more --memory and retry, or choose an earlier --until.';
    throw new BiconnectError(
      'limit-exceeded',
      `the job needs about ${megabytes} MB, and no worker has more than ${most} MB for jobs. ${advice}`,
    );
  }

  /** Leaves no solution if it is stopped before it has one. */
  private async solve(data: JobData, { firstChunk, hasCheckpoint }: Beginning): Promise<void> {
    const pulse = setInterval(() => this.pulse(), ATTEMPT.pulseMilliseconds);
    let sender: PartSender | undefined;
    try {
      const graph = await this.loadGraph(data, firstChunk);
      const earlier = hasCheckpoint ? await this.loadCheckpoint(data) : undefined;
      this.phase = 'in-line';
      const solution = await this.services.pool.run(graph, settingsAfter(earlier, data.settings), {
        name: data.name,
        resumeFrom: earlier,
        isLikelyQuick: this.services.intake.isInQuickStreak && data.graph.edges <= QUICK_JOBS.edges,
        signal: this.stopper.signal,
        stopSeconds: ATTEMPT.stopSeconds,
        checkpointSeconds: this.services.settings.checkpointSeconds,
        onStart: () => this.started(data, earlier),
        onEvents: (batch) => this.addEvents(batch),
        onCheckpoint: (checkpoint) => this.store.addCheckpoint(combineAttempts(earlier, checkpoint)),
        ...(this.job.name === JOB_NAMES.spread && {
          onParts: (port) => (sender = new PartSender(this.services, this.id, this.token, port)),
        }),
      });
      this.solution = combineAttempts(earlier, solution);
    } catch (error) {
      if (this.stopCause === undefined) throw error;
    } finally {
      clearInterval(pulse);
      sender?.close();
    }
  }

  private async loadGraph({ graph }: JobData, firstChunk: Buffer | null): Promise<Uint8Array> {
    const { link } = this.services;
    const first = unpackChunk('graph', firstChunk);
    if (first.wholeBytes !== graph.bytes || first.label !== graph.checksum)
      throw corrupt('graph', 'it is not the one that was submitted');
    const options = { signal: this.stopper.signal };
    return joinChunks('graph', first, (index) =>
      link.call((client) => client.hgetBuffer(link.keys.input(this.id), String(index)), options),
    );
  }

  /** A checkpoint only saves time, so a bad one costs no more than that. */
  private async loadCheckpoint({ graph }: JobData): Promise<Solution | undefined> {
    try {
      const checkpoint = await loadAnswer(this.services.link, this.id);
      if (checkpoint.keptEdges.length !== graph.edges) throw corrupt('answer', "it is another graph's");
      demandSoundSummary(checkpoint.result);
      return checkpoint;
    } catch (error) {
      this.services.log.warn(
        { job: this.id, cause: (error as Error).message },
        'starting afresh: the saved answer is of no use',
      );
      return undefined;
    }
  }

  private started({ name, graph }: JobData, earlier: Solution | undefined): void {
    const { attempt } = this.store;
    this.phase = 'solving';
    this.store.startWith(earlier?.result ?? { kept: graph.edges, lowerBound: 0 }, earlier !== undefined);
    if (attempt === 1) this.services.metrics.observeWait(Math.max(0, Date.now() - this.job.timestamp) / 1000);
    const details = {
      job: this.id,
      name,
      attempt,
      vertices: graph.vertices,
      edges: graph.edges,
      resumedAt: earlier?.result.kept,
    };
    this.services.log[graph.vertices < 1000 && attempt === 1 ? 'debug' : 'info'](details, 'job started');
  }

  /** A burst is written while the thread still works, and not all after it. */
  private addEvents(batch: EventBatch): void {
    this.store.addEvents(batch);
    if (this.store.hasFullWrite) this.pulse();
  }

  private pulse(): void {
    // It was taken ahead of its turn, and the job before it proved slow. Another worker may be free.
    if (this.phase === 'in-line') this.stop('hand-back');
    if (this.isPulsing) return;
    this.isPulsing = true;
    this.store
      .flush()
      .then(
        (verdict) => verdict !== 'ok' && this.stop(verdict),
        (error: Error) => this.services.warn(error.message),
      )
      .finally(() => (this.isPulsing = false));
  }

  private async finish(): Promise<Conclusion> {
    const { solution, stopCause } = this;
    if (solution !== undefined && solution.result.stoppedBy !== 'cancelled')
      return this.conclude({ solution, outcome: 'completed' }, 'completed');
    if (stopCause === 'cancel') return this.conclude({ solution, outcome: 'cancelled' }, 'cancelled');
    if (stopCause === 'hand-back' && this.phase !== 'solving') return { outcome: 'handed-back' };
    const checkpoint = solution && { ...solution, result: { ...solution.result, stoppedBy: 'running' as const } };
    return this.conclude({ solution: checkpoint }, 'handed-back');
  }

  private fail(error: BiconnectError): Promise<Conclusion> {
    const { name } = (this.job.data ?? {}) as Partial<JobData>;
    const prefix = typeof name === 'string' && !error.message.startsWith(`${name}: `) ? `${name}: ` : '';
    const failure = { ...failureOf(error), message: prefix + error.message };
    if (error.code === 'internal' || error.code === 'thread-crashed')
      this.services.log.error({ job: this.id, stack: error.stack }, error.message);
    const triesAgain = WORTH_RETRYING.includes(error.code) && this.job.attemptsMade + 1 < (this.job.opts.attempts ?? 0);
    return triesAgain ? this.conclude({ failure }, 'retried') : this.conclude({ failure, outcome: 'failed' }, 'failed');
  }

  private async conclude(ending: Ending, intended: AttemptOutcome): Promise<Conclusion> {
    const verdict: Standing = this.stopCause === 'lost' ? 'lost' : await this.store.flush(ending);
    if (verdict === 'cancel' && ending.outcome === undefined)
      return this.conclude({ outcome: 'cancelled' }, 'cancelled');
    const outcome = verdict === 'lost' ? 'lost' : intended;
    this.record(outcome, ending);
    return { outcome, failure: ending.failure };
  }

  private record(outcome: AttemptOutcome, { solution, failure }: Ending): void {
    const { metrics, log } = this.services;
    const seconds = Math.round(performance.now() - this.startedAt) / 1000;
    metrics.countAttempt(outcome, failure?.code);
    if (outcome === 'completed' && solution !== undefined)
      metrics.observeResult(solution.result, (performance.now() - this.startedAt) / 1000);
    const { name, kept, cost, gap, stoppedBy } = solution?.result ?? {};
    const level = failure !== undefined || outcome === 'lost' ? 'warn' : 'info';
    const { attempt } = this.store;
    log[level]({ job: this.id, name, attempt, seconds, kept, cost, gap, stoppedBy, error: failure }, `job ${outcome}`);
  }
}
