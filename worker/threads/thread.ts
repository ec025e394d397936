import { MessageChannel, type MessagePort, parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { BiconnectError, internalError } from '../../core/base/errors';
import type { EventBatch } from '../../core/base/events';
import { decodeInput } from '../../core/problem/input';
import { runSolve, type SolveHooks } from '../../core/solver/solve';
import { helpWithParts } from '../../core/solver/threads/helper';
import { partKindNamed } from '../../core/solver/threads/part-kinds';
import type { ThreadExecutor } from '../../core/solver/threads/thread-executor';
import { runPart } from '../../core/strategy/epoch';
import { failureOf } from '../../queue/failure';
import { packPart, unpackPart } from '../../queue/parts/codec';
import { QUICK_JOBS } from '../tuning';
import type { BundleReply, TaskEnding, Report, SolveTask, ThreadData } from './thread-protocol';

/** An idle thread collects no garbage, so a thread that holds more makes way for a new one. */
const RETIRING_BYTES = 256 * 2 ** 20;

const { stopFlags } = workerData as ThreadData;

type News = Omit<Report, 'id' | 'batches'>;

class Reporter {
  private readonly startedAt = performance.now();
  private batches: EventBatch[] = [];
  private hasPosted = false;

  constructor(private readonly id: number) {}

  get isQuick(): boolean {
    return !this.hasPosted && performance.now() - this.startedAt < QUICK_JOBS.milliseconds;
  }

  add(batch: EventBatch): void {
    this.batches.push(batch);
    this.postIfDue();
  }

  postIfDue(): void {
    if (this.batches.length > 0 && !this.isQuick) this.post({});
  }

  post(news: News): void {
    this.hasPosted = true;
    parentPort?.postMessage(this.take(news), news.borrower && [news.borrower]);
  }

  take(news: News): Report {
    const { id, batches } = this;
    this.batches = [];
    return { id, batches, ...news };
  }
}

export default async function runTask({ task, lane }: { task: SolveTask; lane: number }): Promise<Report | undefined> {
  const reporter = new Reporter(task.id);
  let borrowing: { helpers: MessagePort; executor: ThreadExecutor } | undefined;
  const hooks: SolveHooks = {
    resumeFrom: task.resumeFrom,
    checkpointSeconds: task.checkpointSeconds,
    shouldStop: () => {
      reporter.postIfDue();
      // The paper's stage never returns to the event loop.
      const lent = borrowing && receiveMessageOnPort(borrowing.helpers);
      if (lent) borrowing?.executor.addHelper(lent.message as MessagePort);
      return Atomics.load(stopFlags, lane) === 1;
    },
  };
  if (task.wantsEvents) hooks.onEvents = (batch) => reporter.add(batch);
  if (task.checkpointSeconds !== undefined) hooks.onCheckpoint = (checkpoint) => reporter.post({ checkpoint });

  hooks.recruit = (executor) => {
    const { port1, port2 } = new MessageChannel();
    borrowing = { executor, helpers: port1.on('message', (port: MessagePort) => executor.addHelper(port)) };
    reporter.post({ borrower: port2 });
  };

  const ending = await solveTask(task, hooks);
  borrowing?.helpers.close();
  if (reporter.isQuick) return reporter.take({ ending });
  reporter.post({ ending });
  const { external, heapTotal } = process.memoryUsage();
  if (external + heapTotal > RETIRING_BYTES) process.exit(0);
  return undefined;
}

/** Works for another thread's task. */
export function help({ port, lane }: { port: MessagePort; lane: number }): Promise<void> {
  return helpWithParts(port, () => Atomics.load(stopFlags, lane) === 1);
}

/** Works for another worker's job. */
export function runStoredPart({ stored, lane }: { stored: Uint8Array; lane: number }): Uint8Array | undefined {
  const { id, kind, payload } = unpackPart('input', stored);
  const output = runPart({ expired: () => Atomics.load(stopFlags, lane) === 1 }, partKindNamed(kind), payload);
  return output && packPart('output', { id, kind, payload: output });
}

/** Works through the tasks for a moment. It gives up one that is slow, as nobody could follow or stop it here. */
export async function runQuickTasks(tasks: SolveTask[]): Promise<BundleReply> {
  const reports: BundleReply = [];
  for (
    const until = performance.now() + QUICK_JOBS.milliseconds;
    reports.length < tasks.length && performance.now() < until;
  ) {
    const task = tasks[reports.length];
    const deadline = performance.now() + QUICK_JOBS.milliseconds;
    const batches: EventBatch[] = [];
    let isSlow = false;
    const hooks: SolveHooks = {
      resumeFrom: task.resumeFrom,
      shouldStop: () => (isSlow ||= performance.now() > deadline),
    };
    if (task.wantsEvents) hooks.onEvents = (batch) => batches.push(batch);
    const ending = await solveTask(task, hooks);
    reports.push(isSlow ? undefined : { id: task.id, batches, ending });
  }
  return reports;
}

async function solveTask(task: SolveTask, hooks: SolveHooks): Promise<TaskEnding> {
  try {
    const { network, attachments } = decodeInput(task.network);
    return {
      solution: await runSolve({ ...network, name: task.name ?? network.name }, task.settings, hooks, attachments),
    };
  } catch (cause) {
    return { error: { ...failureOf(classify(cause)), stack: cause instanceof Error ? cause.stack : undefined } };
  }
}

function classify(cause: unknown): BiconnectError {
  if (cause instanceof BiconnectError) return cause;
  if (cause instanceof RangeError && cause.message.includes('allocation failed')) {
    return new BiconnectError('thread-crashed', "the solver's thread ran out of memory.");
  }
  return internalError(String(cause));
}
