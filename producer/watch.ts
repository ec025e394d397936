import { decodeEvents, RECORD_SIZE, type SolveEvent } from '../core/base/events';
import { checkOption } from '../core/base/option-table';
import { corrupt, unpackEvents } from '../queue/chunks';
import type { Link } from '../queue/connection/link';
import { isOutcome, type JobState } from '../queue/job';
import { defineScript } from '../queue/scripts';
import type { Changes } from './changes';
import { idOf, notFound } from './job-ref';
import type { JobRef, WatchOptions } from './types';

const PAGE_BATCHES = 8;

/** A batch's place in the stream is the seq of its last event. */
type Entry = [place: Buffer, fields: Buffer[]];

/** The state and the events are read in one step, so "over, and nothing more" is final. */
const READ_EVENTS = defineScript<[Buffer, Entry[]] | null>(
  'readEvents',
  `
local id, from = ARGV[1], ARGV[2]
local state = stateOf(id)
return state and { state, call('XRANGE', base .. id .. ':stream', from, '+', 'COUNT', ${PAGE_BATCHES}) }
`,
);

/** The reader's whole state is the last seq that it gave out, so a lost connection costs neither a gap nor a repeat. */
export async function* watchBatches(
  link: Link,
  changes: Changes,
  job: JobRef,
  options: WatchOptions,
): AsyncIterableIterator<SolveEvent[]> {
  const { after = 0, follow = true, signal } = options;
  const id = idOf(link, job);
  checkOption('after', { type: 'integer', minimum: 0 }, after);
  let seen = after;
  const subscription = follow ? changes.subscribe(id) : undefined;
  try {
    for (let isFirst = true; ; isFirst = false) {
      const page = await link.run(READ_EVENTS, [id, seen + 1], {
        signal,
        patienceSeconds: follow ? Infinity : undefined,
      });
      if (page === null && isFirst) throw notFound(link, id);
      if (page === null) return;
      const [state, entries] = page;
      for (const entry of entries) {
        const events = eventsAfter(seen, entry);
        seen += events.length;
        signal?.throwIfAborted();
        yield events;
      }
      if (entries.length === PAGE_BATCHES) continue;
      if (subscription === undefined || isOutcome(String(state) as JobState)) return;
      await subscription.changed(signal);
    }
  } finally {
    subscription?.close();
  }
}

function eventsAfter(seen: number, [place, [, stored]]: Entry): SolveEvent[] {
  const { batch, attempt } = unpackEvents(stored);
  const before = Number.parseInt(String(place), 10) - batch.length / RECORD_SIZE;
  if (before > seen) throw corrupt('events', `those from ${seen + 1} to ${before} are missing`);
  return decodeEvents(batch.subarray((seen - before) * RECORD_SIZE), seen + 1, attempt);
}
