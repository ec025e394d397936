// Several files were chosen at once. Their names only suggest what each holds, so the user confirms it.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { printable } from '../../core/output/report/markup';
import { namesOf, SelectField } from '../components/fields';
import { Problem } from '../components/notices';
import type { Choice } from '../options/words';
import { startDraft } from './draft';
import { valuesFor } from './goal';

const ROLES: Choice[] = [
  ['links', 'Links of the network'],
  ['nodes', 'Its nodes or sites'],
  ['add', 'Links that could be built'],
  ['', 'Nothing that is needed'],
];

const CANDIDATES = /candidate|option|offer|planned|proposed/i;
const NODES = /(node|site|point|place|bus|buse|junction|station|vertice|pop)s?(?![a-z])/i;

function likelyRole({ name }: File): string {
  return CANDIDATES.test(name) ? 'add' : NODES.test(name) ? 'nodes' : 'links';
}

export function FileRoles({ files, address }: { files: File[]; address: string }): JSX.Element {
  const [roles, setRoles] = useState(() => files.map(likelyRole));
  const [links, nodes, add] = ['links', 'nodes', 'add'].map((role) => files.filter((_, i) => roles[i] === role));
  // Sites and candidates alone are a network with no links yet.
  const [first, ...join] = links.length > 0 ? links : nodes;
  const reason =
    first === undefined
      ? 'Choose the file that holds the network’s links.'
      : Math.max(nodes.length, add.length) > 1
        ? 'There can be one file of nodes, and one of links that could be built.'
        : undefined;
  const goOn = (event: Event): void => {
    event.preventDefault();
    const given = Object.entries({ file: [first], join, nodes: links.length > 0 ? nodes : [], add });
    startDraft({
      name: namesOf([first]),
      address,
      files: Object.fromEntries(given.filter(([, some]) => some.length > 0)),
      values: add.length > 0 ? valuesFor('add', 'file') : {},
    });
  };
  return (
    <form class="card narrow fields" onSubmit={goOn}>
      <h2>What does each file hold?</h2>
      {files.map(({ name }, place) => (
        <SelectField
          label={printable(name)}
          choices={ROLES}
          value={roles[place]}
          onChange={(role) => setRoles(roles.with(place, role))}
        />
      ))}
      <Problem fault={reason === undefined ? undefined : { code: 'invalid-option', reason }} />
      <button class="primary" disabled={reason !== undefined}>
        Read them
      </button>
    </form>
  );
}
