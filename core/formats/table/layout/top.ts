import type { Input } from '../../input/input';
import { WEIGHT_NAME } from '../../store/builder';
import { shown } from '../../../wording';
import { INTEGER, NUMBER } from '../cells';
import { givenColumns } from '../columns';
import { namedPairs, soundsLikeHeader, squashed } from '../names';
import { SPACES } from '../rows';
import { HEADER_ROWS, share, valuesIn, type Row, type Sample } from '../sample';
import type { SizeLine } from '../sizes';

/** What stands above a table's edges. */
export interface Top {
  readonly header?: Row;
  /** Only the look of the rows says that the header is one. */
  readonly guessed?: boolean;
  readonly size?: SizeLine;
  readonly body: Row[];
  /** The line after the last that is no edge. */
  readonly firstLine: number;
  readonly warnings: string[];
}

/** Tells titles, a size line and a header from the edges. */
export function topOf(sample: Sample, input: Input): Top {
  const { rows, width } = sample;
  const given = input.options.header;
  const afterRow = (i: number): Pick<Top, 'body' | 'firstLine'> => ({ body: rows.slice(i + 1), firstLine: rows[i].line + 1 });
  const commented = sample.comments.findLast(({ cells }) => cells.length === width && (hasColumns(cells, input) || namedPairs(cells)[0]?.certainty >= 2));
  // Under a commented header, a lone row is an edge, whatever its ends are called.
  const named = given === false || (commented && rows.length === 1) ? -1 : rows.slice(0, HEADER_ROWS).findIndex((_, i) => isNamedHeader(sample, i, input));
  if (named >= 0) {
    const numbers = numbersOf(rows[named - 1]);
    const size = numbers.length > 1 ? { numbers, line: rows[named - 1].line, rows: 1 } : undefined;
    const guessed = given === undefined && input.options.columns === undefined && namedPairs(rows[named].cells)[0].certainty < 2;
    return { header: rows[named], size, guessed, ...afterRow(named), warnings: [] };
  }

  let start = 0;
  while (start < Math.min(rows.length - 1, HEADER_ROWS) && isTitle(rows[start], rows.slice(start + 1), width)) start++;
  const titled = start === 0 ? [] : [`skipped ${shown(rows[0].text)} on line ${rows[0].line} as a title`];
  const size = given === false ? undefined : sizeLineOf(rows.slice(start), width, given);
  if (size) return { size, ...afterRow(start + size.rows - 1), warnings: titled };

  const [first, ...rest] = rows.slice(start);
  const sign = first && given === undefined ? signOfHeader(first, rest) : undefined;
  if (first && (given || sign)) {
    const warnings = sign === 'weak' ? [`took ${shown(first.text)} on line ${first.line} for a header: if it is an edge, use --no-header`] : [];
    return { header: first, guessed: sign === 'weak' || sign === 'ids', ...afterRow(start), warnings };
  }
  const ids = valuesIn(rows, 0, 1);
  // The reader gets to see a comment that could be an edge.
  const lastComment = sample.comments.findLast((row) => row === commented || row.cells.length !== width || !ids.has(row.cells[1]));
  return { header: commented, body: rows.slice(start), firstLine: start > 0 ? first.line : (lastComment?.line ?? 0) + 1, warnings: titled };
}

function hasColumns(cells: string[], input: Input): boolean {
  const names = givenColumns(input)?.filter((column) => !/^\d+$/.test(column)) ?? [];
  return names.length > 0 && names.every((name) => cells.some((cell) => cell === name || (squashed(name) !== '' && squashed(cell) === squashed(name))));
}

function isNamedHeader({ rows, width, dialect }: Sample, i: number, input: Input): boolean {
  const { cells, text } = rows[i];
  if (hasColumns(cells, input)) return true;
  const [pair] = namedPairs(cells);
  if (!pair || pair.certainty === 0 || (dialect.delimiter === SPACES && cells.length > width && i + 1 < rows.length)) return false;
  const others = rows.filter((row) => row.text !== text);
  const [above, below] = [rows.slice(0, i), others.filter(({ line }) => line > rows[i].line)];
  const ids = valuesIn(below, ...pair.columns);
  // No edge stands above a header. Numbers right above it are a size line, and are checked as one.
  const titles = numbersOf(above.at(-1)).length > 1 ? above.slice(0, -1) : above;
  const isFull = (row: Row): boolean => row.cells.length === width && pair.columns.every((column) => row.cells[column]);
  if (titles.some((row) => isFull(row) && pair.columns.some((column) => ids.has(row.cells[column])))) return false;
  const names = pair.columns.map((column) => cells[column]);
  const everyId = [...valuesIn(others, ...pair.columns)];
  if (pair.certainty >= 2) return dialect.delimiter !== SPACES || !names.some((name) => everyId.includes(name));
  // node1,node2 is an edge where other rows have node3, and a,b is one where they have c, or where there is no other row.
  const shapes = new Set(everyId.map(shapeOf));
  return (i <= 2 || !above.some(isFull)) && below.length > 0 && !names.some((name) => shapes.has(shapeOf(name)));
}

/** What ids such as n1 and n22, or Site A and Site B, have in common. */
function shapeOf(id: string): string {
  return id.replace(/\d+/g, '0').replace(/(?<!\p{L})\p{Ll}$/u, 'a').replace(/(?<!\p{Lu})\p{Lu}$/u, 'A');
}

/** Words that are no ids, in a row of another width than the table's. */
function isTitle({ cells, text }: Row, below: Row[], width: number): boolean {
  const filled = cells.filter(Boolean);
  if (!/\p{L}/u.test(text) || (filled.length > 1 && Math.abs(cells.length - width) <= (width > 2 ? 1 : 0))) return false;
  const ids = valuesIn(below.filter((row) => row.cells.length === width), 0, 1);
  if (share([...ids], (id) => INTEGER.test(id)) > 0.7) return !INTEGER.test(filled[0]) && !(filled.length === 2 && ids.has(filled[1]));
  return ids.size > 0 && !filled.some((cell) => ids.has(cell) && (filled.length < 5 || cell === filled[0]));
}

function numbersOf(row: Row | undefined): number[] {
  return row && /^\d+([\s,;|]+\d+){0,2}[\s,;|]*$/.test(row.text.trim()) ? row.text.match(/\d+/g)!.map(Number) : [];
}

/** Numbers that cannot be an edge, since the edges have another number of cells. */
function sizeLineOf(rows: Row[], width: number, given: boolean | undefined): SizeLine | undefined {
  const [first, second] = [numbersOf(rows[0]), numbersOf(rows[1])];
  if (first.length === 0 || rows.length < 2) return undefined;
  const { line, cells } = rows[0];
  if (first.length === 1 && second.length === 1) return { numbers: [...first, ...second], line, rows: 2 };
  const rest = rows.slice(1, -1);
  const unlike = cells.filter(Boolean).length !== width && cells.length !== rows[1].cells.length && rest.every((row) => row.cells.length === width);
  const textBelow = rows.length > 2 && rows.slice(1).every((row) => !INTEGER.test(row.cells[0]) && !INTEGER.test(row.cells[1] ?? '')) && first[1] === rows.length - 1;
  const plausible = first.length < 3 || first[0] === first[1] || first[1] === first[2] || first[2] === 0;
  return given || (unlike && plausible) || textBelow ? { numbers: first, line, rows: 1 } : undefined;
}

/** What suggests that a first row with unknown names is a header. */
function signOfHeader({ cells }: Row, rest: Row[]): 'columns' | 'ids' | 'weak' | undefined {
  if (rest.length === 0) return undefined;
  const isNumeric = (column: number): boolean => share([...valuesIn(rest, column)], (value) => NUMBER.test(value)) === 1;
  const isName = (cell: string): boolean => /\p{L}/u.test(cell) && !NUMBER.test(cell) && !/^(na|nan|null|none|inf)$/i.test(cell);
  // pandas leaves the name of its index empty, and numbers unnamed columns.
  if (cells.length > 2 && cells[0] === '' && cells.slice(1).every(Boolean) && rest.every((row) => row.cells[0] !== '')) return 'columns';
  const names = cells.filter(Boolean);
  const values = new Set(rest.flatMap((row) => row.cells));
  if (!names.every(isName)) return undefined;
  const recurs = names.some((name) => values.has(name));
  // A cell such as "unknown" can stand over numbers too, in a row whose ends are ids like any other.
  if (cells.some((cell, column) => column > 1 && cell !== '' && isNumeric(column) && (!recurs || WEIGHT_NAME.test(cell)))) return 'columns';
  if (names.length < 2 || recurs) return undefined;
  const ids = [...valuesIn(rest, 0, 1)];
  if (share(ids, (id) => NUMBER.test(id)) > 0.9) return 'ids';
  if (cells[0] === 'u' && cells[1] === 'v' && rest.length > 1) return 'weak';
  const shapes = new Set(ids.map(shapeOf));
  if (names.some((name) => shapes.has(shapeOf(name)))) return undefined;
  const unlikeIds = [/\d/, /^\P{Ll}+$/u].some((trait) => ids.length > 2 && ids.every((id) => trait.test(id)) && !names.some((name) => trait.test(name)));
  const headerWords = names.filter(soundsLikeHeader).length > 1 && !ids.some(soundsLikeHeader);
  // As an edge, the row would touch no other, although the other rows are enough to connect their ids.
  const apart = rest.length > 2 && ids.length <= rest.length + 1 && names.every((name) => /^\p{L}[\p{L} _-]+$/u.test(name));
  return unlikeIds || headerWords || apart || namedPairs(cells).length > 0 ? 'weak' : undefined;
}
