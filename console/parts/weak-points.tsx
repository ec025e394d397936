import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { WeakPoint, WeakPoints } from '../../core/output/facts/weak-points';
import { printable } from '../../core/output/report/markup';
import { counted, grouped } from '../../core/output/words/numbers';

/** A page grows slow with many thousands of rows, so they come in lots of this many. */
const ROWS_AT_ONCE = 200;

interface Column {
  readonly title: string;
  valueOf(point: WeakPoint): string | number;
}

const COLUMNS: Column[] = [
  { title: 'If this fails', valueOf: ({ name }) => name },
  { title: 'Kind', valueOf: ({ kind }) => kind },
  { title: 'Nodes cut off', valueOf: ({ cutsOff }) => cutsOff },
];

export function WeakPointList({ points: { nodes, links, parts, worst } }: { points: WeakPoints }): JSX.Element {
  const kinds = [nodes > 0 && counted(nodes, 'node'), links > 0 && counted(links, 'link')].filter(Boolean);
  if (kinds.length === 0 && parts <= 1) return <p>None. No single failure cuts the network apart.</p>;
  return (
    <>
      <p>
        {parts > 1 && `It is in ${grouped(parts)} unconnected parts. `}
        {kinds.length > 0 && `One failure is enough to cut it apart, at ${kinds.join(' and ')}.`}
      </p>
      {worst.length > 0 && <SortedTable points={worst} columns={COLUMNS} />}
      {worst.length < nodes + links && <p class="caption">These are the worst {grouped(worst.length)}.</p>}
    </>
  );
}

const byName = new Intl.Collator(undefined, { numeric: true }).compare;

function SortedTable({ points, columns }: { points: WeakPoint[]; columns: Column[] }): JSX.Element {
  const [order, setOrder] = useState<{ column: Column; sign: number }>();
  const [shown, setShown] = useState(ROWS_AT_ONCE);
  const sorted = useMemo(() => {
    if (order === undefined) return points;
    return points.toSorted((one, other) => {
      const [a, b] = [order.column.valueOf(one), order.column.valueOf(other)];
      return order.sign * (typeof a === 'number' ? a - (b as number) : byName(a, b as string));
    });
  }, [points, order]);
  const sortBy = (column: Column): void => {
    const firstSign = typeof column.valueOf(points[0]) === 'number' ? -1 : 1;
    setOrder({ column, sign: order?.column === column ? -order.sign : firstSign });
  };
  const cell = (value: string | number): string => (typeof value === 'number' ? grouped(value) : printable(value));
  return (
    <div class="scroll" role="region" aria-label="The weak points">
      <table class="list weak">
        <thead>
          <tr>
            {columns.map((column) => (
              <th aria-sort={order?.column !== column ? undefined : order.sign > 0 ? 'ascending' : 'descending'}>
                <button type="button" class="plain" onClick={() => sortBy(column)}>
                  {column.title}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {sorted.slice(0, shown).map((point) => (
            <tr>
              {columns.map(({ valueOf }) => (
                <td>{cell(valueOf(point))}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {shown < points.length && (
        <button type="button" class="plain" onClick={() => setShown(5 * shown)}>
          Show more ({grouped(points.length - shown)} left)
        </button>
      )}
    </div>
  );
}
