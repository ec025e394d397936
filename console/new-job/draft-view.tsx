import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { type Choice, idOf, nodeWithId } from '../../core/output/report/viewer/choice';
import { PLACE } from '../../core/output/words/sites';
import type { MapView } from '../../server/views';
import type { ApiError } from '../api';
import { ClickableRows, MapPanel } from '../map/map-panel';
import type { Form } from '../options/option-field';
import { parseWhich, toggled } from '../options/which';
import { changeDraft, currentDraft, type Draft } from './draft';
import { NETWORK_READING, valuesFor } from './goal';
import { GoalCard } from './goal-card';
import { progressWords, useInspection } from './inspection';
import { Refusal, WhatWasRead } from './reading';
import { ExposedSites, ReviewCard } from './review-card';
import { PickingNotice } from './site-fields';

export function DraftView({ draft }: { draft: Draft }): JSX.Element {
  const { inspection, map, error, progress, retry } = useInspection(draft);
  const form = formOf(draft, error?.fault.option);
  const [chosen, setChosen] = useState<Choice>();
  const [role, setRole] = useState<string>();
  const shown = useMemo(() => (role === undefined ? map : withAllLabels(map)), [map, role]);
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
  const viewer = map && 'viewer' in map ? map.viewer : undefined;
  const picking = {
    role,
    setRole,
    nameOf: viewer && ((id: string) => viewer.nodes[nodeWithId(viewer, id)]?.name ?? id),
  };
  const choose = (choice: Choice | undefined): void => {
    if (role === undefined) setChosen(choice);
    else if (choice && 'node' in choice)
      form.setValues({ [role]: toggled(parseWhich(draft.values[role] ?? ''), choice.node) });
  };
  return (
    <>
      <div class="columns three draft">
        <div class="row">
          <WhatWasRead inspection={inspection} form={form} />
          <ClickableRows map={map} onChoose={setChosen}>
            <ExposedSites draft={draft} inspection={inspection} />
          </ClickableRows>
          {inspection.links > 0 && (
            <ReviewCard
              draft={draft}
              inspection={inspection}
              isRead={error === undefined && progress === undefined}
              onChoose={viewer && setChosen}
            />
          )}
        </div>
        <GoalCard
          inspection={inspection}
          form={form}
          picking={picking}
          isReading={progress !== undefined}
          fault={error?.fault}
        />
        <div class="stack">
          <PickingNotice picking={picking} />
          {/* New roles leave the reader's zoom as it is. Another reading of the file may be another map. */}
          <MapPanel
            key={`${viewer?.nodes.length} ${viewer?.height}`}
            map={shown}
            waiting={error ? 'The map follows once the marked field is right.' : 'Drawing the network…'}
            chosen={role ? undefined : chosen}
            onChoose={choose}
          />
        </div>
      </div>
      {status}
    </>
  );
}

/** A node with no role has no label, but it may be the next to get one. */
function withAllLabels(map: MapView | undefined): MapView | undefined {
  if (map === undefined || 'excuse' in map) return map;
  const { viewer } = map;
  const named = [...viewer.nodes.keys()].filter((v) => !PLACE.test(idOf(viewer, v)));
  return { ...map, viewer: { ...viewer, labelOrder: [...new Set([...viewer.labelOrder, ...named])] } };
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
