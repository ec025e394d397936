import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { printable } from '../../core/output/report/markup';
import { counted, grouped } from '../../core/output/words/numbers';
import type { JobState, QueueStatus } from '../../producer';
import { JOB_STATES, PAGE_SIZES } from '../../producer/listing';
import type { JobView } from '../../server/views';
import { comparisonAddress, goTo, useTitle } from '../address';
import { ApiError, getJson, withQuery } from '../api';
import { DownloadButton } from '../components/download-button';
import { STATE_NAMES, steer, type Step } from '../components/job-parts';
import { Card, Problem } from '../components/notices';
import { useAction, usePolled } from '../loading';
import { JobTable } from './job-table';

type JobPage = { jobs: JobView[]; cursor: string | null };
type Filter = { state: string | null; name: string | null };

const BULK_STEPS: Record<JobState, Step[]> = {
  waiting: ['cancel'],
  delayed: ['cancel'],
  active: ['cancel'],
  completed: ['remove'],
  failed: ['retry', 'remove'],
  cancelled: ['retry', 'remove'],
};
const STEP_NAMES: Record<Step, string> = { cancel: 'Cancel', retry: 'Retry', remove: 'Remove' };

/** However many rows there are, one request a second keeps them all fresh. */
export function JobsView({ query }: { query: URLSearchParams }): JSX.Element {
  const filter = { state: query.get('state'), name: query.get('name') };
  const cursor = query.get('cursor');
  const path = withQuery('v1/jobs', { ...filter, cursor });
  const page = usePolled(path, 1, (signal) => getJson<JobPage>(path, signal));
  const queue = usePolled('queue', 1, (signal) => getJson<QueueStatus>('v1/queue', signal));
  const action = useAction();
  const [ticked, setTicked] = useState<JobView[]>([]);
  const refresh = (): void => [page, queue].forEach((loaded) => loaded.refresh());
  const addressOf = (changes: object): string => withQuery('#/jobs', { ...filter, ...changes });
  useTitle('Jobs');

  const state = JOB_STATES.find((each) => each === filter.state);
  const steerAll = (step: Step): void => action.run(step, () => steerEach(filter, step).finally(refresh));
  const jobs = page.value?.jobs;
  return (
    <>
      <header>
        <h1>Jobs</h1>
        <label class="search">
          Name
          <input
            type="search"
            value={filter.name ?? ''}
            onInput={(event) => goTo(addressOf({ name: event.currentTarget.value }), { replace: true })}
          />
        </label>
      </header>
      <div class="toolbar">
        <StateLinks chosen={state} counts={queue.value?.counts} addressOf={addressOf} />
        <div class="buttons">
          {state !== undefined &&
            !!jobs?.length &&
            BULK_STEPS[state].map((step) => (
              <button type="button" key={step} onClick={() => steerAll(step)}>
                {STEP_NAMES[step]} all of these
              </button>
            ))}
          {!!jobs?.length && (
            <DownloadButton text="Download the table" path={withQuery('v1/summary', filter)} action={action} />
          )}
          {!!jobs?.length && (
            <button
              type="button"
              class={ticked.length > 1 ? 'primary' : undefined}
              disabled={ticked.length < 2}
              onClick={() => goTo(comparisonAddress(ticked.map(({ id }) => id)))}
            >
              {ticked.length < 2 ? 'Tick 2 to 5 to compare' : `Compare ${ticked.length} jobs`}
            </button>
          )}
        </div>
      </div>
      <Problem fault={(action.error ?? page.error)?.fault} />
      <section class="card job-list" aria-label="The jobs">
        {jobs === undefined && !page.error && <p class="empty">Loading…</p>}
        {jobs?.length === 0 &&
          (filter.state || filter.name || cursor ? (
            <p class="empty">No job matches.</p>
          ) : (
            <p class="empty">
              There are no jobs yet. <a href="#/">Start one.</a>
            </p>
          ))}
        {!!jobs?.length && <JobTable jobs={jobs} action={action} ticked={ticked} onTick={setTicked} onDone={refresh} />}
        {(cursor || page.value?.cursor) && (
          <p class="pages">
            {cursor && <a href={addressOf({})}>Newest</a>}
            {page.value?.cursor && <a href={addressOf({ cursor: page.value.cursor })}>Older</a>}
          </p>
        )}
      </section>
      {queue.value && <Workers queue={queue.value} />}
    </>
  );
}

function StateLinks({
  chosen,
  counts,
  addressOf,
}: {
  chosen?: JobState;
  counts?: QueueStatus['counts'];
  addressOf(changes: object): string;
}): JSX.Element {
  const link = (state: JobState | undefined, text: string, count: number | undefined): JSX.Element => (
    <li key={text}>
      <a href={addressOf({ state })} aria-current={state === chosen ? 'true' : undefined}>
        {text} {count !== undefined && <b>{grouped(count)}</b>}
      </a>
    </li>
  );
  const shown = JOB_STATES.filter((state) => state !== 'delayed' || state === chosen || counts?.delayed);
  return (
    <ul class="tabs" aria-label="States">
      {link(undefined, 'All', counts && Object.values(counts).reduce((sum, count) => sum + count))}
      {shown.map((state) => link(state, STATE_NAMES[state], counts?.[state]))}
    </ul>
  );
}

function Workers({ queue: { workers } }: { queue: QueueStatus }): JSX.Element {
  return (
    <Card title="Workers">
      {workers.length === 0 && (
        <div class="problem">
          <p>
            No worker is running, so jobs wait. Start one with <code>biconnect worker</code>.
          </p>
        </div>
      )}
      <ul class="workers">
        {workers.map(({ id, threads, busyThreads }) => (
          <li key={id}>
            <b>{printable(id)}</b>: {busyThreads} of {counted(threads, 'thread')} busy
          </li>
        ))}
      </ul>
    </Card>
  );
}

/** The jobs of all pages, the oldest first. The question names their number, so they are found before it is asked. */
async function steerEach(filter: Filter, step: Step): Promise<void> {
  const ids: string[] = [];
  let cursor: string | null = null;
  do {
    const page: JobPage = await getJson(withQuery('v1/jobs', { ...filter, limit: PAGE_SIZES.most, cursor }));
    ids.push(...page.jobs.map(({ id }) => id));
    cursor = page.cursor;
  } while (cursor !== null);
  if (step !== 'retry' && !confirm(`${STEP_NAMES[step]} ${counted(ids.length, 'job')}?`)) return;
  for (const id of ids.reverse()) {
    await steer(id, step).catch((error: unknown) => {
      if (!(error instanceof ApiError && error.status === 404)) throw error;
    });
  }
}
