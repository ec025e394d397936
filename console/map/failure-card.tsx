// Lets the keyboard choose a failure. The map shows what it cuts off.
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ViewerData } from '../../core/output/report/map/viewer-data';
import {
  type Choice,
  idOf,
  linkChoice,
  linkName,
  linksWhere,
  nodeChoice,
  nodeWithId,
} from '../../core/output/report/viewer/choice';
import { SelectField } from '../components/fields';
import { Card } from '../components/notices';

const MOST_SUGGESTED = 50;
const WAYS = 'ways';

interface Props {
  data: ViewerData;
  choice?: Choice;
  onChoose(this: void, choice?: Choice): void;
}

export function FailureCard({ data, choice, onChoose }: Props): JSX.Element {
  const { nodes, ends } = data;
  const [text, setText] = useState('');
  const named = (typed: string): number => {
    const exact = nodes.findIndex(({ name }) => name === typed);
    return exact >= 0 ? exact : nodes.findIndex(({ name }) => name.toLowerCase() === typed.toLowerCase());
  };
  const ids = choice && 'node' in choice ? [choice.node] : choice && 'link' in choice ? choice.link : [];
  const involved = ids.map((id) => nodeWithId(data, id));
  const node = involved.includes(named(text)) ? named(text) : (involved[0] ?? -1);
  // A click on the map fills the field or empties it, and what is half typed stays.
  useEffect(() => setText((old) => (node >= 0 ? nodes[node].name : named(old) < 0 ? old : '')), [node]);
  const type = (typed: string): void => {
    setText(typed);
    const found = named(typed);
    onChoose(found < 0 ? undefined : { node: idOf(data, found) });
  };
  const suggested = nodes
    .filter(({ name }) => name.toLowerCase().includes(text.toLowerCase()))
    .slice(0, MOST_SUGGESTED);
  const touches = (place: number, v: number): boolean => ends[2 * place] === v || ends[2 * place + 1] === v;
  const links = linksWhere(data, (place) => touches(place, node));
  const link =
    choice && 'link' in choice && (choice.place ?? links.find((place) => involved.every((v) => touches(place, v))));
  const risk = choice && 'risk' in choice ? choice.risk : '';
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
        {data.risks && (
          <SelectField
            label="Or choose a shared risk"
            choices={[['', 'None'], ...data.risks.map(({ name }): [string, string] => [name, name])]}
            value={risk}
            onChange={(name) => onChoose(name === '' ? undefined : { risk: name })}
          />
        )}
        {node >= 0 && (
          <SelectField
            label="What fails"
            choices={[
              ...('ways' in nodeChoice(data, node) ? [[WAYS, 'Nothing: show its ways'] as const] : []),
              ['', 'The node itself'],
              ...links.map((place): [string, string] => [`${place}`, linkName(data, place)]),
            ]}
            value={typeof link === 'number' ? `${link}` : choice && 'ways' in choice && choice.ways ? WAYS : ''}
            onChange={(place) =>
              onChoose(
                place === '' || place === WAYS
                  ? { node: idOf(data, node), ways: place === WAYS }
                  : linkChoice(data, Number(place)),
              )
            }
          />
        )}
      </div>
    </Card>
  );
}
