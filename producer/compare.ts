// Several jobs on one network, side by side.
import { BiconnectError } from '../core/base/errors';
import { type Differences, differencesOf } from '../core/output/facts/differences';
import { inventoryOf } from '../core/output/facts/inventory';
import type { JobStatus } from '../queue/job';
import type { Comparison, JobRef, Producer } from './types';

const MOST_JOBS = 5;

/** A job that is not over counts with its best answer so far. */
export async function compare(
  producer: Producer,
  refs: JobRef[],
  limit: number = Infinity,
): Promise<{ comparison: Comparison; differences: Differences }> {
  if (refs.length < 2 || refs.length > MOST_JOBS) {
    throw new BiconnectError('invalid-option', `give 2 to ${MOST_JOBS} jobs to compare.`, { option: 'jobs' });
  }
  const jobs = await Promise.all(refs.map((job) => producer.status(job)));
  const answers = await Promise.all(refs.map((job) => producer.result(job, { partial: true })));
  const differences = differencesOf(
    answers.map(({ network, solution, candidates }) => inventoryOf(network, solution, candidates)),
  );
  const { rows, describe } = differences;
  const comparison = {
    jobs,
    results: answers.map(({ solution }) => solution.result),
    options: differingOptions(jobs),
    differing: rows.length,
    links: Array.from(rows.subarray(0, limit), describe),
  };
  return { comparison, differences };
}

function differingOptions(jobs: JobStatus[]): Comparison['options'] {
  const chosen = jobs.map(({ options, hasCandidates }): Record<string, string | number | boolean | undefined> => ({
    ...options,
    ...(hasCandidates && { add: 'candidates' }),
  }));
  const names = new Set(chosen.flatMap(Object.keys));
  const columns = [...names].map((name) => [name, chosen.map((options) => options[name] ?? null)] as const);
  return Object.fromEntries(columns.filter(([, values]) => new Set(values).size > 1));
}
