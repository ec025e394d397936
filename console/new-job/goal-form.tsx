import type { ComponentChildren, JSX } from 'preact';
import type { Inspection } from '../../server/views';
import { FileField, NumberField, SelectField } from '../parts/fields';
import { CHOICES, FIELD_LABELS } from '../parts/words';
import { existingChoices, type Goal, priceChoices, usesCandidates } from './goal';
import type { Files } from './reading-fields';

interface Props {
  inspection: Inspection;
  goal: Goal;
  files: Files;
  onGoal(changes: Partial<Goal>): void;
  onFiles(changes: Files): void;
}

export function GoalFields({ inspection, goal, files, onGoal, onFiles }: Props): JSX.Element {
  const bound = (name: Exclude<keyof Goal, 'aim'>): { value: string; onChange(value: string): void } => ({
    value: goal[name],
    onChange: (value) => onGoal({ [name]: value }),
  });
  const aim = (value: Goal['aim'], title: string, note: string, whyNot?: string | false): JSX.Element => (
    <Option
      title={title}
      note={whyNot || note}
      isOn={goal.aim === value}
      isOff={!!whyNot}
      onChoose={() => onGoal({ aim: value })}
    />
  );
  const noLinks = inspection.links === 0 && 'The file has no links.';
  const noPrices =
    priceChoices('cheapest', inspection).length === 0 && 'The file gives its links no number and no length.';
  const existing = existingChoices(inspection);
  const hasPrice = goal.aim === 'cheapest' || (usesCandidates(goal) && inspection.candidates !== undefined);
  return (
    <>
      <fieldset>
        <legend class="unseen">The aim</legend>
        {aim('fewest', 'Keep the fewest links', 'Drop every link that safety does not need.', noLinks)}
        {aim(
          'cheapest',
          'Keep the cheapest links',
          'The same, for the least total cost or length.',
          noLinks || noPrices,
        )}
        {aim('add', 'Add links', 'Every link stays. Build the cheapest new ones that remove the weak points.')}
      </fieldset>
      {goal.aim === 'add' && inspection.hasDistances && (
        <SelectField
          label="New links"
          hint={goal.source === 'any' ? 'Each costs the distance between its ends.' : undefined}
          choices={CHOICES.add!}
          {...bound('source')}
        />
      )}
      {usesCandidates(goal) && (
        <FileField
          label="File of candidates"
          hint="The links that could be built, such as a table with the columns from, to and cost."
          value={files.add}
          onChange={(add) => onFiles({ add })}
        />
      )}
      {hasPrice && (
        <SelectField label={FIELD_LABELS.cost} choices={priceChoices(goal.aim, inspection)} {...bound('price')} />
      )}
      {goal.aim !== 'add' && existing.length > 0 && (
        <SelectField
          label={FIELD_LABELS.existing}
          hint="These links stay, and cost nothing."
          choices={[['', 'None'], ...existing]}
          {...bound('existing')}
        />
      )}
      <SelectField label={FIELD_LABELS.survive} choices={CHOICES.survive!} {...bound('survive')} />
      <NumberField
        label={`${FIELD_LABELS.timeLimit} (seconds)`}
        hint="10 if left empty. It stops sooner once the answer is proven the best."
        {...bound('timeLimit')}
      />
      <details>
        <summary>More options</summary>
        <div class="fields">
          <NumberField
            label={`${FIELD_LABELS.gap} (%)`}
            hint="Stop once the answer is this close to the best."
            {...bound('gapPercent')}
          />
          <FileField
            label={FIELD_LABELS.startFrom}
            hint="An earlier answer or certificate of this network."
            value={files.startFrom}
            onChange={(startFrom) => onFiles({ startFrom })}
          />
          <NumberField
            label="Priority"
            hint="1 is the most urgent, and 100 is usual."
            min={1}
            step="1"
            {...bound('priority')}
          />
          <NumberField label="Seed" hint="Another number gives another search." step="1" {...bound('seed')} />
        </div>
      </details>
    </>
  );
}

function Option({
  title,
  note,
  isOn,
  isOff,
  onChoose,
}: {
  title: string;
  note: ComponentChildren;
  isOn: boolean;
  isOff: boolean;
  onChoose(): void;
}): JSX.Element {
  return (
    <label class="option">
      <input type="radio" name="aim" checked={isOn} disabled={isOff} onChange={onChoose} />
      <span>
        <b>{title}</b> <small>{note}</small>
      </span>
    </label>
  );
}
