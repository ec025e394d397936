import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { BiconnectError } from '../../core/base/errors';
import type { EventBatch } from '../../core/base/events';
import type { Solution } from '../../core/problem/result';
import type { Settings } from '../../core/solver/options';
import { onAbort, unlessAborted } from '../../queue/connection/abort';
import { errorOf, failureOf } from '../../queue/failure';
import { Bundler } from './bundler';
import { Lending } from './lending';
import type { BundleReply, TaskEnding, Failure, Report, SolveTask, ThreadData } from './thread-protocol';

// Threads run built JavaScript, also where this file is loaded as TypeScript.
const THREAD_FILE = __filename.endsWith('.ts')
  ? join(__dirname, '..', '..', 'dist', 'worker', 'threads', 'thread-main.js')
  : join(__dirname, 'thread-main.js');
const HAND_OVER_BYTES = 2 ** 20;
const STOP_SECONDS = 5;

export interface RunOptions {
  /** Replaces the name that was encoded. */
  name?: string;
  /** Called when the job gets a thread. */
  onStart?(): void;
  /** Gets every batch, in order, before the run settles. */
  onEvents?(batch: EventBatch): void;
  onCheckpoint?(solution: Solution): void;
  /** Called once the job has parts, with a port on which the caller is one of its helpers. */
  onParts?(port: MessagePort): void;
  /** Default 1. */
  checkpointSeconds?: number;
  resumeFrom?: Solution | Uint8Array;
  /** For a tiny graph: try it in one message with others first. If it proves slow, it starts again by itself. */
  isLikelyQuick?: boolean;
  /** Aborting ends the run with its best answer (`stoppedBy: 'cancelled'`), or with the error `cancelled` if it has none. */
  signal?: AbortSignal;
  /** How long a thread may take to heed `signal`, default 5. Then it is killed, and its last checkpoint is the answer. */
  stopSeconds?: number;
}

interface Run {
  options: RunOptions;
  checkpoint?: Solution;
  /** What one of the caller's hooks threw. */
  hookFailure?: { error: unknown };
  stop(): void;
  end(ending: TaskEnding): void;
}

/** The threads that `solve` and the worker run every job in. Jobs start in the order in which they came, and borrow idle threads. */
export class SolverPool {
  private readonly piscina: Piscina;
  private readonly stopFlags: Int32Array;
  private readonly freeLanes: number[];
  private readonly waiting = new Set<(lane: number) => void>();
  private readonly runs = new Map<number, Run>();
  private readonly bundler: Bundler;
  private readonly lending = new Lending({
    countFree: () => (this.closed ? 0 : this.freeLanes.length),
    take: () => (this.closed ? undefined : this.freeLanes.pop()),
    help: (lane, port) => this.help(lane, port),
    release: (lane) => this.release(lane),
    stop: (lane) => Atomics.store(this.stopFlags, lane, 1),
  });
  private nextId = 0;
  private closed = false;

  /** One thread starts at once, the others when they are needed. */
  constructor(readonly threads: number) {
    this.stopFlags = new Int32Array(new SharedArrayBuffer(4 * threads));
    this.freeLanes = Array.from({ length: threads }, (_, lane) => lane);
    const workerData: ThreadData = { stopFlags: this.stopFlags };
    this.piscina = new Piscina({
      filename: THREAD_FILE,
      minThreads: 1,
      maxThreads: threads,
      idleTimeout: Infinity,
      recordTiming: false,
      workerData,
    });
    this.bundler = new Bundler(threads, (take) => this.withLane(undefined, () => this.runBundle(take())));
    this.piscina.on('message', (report: Report) => this.receive(report));
    // A thread that dies while idle takes no job with it, and is replaced.
    this.piscina.on('error', () => undefined);
  }

  /** Those that are lent to another's job too. */
  get busyThreads(): number {
    return this.threads - this.freeLanes.length;
  }

  get lentThreads(): number {
    return this.lending.lent;
  }

  /** Those that no job of this pool needs, be they idle or in `runPart`. */
  get spareThreads(): number {
    return this.lending.spare;
  }

  get canRunPart(): boolean {
    return this.lending.canLendOut;
  }

  /** Does a stored part of another worker's job. It gives nothing on an abort, or if a job here needs the thread. */
  runPart(stored: Uint8Array, signal: AbortSignal): Promise<Uint8Array | undefined> {
    return this.lending.lendOut((lane) => {
      Atomics.store(this.stopFlags, lane, Number(signal.aborted));
      const stopListening = onAbort(signal, () => Atomics.store(this.stopFlags, lane, 1));
      return this.piscina.run({ stored, lane }, { name: 'runStoredPart' }).finally(stopListening);
    });
  }

  /** `network` comes from `encodeInput`. A large one is handed over to the thread, and is empty afterwards. */
  async run(network: Uint8Array, settings: Settings, options: RunOptions = {}): Promise<Solution> {
    const { name, resumeFrom, signal, onEvents, onCheckpoint, checkpointSeconds = 1 } = options;
    const wanted = { wantsEvents: onEvents !== undefined, checkpointSeconds: onCheckpoint && checkpointSeconds };
    const task = { id: this.nextId++, network, name, settings, resumeFrom, ...wanted };
    // Only an abort rejects here, and `withLane` tells of that.
    const report = options.isLikelyQuick
      ? await unlessAborted(this.bundler.attempt(task), signal).catch(() => undefined)
      : undefined;
    if (report?.ending === undefined) return this.withLane(signal, (lane) => this.runInLane(task, lane, options));
    options.onStart?.();
    for (const batch of report.batches) onEvents?.(batch);
    return solutionOf(report.ending);
  }

  /** Kills the threads. Runs that have not ended settle as if they had been cancelled. */
  async close(): Promise<void> {
    this.closed = true;
    await this.piscina.destroy();
  }

  private async withLane<T>(signal: AbortSignal | undefined, use: (lane: number) => Promise<T>): Promise<T> {
    if (signal?.aborted) throw cancelledEarly();
    const lane = this.freeLanes.pop() ?? (await this.waitForLane(signal));
    try {
      if (this.closed || signal?.aborted) throw cancelledEarly();
      Atomics.store(this.stopFlags, lane, 0);
      return await use(lane);
    } finally {
      this.lending.jobEnded();
      this.release(lane);
    }
  }

  private waitForLane(signal: AbortSignal | undefined): Promise<number> {
    return new Promise((resolve, reject) => {
      const take = (lane: number): void => {
        stopListening();
        resolve(lane);
      };
      const stopListening = onAbort(signal, () => {
        this.waiting.delete(take);
        reject(cancelledEarly());
      });
      this.waiting.add(take);
      this.lending.recallFor(this.waiting.size);
    });
  }

  private release(lane: number): void {
    const [next] = this.waiting;
    if (this.waiting.delete(next)) return next(lane);
    this.freeLanes.push(lane);
    this.lending.laneFreed();
  }

  /** If the thread dies, its port closes, and the solve does the parts itself. */
  private async help(lane: number, port: MessagePort): Promise<void> {
    Atomics.store(this.stopFlags, lane, 0);
    await this.piscina.run({ port, lane }, { name: 'help', transferList: [port] as never }).catch(() => port.close());
  }

  private async runBundle(tasks: SolveTask[]): Promise<BundleReply> {
    const killSwitch = new EventEmitter();
    const killTimer = setTimeout(() => killSwitch.emit('abort'), 1000 * STOP_SECONDS);
    return this.piscina
      .run(tasks, { name: 'runQuickTasks', signal: killSwitch })
      .finally(() => clearTimeout(killTimer));
  }

  private async runInLane(task: SolveTask, lane: number, options: RunOptions): Promise<Solution> {
    options.onStart?.();
    const killSwitch = new EventEmitter();
    let killTimer: NodeJS.Timeout | undefined;
    const stop = (): void => {
      Atomics.store(this.stopFlags, lane, 1);
      killTimer ??= setTimeout(() => killSwitch.emit('abort'), 1000 * (options.stopSeconds ?? STOP_SECONDS));
    };
    let end!: Run['end'];
    const ended = new Promise<TaskEnding>((resolve) => (end = resolve));
    const run: Run = { options, stop, end };
    this.runs.set(task.id, run);
    const stopListening = onAbort(options.signal, stop);

    try {
      const report: Report | undefined = await this.piscina.run(
        { task, lane },
        { signal: killSwitch, transferList: handOver(task.network) },
      );
      if (report !== undefined) this.receive(report);
    } catch (cause) {
      // A thread that retires has sent its ending already, and then this one is ignored.
      end(killTimer !== undefined || this.closed ? endingAfterKill(run.checkpoint) : { error: crashOf(cause) });
    }
    const ending = await ended;
    this.runs.delete(task.id);
    clearTimeout(killTimer);
    stopListening();

    if (run.hookFailure !== undefined) throw run.hookFailure.error;
    return solutionOf(ending);
  }

  private receive({ id, batches, checkpoint, ending, borrower }: Report): void {
    if (borrower !== undefined) this.lending.addBorrower(borrower);
    const run = this.runs.get(id);
    if (run === undefined) return;
    if (borrower !== undefined && run.options.onParts !== undefined) {
      const { port1, port2 } = new MessageChannel();
      borrower.postMessage(port1, [port1]);
      run.options.onParts(port2);
    }
    run.checkpoint = checkpoint ?? run.checkpoint;
    try {
      for (const batch of batches) run.options.onEvents?.(batch);
      if (checkpoint !== undefined) run.options.onCheckpoint?.(checkpoint);
    } catch (error) {
      run.hookFailure ??= { error };
      run.stop();
    }
    if (ending !== undefined) run.end(ending);
  }
}

function handOver({ buffer, byteLength }: Uint8Array): ArrayBuffer[] {
  return byteLength >= HAND_OVER_BYTES && byteLength === buffer.byteLength ? [buffer as ArrayBuffer] : [];
}

function cancelledEarly(): BiconnectError {
  return new BiconnectError('cancelled', 'cancelled before there was a first answer.');
}

function endingAfterKill(checkpoint: Solution | undefined): TaskEnding {
  if (checkpoint === undefined) return { error: failureOf(cancelledEarly()) };
  return { solution: { ...checkpoint, result: { ...checkpoint.result, stoppedBy: 'cancelled' } } };
}

function crashOf(cause: unknown): Failure {
  const { message, stack } = cause as Error;
  return { code: 'thread-crashed', message: `the solver's thread crashed: ${message}`, stack };
}

function solutionOf(ending: TaskEnding): Solution {
  if ('solution' in ending) return ending.solution;
  throw errorOf(ending.error);
}
