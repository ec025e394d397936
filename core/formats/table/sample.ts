import { BiconnectError } from '../../base/errors';
import { shown } from '../../base/wording';
import type { Head } from '../input/head';
import { Input } from '../input/input';
import { isRule, SPREADSHEET_ERROR } from './cells';
import { namedPairs } from './names';
import { ARROW, NOTATION, rowParser, SPACES, type Separators } from './rows';

export interface Row {
  /** Without a Python dictionary at the end. */
  readonly cells: string[];
  readonly line: number;
  readonly text: string;
}

/** The first rows of a table, from which its layout is told. */
export interface Sample {
  readonly separators: Separators;
  readonly rows: Row[];
  /** The comments above the first row, each without its mark. */
  readonly comments: Row[];
  /** The most common number of cells. */
  readonly width: number;
  /** These are all the rows. */
  readonly complete: boolean;
  readonly head: Head;
}

const MOST_LINES = 500;
const MOST_SAMPLED_CELLS = 2 ** 19;
/** A header is looked for in this many rows. */
export const HEADER_ROWS = 30;
/** The earlier wins a tie. */
const DELIMITERS = ['\t', ';', ',', '|', SPACES, NOTATION];
const BY_NAME = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['space', SPACES],
  ['comma', ','],
  ['semicolon', ';'],
]);
/** Starts like a comment, but with no space after the mark. */
export const MARKED_ID: RegExp = /^(#|%|\/\/)[^\s#%/-]/;
/** Under this comment, which our writer uses where a first row could be misread, every row is a link. */
export const ONLY_LINKS_FOLLOW: RegExp = /^# source target( weight)?( column\d+)*$/;
const SEP_LINE = /^"?sep=(.)"?[,;\t ]*$/i;

/** Several formats ask for the same sample. */
const samples = new WeakMap<Head, Sample>();

/** Splits the head in every likely way, and keeps the one that looks most like a table of edges. */
export function sampleOf(head: Head, input: Input): Sample {
  let sample = samples.get(head);
  if (sample) return sample;
  const given = givenDelimiter(input) ?? SEP_LINE.exec(head.lines[0]?.text ?? '')?.[1];
  const lines = head.content.slice(0, MOST_LINES).map(({ text }) => withoutDictionary(text));
  const only = given ?? rareDelimiterOf(lines);
  const tried = (only ? [only] : DELIMITERS.filter((delimiter) => occurs(delimiter, lines))).map((delimiter) =>
    split(head, separatorsOf(delimiter, lines)),
  );
  sample = tried.length === 1 ? tried[0] : best(tried);
  samples.set(head, sample);
  return sample;
}

/** Formats without a signature ask this before they claim a file. */
export function saysOnlyLinksFollow({ lines }: Head): boolean {
  return lines.slice(0, 2).some(({ text }) => ONLY_LINKS_FOLLOW.test(text));
}

function givenDelimiter({ options: { delimiter } }: Input): string | undefined {
  if (delimiter === undefined) return undefined;
  const character = BY_NAME.get(String(delimiter).toLowerCase()) ?? delimiter;
  if (/^[\t !#-~]$/.test(character)) return character;
  throw new BiconnectError(
    'invalid-option',
    `--delimiter must be one ASCII character, tab or space, not ${shown(String(delimiter))}.`,
    { option: 'delimiter' },
  );
}

/** NetworkX's attributes hold commas and spaces, which say nothing of the delimiter. */
function withoutDictionary(line: string): string {
  const start = line.endsWith('}') ? line.search(/\{['"]/) : -1;
  return start < 0 ? line : `${line.slice(0, start)}{}`;
}

/** Such as # or ~. It counts only where it alone splits the first line, and every other line has as many. */
function rareDelimiterOf(lines: string[]): string | undefined {
  const marks = [...new Set(lines[0]?.replace(/[\p{L}\p{N}_.-]/gu, ''))];
  if (lines.length < 2 || marks.length !== 1 || !/[#~^:!$]/.test(marks[0]) || lines[0].endsWith(marks[0]))
    return undefined;
  const countIn = (line: string): number => line.length - line.replaceAll(marks[0], '').length;
  const count = countIn(lines[0]);
  return lines.every((line) => countIn(line) === count || (line.includes('"') && countIn(line) > count))
    ? marks[0]
    : undefined;
}

function occurs(delimiter: string, lines: string[]): boolean {
  if (
    delimiter === NOTATION &&
    /^\w+(,\w+)+$/.test(lines[0] ?? '') &&
    namedPairs(lines[0].split(','))[0]?.certainty >= 2
  )
    return false;
  if (delimiter === NOTATION)
    return (
      share(lines, (line) => ARROW.test(line.replace(/"[^"]*"/g, '')) || /^[([{].*[)\]}],?$|^[^;]*;$/.test(line)) > 0.5
    );
  if (delimiter === SPACES)
    return !occurs('\t', lines) || lines.every((line) => !line.includes('\t') || /\S +\S/.test(line));
  if (delimiter !== '\t') return lines.some((line) => line.includes(delimiter));
  // Where tabs and spaces are mixed, a tab is one more kind of space.
  const [tabbed, others] = [
    lines.filter((line) => line.includes('\t')),
    lines.slice(1).filter((line) => !line.includes('\t')),
  ];
  const mixed =
    others.some((line) => line.includes(' ') && !line.includes('"')) && tabbed.every((line) => !/\S +\S|"/.test(line));
  return tabbed.length > 0 && !mixed && !tabbed.every((line) => /^\d+ +\d+\t/.test(line));
}

function separatorsOf(delimiter: string, lines: string[]): Separators {
  const inCells = (pattern: (edge: string) => string): boolean => {
    const regex = new RegExp(pattern(`\\x${delimiter.charCodeAt(0).toString(16).padStart(2, '0')}`));
    return lines.some((line) => regex.test(line));
  };
  const single = inCells((edge) => `(^|${edge} ?)'[^']*'(${edge}|$)`) && !inCells((edge) => `(^|${edge})"`);
  return { delimiter, quote: single ? "'" : '"' };
}

function split(head: Head, separators: Separators): Sample {
  const input = new Input('', {});
  const [rows, comments]: Row[][] = [[], []];
  const lastLine = head.content[MOST_LINES]?.number;
  const text = lastLine === undefined ? head.text : head.textBefore(lastLine);
  const complete = head.complete && lastLine === undefined;
  const parser = rowParser(input, separators, {
    mostCells: MOST_SAMPLED_CELLS,
    row(fields) {
      const row = { cells: fields.texts(), line: input.line, text: fields.line() };
      if (/^\{(['"].*)?\}$/s.test(row.cells.at(-1)!) && row.cells.length > 1) row.cells.pop();
      if (!(fields.isComment() || SEP_LINE.test(row.text)) || isMarkedRow(row.cells, separators)) {
        if (!isRule(row.text)) rows.push(row);
      } else if (rows.length === 0) {
        comments.push({
          ...row,
          cells: [row.cells[0].replace(/^[#%/]+\s*/, ''), ...row.cells.slice(1)].filter((cell, i) => cell || i > 0),
        });
      }
    },
    finish: () => undefined,
  });
  try {
    parser(Buffer.from(text), complete);
  } catch (error) {
    // The reader comes to the same fault, if this is the right way to split.
    if (!(error instanceof BiconnectError)) throw error;
  }
  if (separators.delimiter === '\t' && !separators.aligned && isAligned(rows))
    return split(head, { ...separators, aligned: true });
  return { separators, rows, comments, width: commonWidth(rows), complete, head };
}

/** In a table, `#a,#b` joins two hashtags, and `#,from,to` is a header. */
export function isMarkedRow(cells: string[], { delimiter }: Separators): boolean {
  if (SPREADSHEET_ERROR.test(cells[0])) return true;
  return (
    delimiter !== SPACES &&
    cells.length > 1 &&
    (MARKED_ID.test(cells[0]) ? MARKED_ID.test(cells[1]) : cells[0] === '#' && cells[1] !== '')
  );
}

function isAligned(rows: Row[]): boolean {
  const filled = rows.map(({ cells }) => cells.filter(Boolean).length);
  return (
    rows.some(({ cells }) => cells.length !== rows[0].cells.length) &&
    filled.every((count) => count === filled[0] && count > 1)
  );
}

/** Later rows win a tie, since titles come first. */
function commonWidth(rows: Row[]): number {
  const counts = new Map<number, number>();
  let common = 0;
  for (const { cells } of rows) {
    counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
    if (cells.length > 1 && counts.get(cells.length)! >= (counts.get(common) ?? 0)) common = cells.length;
  }
  return common;
}

function best(tried: Sample[]): Sample {
  const ranked = tried.map((sample) => ({ sample, marks: marksOf(sample) }));
  return ranked.reduce((a, b) => ((b.marks.map((mark, i) => mark - a.marks[i]).find(Boolean) ?? 0) > 0 ? b : a)).sample;
}

/** In order of importance. The surest sign of the right split is that the same ids turn up in two columns. */
function marksOf({ rows, comments, width, separators: { delimiter } }: Sample): number[] {
  const isSplit = ({ cells }: Row): boolean => cells.filter(Boolean).length > 1;
  const top = [...comments.slice(-1), ...rows.slice(0, HEADER_ROWS)];
  const header = top.find(
    ({ cells }) => Math.abs(cells.length - width) <= 1 && namedPairs(cells).some(({ certainty }) => certainty >= 2),
  );
  const body = rows.filter(({ line }) => line > (header?.line ?? 0));
  const covered = share([...(header ? [header] : []), ...body], isSplit) >= 0.5;
  const pairs =
    delimiter === SPACES
      ? [
          [0, 1],
          [0, body.some(({ cells }) => /^[,;|]$/.test(cells[1])) ? 1 : 2],
        ]
      : [
          [0, 1],
          [0, 2],
          [1, 2],
        ];
  // A word that starts every name, as in "Site 1", turns up in two columns too, so the number of ids counts beside their share.
  const recurrence = ([a, b]: number[]): number =>
    overlap(body, a, b) ** 2 * Math.max(0, valuesIn(body, a, b).size - 2);
  const cutsBrackets = (cell: string): boolean => /^[([{][^)\]}]*$|^[^(]*\) \(/.test(cell);
  const isClean = (cell: string): boolean => !/[,;|\t]|^\d+ \d+( |$)|^<?-+>?$/.test(cell);
  return [
    covered,
    header !== undefined,
    share(body, ({ cells }) => cells.slice(0, 2).some(cutsBrackets)) <= 0.5,
    Math.max(...pairs.map(recurrence)),
    body.every(isSplit),
    share(body, (row) => isSplit(row) && row.cells.slice(0, 2).every(isClean)) >= 0.5,
  ].map(Number);
}

export function share<T>(items: readonly T[], holds: (item: T) => boolean): number {
  return items.length === 0 ? 0 : items.filter(holds).length / items.length;
}

export function valuesIn(rows: readonly Row[], ...columns: number[]): Set<string> {
  return new Set(rows.flatMap(({ cells }) => columns.map((column) => cells[column])).filter(Boolean));
}

/** The share of two columns' values that occur in both. */
export function overlap(rows: readonly Row[], a: number, b: number): number {
  const full = rows.filter(({ cells }) => cells[a] && cells[b]);
  const [first, second] = [valuesIn(full, a), valuesIn(full, b)];
  const common = [...first].filter((value) => second.has(value)).length;
  return common === 0 ? 0 : common / (first.size + second.size - common);
}
