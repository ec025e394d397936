import { BiconnectError } from '../core/base/errors';
import { checkOptions } from '../core/base/option-table';
import { shown } from '../core/base/wording';
import type { Link } from '../queue/connection/link';
import { isOutcome, type JobStatus } from '../queue/job';
import { defineScript } from '../queue/scripts';
import { DESCRIBE, parseStatus, type StatusReply } from '../queue/status';
import { migrateIndex, type Place, readPlaces, type Search } from './list-index';
import { LIST_OPTIONS, PAGE_SIZES } from './listing';
import type { JobFilter, JobPage, ListOptions } from './types';

interface Listed {
  place: Place;
  status: JobStatus;
}

const DESCRIBE_ALL = defineScript<StatusReply[]>(
  'describeAll',
  `${DESCRIBE}
local replies = {}
for i, id in ipairs(ARGV) do replies[i] = describe(id) end
return replies
`,
);

/** The cursor is a place in time, so jobs that come, go or change their state meanwhile shift no other job. */
export async function listPage(link: Link, options: ListOptions): Promise<JobPage> {
  const { limit = PAGE_SIZES.usual } = options;
  checkListOptions(options);
  // One job beyond the page tells whether there is a next page.
  const found: Listed[] = [];
  for await (const job of search(link, options, limit + 1, parseCursor(options.cursor))) {
    if (found.push(job) > limit) break;
  }
  const last = found.length > limit ? found[limit - 1].place : undefined;
  return { jobs: found.slice(0, limit).map(({ status }) => status), cursor: last ? `${last.at}_${last.id}` : null };
}

export async function* listAll(link: Link, filter: JobFilter): AsyncIterableIterator<JobStatus> {
  checkListOptions(filter);
  for await (const { status } of search(link, filter, PAGE_SIZES.most)) yield status;
}

/** In one pass, so that a job which starts or is handed back meanwhile is not missed. */
export async function* listOpen(link: Link, filter: Omit<JobFilter, 'state'>): AsyncIterableIterator<JobStatus> {
  checkListOptions(filter);
  for await (const { status } of search(link, { ...filter, state: 'open' }, PAGE_SIZES.most)) yield status;
}

/** Newest first. It reads the statuses of `batchSize` jobs at a time. */
async function* search(link: Link, filter: Search, batchSize: number, after?: Place): AsyncGenerator<Listed> {
  const isWanted = ({ state }: JobStatus): boolean =>
    filter.state === 'open' ? !isOutcome(state) : state === (filter.state ?? state);
  if (after === undefined) await migrateIndex(link);
  for await (const places of readPlaces(link, filter, after, batchSize)) {
    while (places.length > 0) {
      const batch = places.splice(0, batchSize);
      const ids = batch.map(({ id }) => id);
      for (const [i, status] of (await link.run(DESCRIBE_ALL, ids)).map(parseStatus).entries()) {
        if (status !== undefined && isWanted(status)) yield { place: batch[i], status };
      }
    }
  }
}

function checkListOptions({ state, name, limit }: ListOptions): void {
  checkOptions(LIST_OPTIONS, { state, limit, name: name === '' ? undefined : name });
}

function parseCursor(cursor: string | null | undefined): Place | undefined {
  if (cursor === undefined || cursor === null || cursor === '') return undefined;
  const [, at, id] = /^(\d{1,17})_(.+)$/s.exec(cursor) ?? [];
  if (id !== undefined) return { at: Number(at), id };
  throw new BiconnectError(
    'invalid-option',
    `${shown(String(cursor))} is no cursor. Pass on the one of the page before.`,
  );
}
