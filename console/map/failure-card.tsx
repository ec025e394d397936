// Says what a failure cuts off, and lets the keyboard choose one.
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { counted, grouped } from '../../core/output/words/numbers';
import type { Drawn } from '../../server/views';
import type { Choice } from '../options/words';
import { SelectField } from '../parts/fields';
import { Card } from '../parts/notices';
import { type Failure, joins } from './failure';
import type { Damage } from './figure';

const MOST_SUGGESTED = 50;
const MOST_NAMED = 8;

export function FailureCard({
  map,
  damage,
  onFail,
}: {
  map: Drawn;
  damage?: Damage;
  onFail(failure?: Failure): void;
}): JSX.Element {
  const { nodes } = map.viewer;
  const failure = damage?.failure;
  const node = failure && ('node' in failure ? failure.node : failure.link[0]);
  const [text, setText] = useState('');
  const named = (typed: string): number => {
    const exact = nodes.findIndex(({ name }) => name === typed);
    return exact >= 0 ? exact : nodes.findIndex(({ name }) => name.toLowerCase() === typed.toLowerCase());
  };
  // A click on the map fills the field or empties it, and what is half typed stays.
  useEffect(() => setText((old) => (node !== undefined ? nodes[node].name : named(old) < 0 ? old : '')), [node]);
  const type = (typed: string): void => {
    setText(typed);
    const found = named(typed);
    onFail(found < 0 ? undefined : { node: found });
  };
  const suggested = nodes
    .filter(({ name }) => name.toLowerCase().includes(text.toLowerCase()))
    .slice(0, MOST_SUGGESTED);
  return (
    <Card title="What if one fails?" kind="fields">
      <div class="fields side-by-side">
        <label class="field">
          Click a node or a link, or name a node
          <input type="search" list="node-names" value={text} onInput={(event) => type(event.currentTarget.value)} />
          <datalist id="node-names">
            {suggested.map(({ name }) => (
              <option value={name} />
            ))}
          </datalist>
        </label>
        {failure && node !== undefined && (
          <SelectField
            label="What fails"
            choices={[['', 'The node itself'], ...linkChoices(map, node)]}
            value={'link' in failure ? String(failure.link[1]) : ''}
            onChange={(other) => onFail(other === '' ? { node } : { link: [node, Number(other)] })}
          />
        )}
      </div>
      <div role="status" class="outcome">
        {damage && <Outcome map={map} damage={damage} />}
      </div>
    </Card>
  );
}

function linkChoices({ ends, viewer: { nodes } }: Drawn, node: number): Choice[] {
  const neighbours = new Set(ends.filter((_, i) => ends[i ^ 1] === node));
  return [...neighbours].map((other) => [String(other), `Its link to ${nodes[other].name}`]);
}

function Outcome({ map, damage: { failure, before, after } }: { map: Drawn; damage: Damage }): JSX.Element {
  const nameOf = (v: number): string => map.viewer.nodes[v].name;
  const line = (when: string, links: number[], lost: readonly number[]): JSX.Element => {
    const isThere =
      'node' in failure || links.some((there, link) => there === 1 && joins(map.ends, link, failure.link));
    const named = lost.slice(0, MOST_NAMED).map(nameOf).join(', ');
    const more = lost.length > MOST_NAMED ? ` and ${grouped(lost.length - MOST_NAMED)} more` : '';
    const words =
      lost.length > 0
        ? `${counted(lost.length, 'node is', 'nodes are')} cut off: ${named}${more}.`
        : isThere
          ? 'Nothing is cut off.'
          : 'This link is not part of it.';
    return (
      <li class={lost.length > 0 ? 'open' : 'proven'}>
        <b>{when}</b> {words}
      </li>
    );
  };
  return (
    <>
      <p>
        <b>{'node' in failure ? nameOf(failure.node) : `The link ${failure.link.map(nameOf).join(' – ')}`}</b> fails.
      </p>
      <ul class="findings side-by-side">
        {map.before.includes(1) && line(after ? 'Before' : 'As it is', map.before, before)}
        {after && line('With this answer', map.after!, after)}
      </ul>
      {before.length + (after?.length ?? 0) > 0 && (
        <p class="caption">
          Red dots mark the nodes that are cut off{after && ', and green rings those that the answer saves'}.
        </p>
      )}
    </>
  );
}
