// Steering every job that a filter finds. Each call finds its jobs first, so those submitted meanwhile are left alone.
import { BiconnectError } from '../core/base/errors';
import type { Link } from '../queue/connection/link';
import { isOutcome, type JobStatus } from '../queue/job';
import { listAll, listOpen } from './list';
import { oldestFirst } from './listing';
import { cancel, remove, retry } from './steer';
import type { JobFilter } from './types';

const AT_ONCE = 200;

export async function cancelAll(link: Link, filter: JobFilter): Promise<JobStatus[]> {
  const jobs = await oldestFirst(filter.state === undefined ? listOpen(link, filter) : listAll(link, filter));
  return forEach(runningLast(jobs.filter((job) => !isOutcome(job.state))), (job) => cancel(link, job.id));
}

export async function retryAll(link: Link, { state = 'failed', ...filter }: JobFilter): Promise<JobStatus[]> {
  if (state !== 'failed' && state !== 'cancelled') {
    throw new BiconnectError('invalid-option', `only failed and cancelled jobs can be retried, not ${state} ones.`);
  }
  // They go back into the queue in the order in which they came.
  return forEach(await oldestFirst(listAll(link, { ...filter, state })), (job) => retry(link, job.id));
}

export async function removeAll(link: Link, filter: JobFilter): Promise<JobStatus[]> {
  return forEach(runningLast(await oldestFirst(listAll(link, filter))), (job) => remove(link, job.id).then(() => job));
}

/** Otherwise each thread that they free would start a job that is about to be stopped. */
function runningLast(jobs: JobStatus[]): JobStatus[] {
  return jobs.toSorted((a, b) => Number(a.state === 'active') - Number(b.state === 'active'));
}

/** A job that has expired, or that someone else has removed or finished since it was listed, is no fault. */
async function forEach(jobs: JobStatus[], act: (job: JobStatus) => Promise<JobStatus>): Promise<JobStatus[]> {
  const unlessOvertaken = (error: unknown): [] => {
    if (error instanceof BiconnectError && (error.code === 'job-not-found' || error.code === 'invalid-option'))
      return [];
    throw error;
  };
  const done: JobStatus[] = [];
  for (let at = 0; at < jobs.length; at += AT_ONCE) {
    done.push(
      ...(await Promise.all(jobs.slice(at, at + AT_ONCE).map((job) => act(job).catch(unlessOvertaken)))).flat(),
    );
  }
  return done;
}
