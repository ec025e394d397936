import { BiconnectError } from '../core/base/errors';
import type { Link } from '../queue/connection/link';
import type { JobStatus } from '../queue/job';
import type { JobRef } from './types';

/** An id becomes part of a key, so anything that could reach into another key is no job's id. */
export function idOf(link: Link, job: JobRef): string {
  const id = typeof job === 'string' ? job : job?.id;
  if (typeof id !== 'string' || !/^[\w-]{1,100}$/.test(id)) throw notFound(link, String(id));
  return id;
}

export function notFound(link: Link, id: string): BiconnectError {
  const where = `the queue ${JSON.stringify(link.keys.queue)} at ${link.shownAddress}`;
  return new BiconnectError(
    'job-not-found',
    `there is no job ${JSON.stringify(id)} in ${where}. It may have expired, or been removed.`,
  );
}

/** The status under the caller's name for the job. */
export function demandStatus(link: Link, job: JobRef, status: JobStatus | undefined): JobStatus {
  if (status === undefined) throw notFound(link, idOf(link, job));
  if (typeof job === 'string' || job.name === undefined) return status;
  const { name, error } = status;
  if (!error?.message.startsWith(`${name}: `)) return { ...status, name: job.name };
  return { ...status, name: job.name, error: { ...error, message: job.name + error.message.slice(name.length) } };
}
