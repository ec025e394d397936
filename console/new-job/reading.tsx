// What was read of a file, or why it was not, with the fields that say how to read it.
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { grouped } from '../../core/output/words/numbers';
import type { ApiError } from '../api';
import { Folded } from '../components/fields';
import { Card, Figures, Problem, Suggestion, Warnings } from '../components/notices';
import { type Form, OptionField, OptionFields } from '../options/option-field';
import { optionsIn, withLabels } from '../options/words';
import { NETWORK_READING } from './goal';
import { CandidateFields, type FieldsProps } from './goal-fields';

export function WhatWasRead({ inspection, form }: FieldsProps): JSX.Element {
  const { vertices, links, candidates, attributes, warnings, suggestions = [] } = inspection;
  const names = (of: { name: string }[]): string => of.map(({ name }) => name).join(', ');
  const wanted = [
    ...(inspection.hasDistances ? [] : ['nodes']),
    ...suggestions.map(({ option }) => option),
    ...warnings.flatMap(optionsIn),
  ];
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
      {form.values.from === undefined &&
        suggestions.map((advice) => (
          <div class="advice">
            <p>{withLabels(advice.reason)}</p>
            <Suggestion advice={advice} onAccept={form.accept} />
          </div>
        ))}
      {form.values.from === undefined && <ReadingFields wanted={wanted} form={form} />}
    </Card>
  );
}

export function Refusal({ error, form, onRetry }: { error: ApiError; form: Form; onRetry(): void }): JSX.Element {
  const { code, part, option, reason } = error.fault;
  const subject = part === 'add' ? 'The file of candidates' : part === 'nodes' ? 'The file of nodes' : 'This file';
  const isOfReading = option === undefined || option.startsWith('add') || NETWORK_READING.includes(option);
  return (
    <Card title={`${subject} ${error.isPassing ? 'could not be read just now' : 'was not read'}`} kind="fields refused">
      <Problem fault={error.fault} onAccept={form.accept} />
      {form.files.add && <CandidateFields form={{ ...form, blamed: option ?? part }} />}
      {!isOfReading && <OptionField name={option} form={form} />}
      {form.values.from === undefined && (
        <ReadingFields
          wanted={[option, ...optionsIn(reason)]}
          isOpen={code === 'ambiguous-input' && option === undefined}
          form={form}
        />
      )}
      <div class="buttons">
        <button type="button" onClick={onRetry}>
          Read it again
        </button>
      </div>
    </Card>
  );
}

/** The wanted fields, and those that were filled in before, stand in view. None moves while it is being filled in. */
function ReadingFields({
  wanted,
  isOpen,
  form,
}: {
  wanted: (string | undefined)[];
  isOpen?: boolean;
  form: Form;
}): JSX.Element {
  const inView = useRef(new Set(NETWORK_READING.filter((name) => form.values[name] || form.files[name]))).current;
  for (const name of wanted) if (name !== undefined) inView.add(name);
  return (
    <>
      <OptionFields names={NETWORK_READING.filter((name) => inView.has(name))} form={form} />
      <Folded title="Other ways to read it" isNeeded={isOpen}>
        <OptionFields names={NETWORK_READING.filter((name) => !inView.has(name))} form={form} />
      </Folded>
    </>
  );
}
