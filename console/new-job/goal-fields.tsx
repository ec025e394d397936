import type { JSX } from 'preact';
import { printable } from '../../core/output/report/markup';
import type { Inspection } from '../../server/views';
import { FileField, Folded, SelectField } from '../components/fields';
import { type Form, OptionField, OptionFields } from '../options/option-field';
import type { Values } from '../options/values';
import { withLabels, wordingOf } from '../options/words';
import {
  CANDIDATE_READING,
  existingChoices,
  failureChoices,
  MORE_OPTIONS,
  priceChoices,
  pricedAttributes,
  priceName,
  RARE_OPTIONS,
  usesCandidates,
} from './goal';
import { RuleFields } from './rule-fields';
import { type Picking, SiteFields } from './site-fields';

export interface FieldsProps {
  inspection: Inspection;
  form: Form;
}

export function GoalFields({ inspection, form, picking }: FieldsProps & { picking: Picking }): JSX.Element {
  const { values } = form;
  const existing = existingChoices(inspection);
  const hasPrice = values.aim === 'cheapest' || (usesCandidates(values) && inspection.candidates !== undefined);
  return (
    <>
      <Aims inspection={inspection} form={form} />
      {values.aim === 'add' && inspection.hasDistances && (
        <SelectField
          label={wordingOf('add').label}
          hint={values.source === 'any' ? 'Each costs the distance between its ends.' : undefined}
          choices={wordingOf('add').choices!}
          {...bound(form, 'source')}
        />
      )}
      {usesCandidates(values) && <CandidateFields form={form} />}
      {hasPrice && (
        <SelectField
          label={wordingOf('cost').label}
          hint={passedOver(values.aim, inspection)}
          choices={priceChoices(values.aim, inspection)}
          isBlamed={form.blamed === 'cost'}
          {...bound(form, 'price')}
        />
      )}
      {values.aim !== 'add' && (existing.length > 0 || !!values.existing) && (
        <SelectField
          label={wordingOf('existing').label}
          hint="These links stay, and cost nothing."
          choices={[['', 'None'], ...existing]}
          isBlamed={form.blamed === 'existing'}
          {...bound(form, 'existing')}
        />
      )}
      {(!!inspection.sites?.hubs || !!values.budget) && (
        <OptionField name="budget" form={form} wording={{ hint: budgetHint(values, inspection) }} />
      )}
      <SiteFields inspection={inspection} form={form} picking={picking} />
      <RuleFields inspection={inspection} form={form} />
      <OptionField name="survive" form={form} wording={{ choices: failureChoices(inspection) }} />
      <OptionField name="timeLimit" form={form} />
      <Folded title="More options" isNeeded={MORE_OPTIONS.includes(form.blamed ?? '')}>
        <OptionFields names={[...MORE_OPTIONS, ...RARE_OPTIONS.filter((name) => name in values)]} form={form} />
      </Folded>
    </>
  );
}

function bound(form: Form, name: string): { value: string; onChange(value: string): void } {
  return { value: form.values[name] ?? '', onChange: (value) => form.setValues({ [name]: value }) };
}

function budgetHint(values: Values, { lengthUnit }: Inspection): string {
  const [{ aim, source, price, rate, perLink }, column] = [values, priceName(values)];
  const isCounted = aim === 'fewest' || (price === 'count' && !(aim === 'add' && source === 'any'));
  const length = lengthUnit === undefined ? 'A length, in the unit of the file’s coordinates' : `In ${lengthUnit}`;
  const amount = column === undefined ? length : `In the unit of “${printable(column)}”`;
  const unit = isCounted ? 'A number of links' : rate || perLink ? 'In money, at the prices below' : amount;
  return `${unit}. It goes where it serves the most. Leave it empty to see what the whole plan costs.`;
}

/** Why the columns that are named like a cost cannot be one. */
function passedOver(aim: string | undefined, inspection: Inspection): string | undefined {
  const reasons = pricedAttributes(aim, inspection).flatMap(({ whyNoCost }) => whyNoCost ?? []);
  return reasons.map(withLabels).join(' ') || undefined;
}

function Aims({ inspection, form }: FieldsProps): JSX.Element {
  const noLinks = inspection.links === 0 && 'The file has no links.';
  const noPrices =
    priceChoices('cheapest', inspection).length === 0 &&
    (passedOver('cheapest', inspection) ?? 'The file gives its links no number and no length.');
  // With chosen sites, the links are mostly streets or ducts that could be taken.
  const [verb, note] =
    form.values.protect || form.values.connect
      ? ['Use', 'Of the file’s links, take only those that the sites need.']
      : ['Keep', 'Drop every link that safety does not need.'];
  const option = (aim: string, title: string, note: string, whyNot?: string | false): JSX.Element => (
    <label class="option">
      <input
        type="radio"
        name="aim"
        checked={form.values.aim === aim}
        disabled={!!whyNot}
        onChange={() => form.setValues({ aim, price: undefined })}
      />
      <span>
        <b>{title}</b> <small>{whyNot || note}</small>
      </span>
    </label>
  );
  return (
    <fieldset>
      <legend class="unseen">The aim</legend>
      {option('fewest', `${verb} the fewest links`, note, noLinks)}
      {option(
        'cheapest',
        `${verb} the cheapest links`,
        'The same, for the least total cost or length.',
        noLinks || noPrices,
      )}
      {option('add', 'Add links', 'Every link stays. Build the cheapest new ones that remove the weak points.')}
    </fieldset>
  );
}

export function CandidateFields({ form }: { form: Form }): JSX.Element {
  if (form.values.storedCandidates) {
    return (
      <p class="chosen">
        The earlier job’s candidates
        <button type="button" onClick={() => form.setValues({ storedCandidates: undefined })}>
          Replace
        </button>
      </p>
    );
  }
  return (
    <>
      <FileField
        label="File of candidates"
        hint="The links that could be built, such as a table with the columns from, to and cost."
        isBlamed={form.blamed === 'add'}
        value={form.files.add}
        onChange={(add) => form.setFiles({ add })}
      />
      {form.files.add && (
        <Folded title="How to read the candidates" isNeeded={form.blamed?.startsWith('add')}>
          <OptionFields names={CANDIDATE_READING} form={form} />
        </Folded>
      )}
    </>
  );
}
