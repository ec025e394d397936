// The table that a batch ends with.
import type { Row, SolvedRow } from '../../core/output/summary-table';
import { isUsefulBound } from '../../core/output/words/amounts';
import { counted, figure, grouped, percentAtMost } from './numbers';
import { printable } from './terminal';

export function tableLines(rows: Row[]): string[] {
  const solved = rows.filter((row): row is Row & SolvedRow => row.errorCode === undefined);
  const isOpen = (row: Row): boolean => row.errorCode === 'job-not-finished';
  const open = rows.filter(isOpen).length;
  const withCost = solved.some(({ hasCost }) => hasCost);
  const withBudget = solved.some(({ budget }) => budget !== undefined);
  const titles = [
    'vertices',
    'edges',
    'kept',
    ...(withCost ? ['added', 'cost'] : []),
    ...(withBudget ? ['served'] : []),
    'bound',
    'gap',
    'seconds',
  ];
  const cells = rows.map((row) => {
    const outcome = isOpen(row) ? 'not finished' : `failed: ${row.errorCode}`;
    if (row.errorCode !== undefined) return [row.name, ...titles.map(() => ''), outcome];
    const figures = [row.vertices, row.edges, row.kept, ...(withCost ? [Number(row.added), row.cost] : [])];
    return [
      row.name,
      ...figures.map((value) => figure(value)),
      ...(withBudget ? [row.served === undefined ? '' : figure(Number(row.served))] : []),
      ...boundCells(row),
      row.seconds.toFixed(2),
      row.optimal ? 'optimal' : row.stoppedBy,
    ];
  });
  const total = (column: 'optimal' | 'kept' | 'links'): string =>
    grouped(solved.reduce((sum, row) => sum + Number(row[column]), 0));
  return [
    ...aligned(
      [['graph', ...titles, 'outcome'], ...cells],
      titles.map((_, i) => i + 1),
    ),
    '',
    `${counted(rows.length, 'graph')}: ${grouped(solved.length)} solved (${total('optimal')} proven optimal), ` +
      `${grouped(rows.length - solved.length - open)} failed${open > 0 ? `, ${grouped(open)} not finished` : ''}.` +
      (withCost ? '' : ` Kept ${total('kept')} of ${total('links')} edges.`),
  ];
}

/** The bound and the gap. With a budget, they speak of the weight that is served. */
function boundCells({ servedBound, cost, lowerBound, optimal, gap }: Row & SolvedRow): string[] {
  if (servedBound !== undefined) return [figure(Number(servedBound), optimal ? 'nearest' : 'up'), percentAtMost(gap)];
  return isUsefulBound(cost, lowerBound)
    ? [figure(lowerBound, optimal ? 'nearest' : 'down'), percentAtMost(gap)]
    : ['', ''];
}

export function aligned(rows: string[][], rightAligned: number[] = []): string[] {
  const shown = rows.map((row) => row.map(printable));
  const widths = shown[0].map((_, column) => shown.reduce((width, row) => Math.max(width, row[column].length), 0));
  const pad = (cell: string, column: number): string =>
    rightAligned.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return shown.map((row) => row.map(pad).join('  ').trimEnd());
}
