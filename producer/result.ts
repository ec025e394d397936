import { BiconnectError } from '../core/errors';
import { decodeNetwork } from '../core/network/codec';
import type { Result } from '../core/result';
import { decodeSummary, loadAnswer } from '../queue/answer';
import { joinChunks, unpackChunk } from '../queue/chunks';
import { isOutcome, type JobStatus } from '../queue/job';
import type { CallOptions, Link } from '../queue/link';
import { readJobStatus } from '../queue/status';
import type { Changes } from './changes';
import { demandStatus, idOf } from './job-ref';
import type { JobRef, JobResult, ResultOptions, WaitOptions } from './types';

export async function readStatus(link: Link, job: JobRef, options?: CallOptions): Promise<JobStatus> {
  return demandStatus(link, job, await readJobStatus(link, idOf(link, job), options));
}

export async function waitUntilOver(link: Link, changes: Changes, job: JobRef, { signal, onProgress }: WaitOptions): Promise<JobStatus> {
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

export async function readSummary(link: Link, changes: Changes, job: JobRef, options: ResultOptions): Promise<Result> {
  const status = await statusWithAnswer(link, changes, job, options);
  const start = await link.call((client) => client.hgetBuffer(link.keys.answer(status.id), '0'), callOptions(options));
  return present(decodeSummary(unpackChunk('answer', start).content), status);
}

export async function readResult(link: Link, changes: Changes, job: JobRef, options: ResultOptions): Promise<JobResult> {
  const status = await statusWithAnswer(link, changes, job, options);
  const solution = await loadAnswer(link, status.id, callOptions(options));
  const fetch = (index: number): Promise<Buffer | null> =>
    link.call((client) => client.hgetBuffer(link.keys.input(status.id), String(index)), callOptions(options));
  const network = decodeNetwork(await joinChunks('graph', unpackChunk('graph', await fetch(0)), fetch));
  return { network: { ...network, name: status.name }, solution: { ...solution, result: present(solution.result, status) } };
}

function callOptions({ wait, signal }: ResultOptions): CallOptions {
  return { signal, patienceSeconds: wait ? Infinity : undefined };
}

async function statusWithAnswer(link: Link, changes: Changes, job: JobRef, options: ResultOptions): Promise<JobStatus> {
  const status = options.wait ? await waitUntilOver(link, changes, job, options) : await readStatus(link, job, callOptions(options));
  const { id, name, state, hasAnswer, error } = status;
  if (state === 'completed' || (hasAnswer && (state === 'cancelled' || options.partial))) return status;
  if (state === 'failed' && error !== undefined) throw new BiconnectError(error.code, error.message);
  if (state === 'cancelled') throw new BiconnectError('cancelled', `${name}: job ${id} was cancelled before it had an answer.`);
  const advice = hasAnswer ? 'Wait for it, or fetch its best answer so far with --partial.' : 'It has no answer yet.';
  throw new BiconnectError('job-not-finished', `${name}: job ${id} is ${state === 'active' ? 'still running' : state}. ${advice}`);
}

/** Cancelling a job between attempts, and retrying a cancelled one, both leave its answer as it was stored. */
function present(result: Result, { name, state }: JobStatus): Result {
  if (state === 'cancelled') return { ...result, name, stoppedBy: 'cancelled' };
  return { ...result, name, stoppedBy: result.stoppedBy === 'cancelled' ? 'running' : result.stoppedBy };
}
