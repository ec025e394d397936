import { BiconnectError } from '../core/base/errors';
import { checkOptions } from '../core/base/option-table';
import { shown } from '../core/base/wording';
import type { JobStatus } from '../queue/job';
import type { Link } from '../queue/link';
import { defineScript } from '../queue/scripts';
import { DESCRIBE, parseStatus, type StatusReply } from '../queue/status';
import { type Place, migrateIndex, readPlaces } from './list-index';
import { LIST_OPTIONS, PAGE_SIZES } from './listing';
import type { JobFilter, JobPage, ListOptions } from './types';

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
  const { state, name, limit = PAGE_SIZES.usual } = options;
  checkOptions(LIST_OPTIONS, { state, limit, name: name === '' ? undefined : name });
  const after = parseCursor(options.cursor);
  if (after === undefined) await migrateIndex(link);

  // One job beyond the page tells whether there is a next page.
  const found: { place: Place; status: JobStatus }[] = [];
  for await (const places of readPlaces(link, { state, name, signal: options.signal }, after, limit + 1)) {
    while (places.length > 0 && found.length <= limit) {
      const next = places.splice(0, limit + 1);
      const replies = await link.run(
        DESCRIBE_ALL,
        next.map(({ id }) => id),
      );
      for (const [i, status] of replies.map(parseStatus).entries()) {
        if (status !== undefined && (state ?? status.state) === status.state) found.push({ place: next[i], status });
      }
    }
    if (found.length > limit) break;
  }
  const last = found.length > limit ? found[limit - 1].place : undefined;
  return { jobs: found.slice(0, limit).map(({ status }) => status), cursor: last ? `${last.at}_${last.id}` : null };
}

export async function* listAll(link: Link, filter: JobFilter): AsyncIterableIterator<JobStatus> {
  let cursor: string | null = null;
  do {
    const page = await listPage(link, { ...filter, limit: PAGE_SIZES.most, cursor });
    yield* page.jobs;
    cursor = page.cursor;
  } while (cursor !== null);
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
