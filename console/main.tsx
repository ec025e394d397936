import { type JSX, render } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { address, parseAddress } from './address';
import { type Connection, connection } from './api';
import { CompareView } from './compare/compare-view';
import { Nothing } from './components/notices';
import { TokenForm } from './components/token-form';
import { JobPage } from './job/job-page';
import { JobsView } from './jobs/jobs-view';
import { currentDraft } from './new-job/draft';
import { NewJobView } from './new-job/new-job-view';
import { useObserved } from './observable';

const OUTAGES: Partial<Record<Connection, string>> = {
  offline: 'The server does not answer. Trying again…',
  'no-queue': 'The server has lost its Redis. Trying again…',
};

function viewOf(path: string, query: URLSearchParams): JSX.Element {
  if (path === '' || path === '/') return <NewJobView query={query} />;
  if (path === '/jobs') return <JobsView query={query} />;
  if (path === '/compare') return <CompareView key={query.get('jobs')} ids={query.get('jobs') ?? ''} />;
  const id = /^\/jobs\/([\w-]+)$/.exec(path)?.[1];
  return id === undefined ? <Nothing title="There is no such page" /> : <JobPage key={id} id={id} query={query} />;
}

function Console(): JSX.Element {
  const { path, query } = parseAddress(useObserved(address));
  const state = useObserved(connection);
  const draft = useObserved(currentDraft);
  const main = useRef<HTMLElement>(null);
  const shownPath = useRef(path);
  // As after a real change of page, the keyboard and a screen reader start at the top of the new view.
  useEffect(() => {
    if (shownPath.current === path) return;
    shownPath.current = path;
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [path]);
  const inJobs = path.startsWith('/jobs') || path === '/compare';
  return (
    <>
      <nav aria-label="Views">
        <span class="brand">
          <img src="console/icon.svg" alt="" width="24" height="24" />
          biconnect
        </span>
        <a
          href={draft && !draft.isSubmitted && inJobs ? draft.address : '#/'}
          aria-current={inJobs ? undefined : 'page'}
        >
          New job
        </a>
        <a href="#/jobs" aria-current={inJobs ? 'page' : undefined}>
          Jobs
        </a>
      </nav>
      <div role="status" class="outage">
        {OUTAGES[state]}
      </div>
      <main ref={main} tabIndex={-1}>
        {state === 'locked' ? <TokenForm /> : viewOf(path, query)}
      </main>
    </>
  );
}

render(<Console />, document.getElementById('console')!);
