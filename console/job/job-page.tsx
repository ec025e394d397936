import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { printable } from '../../core/output/report/markup';
import { findingsCard } from '../../core/output/report/page/decision';
import type { Choice } from '../../core/output/report/viewer/choice';
import type { Result } from '../../core/problem/result';
import type { QueueStatus } from '../../producer';
import { isOutcome } from '../../queue/job';
import type { AnswerView, JobView } from '../../server/views';
import { comparisonAddress, goTo, useTitle } from '../address';
import { getJson, jobPath } from '../api';
import { JobButtons } from '../components/job-parts';
import { Card, Nothing, Problem, Shared, Warnings } from '../components/notices';
import { type Loaded, useAction, usePolled } from '../loading';
import { MapPanel } from '../map/map-panel';
import { changeAndSolveAgain } from '../new-job/what-if';
import { DecisionCards } from './decision-cards';
import { Downloads } from './downloads';
import { EarsCard } from './ears';
import { useHistory } from './history';
import { GoOnButton, JobHeader } from './job-header';
import { OrderCard } from './order-card';
import { LemmaCard, ProgressCard, standingOf } from './progress';

export function JobPage({ id, query }: { id: string; query: URLSearchParams }): JSX.Element {
  const status = usePolled(id, 1, (signal) => getJson<JobView>(jobPath(id), signal));
  if (status.error?.status === 404)
    return (
      <Nothing title="There is no such job">
        <p>It may have expired, or been removed.</p>
      </Nothing>
    );
  if (status.error !== undefined) return <Problem fault={status.error.fault} />;
  if (status.value === undefined) return <p class="working">Loading…</p>;
  return (
    <>
      {query.has('joined') && <Joined job={status.value} />}
      <Job key={status.value.createdAt} job={status.value} from={query.get('from')} refresh={status.refresh} />
    </>
  );
}

function Joined({ job: { name, createdAt, submittedAt } }: { job: JobView }): JSX.Element {
  const when = new Date(createdAt ?? submittedAt).toLocaleString(undefined, {
    dateStyle: 'medium',
    timeStyle: 'short',
  });
  return (
    <p role="status" class="advice">
      You have joined an earlier job: the same network and options were submitted as {printable(name)} on {when}.
    </p>
  );
}

function Job({ job, from, refresh }: { job: JobView; from: string | null; refresh(): void }): JSX.Element {
  const followed = useHistory(job, refresh);
  const { history } = followed;
  const { value: result, error: resultError } = useResult(job);
  const { value: view, error: viewError } = useView(job, result);
  const action = useAction();
  const isOver = isOutcome(job.state);
  const standing = result && (isOver ? result : standingOf(result, followed, job));
  useTitle(printable(job.name));
  const [chosen, setChosen] = useState<Choice>();
  // The view of a network that is too large to draw does not keep up with its answer.
  const isStale = view && 'excuse' in view.map && !isSameAnswer(view.result, result);
  // Once there is a build order, it stands beside the map, and how the solver got there matters less.
  const hasOrder = isOver && !!result?.buildOrder?.steps.length;
  const progress = standing && <ProgressCard job={job} standing={standing} history={history} />;
  return (
    <>
      <JobHeader job={job} standing={standing} assessment={view?.assessment}>
        <JobButtons job={job} action={action} onDone={(step) => (step === 'remove' ? goTo('#/jobs') : refresh())}>
          {job.state === 'completed' && result?.optimal === false && <GoOnButton job={job} action={action} />}
          <button type="button" onClick={() => changeAndSolveAgain(job)}>
            Change and solve again
          </button>
          {from !== null && job.hasAnswer && (
            <a class="button" href={comparisonAddress([from, job.id])}>
              Compare with the one before
            </a>
          )}
        </JobButtons>
      </JobHeader>
      <Problem
        fault={
          action.error?.fault ??
          (job.state === 'failed' || job.state === 'delayed' ? job.error : undefined) ??
          resultError?.fault
        }
        onAccept={(option, suggestedValue) => changeAndSolveAgain(job, { option, suggestedValue })}
      />
      {!job.hasAnswer && job.state !== 'failed' && <NoAnswer job={job} />}
      {result && standing && (
        <div class="columns three">
          <div class="stack">
            <MapPanel
              map={viewError ? { excuse: viewError.message } : view?.map}
              waiting="Drawing the answer…"
              chosen={chosen}
              onChoose={setChosen}
            />
          </div>
          <div class="stack">
            {hasOrder ? <OrderCard result={result} chosen={chosen} onChoose={setChosen} /> : progress}
            <Downloads id={job.id} result={result} view={view} />
            {isOver && <Shared kind="contents" markup={findingsCard(result, view?.assessment)} />}
            {hasOrder && progress}
            <LemmaCard result={result} history={history} />
            {result.warnings.length > 0 && (
              <Card title="Notes on this run">
                <Warnings warnings={result.warnings} />
              </Card>
            )}
          </div>
          <div class="row">{view && !isStale && <DecisionCards view={view} onChoose={setChosen} />}</div>
        </div>
      )}
      {view && 'ears' in view.map && view.map.ears && <EarsCard story={view.map.ears} />}
    </>
  );
}

function isSameAnswer(one: Result, other: Result | undefined): boolean {
  return one.cost === other?.cost && one.budget?.covered === other.budget?.covered;
}

/** The saved answer's summary. It is asked for only while it may change. */
function useResult(job: JobView): Loaded<Result | undefined> {
  const { id, hasAnswer, state, finishedAt } = job;
  const loaded = usePolled<{ finishedAt?: string; result?: Result }>(
    id,
    1,
    async (signal, before) => {
      if (!hasAnswer || (isOutcome(state) && before?.result && before.finishedAt === finishedAt)) return before ?? {};
      return { finishedAt, result: await getJson<Result>(jobPath(id, '/result?partial=true'), signal) };
    },
    [hasAnswer, state],
  );
  return { ...loaded, value: loaded.value?.result };
}

/** It is made from the whole network, so for one that is too large to draw it is made only at the start and the end. */
function useView({ id, state }: JobView, result: Result | undefined): Loaded<AnswerView | undefined> {
  const isOver = isOutcome(state) && result?.stoppedBy !== 'running';
  return usePolled<AnswerView | undefined>(
    id,
    1,
    async (signal, before) => {
      const isFresh =
        before && isSameAnswer(before.result, result) && (before.result.stoppedBy !== 'running') === isOver;
      if (result === undefined || isFresh || (before && 'excuse' in before.map && !isOver)) return before;
      return getJson<AnswerView>(jobPath(id, '/view?partial=true'), signal);
    },
    [result === undefined, isOver],
  );
}

function NoAnswer({ job: { state } }: { job: JobView }): JSX.Element {
  const queue = usePolled('queue', 2, (signal) => getJson<QueueStatus>('v1/queue', signal));
  const words =
    state === 'cancelled'
      ? 'It was cancelled before it had an answer.'
      : state === 'active'
        ? 'Finding a first answer…'
        : queue.value?.workers.length === 0
          ? 'No worker is running, so this job waits. It starts as soon as there is one.'
          : 'Waiting for a free worker…';
  return (
    <p role="status" class="card placeholder">
      {words}
    </p>
  );
}
