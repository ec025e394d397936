// The field of an option follows from its declaration.
import type { JSX } from 'preact';
import type { Files } from '../api';
import { FileField, SelectField, TextField } from '../components/fields';
import { isNumeric, type Values } from './values';
import { type Choice, OPTIONS, type Value, type Wording, wordingOf } from './words';

/** What a group of fields shows and changes. */
export interface Form {
  readonly values: Values;
  readonly files: Files;
  /** The option that the latest error blames. */
  readonly blamed?: string;
  setValues(changes: Values): void;
  setFiles(changes: Files): void;
  /** Takes an option's value as the server words it. */
  accept(option: string, value: Value): void;
}

const YES_OR_NO: Choice[] = [
  ['true', 'Yes'],
  ['false', 'No'],
];

interface OptionProps {
  name: string;
  form: Form;
  /** What a list calls the choice of no value. Without it, the list has no such choice. */
  unset?: string;
  /** Where the network allows more exact words than the usual ones. */
  wording?: Partial<Wording>;
}

export function OptionField({ name, form, unset, wording }: OptionProps): JSX.Element | null {
  const option = OPTIONS[name];
  if (option === undefined) return null;
  const {
    label,
    unit,
    hint,
    choices = option.type === 'boolean' ? YES_OR_NO : undefined,
  } = { ...wordingOf(name), ...wording };
  const common = { label: unit === undefined ? label : `${label} (${unit})`, isBlamed: form.blamed === name };
  if (option.isFile) {
    const onChange = (files: File[] | undefined): void => form.setFiles({ [name]: files });
    return <FileField {...common} hint={hint} value={form.files[name]} onChange={onChange} />;
  }
  const field = {
    ...common,
    value: form.values[name] ?? '',
    onChange: (text: string) => form.setValues({ [name]: text }),
  };
  if (choices === undefined) return <TextField {...field} hint={hint} isNumber={isNumeric(option)} />;
  return <SelectField {...field} choices={unset === undefined ? choices : [['', unset], ...choices]} />;
}

export function OptionFields({ names, form }: { names: readonly string[]; form: Form }): JSX.Element {
  return (
    <div class="fields side-by-side">
      {names.map((name) => (
        <OptionField key={name} name={name} form={form} unset="Tell from the file" />
      ))}
    </div>
  );
}

interface AttributeProps {
  name: string;
  form: Form;
  attributes: readonly { name: string }[];
  unset: string;
  more?: Choice[];
}

/** For an option that names an attribute. Where there is none to name, there is no field. */
export function AttributeField({ name, form, attributes, unset, more = [] }: AttributeProps): JSX.Element | null {
  const { label, hint } = wordingOf(name);
  const value = form.values[name] ?? '';
  const names = [...new Set(attributes.map((attribute) => attribute.name))];
  return names.length + more.length === 0 && value === '' ? null : (
    <SelectField
      label={label}
      hint={hint}
      isBlamed={form.blamed === name}
      choices={[['', unset], ...more, ...names.map((each): Choice => [each, each])]}
      value={value}
      onChange={(text) => form.setValues({ [name]: text })}
    />
  );
}
