// The lists that a plan and an inspection share, as sheets, and any list as CSV.
import { escapeSteering } from '../base/wording';
import { guarded } from '../formats/table/cells';
import type { Cell, Sheet } from '../formats/workbook/write';
import type { SiteGoal } from '../problem/goal/goal';
import type { SiteList } from './facts/sites';
import type { WeakPoints } from './facts/weak-points';
import { causeOf, cutOffTitle, kindOf } from './words/sites';

export function weakPointsSheet(name: string, { worst }: WeakPoints, goal: SiteGoal): Sheet {
  const header = ['If this fails', 'Kind', cutOffTitle(goal), ...weighed(goal, `${goal.weight} cut off`)];
  const rows = worst.map((point) => {
    const { cutsOff, weight, ids, link } = point;
    return [point.name, kindOf(point), cutsOff, ...weighed(goal, weight), ids[0], ids[1], link];
  });
  return {
    name,
    header: [...header, 'Id', 'Id of the other end', 'Id of the link'],
    rows: rows.length > 0 ? rows : [['None']],
  };
}

export function sitesSheet({ first }: SiteList, goal: SiteGoal): Sheet {
  const hasSteps = first.some(({ step }) => step !== undefined);
  return {
    name: 'Sites',
    header: [
      'Site',
      'Status',
      'Cause',
      'Role',
      ...weighed(goal, goal.weight!),
      'Id',
      ...(hasSteps ? ['Served after step'] : []),
    ],
    rows: first.map((site) => [
      site.name,
      site.status,
      causeOf(site),
      site.role,
      ...weighed(goal, site.weight),
      site.id,
      ...(hasSteps ? [site.step] : []),
    ]),
  };
}

/** A column that is there only where the sites have weights. */
export function weighed<Value>({ weight }: SiteGoal, value: Value): Value[] {
  return weight === undefined ? [] : [value];
}

export function* csvOf<Column extends string>(
  columns: readonly Column[],
  rows: Iterable<Partial<Record<Column, Cell>>>,
): Generator<string> {
  yield `${columns.join(',')}\n`;
  for (const row of rows) yield `${columns.map((column) => csvCell(row[column])).join(',')}\n`;
}

function csvCell(cell: Cell): Cell {
  if (typeof cell !== 'string' || cell === '') return cell;
  const inert = guarded(escapeSteering(cell));
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
