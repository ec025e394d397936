import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { countOf, type WeakPoint, type WeakPoints } from '../../core/output/facts/weak-points';
import { printable } from '../../core/output/report/markup';
import { type Choice, choiceOf } from '../../core/output/report/viewer/choice';
import { figure } from '../../core/output/words/amounts';
import { kindsOf } from '../../core/output/words/exposure';
import { grouped } from '../../core/output/words/numbers';
import { cutOffTitle, kindWithId, nounOf, shortfallOf } from '../../core/output/words/sites';
import type { SiteGoal } from '../../core/problem/goal/goal';
import type { SiteSummary } from '../../core/problem/result';
import { scrollToMap } from '../map/map-panel';

/** A page grows slow with many thousands of rows, so they come in lots of this many. */
const ROWS_AT_ONCE = 200;

interface Column {
  readonly title: string;
  valueOf(point: WeakPoint): string | number;
}

function columnsFor(goal: SiteGoal): Column[] {
  return [
    { title: 'If this fails', valueOf: ({ name }) => name },
    { title: 'Kind', valueOf: kindWithId },
    { title: cutOffTitle(goal), valueOf: ({ cutsOff }) => cutsOff },
    ...(goal.weight === undefined
      ? []
      : [{ title: printable(goal.weight), valueOf: ({ weight }: WeakPoint) => weight }]),
  ];
}

type OnChoose = (choice: Choice) => void;

interface Props {
  title?: string;
  points: WeakPoints;
  goal: SiteGoal;
  sites?: SiteSummary;
  /** With it, a click on one shows it on the map. */
  onChoose?: OnChoose;
}

export function WeakPointList({ title = 'Weak points', points, goal, sites, onChoose }: Props): JSX.Element {
  const [{ parts, worst }, count] = [points, countOf(points)];
  const columns = useMemo(() => columnsFor(goal), [cutOffTitle(goal), goal.weight]);
  const harm = nounOf(goal) === 'site' ? 'a site off' : 'the network apart';
  const shortfall = sites
    ? shortfallOf(sites)
    : parts > 1 && nounOf(goal) === 'node' && `It is in ${grouped(parts)} unconnected parts`;
  return (
    <>
      <p>
        {shortfall && `${shortfall}. `}
        {count === 0
          ? `No single failure ${shortfall ? 'makes that worse' : `cuts ${harm}`}.`
          : `One failure is enough to cut ${harm}, at ${kindsOf(points)}.`}
      </p>
      {worst.length > 0 && (
        <SortedTable key={columns} title={title} points={worst} columns={columns} onChoose={onChoose} />
      )}
      {worst.length < count && <p class="caption">These are the worst {grouped(worst.length)}.</p>}
    </>
  );
}

const byName = new Intl.Collator(undefined, { numeric: true }).compare;

function SortedTable({
  title,
  points,
  columns,
  onChoose,
}: {
  title: string;
  points: WeakPoint[];
  columns: Column[];
  onChoose?: OnChoose;
}): JSX.Element {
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
  const show = (point: WeakPoint): void => {
    onChoose!(choiceOf(point));
    scrollToMap();
  };
  const cell = (value: string | number): string => (typeof value === 'number' ? figure(value) : printable(value));
  return (
    <div class="scroll" role="region" aria-label={title}>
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
              <td>
                {onChoose === undefined ? (
                  printable(point.name)
                ) : (
                  <button type="button" class="plain" onClick={() => show(point)}>
                    {printable(point.name)}
                  </button>
                )}
              </td>
              {columns.slice(1).map(({ valueOf }) => (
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
