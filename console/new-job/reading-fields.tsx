// The fields that say how to read a file. They follow from the table of reading options.
import type { JSX } from 'preact';
import type { OptionTable } from '../../core/option-table';
import { READ_OPTIONS } from '../../core/read-options';
import { type Choice, FileField, SelectField, TextField } from '../parts/fields';
import { asSentence, FIELD_LABELS } from '../parts/words';

/** By the names of the upload's parts. */
export type Files = Record<string, File | undefined>;
export type Reading = Record<string, string>;

const OPTIONS: OptionTable = READ_OPTIONS;
export const READING_NAMES: string[] = Object.keys(OPTIONS);

export const CHOICES: Record<string, Choice[] | undefined> = {
  header: [['true', 'A header'], ['false', 'A link']],
  repeats: [['parallel', 'Are separate links'], ['merge', 'Are one link']],
};

export interface ReadingProps {
  reading: Reading;
  files: Files;
  onReading(changes: Reading): void;
  onFiles(changes: Files): void;
}

export function ReadingFields({ names, reading, files, onReading, onFiles }: ReadingProps & { names: string[] }): JSX.Element {
  const fieldOf = (name: string): JSX.Element => {
    const { description, isFile, enum: values } = OPTIONS[name];
    const label = FIELD_LABELS[name] ?? name;
    const hint = asSentence(description);
    if (isFile) return <FileField key={name} label={label} hint={hint} value={files[name]} onChange={(file) => onFiles({ [name]: file })} />;
    const field = { label, value: reading[name] ?? '', onChange: (value: string) => onReading({ [name]: value }) };
    const choices = CHOICES[name] ?? values?.map((value): Choice => [value, value]);
    if (choices === undefined) return <TextField key={name} hint={hint} {...field} />;
    return <SelectField key={name} choices={[['', 'Tell from the file'], ...choices]} {...field} />;
  };
  return <div class="fields side-by-side">{names.map(fieldOf)}</div>;
}
