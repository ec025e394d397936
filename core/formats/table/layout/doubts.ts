// Rows that split into cells, and yet may be no list of links. Each doubt is a refusal that says what settles it.
import { shown } from '../../../base/wording';
import { describeRow } from '../../../network/columns';
import type { Network } from '../../../network/network';
import { rowCount } from '../../../network/rows';
import type { Input } from '../../input/input';
import { INTEGER, NUMBER } from '../cells';
import { COLUMNS, listed } from '../columns';
import { soundsLikeHeader } from '../names';
import { NOTATION, SPACES } from '../rows';
import { overlap, share, valuesIn, type Row, type Sample } from '../sample';
import { namesAxis } from './contents';
import type { Layout } from './index';
import type { Preamble } from './top';

const QUOTE_NAMES = 'Quote names that have spaces. If no name has one, name the ends with --columns.';
const NOTES = /note|comment|remark|descr|bemerk|kommentar|^$/i;
const SAMPLED_ROWS = 500;
const THOUSANDS = /^\D{0,4}[1-9]\d{0,2},\d{3}(\.\d+)?$/;

export function refuseOtherShapes(sample: Sample, { header, body }: Preamble, input: Input): void {
  const isAfterGap = (i: number): boolean => i > 0 && body[i].line > body[i - 1].line + 1;
  for (const [i, { cells, line }] of body.entries()) if (header && isAfterGap(i)) refuseSecondTable(cells, input, line);
  if (input.options.columns !== undefined) return;
  if (header && sample.width > header.cells.length + 1) refuseSplitNames(sample, body, input);
  if (header || input.options.format !== undefined) return;
  refuseMatrix(sample, body, input);
  refuseRagged(sample, body, input);
  refuseSplitNames(sample, body, input);
  refuseSingleLine(body, input);
  refuseSplitTuples(body, input);
}

/** For a row that follows an empty line in a table with a header: a title, or the header of a table of nodes. */
export function refuseSecondTable(cells: string[], input: Input, line: number): void {
  const filled = cells.filter(Boolean);
  const isTitle = cells.length === 1 && /\p{L}/u.test(cells[0]) && !/^totals?:?$/i.test(cells[0]);
  const namesNodeColumn = (cell: string): boolean => namesAxis(cell) || /^(id|name|label)$/i.test(cell);
  const isHeader = filled.filter(namesNodeColumn).length > 1 && filled.some(soundsLikeHeader);
  if (!isTitle && !isHeader) return;
  const otherwise = isTitle ? ', or one end of an edge is missing' : '';
  const advice = 'Keep the links in a file of their own. A table of nodes can be given with --nodes.';
  throw input.malformed(`a second table or a note starts at ${shown(listed(filled))}${otherwise}. ${advice}`, line, {
    option: 'nodes',
  });
}

/**
 * An unquoted 12,500 makes no row too long if it spills into a column that holds no other number. A price of 12 may stand
 * beside 500 kV too, so this asks only where rows are short, the column is for notes or has no name, or it holds 000.
 */
export function refuseSplitNumbers(
  network: Network,
  { names, headings }: Layout,
  hasShortRows: boolean,
  input: Input,
): void {
  const columns = new Map(network.edgeAttributes.map((column) => [column.name, column]));
  const rows = new Int32Array(rowCount(network)).map((_, row) => row);
  names.forEach((name, i) => {
    const [before, column] = [columns.get(names[i - 1]), columns.get(name)];
    if (!before || !column) return;
    const isTelling =
      NOTES.test(headings?.[i] ?? '') || rows.subarray(0, SAMPLED_ROWS).some((row) => column.get(row) === '000');
    if (!isTelling && !hasShortRows) return;
    const numbers = rows.filter((row) => NUMBER.test(column.get(row) ?? ''));
    if (!isTelling && numbers.length === rows.length) return;
    const whole = (row: number): string => `${before.get(row)},${column.get(row)}`;
    if (numbers.length === 0 || !numbers.every((row) => THOUSANDS.test(whole(row)))) return;
    const doubt = `${shown(whole(numbers[0]))} may be one number under ${shown(before.name)}, which needs quotes.`;
    const advice = `If these are two cells, write the first as ${shown(`${before.get(numbers[0])}.0`)}.`;
    throw input.ambiguous(`${describeRow(network, numbers[0])}: ${doubt} ${advice}`, 0);
  });
}

/** Matrices that leave no doubt never come this far. */
function refuseMatrix({ width }: Sample, body: Row[], input: Input): void {
  const rows = body.map(({ cells }) => cells);
  const square =
    width > 2 &&
    rows.length === width &&
    rows.every((cells) => cells.length === width && cells.every((cell) => NUMBER.test(cell)));
  const symmetric =
    square &&
    rows.every((cells, i) => (width > 3 || Number(cells[i]) === 0) && cells.every((cell, j) => cell === rows[j][i]));
  const isBinary = (cells: string[]): boolean =>
    cells.slice(width > 4 ? 1 : 0).every((cell) => /^[01](\.0*)?$/.test(cell));
  if (symmetric || ((square || (width > 3 && rows.length > 2)) && rows.every(isBinary))) {
    throw input.ambiguous(
      'cannot tell an adjacency matrix from a list of edges here. Use --format matrix or --format edges.',
      body[0].line,
      { option: 'format' },
    );
  }
}

/** Rows of different lengths may be lists of neighbours. */
function refuseRagged({ separators: { delimiter }, width, complete }: Sample, body: Row[], input: Input): void {
  // A spreadsheet pads such lists with empty cells, but an empty third cell of three is a missing weight.
  const lengthOf = ({ cells }: Row): number =>
    width === 3 && cells.length === 3 ? 3 : cells.findLastIndex(Boolean) + 1;
  const odd = body.filter((row) => lengthOf(row) !== (delimiter === NOTATION ? 2 : width));
  // A single short row lacks a cell, which the reader reports.
  if (
    odd.length === 0 ||
    (odd.length === 1 &&
      lengthOf(odd[0]) < width &&
      (lengthOf(odd[0]) < 2 || odd[0] === body.at(-1)) &&
      body.length > 2)
  )
    return;
  const ids = valuesIn(
    body.filter((row) => lengthOf(row) >= width || !row.cells.some((cell) => /^\d*\.\d+$/.test(cell))),
    0,
    1,
  );
  const extras = body.flatMap(({ cells }) => cells.slice(2)).filter(Boolean);
  const farApart =
    !complete && new Set(body.map(lengthOf)).size > 3 && share(extras, (cell) => INTEGER.test(cell)) === 1;
  if (farApart || share(extras, (cell) => ids.has(cell)) > 0.5) {
    throw mayBeLists('the rows differ in length.', body, input, odd[0].line);
  }
}

/** Lists of neighbours are suggested only if each vertex starts one row, and the cells could all be vertices. */
function mayBeLists(doubt: string, body: Row[], input: Input, line: number): Error {
  const firsts = valuesIn(body, 0);
  const cells = body.flatMap((row) => row.cells).filter(Boolean);
  const areVertices = cells.every((cell) => INTEGER.test(cell)) || share(cells, (cell) => firsts.has(cell)) > 0.9;
  if (firsts.size < body.length || !areVertices) {
    const advice = 'Names that hold the delimiter need quotes. If each row is one edge, name its ends with --columns.';
    return input.ambiguous(`${doubt} ${advice}`, line, COLUMNS);
  }
  const advice = { option: 'format', suggestedValue: 'adjlist' };
  return input.ambiguous(`${doubt} Each looks like a vertex and its neighbours.`, line, advice);
}

/** Words after the first two: on some rows only, before NetworkX's braces, or where longer names would recur. */
function refuseSplitNames({ separators, width }: Sample, body: Row[], input: Input): void {
  const split = body.find(({ cells }) => /\p{L}/u.test(cells[2] ?? '') && /\p{L}/u.test(cells[0] + cells[1]));
  if (separators.delimiter !== SPACES || !split) return;
  const unrelated = body.length > 2 && overlap(body, 0, 1) + overlap(body, 0, 2) + overlap(body, 1, 2) === 0;
  const uneven = body.some(({ cells }) => cells.length !== width && cells.length > 1);
  const recurAs = (words: number): boolean => {
    const namesIn = ({ cells }: Row): string[] => [0, words].map((from) => cells.slice(from, from + words).join(' '));
    return (
      width >= 2 * words &&
      overlap(
        body.map((row) => ({ ...row, cells: namesIn(row) })),
        0,
        1,
      ) > 0
    );
  };
  const startsWithWord = /^\p{L}/u.test(split.cells[2]);
  if ((startsWithWord && (unrelated || uneven)) || /\s\{(['"].*)?\}\s*$/.test(split.text) || recurAs(2) || recurAs(3)) {
    throw input.ambiguous(
      `cannot tell where the names end in ${shown(split.text)}. ${QUOTE_NAMES}`,
      split.line,
      COLUMNS,
    );
  }
}

/** An id such as (0, 1), cut at its comma. */
function refuseSplitTuples(body: Row[], input: Input): void {
  const isSplit = ({ cells, text }: Row): boolean =>
    cells.length > 2 && !text.includes('"') && /^[^(]*\)$/.test(cells[1]);
  if (share(body, isSplit) <= 0.5) return;
  throw input.ambiguous(
    `cannot tell where the names end in ${shown(body[0].text)}. Quote names that hold the delimiter.`,
    body[0].line,
  );
}

function refuseSingleLine(body: Row[], input: Input): void {
  const cells = body.length === 1 ? body[0].cells.filter(Boolean) : [];
  if (cells.length > 4 || (cells.length > 2 && cells.every((cell) => /\w-\w|[()]/.test(cell)))) {
    throw input.ambiguous(
      'everything is on one line. Give each edge a line of its own, or name the ends with --columns if this is one edge.',
      body[0].line,
      COLUMNS,
    );
  }
}

/** A column after the first two holds vertices too, or the rest of their names. */
export function refuseNeighbourLists(body: Row[], [a, b, ...others]: number[], input: Input): void {
  if (others.length === 0 || body.length < 3) return;
  const ids = valuesIn(body, a, b);
  const namesVertices = (column: number): boolean =>
    share([...valuesIn(body, column)], (value) => ids.has(value) && !NUMBER.test(value)) >= 0.5;
  // Weights can equal ids by chance, but not so that each vertex lists those that list it.
  const lists = new Map(body.map(({ cells }) => [cells[a], new Set(cells.slice(b))]));
  const isMutual = ([u, list]: [string, Set<string>]): boolean =>
    list.size > others.length && [...list].every((v) => v !== u && lists.get(v)?.has(u));
  const allMutual = body.length > 3 && lists.size === body.length && [...lists].every(isMutual);
  if (!allMutual && !others.slice(0, 10).some(namesVertices)) return;
  const doubt = `cannot tell which columns are the two ends (${listed(body[0].cells)}).`;
  throw mayBeLists(doubt, body, input, body[0].line);
}
