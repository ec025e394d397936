// The table that a batch ends with, for a terminal and as CSV.
import { hasPrices, isUsefulBound, linkCountOf } from '../../core/output/words/amounts';
import type { Result } from '../../core/problem/result';
import type { Failure } from '../input/input-graphs';
import { counted, figure, grouped, percentAtMost } from './numbers';
import { printable } from './terminal';

/** Programs read these by position, so a column is only ever appended. */
const COLUMNS = [
  'name',
  'vertices',
  'edges',
  'twoConnected',
  'kept',
  'dropped',
  'lowerBound',
  'certifiedBound',
  'gap',
  'optimal',
  'stoppedBy',
  'seconds',
  'errorCode',
  'errorMessage',
  'cost',
  'unit',
  'added',
  'paperKept',
  'phi',
  'lemma4',
  'lemma6',
  'lemma7',
  'lemma8',
  'lemma9',
  'lemma11',
  'lemma12',
  'lemma13',
  'initialKept',
] as const;

type Cells = Partial<Record<(typeof COLUMNS)[number], string | number | boolean>>;
type Shown = Pick<
  Result & Result['input'],
  'vertices' | 'edges' | 'kept' | 'cost' | 'lowerBound' | 'gap' | 'optimal' | 'stoppedBy'
>;

/** All that is kept of an outcome until the end, when there may be hundreds of thousands. */
export type Row = Cells & { name: string } & (SolvedRow | { errorCode: string });
type SolvedRow = Shown & { seconds: number; links: number; hasCost: boolean; errorCode?: undefined };

export function rowOf(outcome: { name: string; result: Result } | Failure): Row {
  const { name } = outcome;
  if ('error' in outcome) return { name, errorCode: outcome.error.code, errorMessage: outcome.error.message };
  const { input, problem, paper, seconds, ...result } = outcome.result;
  const links = linkCountOf(outcome.result);
  const ofPaper = paper && { ...paper.applications, ...paper.bounds, paperKept: paper.kept, phi: paper.evenEars };
  return {
    ...result,
    ...input,
    ...ofPaper,
    name,
    links,
    dropped: links - result.kept,
    seconds: seconds.total,
    unit: problem?.unit,
    initialKept: paper?.initialKept,
    hasCost: hasPrices({ problem }) || result.added < result.kept,
  };
}

export function* csvLines(rows: Row[]): Generator<string> {
  yield `${COLUMNS.join(',')}\n`;
  for (const row of rows) {
    const cells = COLUMNS.map((column) => row[column]);
    yield `${cells.map((cell) => (typeof cell === 'string' ? textCell(cell) : cell)).join(',')}\n`;
  }
}

/** A leading apostrophe keeps a spreadsheet from running the text as a formula. */
function textCell(text: string): string {
  const inert = printable(text).replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function tableLines(rows: Row[]): string[] {
  const solved = rows.filter((row): row is Row & SolvedRow => row.errorCode === undefined);
  const isOpen = (row: Row): boolean => row.errorCode === 'job-not-finished';
  const open = rows.filter(isOpen).length;
  const withCost = solved.some(({ hasCost }) => hasCost);
  const titles = ['vertices', 'edges', 'kept', ...(withCost ? ['added', 'cost'] : []), 'bound', 'gap', 'seconds'];
  const cells = rows.map((row) => {
    const outcome = isOpen(row) ? 'not finished' : `failed: ${row.errorCode}`;
    if (row.errorCode !== undefined) return [row.name, ...titles.map(() => ''), outcome];
    const figures = [row.vertices, row.edges, row.kept, ...(withCost ? [Number(row.added), row.cost] : [])];
    const bound = [figure(row.lowerBound, row.optimal ? 'nearest' : 'down'), percentAtMost(row.gap)];
    return [
      row.name,
      ...figures.map((value) => figure(value)),
      ...(isUsefulBound(row.cost, row.lowerBound) ? bound : ['', '']),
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

export function aligned(rows: string[][], rightAligned: number[] = []): string[] {
  const shown = rows.map((row) => row.map(printable));
  const widths = shown[0].map((_, column) => shown.reduce((width, row) => Math.max(width, row[column].length), 0));
  const pad = (cell: string, column: number): string =>
    rightAligned.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return shown.map((row) => row.map(pad).join('  ').trimEnd());
}
