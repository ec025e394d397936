import { BiconnectError } from '../core/base/errors';
import { poseProblem } from '../core/problem/pose';
import type { Result } from '../core/problem/result';
import { demandSoundSolution, demandSoundSummary } from '../core/solver/state/soundness';
import { decodeSummary, loadAnswer } from '../queue/answer';
import { corrupt, unpackChunk } from '../queue/chunks';
import type { CallOptions, Link } from '../queue/connection/link';
import { errorOf } from '../queue/failure';
import { isOutcome, type JobStatus } from '../queue/job';
import { readJobStatus } from '../queue/status';
import type { Changes } from './changes';
import { loadInput } from './input';
import { demandStatus, idOf } from './job-ref';
import type { JobRef, JobResult, ResultOptions, WaitOptions } from './types';

export async function readStatus(link: Link, job: JobRef, options?: CallOptions): Promise<JobStatus> {
  return demandStatus(link, job, await readJobStatus(link, idOf(link, job), options));
}

export async function waitUntilOver(
  link: Link,
  changes: Changes,
  job: JobRef,
  { signal, onProgress }: WaitOptions,
): Promise<JobStatus> {
  const subscription = changes.subscribe(idOf(link, job));
  try {
    for (;;) {
      const status = await readStatus(link, job, { signal, patienceSeconds: Infinity });
      onProgress?.(status);
      if (isOutcome(status.state)) return status;
      await subscription.changed(signal);
    }
  } finally {
    subscription.close();
  }
}

export function readSummary(link: Link, changes: Changes, job: JobRef, options: ResultOptions): Promise<Result> {
  return readAnswer(link, changes, job, options, async (status) => {
    const key = link.keys.answer(status.id);
    const start = await link.call((client) => client.hgetBuffer(key, '0'), callOptions(options));
    const result = present(decodeSummary(unpackChunk('answer', start).content), status);
    demandSoundSummary(result);
    return result;
  });
}

export function readResult(link: Link, changes: Changes, job: JobRef, options: ResultOptions): Promise<JobResult> {
  return readAnswer(link, changes, job, options, async (status) => {
    const [stored, { network, attachments, settings }] = await Promise.all([
      loadAnswer(link, status.id, callOptions(options)),
      loadInput(link, status, callOptions(options)),
    ]);
    const { candidates } = attachments;
    const solution = { ...stored, result: present(stored.result, status) };
    demandSoundSolution(poseProblem(network, settings, { ...attachments, startPairs: undefined }), solution);
    return { network, ...(candidates && { candidates }), solution };
  });
}

/** The job may expire between its status and its answer, or a failover may set it back. Neither is damage. */
async function readAnswer<T>(
  link: Link,
  changes: Changes,
  job: JobRef,
  options: ResultOptions,
  read: (status: JobStatus) => Promise<T>,
): Promise<T> {
  for (let status = await statusWithAnswer(link, changes, job, options); ;) {
    try {
      return await read(status);
    } catch (error) {
      if (!(error instanceof BiconnectError && error.code === 'corrupt-payload')) throw error;
      const before = status;
      status = await statusWithAnswer(link, changes, job, options);
      if (status.finishedAt === before.finishedAt) throw error;
    }
  }
}

function callOptions({ wait, signal }: ResultOptions): CallOptions {
  return { signal, patienceSeconds: wait ? Infinity : undefined };
}

async function statusWithAnswer(link: Link, changes: Changes, job: JobRef, options: ResultOptions): Promise<JobStatus> {
  const status = options.wait
    ? await waitUntilOver(link, changes, job, options)
    : await readStatus(link, job, callOptions(options));
  const { id, name, state, hasAnswer, error } = status;
  if (state === 'completed' || (hasAnswer && (state === 'cancelled' || options.partial))) return status;
  if (state === 'failed' && error !== undefined) throw errorOf(error);
  if (state === 'cancelled')
    throw new BiconnectError('cancelled', `${name}: job ${id} was cancelled before it had an answer.`);
  const advice = hasAnswer ? 'Wait for it, or fetch its best answer so far with --partial.' : 'It has no answer yet.';
  throw new BiconnectError(
    'job-not-finished',
    `${name}: job ${id} is ${state === 'active' ? 'still running' : state}. ${advice}`,
  );
}

/** `cancel` and `retry` do not rewrite a stored answer, so its `stoppedBy` is made to agree with the job's state. */
function present(result: Result, { name, state }: JobStatus): Result {
  if (state === 'completed' && (result.stoppedBy === 'running' || result.stoppedBy === 'cancelled')) {
    throw corrupt('answer', 'it is not the final one');
  }
  if (state === 'cancelled') return { ...result, name, stoppedBy: 'cancelled' };
  return { ...result, name, stoppedBy: result.stoppedBy === 'cancelled' ? 'running' : result.stoppedBy };
}
