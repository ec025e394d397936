import type { JSX } from 'preact';
import type { WeakPoints } from '../../core/output/facts/weak-points';
import { printable } from '../../core/output/report/markup';
import { counted, grouped } from '../../core/output/words/numbers';

const SHOWN = 6;

export function WeakPointList({ points: { nodes, links, parts, worst } }: { points: WeakPoints }): JSX.Element {
  const kinds = [nodes > 0 && counted(nodes, 'node'), links > 0 && counted(links, 'link')].filter(Boolean);
  if (kinds.length === 0 && parts <= 1) return <p>None. No single failure cuts the network apart.</p>;
  return (
    <>
      <p>
        {parts > 1 && `It is in ${grouped(parts)} unconnected parts. `}
        {kinds.length > 0 && `One failure is enough to cut it apart, at ${kinds.join(' and ')}.`}
      </p>
      {worst.length > 0 && (
        <table class="weak">
          <thead>
            <tr>
              <th>{nodes + links > SHOWN ? 'The worst' : 'If this fails'}</th>
              <th class="number">Nodes cut off</th>
            </tr>
          </thead>
          <tbody>
            {worst.slice(0, SHOWN).map(({ kind, name, cutsOff }) => (
              <tr>
                <td>
                  {printable(name)} <small>{kind}</small>
                </td>
                <td class="number">{grouped(cutsOff)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </>
  );
}
