// Labelled inputs.
import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import { printable } from '../../core/output/report/markup';

interface Field<T> {
  label: string;
  hint?: string;
  value: T;
  onChange(value: T): void;
}

export type Choice = readonly [value: string, text: string];

function Labelled({
  label,
  hint,
  input,
}: {
  label: string;
  hint?: string;
  input(ids: object): JSX.Element;
}): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {input({ id, 'aria-describedby': hint && `${id}-hint` })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

/** It reports when the text is entered or left, not at each key. */
export function TextField({ value, onChange, ...field }: Field<string>): JSX.Element {
  return (
    <Labelled
      {...field}
      input={(ids) => (
        <input
          {...ids}
          key={value}
          defaultValue={value}
          spellcheck={false}
          onChange={(event) => onChange(event.currentTarget.value)}
        />
      )}
    />
  );
}

export function NumberField({
  value,
  onChange,
  min = 0,
  step = 'any',
  ...field
}: Field<string> & { min?: number; step?: string }): JSX.Element {
  return (
    <Labelled
      {...field}
      input={(ids) => (
        <input
          {...ids}
          type="number"
          min={min}
          step={step}
          value={value}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      )}
    />
  );
}

export function SelectField({
  value,
  onChange,
  choices,
  ...field
}: Field<string> & { choices: readonly Choice[] }): JSX.Element {
  return (
    <Labelled
      {...field}
      input={(ids) => (
        <select {...ids} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
          {choices.map(([each, text]) => (
            <option value={each}>{printable(text)}</option>
          ))}
        </select>
      )}
    />
  );
}

export function FileField({ value, onChange, ...field }: Field<File | undefined>): JSX.Element {
  return (
    <Labelled
      {...field}
      input={(ids) =>
        value === undefined ? (
          <input {...ids} type="file" onChange={(event) => onChange(event.currentTarget.files?.[0])} />
        ) : (
          <span class="chosen">
            {printable(value.name)}
            <button
              {...ids}
              type="button"
              aria-label={`Take away ${printable(value.name)}`}
              onClick={() => onChange(undefined)}
            >
              Take away
            </button>
          </span>
        )
      }
    />
  );
}
