import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { grouped } from '../../core/output/words/numbers';
import type { Submission } from '../../producer';
import type { Inspection } from '../../server/views';
import { goTo, jobAddress, useTitle } from '../address';
import { request, upload, withQuery } from '../api';
import { useAction, usePolled } from '../loading';
import { MapPanel } from '../map/map-panel';
import { Observable, useObserved } from '../observable';
import { Card, Figures, Problem, Warnings } from '../parts/notices';
import { DropZone } from './drop-zone';
import { type Example, EXAMPLES, fetchExample } from './examples';
import { FIRST_GOAL, type Goal, queryOf, settled, usesCandidates } from './goal';
import { GoalFields } from './goal-form';
import { useInspection } from './inspection';
import { type Files, type Reading, ReadingFields, type ReadingProps } from './reading-fields';
import { Refusal } from './refusal';
import { WeakPointList } from './weak-points';

interface Draft {
  readonly example?: Example;
  readonly files: Files;
  readonly reading: Reading;
  readonly goal: Goal;
}

/** It outlasts the view, so that Back from a job leads to its file again, for another goal. */
const lastDraft = new Observable<Draft | undefined>(undefined);

export function NewJobView({ query }: { query: URLSearchParams }): JSX.Element {
  const example = EXAMPLES.find(({ file }) => file === query.get('example'));
  const last = useObserved(lastDraft);
  const isMeant = last?.example === example && last?.files.file?.name === (example?.file ?? query.get('file'));
  const draft = isMeant ? last : undefined;
  useTitle('New job');
  // It tells whether a token is needed before a file is chosen, and when a lost connection is back.
  usePolled(`new ${example?.file}`, 5, async (signal) => {
    if (example !== undefined && draft === undefined) {
      lastDraft.set({
        example,
        files: await fetchExample(example, signal),
        reading: {},
        goal: { ...FIRST_GOAL, ...example.goal },
      });
    }
    await request('v1/queue', { signal });
  });

  const takeFile = (file: File): void => {
    lastDraft.set({ files: { file }, reading: {}, goal: FIRST_GOAL });
    goTo(withQuery('#/', { file: file.name }));
  };
  const change = (changes: Partial<Draft>): void => lastDraft.set({ ...lastDraft.value!, ...changes });
  return (
    <>
      <DropZone chosen={example?.file ?? draft?.files.file?.name} onFile={takeFile} />
      {draft && <DraftView key={draft.files.file} draft={draft} onChange={change} />}
    </>
  );
}

function DraftView({ draft, onChange }: { draft: Draft; onChange(changes: Partial<Draft>): void }): JSX.Element {
  const { files, reading } = draft;
  const { inspection, map, error, progress } = useInspection(files, reading);
  const fields: ReadingProps = {
    files,
    reading,
    onReading: (changes) => onChange({ reading: { ...reading, ...changes } }),
    onFiles: (changes) => onChange({ files: { ...files, ...changes } }),
  };
  const status = progress !== undefined && (
    <p role="status" class="working">
      {progressWords(progress, 'Reading the file…')}
    </p>
  );
  if (error !== undefined)
    return (
      <>
        <Refusal error={error} {...fields} />
        {status}
      </>
    );
  if (inspection === undefined) return <>{status}</>;
  return (
    <div class="columns three draft">
      <div class="row">
        <WhatWasRead inspection={inspection} fields={fields} />
        {inspection.links > 0 && (
          <Card title="Weak points" kind="fields">
            <WeakPointList points={inspection.weakPoints} />
            {queryOf(settled(draft.goal, inspection)).existing && (
              <p class="caption">This and the map count every link of the file, built or not.</p>
            )}
          </Card>
        )}
      </div>
      <GoalCard
        draft={draft}
        inspection={inspection}
        isReading={progress !== undefined}
        onChange={onChange}
        fields={fields}
      />
      <div class="stack">
        {status}
        <MapPanel key={inspection} map={map} waiting="Drawing the network…" />
      </div>
    </div>
  );
}

function progressWords(share: number, afterwards: string): string {
  return share < 1 ? `Uploading… ${Math.floor(100 * share)}\u00a0%` : afterwards;
}

function WhatWasRead({ inspection, fields }: { inspection: Inspection; fields: ReadingProps }): JSX.Element {
  const { vertices, links, candidates, attributes, warnings } = inspection;
  const names = (of: { name: string }[]): string => of.map(({ name }) => name).join(', ');
  return (
    <Card title="What was read" kind="fields">
      <Figures
        figures={[
          ['Nodes', grouped(vertices)],
          ['Links', grouped(links)],
          ['Candidates', candidates && grouped(candidates.links)],
        ]}
      />
      {(['nodes', 'links'] as const).map(
        (kind) =>
          attributes[kind].length > 0 && (
            <p class="caption">
              The {kind} have: <bdi>{names(attributes[kind])}</bdi>
            </p>
          ),
      )}
      {warnings.length > 0 && <Warnings warnings={warnings} />}
      <ReadingFields messages={warnings} always={inspection.hasDistances ? [] : ['nodes']} {...fields} />
    </Card>
  );
}

function GoalCard({
  draft,
  inspection,
  isReading,
  onChange,
  fields,
}: {
  draft: Draft;
  inspection: Inspection;
  isReading: boolean;
  onChange(changes: Partial<Draft>): void;
  fields: ReadingProps;
}): JSX.Element {
  const { files, reading } = draft;
  const goal = settled(draft.goal, inspection);
  const action = useAction();
  const [progress, setProgress] = useState(0);
  const [leaving] = useState(() => new AbortController());
  useEffect(() => () => leaving.abort(), []);
  const isReady = !isReading && (!usesCandidates(goal) || files.add !== undefined);
  const submit = (event: Event): void => {
    event.preventDefault();
    const parts = { ...files, add: usesCandidates(goal) ? files.add : undefined };
    const path = withQuery('v1/jobs', { ...reading, ...queryOf(goal) });
    action.run('submit', async () =>
      goTo(jobAddress((await upload<Submission>(path, parts, leaving.signal, setProgress)).id)),
    );
  };
  return (
    <form class="card fields goal" onSubmit={submit}>
      <h2>What do you want?</h2>
      <GoalFields
        inspection={inspection}
        goal={goal}
        files={files}
        onGoal={(changes) => onChange({ goal: { ...draft.goal, ...changes } })}
        onFiles={fields.onFiles}
      />
      <Problem error={action.error} />
      <button class="primary" disabled={!isReady}>
        {action.busy ? progressWords(progress, 'Submitting…') : 'Solve'}
      </button>
    </form>
  );
}
