// What may be built, and what it costs.
import type { JSX } from 'preact';
import { Folded } from '../components/fields';
import { AttributeField, OptionField } from '../options/option-field';
import { WhichField } from '../options/which-field';
import type { Wording } from '../options/words';
import { priceName, rulesFor } from './goal';
import type { FieldsProps } from './goal-fields';

export function RuleFields({ inspection, form }: FieldsProps): JSX.Element {
  const { attributes, candidates, defaults, lengthUnit } = inspection;
  const names = rulesFor(form.values);
  // With a column for the cost, a rate multiplies that.
  const inUnit: Record<string, Partial<Wording>> = lengthUnit === undefined
    ? {}
    : {
        maxLength: { unit: lengthUnit, hint: undefined },
        rate: priceName(form.values) === undefined ? { label: `Price of 1 ${lengthUnit}` } : {},
      };
  const fieldOf = (name: string): JSX.Element => {
    if (name === 'without') {
      return (
        <WhichField
          key={name}
          name={name}
          form={form}
          first={[['', 'None']]}
          attributes={[...attributes.links, ...(candidates?.attributes ?? [])]}
        />
      );
    }
    if (name !== 'same') return <OptionField key={name} name={name} form={form} wording={inUnit[name]} />;
    const hasOwn = defaults?.same !== undefined;
    return (
      <AttributeField
        key={name}
        name={name}
        form={form}
        attributes={attributes.nodes.filter(({ values }) => values !== undefined)}
        unset={hasOwn ? `${defaults.same}, as the file says` : 'Nothing'}
        more={hasOwn ? [['none', 'Nothing']] : []}
      />
    );
  };
  return (
    <Folded
      title={form.values.aim === 'add' ? 'Rules and prices for new links' : 'Rules for links'}
      isNeeded={names.some((name) => form.values[name] || form.blamed === name)}
    >
      <div class="fields">{names.map(fieldOf)}</div>
    </Folded>
  );
}
