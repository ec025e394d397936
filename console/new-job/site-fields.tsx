// Who needs a way to whom: roles from a column or from clicks on the map, weights and shared risks.
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { AttributeView } from '../../core/output/inspection/attributes';
import { printable } from '../../core/output/report/markup';
import { COORDINATE, rolesOf } from '../../core/output/words/sites';
import { Folded } from '../components/fields';
import { scrollToMap } from '../map/map-panel';
import { AttributeField } from '../options/option-field';
import { parseWhich, toggled } from '../options/which';
import { WhichField } from '../options/which-field';
import { type Choice, wordingOf } from '../options/words';
import { SITE_OPTIONS } from './goal';
import type { FieldsProps } from './goal-fields';

/** Clicks on the map may give nodes a role, in place of letting them fail. */
export interface Picking {
  /** The option that they go to. */
  readonly role?: string;
  /** Missing where there is no map. */
  readonly nameOf?: (id: string) => string;
  setRole(role: string | undefined): void;
}

type Props = FieldsProps & { picking: Picking };

const BY_ID = 'id=';

export function SiteFields(props: Props): JSX.Element {
  const { inspection, form } = props;
  const { defaults, sites, attributes } = inspection;
  const { hubs, protect, connect } = form.values;
  const ofNodes = attributes.nodes.filter(({ name }) => !COORDINATE.test(name));
  const hasHubs = hubs ? hubs !== 'none' : defaults?.hubs !== undefined;
  const all: Choice = ['all', hasHubs ? 'All other nodes' : 'All nodes'];
  const noHubs: Choice[] = defaults?.hubs
    ? [
        ['', 'Those that the file names'],
        ['none', 'None'],
      ]
    : [['', 'None']];
  const role = (name: string, first: Choice[]): JSX.Element => (
    <RoleField name={name} first={first} attributes={ofNodes} {...props} />
  );
  const isInUse = SITE_OPTIONS.some((name) => form.values[name] || form.blamed === name);
  return (
    <Folded
      title={
        sites?.hubs || protect || connect ? `Roles: ${sites ? rolesOf(sites) : '…'}` : 'Hubs, sites and shared risks'
      }
      isNeeded={isInUse}
    >
      <div class="fields">
        {role('hubs', noHubs)}
        {role('protect', connect ? [['', 'None'], all] : [['', all[1]]])}
        {role('connect', [
          ['', 'None'],
          ['all', 'All other nodes'],
        ])}
        <AttributeField
          name="weight"
          form={form}
          unset={hubs !== 'none' && defaults?.weight ? `${defaults.weight}, as the file says` : 'Each counts 1'}
          attributes={ofNodes.filter(({ isNumeric }) => isNumeric)}
        />
        <AttributeField
          name="risk"
          form={form}
          unset="None"
          attributes={[...attributes.links, ...(inspection.candidates?.attributes ?? [])].filter(
            ({ isLikelyCost }) => !isLikelyCost,
          )}
        />
      </div>
    </Folded>
  );
}

function RoleField({
  name,
  first,
  attributes,
  form,
  picking,
}: Props & { name: string; first: Choice[]; attributes: AttributeView[] }): JSX.Element {
  const { role, nameOf, setRole } = picking;
  const text = form.values[name] ?? '';
  const which = parseWhich(text);
  const pick = (isOn: boolean): void => {
    if (isOn || role === name) setRole(isOn ? name : undefined);
  };
  const change = (choice: string): void => {
    form.setValues({ [name]: choice });
    pick(choice === BY_ID && nameOf !== undefined);
  };
  return (
    <WhichField
      name={name}
      form={form}
      attributes={attributes}
      first={[
        ...first,
        [BY_ID, nameOf ? 'Those that I click on the map…' : 'By their ids…'],
        ['label=', 'Those that I name…'],
      ]}
      onChange={change}
    >
      {nameOf && text.startsWith(BY_ID) && (
        <div class="buttons picked">
          {which.values!.map((id) => (
            <button
              type="button"
              key={id}
              aria-label={`Take away ${printable(nameOf(id))}`}
              onClick={() => form.setValues({ [name]: toggled(which, id) })}
            >
              {printable(nameOf(id))} ×
            </button>
          ))}
          {role !== name && (
            <button type="button" class="plain" onClick={() => pick(true)}>
              Click more
            </button>
          )}
        </div>
      )}
    </WhichField>
  );
}

export function PickingNotice({ picking: { role, setRole } }: { picking: Picking }): JSX.Element | null {
  useEffect(() => void (role && scrollToMap()), [role]);
  return role === undefined ? null : (
    <div class="advice picking" role="status">
      <p>
        Click nodes to add them to the <b>{wordingOf(role).label.toLowerCase()}</b>, and again to take them away.
      </p>
      <button type="button" onClick={() => setRole(undefined)}>
        Done
      </button>
    </div>
  );
}
