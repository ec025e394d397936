import type { Input } from '../../input/input';
import { shown } from '../../../wording';
import { INTEGER, NUMBER, unguarded } from '../cells';
import { countsRows, endsOf, startsWithRowNames, type Ends } from '../columns';
import { describeLookalikes } from '../lookalikes';
import { NOTATION, SPACES } from '../rows';
import { overlap, share, valuesIn, type Row, type Sample } from '../sample';
import { topOf, type Top } from './top';

/** How to take edges from a table's rows. */
export interface Layout extends Top {
  readonly ends: Ends;
  /** A name for each column: the header's, or one made up. */
  readonly names: string[];
  /** The share of the sampled ids that are integers. */
  readonly integerShare: number;
}

export function layoutOf(sample: Sample, input: Input): Layout {
  const top = topOf(sample, input);
  const { header, body } = top;
  const rowNames = header && signOfRowNames(header, body);
  const given = header && [...(rowNames ? [''] : []), ...header.cells.map(unguarded)];
  const width = Math.max(given?.length ?? 0, body.length > 0 && (!given || body.every((row) => row.cells.length >= sample.width)) ? sample.width : 0, 2);
  if (!header && input.options.columns === undefined && input.options.format === undefined) {
    refuseMatrix(sample, body, input);
    refuseRagged(sample, body, input);
    refuseSplitNames(sample, body, input);
    refuseSingleLine(body, input);
    refuseSplitTuples(body, input);
  }
  const ends = endsOf(given, body, width, input, header?.line ?? body[0]?.line ?? 0);
  const integerShare = share(body.flatMap(({ cells }) => ends.map((end) => cells[end] ?? '')), (id) => INTEGER.test(id));
  const warnings = [...top.warnings, ...describeLookalikes(valuesIn(body, ...ends))];
  if (rowNames === 'weak' && input.options.columns === undefined) {
    warnings.push('took the first column for the names of the rows, since the header is one cell short: if it is an end, use --columns 1,2');
  }
  return { ...top, warnings, ends, names: nameColumns(given, body, ends, width), integerShare };
}

/** R's write.table and a printed pandas frame give no name to their first column, which numbers the rows. */
function signOfRowNames({ cells, text }: Row, body: Row[]): 'numbers' | 'weak' | undefined {
  const oneMore = body.length > 0 && body.every((row) => row.cells.length === cells.length + 1) && valuesIn(body, 0).size === body.length;
  if (!oneMore) return undefined;
  const numbered =
    body.every((row) => /^"\d+"/.test(row.text)) || (countsRows(body, 0) && (/^\s/.test(text) || overlap(body, 1, 2) > overlap(body, 0, 1)));
  return numbered ? 'numbers' : startsWithRowNames(body) ? 'weak' : undefined;
}

function nameColumns(given: string[] | undefined, body: Row[], ends: Ends, width: number): string[] {
  const weights = Math.max(...ends) + 1;
  const isWeight = !given && share([...valuesIn(body, weights)], (value) => NUMBER.test(value)) > 0.5;
  const taken = new Set<string>();
  return Array.from({ length: width }, (_, column) => {
    const name = given?.[column] || (column === weights && isWeight ? 'weight' : `column${column + 1}`);
    const free = taken.has(name) ? `${name}_${column + 1}` : name;
    taken.add(free);
    return free;
  });
}

/** Matrices that leave no doubt never come this far. */
function refuseMatrix({ width }: Sample, body: Row[], input: Input): void {
  const rows = body.map(({ cells }) => cells);
  const square = width > 2 && rows.length === width && rows.every((cells) => cells.length === width && cells.every((cell) => NUMBER.test(cell)));
  const symmetric = square && rows.every((cells, i) => (width > 3 || Number(cells[i]) === 0) && cells.every((cell, j) => cell === rows[j][i]));
  const isBinary = (cells: string[]): boolean => cells.slice(width > 4 ? 1 : 0).every((cell) => /^[01](\.0*)?$/.test(cell));
  if (symmetric || ((square || (width > 3 && rows.length > 2)) && rows.every(isBinary))) {
    throw input.ambiguous('cannot tell an adjacency matrix from a list of edges here. Use --format matrix or --format edges.', body[0].line);
  }
}

/** Rows of different lengths may be lists of neighbours. */
function refuseRagged({ dialect: { delimiter }, width, complete }: Sample, body: Row[], input: Input): void {
  // A spreadsheet pads such lists with empty cells, but an empty third cell of three is a missing weight.
  const lengthOf = ({ cells }: Row): number => (width === 3 && cells.length === 3 ? 3 : cells.findLastIndex(Boolean) + 1);
  const odd = body.filter((row) => lengthOf(row) !== (delimiter === NOTATION ? 2 : width));
  // A single short row lacks a cell, which the reader reports.
  if (odd.length === 0 || (odd.length === 1 && lengthOf(odd[0]) < width && (lengthOf(odd[0]) < 2 || odd[0] === body.at(-1)) && body.length > 2)) return;
  const ids = valuesIn(body.filter((row) => lengthOf(row) >= width || !row.cells.some((cell) => /^\d*\.\d+$/.test(cell))), 0, 1);
  const extras = body.flatMap(({ cells }) => cells.slice(2)).filter(Boolean);
  const farApart = !complete && new Set(body.map(lengthOf)).size > 3 && share(extras, (cell) => INTEGER.test(cell)) === 1;
  if (farApart || share(extras, (cell) => ids.has(cell)) > 0.5) {
    const choices = 'Use --format adjlist if each is a vertex and its neighbours, or --columns 1,2 if each is one edge. Names that hold the delimiter need quotes.';
    throw input.ambiguous(`the rows differ in length. ${choices}`, odd[0].line);
  }
}

/** Words after the first two, on some rows only or where those two never name the same vertex. */
function refuseSplitNames({ dialect, width }: Sample, body: Row[], input: Input): void {
  const split = body.find(({ cells }) => /^\p{L}/u.test(cells[2] ?? '') && /\p{L}/u.test(cells[0] + cells[1]));
  if (dialect.delimiter !== SPACES || !split) return;
  const unrelated = body.length > 2 && overlap(body, 0, 1) === 0 && overlap(body, 0, 2) === 0 && overlap(body, 1, 2) === 0;
  if (unrelated || body.some(({ cells }) => cells.length !== width && cells.length > 1)) {
    throw input.ambiguous(`cannot tell where the names end in ${shown(split.text)}. Quote names that have spaces, or use --columns 1,2.`, split.line);
  }
}

/** An id such as (0, 1), cut at its comma. */
function refuseSplitTuples(body: Row[], input: Input): void {
  const isSplit = ({ cells, text }: Row): boolean => cells.length > 2 && !text.includes('"') && /^[^(]*\)$/.test(cells[1]);
  if (share(body, isSplit) <= 0.5) return;
  throw input.ambiguous(`cannot tell where the names end in ${shown(body[0].text)}. Quote names that hold the delimiter.`, body[0].line);
}

function refuseSingleLine(body: Row[], input: Input): void {
  const cells = body.length === 1 ? body[0].cells.filter(Boolean) : [];
  if (cells.length > 4 || (cells.length > 2 && cells.every((cell) => /\w-\w|[()]/.test(cell)))) {
    throw input.ambiguous('everything is on one line. Give each edge a line of its own, or use --columns 1,2 if this is one edge.', body[0].line);
  }
}
