// The table that a batch ends with, for a terminal and as CSV.
import type { Result } from '../../core/result';
import type { Failure } from '../input/input-graphs';
import { counted, grouped, percentAtMost } from './numbers';
import { printable } from './terminal';

const FIGURES = ['vertices', 'edges', 'twoConnected', 'kept', 'dropped', 'lowerBound', 'certifiedBound', 'gap', 'optimal', 'stoppedBy', 'seconds'] as const;

type Figures = Pick<Result & Result['input'], Exclude<(typeof FIGURES)[number], 'dropped' | 'seconds'>> & { dropped: number; seconds: number };

/** All that is kept of an outcome until the end, when there may be hundreds of thousands. */
export type Row = { name: string } & (Figures | { code: string; message: string });

export function rowOf(outcome: { name: string; result: Result } | Failure): Row {
  const { name } = outcome;
  if ('error' in outcome) return { name, code: outcome.error.code, message: outcome.error.message };
  const { input: { vertices, edges, twoConnected }, kept, lowerBound, certifiedBound, gap, optimal, stoppedBy, seconds } = outcome.result;
  return { name, vertices, edges, twoConnected, kept, dropped: edges - kept, lowerBound, certifiedBound, gap, optimal, stoppedBy, seconds: seconds.total };
}

export function* csvLines(rows: Row[]): Generator<string> {
  yield `${['name', ...FIGURES, 'errorCode', 'errorMessage'].join(',')}\n`;
  for (const row of rows) {
    const cells = 'code' in row ? [...FIGURES.map(() => ''), row.code, textCell(row.message)] : [...FIGURES.map((figure) => row[figure]), '', ''];
    yield `${[textCell(row.name), ...cells].join(',')}\n`;
  }
}

/** A leading apostrophe keeps a spreadsheet from running the text as a formula. */
function textCell(text: string): string {
  const inert = printable(text).replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function tableLines(rows: Row[]): string[] {
  const cells = rows.map((row) => {
    if ('code' in row) return [row.name, '', '', '', '', '', '', `failed: ${row.code}`];
    const counts = [row.vertices, row.edges, row.kept, row.lowerBound].map(grouped);
    return [row.name, ...counts, percentAtMost(row.gap), row.seconds.toFixed(2), row.optimal ? 'optimal' : row.stoppedBy];
  });
  const solved = rows.filter((row) => 'kept' in row);
  const total = (figure: 'optimal' | 'kept' | 'edges'): string => grouped(solved.reduce((sum, row) => sum + Number(row[figure]), 0));
  return [
    ...aligned([['graph', 'vertices', 'edges', 'kept', 'bound', 'gap', 'seconds', 'outcome'], ...cells], [1, 2, 3, 4, 5, 6]),
    '',
    `${counted(rows.length, 'graph')}: ${grouped(solved.length)} solved (${total('optimal')} proven optimal), `
      + `${grouped(rows.length - solved.length)} failed. Kept ${total('kept')} of ${total('edges')} edges.`,
  ];
}

export function aligned(rows: string[][], rightAligned: number[] = []): string[] {
  const shown = rows.map((row) => row.map(printable));
  const widths = shown[0].map((_, column) => shown.reduce((width, row) => Math.max(width, row[column].length), 0));
  const pad = (cell: string, column: number): string => (rightAligned.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]));
  return shown.map((row) => row.map(pad).join('  ').trimEnd());
}
