// What the library, the command line, the API and the console all say of `list`. It loads no Redis client.
import type { OptionTable } from '../core/base/option-table';
import type { JobState, JobStatus } from '../queue/job';

export const JOB_STATES: readonly JobState[] = ['waiting', 'delayed', 'active', 'completed', 'failed', 'cancelled'];
export const PAGE_SIZES = { usual: 50, most: 1000 } as const;

export const LIST_OPTIONS: OptionTable<'state' | 'name' | 'limit'> = {
  state: { type: 'string', enum: JOB_STATES, placeholder: 'state', description: 'only jobs in this state' },
  name: { type: 'string', placeholder: 'text', description: 'only jobs with this text in a name, in any case' },
  limit: {
    type: 'integer',
    minimum: 1,
    maximum: PAGE_SIZES.most,
    default: PAGE_SIZES.usual,
    description: 'jobs on a page',
  },
};

/** Gathers a list, which comes newest first. */
export async function oldestFirst(list: AsyncIterable<JobStatus>): Promise<JobStatus[]> {
  const jobs: JobStatus[] = [];
  for await (const job of list) jobs.push(job);
  return jobs.reverse();
}
