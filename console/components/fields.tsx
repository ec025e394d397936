// Labelled inputs.
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useId, useLayoutEffect, useRef } from 'preact/hooks';
import { printable } from '../../core/output/report/markup';
import type { Choice } from '../options/words';
import { withShapefilesPacked } from './shapefiles';

interface Label {
  label: string;
  hint?: string;
  /** An error says that this is the field to change. */
  isBlamed?: boolean;
}

interface Field<T> extends Label {
  value: T;
  onChange(value: T): void;
}

function Labelled({ label, hint, isBlamed, input }: Label & { input(ids: object): JSX.Element }): JSX.Element {
  const id = useId();
  useEffect(() => void (isBlamed && document.getElementById(id)?.scrollIntoView({ block: 'nearest' })), [isBlamed]);
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {input({ id, 'aria-describedby': hint && `${id}-hint`, 'aria-invalid': isBlamed || undefined })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

/**
 * It reports when the text is entered or left, not at each key. Numbers are text too, as a browser's field for
 * numbers gives an empty value for one that it cannot read.
 */
export function TextField({
  value,
  onChange,
  isNumber,
  ...label
}: Field<string> & { isNumber?: boolean }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => void (input.current!.value = value), [value]);
  return (
    <Labelled
      {...label}
      input={(ids) => (
        <input
          {...ids}
          ref={input}
          inputMode={isNumber ? 'decimal' : undefined}
          spellcheck={false}
          onChange={(event) => onChange(event.currentTarget.value)}
        />
      )}
    />
  );
}

export function SelectField({
  value,
  onChange,
  choices,
  ...label
}: Field<string> & { choices: readonly Choice[] }): JSX.Element {
  // A job that was submitted elsewhere may have a value that the list lacks.
  const shown = choices.some(([each]) => each === value) ? choices : [[value, value], ...choices];
  return (
    <Labelled
      {...label}
      input={(ids) => (
        <select {...ids} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
          {shown.map(([each, text]) => (
            <option value={each}>{printable(text)}</option>
          ))}
        </select>
      )}
    />
  );
}

export function FileField({ value, onChange, ...label }: Field<File[] | undefined>): JSX.Element {
  const choose = ({ files }: HTMLInputElement): void =>
    void withShapefilesPacked([...files!]).then((some) => onChange(some.length > 0 ? some : undefined));
  return (
    <Labelled
      {...label}
      input={(ids) =>
        value === undefined ? (
          <input {...ids} type="file" multiple onChange={(event) => choose(event.currentTarget)} />
        ) : (
          <span class="chosen">
            {namesOf(value)}
            <button
              {...ids}
              type="button"
              aria-label={`Take away ${namesOf(value)}`}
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

export function namesOf(files: readonly File[]): string {
  return printable(files.map(({ name }) => name).join(', '));
}

/** It opens when something in it is needed, and closes only by hand. */
export function Folded({
  title,
  isNeeded,
  children,
}: {
  title: string;
  isNeeded?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  const details = useRef<HTMLDetailsElement>(null);
  useLayoutEffect(() => void (details.current!.open ||= isNeeded === true), [isNeeded]);
  return (
    <details ref={details}>
      <summary>{title}</summary>
      {children}
    </details>
  );
}
