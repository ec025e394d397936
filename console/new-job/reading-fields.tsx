// The fields that say how to read a file. They follow from the table of reading options.
import type { JSX } from 'preact';
import type { OptionTable } from '../../core/base/option-table';
import { READ_OPTIONS } from '../../core/formats/options';
import { type Choice, FileField, SelectField, TextField } from '../parts/fields';
import { asSentence, CHOICES, FIELD_LABELS, mentionsIn } from '../parts/words';

/** By the names of the upload's parts. */
export type Files = Record<string, File | undefined>;
export type Reading = Record<string, string>;

const OPTIONS: OptionTable = READ_OPTIONS;
export const READING_NAMES: string[] = Object.keys(OPTIONS);

export interface ReadingProps {
  reading: Reading;
  files: Files;
  onReading(changes: Reading): void;
  onFiles(changes: Files): void;
}

/** The fields that the messages name, and those that are filled in, stand in view. The others are folded away. */
export function ReadingFields({
  messages,
  always = [],
  ...props
}: ReadingProps & { messages: string[]; always?: string[] }): JSX.Element {
  const named = [...always, ...messages.flatMap(mentionsIn).map(({ option }) => option)];
  const isInPlay = (name: string): boolean => named.includes(name) || !!(props.reading[name] || props.files[name]);
  return (
    <>
      <Fields names={READING_NAMES.filter(isInPlay)} {...props} />
      <details>
        <summary>Other ways to read it</summary>
        <Fields names={READING_NAMES.filter((name) => !isInPlay(name))} {...props} />
      </details>
    </>
  );
}

function Fields({ names, reading, files, onReading, onFiles }: ReadingProps & { names: string[] }): JSX.Element {
  const fieldOf = (name: string): JSX.Element => {
    const { description, isFile, enum: values } = OPTIONS[name];
    const label = FIELD_LABELS[name] ?? name;
    const hint = asSentence(description);
    if (isFile)
      return (
        <FileField
          key={name}
          label={label}
          hint={hint}
          value={files[name]}
          onChange={(file) => onFiles({ [name]: file })}
        />
      );
    const field = { label, value: reading[name] ?? '', onChange: (value: string) => onReading({ [name]: value }) };
    const choices = CHOICES[name] ?? values?.map((value): Choice => [value, value]);
    if (choices === undefined) return <TextField key={name} hint={hint} {...field} />;
    return <SelectField key={name} choices={[['', 'Tell from the file'], ...choices]} {...field} />;
  };
  return <div class="fields side-by-side">{names.map(fieldOf)}</div>;
}
