import type { JobPage, JobStatus, ListOptions, Producer } from '../../producer';
import { PAGE_SIZES } from '../../producer/listing';
import { DONE, stopping } from '../ending';
import type { QueueFlags } from '../flags';
import { withProducer } from '../running/connection';
import { flagsOf } from '../terminal/job-words';
import { figure, grouped, percentAtMost } from '../terminal/numbers';
import { aligned } from '../terminal/table';
import { print, printJson, tell } from '../terminal/terminal';

type Flags = QueueFlags & ListOptions & { all?: boolean };

const HEADER = ['job', 'state', 'submitted', 'vertices', 'edges', 'cost', 'unit', 'gap', 'name', 'options'];

export async function run(flags: Flags): Promise<number> {
  const rows: string[][] = [];
  const cursor = await withProducer(flags, async (producer) => {
    let page: JobPage | undefined;
    do {
      page = await nextPage(producer, flags, page);
      if (flags.json) await printJson(...page.jobs);
      else rows.push(...page.jobs.map(rowOf));
    } while (flags.all && page.cursor !== null);
    return page.cursor;
  });
  if (rows.length > 0) await print(aligned([HEADER, ...rows], [3, 4, 5, 7]));
  else if (!flags.json) tell('notice: there is no such job.');
  if (cursor !== null) tell(`notice: there are more. Add --cursor ${cursor} for the next page, or --all.`);
  return DONE;
}

function nextPage(producer: Producer, { state, name, limit, cursor, all }: Flags, before?: JobPage): Promise<JobPage> {
  return producer.list({
    state,
    name,
    limit: all ? PAGE_SIZES.most : limit,
    cursor: before?.cursor ?? cursor,
    signal: stopping,
  });
}

function rowOf(job: JobStatus): string[] {
  const { id, state, submittedAt, vertices, edges, progress, name, error } = job;
  const cost = job.hasAnswer && progress?.cost !== undefined ? figure(progress.cost) : '';
  const gap = typeof progress?.gap === 'number' ? percentAtMost(progress.gap) : '';
  const stateWords = state === 'failed' && error !== undefined ? `failed: ${error.code}` : state;
  return [
    id,
    stateWords,
    submittedAt.replace(/\.\d+/, ''),
    grouped(vertices),
    grouped(edges),
    cost,
    progress?.unit ?? '',
    gap,
    name,
    flagsOf(job),
  ];
}
