import type { ComponentChildren, JSX } from 'preact';
import { listOf } from '../../core/base/value-list';
import type { AttributeView } from '../../core/output/inspection/attributes';
import { printable } from '../../core/output/report/markup';
import { SelectField, TextField } from '../components/fields';
import type { Form } from './option-field';
import { parseWhich, toggled } from './which';
import { type Choice, wordingOf } from './words';

const TRUTH = /^(true|false|yes|no|[tfynx01]|)$/i;

interface Props {
  name: string;
  form: Form;
  attributes: readonly AttributeView[];
  /** The choices that come before the attributes. */
  first: Choice[];
  onChange?(text: string): void;
  /** Stands in for the list of values. */
  children?: ComponentChildren;
}

/** Chooses nodes or links by an attribute, and then by its values. */
export function WhichField({ name, form, attributes, first, onChange, children }: Props): JSX.Element {
  const { label, hint } = wordingOf(name);
  const which = parseWhich(
    form.values[name] ?? '',
    attributes.map((attribute) => attribute.name),
  );
  const listed = attributes.find((attribute) => attribute.name === which.name)?.values;
  const set = (text: string): void => form.setValues({ [name]: text });
  const values =
    which.values &&
    (listed === undefined ? (
      <TextField
        label={`${label}: ${which.name === 'label' ? 'their names' : `values of ${printable(which.name)}`}`}
        hint="With commas between them."
        value={listOf(which.values)}
        onChange={(list) => set(`${which.name}=${list}`)}
      />
    ) : (
      <fieldset class="values">
        <legend class="unseen">{label}</legend>
        {[...new Set([...listed.filter(Boolean).sort(), ...which.values])].map((value) => (
          <label key={value}>
            <input
              type="checkbox"
              checked={which.values!.includes(value)}
              onChange={() => set(toggled(which, value))}
            />
            {printable(value)}
          </label>
        ))}
      </fieldset>
    ));
  return (
    <div class="fields which">
      <SelectField
        label={label}
        hint={hint}
        isBlamed={form.blamed === name}
        choices={[
          ...first,
          ...attributes.flatMap(choicesOf).filter(([value]) => first.every(([each]) => each !== value)),
        ]}
        value={which.name + (which.values ? '=' : '')}
        onChange={onChange ?? set}
      />
      {children || values}
    </div>
  );
}

function choicesOf({ name, isNumeric, values }: AttributeView): Choice[] {
  if (values?.every((value) => TRUTH.test(value))) return [[name, `Those marked under ${name}`]];
  const byValue: Choice = [`${name}=`, `By their ${name}…`];
  return isNumeric ? [byValue, [name, `Those whose ${name} is above 0`]] : [byValue];
}
