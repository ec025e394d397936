import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Choice } from '../../core/output/report/viewer/choice';
import type { ApiError } from '../api';
import { MapPanel } from '../map/map-panel';
import type { Form } from '../options/option-field';
import { Card } from '../parts/notices';
import { WeakPointList } from '../parts/weak-points';
import { changeDraft, currentDraft, type Draft } from './draft';
import { NETWORK_READING, settled, valuesFor } from './goal';
import { GoalCard } from './goal-card';
import { progressWords, useInspection } from './inspection';
import { Refusal, WhatWasRead } from './reading';

export function DraftView({ draft }: { draft: Draft }): JSX.Element {
  const { inspection, map, error, progress, retry } = useInspection(draft);
  const form = formOf(draft, error?.fault.option);
  const [chosen, setChosen] = useState<Choice>();
  // It floats, so that nothing moves under the pointer when a reading starts.
  const status = (
    <p role="status" class="toast">
      {progress !== undefined && progressWords(progress, 'Reading the file…')}
    </p>
  );
  if (inspection === undefined || (error !== undefined && !isOfGoal(error))) {
    return (
      <>
        {error && <Refusal error={error} form={form} onRetry={retry} />}
        {status}
      </>
    );
  }
  const goal = settled(draft.values, inspection);
  return (
    <>
      <div class="columns three draft">
        <div class="row">
          <WhatWasRead inspection={inspection} form={form} />
          {inspection.links > 0 && (
            <Card title="Weak points" kind="fields">
              <WeakPointList points={inspection.weakPoints} onChoose={map && 'excuse' in map ? undefined : setChosen} />
              {goal.aim !== 'add' && goal.existing && (
                <p class="caption">This and the map count every link of the file, built or not.</p>
              )}
            </Card>
          )}
        </div>
        <GoalCard inspection={inspection} form={form} isReading={progress !== undefined} fault={error?.fault} />
        <div class="stack">
          <MapPanel key={map} map={map} waiting="Drawing the network…" chosen={chosen} onChoose={setChosen} />
        </div>
      </div>
      {status}
    </>
  );
}

function formOf({ values, files }: Draft, blamed: string | undefined): Form {
  const setValues: Form['setValues'] = (changes) =>
    changeDraft({ values: { ...currentDraft.value!.values, ...changes } });
  return {
    values,
    files,
    blamed,
    setValues,
    setFiles: (changes) => changeDraft({ files: { ...currentDraft.value!.files, ...changes } }),
    accept: (option, value) => setValues(valuesFor(option, value)),
  };
}

/** Whether the network itself was read, and the fault lies in what is asked of it. */
function isOfGoal({ fault: { part, option } }: ApiError): boolean {
  if (part === 'add') return true;
  return option !== undefined && option !== 'add' && !NETWORK_READING.includes(option);
}
