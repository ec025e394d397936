// Where a table's links start.
import { counted, shown } from '../../../base/wording';
import { WEIGHT_NAME } from '../../../network/columns';
import { decimalMarkOf } from '../../../network/numbers';
import type { Input } from '../../input/input';
import { INTEGER, NUMBER } from '../cells';
import { givenColumns } from '../columns';
import { namedPairs, namesNodes, soundsLikeHeader, squashed } from '../names';
import { SPACES } from '../rows';
import { HEADER_ROWS, ONLY_LINKS_FOLLOW, overlap, share, valuesIn, type Row, type Sample } from '../sample';
import type { SizeLine } from '../sizes';

/** What stands above a table's edges. */
export interface Preamble {
  readonly header?: Row;
  /** Only the look of the rows says that the header is one. */
  readonly guessed?: boolean;
  /** The file says that every row is a link. */
  readonly certain?: boolean;
  /** The file is of a kind that lists arcs. */
  readonly directed?: boolean;
  readonly size?: SizeLine;
  readonly body: Row[];
  /** The line after the last that is no edge. */
  readonly firstLine: number;
  readonly warnings: string[];
}

/** Tells titles, a size line and a header from the edges. */
export function preambleOf(sample: Sample, input: Input): Preamble {
  const lastComment = sample.comments.at(-1);
  if (lastComment && ONLY_LINKS_FOLLOW.test(lastComment.text) && input.options.header !== true) {
    const header = { ...lastComment, cells: lastComment.text.split(' ').slice(1) };
    return { header, certain: true, body: sample.rows, firstLine: header.line + 1, warnings: [] };
  }
  // TNTP, the format of traffic models: a block of metadata, and then a header behind a tilde.
  const metadataRows = 1 + sample.rows.findIndex(({ text }) => text.startsWith('<END OF METADATA>'));
  if (metadataRows < 2 || !/^<[A-Z ]+>/.test(sample.rows[0].text)) return guessPreamble(sample, input);
  const rows = sample.rows.slice(metadataRows).filter((_, i, all) => !all[i + 1]?.text.startsWith('~'));
  if (!rows[0]?.text.startsWith('~'))
    return { body: rows, firstLine: rows[0]?.line ?? Infinity, directed: true, warnings: [] };
  const cells =
    sample.separators.delimiter === SPACES
      ? rows[0].cells.slice(1)
      : rows[0].cells.map((cell) => cell.replace(/^~\s*/, ''));
  return {
    header: { ...rows[0], cells },
    body: rows.slice(1),
    firstLine: rows[0].line + 1,
    directed: true,
    warnings: [],
  };
}

function guessPreamble(sample: Sample, input: Input): Preamble {
  const { rows, width } = sample;
  const given = input.options.header;
  const afterRow = (i: number): Pick<Preamble, 'body' | 'firstLine'> => ({
    body: rows.slice(i + 1),
    firstLine: rows[i].line + 1,
  });
  const commented = sample.comments.findLast(
    ({ cells }) => cells.length === width && (hasColumns(cells, input) || namedPairs(cells)[0]?.certainty >= 2),
  );
  // Under a commented header, a lone row is an edge, whatever its ends are called.
  const named =
    given === false || (commented && rows.length === 1)
      ? -1
      : rows.slice(0, HEADER_ROWS).findIndex((_, i) => isNamedHeader(sample, i, input));
  if (named >= 0) return aroundHeader(sample, named, input);

  let start = 0;
  while (start < Math.min(rows.length - 1, HEADER_ROWS) && isTitle(rows[start], rows.slice(start + 1), width)) start++;
  const titled = describeTitles(rows.slice(0, start));
  const size = given === false ? undefined : sizeLineOf(rows.slice(start), width, given);
  if (size) return { size, ...afterRow(start + size.rows - 1), warnings: titled };

  const [first, ...rest] = rows.slice(start);
  const sign = first && given === undefined ? signOfHeader(first, rest) : undefined;
  if (first && (given || sign)) {
    const warnings =
      sign === 'weak'
        ? [`took ${shown(first.text)} on line ${first.line} for a header: if it is an edge, use --no-header`]
        : [];
    return {
      header: first,
      guessed: sign === 'weak' || sign === 'ids',
      ...afterRow(start),
      warnings: [...describeTitles(linkShaped(rows.slice(0, start))), ...warnings],
    };
  }
  const ids = valuesIn(rows, 0, 1);
  // The reader gets to see a comment that could be an edge.
  const lastComment = sample.comments.findLast(
    (row) => row === commented || row.cells.length !== width || !ids.has(row.cells[1]),
  );
  return {
    header: commented,
    body: rows.slice(start),
    firstLine: start > 0 ? first.line : (lastComment?.line ?? 0) + 1,
    warnings: titled,
  };
}

/** What is above a header is a title, unless it reads like links: two exports may have been joined. */
function aroundHeader(sample: Sample, at: number, input: Input): Preamble {
  const { rows } = sample;
  const [header, below] = [rows[at], rows.slice(at + 1)];
  const [pair] = namedPairs(header.cells);
  const guessed = input.options.header === undefined && input.options.columns === undefined && pair.certainty < 2;
  const links = linksAbove(sample, at, input);
  if (links.length > 0) {
    const titles = describeTitles(rows.filter(({ line }) => line < links[0].line));
    const doubt = `took ${shown(header.text)} on line ${header.line} for a header: if it is an edge, use --no-header`;
    const body = [...rows.slice(rows.indexOf(links[0]), at), ...below];
    return { header, guessed, body, firstLine: links[0].line, warnings: [...titles, doubt] };
  }
  const numbers = numbersOf(rows[at - 1]);
  const size = numbers.length > 1 ? { numbers, line: rows[at - 1].line, rows: 1 } : undefined;
  const warnings = describeTitles(linkShaped(rows.slice(0, size ? at - 1 : at)));
  // A heading that spans two rows is saved in the upper one.
  const upper = !size && rows[at - 1]?.cells.length === header.cells.length ? rows[at - 1].cells : [];
  const cells = header.cells.map((cell, i) => cell || (i > 0 && upper[i]) || '');
  return { header: { ...header, cells }, size, guessed, body: below, firstLine: header.line + 1, warnings };
}

/** The full rows above a header, if their ends are ids like those below it, or recur among themselves. */
function linksAbove({ rows, width }: Sample, at: number, input: Input): Row[] {
  const { cells } = rows[at];
  const given = givenColumns(input)?.map((name) => cells.findIndex((cell) => squashed(cell) === squashed(name)));
  const [a, b] = given?.every((column) => column >= 0) ? given : (namedPairs(cells)[0]?.columns ?? [0, 1]);
  const full = rows.slice(0, at).filter((row) => row.cells.length === width && row.cells[a] && row.cells[b]);
  // Numbers right above a header are a size line, and are checked as one.
  if (full.length === 1 && numbersOf(rows[at - 1]).length > 1) return [];
  const ids = valuesIn(rows.slice(at + 1), a, b);
  const shapes = new Set([...ids].map(shapeOf));
  const isLink = (row: Row): boolean =>
    [a, b].some((end) => ids.has(row.cells[end])) || [a, b].every((end) => shapes.has(shapeOf(row.cells[end])));
  return overlap(full, a, b) > 0 ? full : full.slice(full.some(isLink) ? full.findIndex(isLink) : full.length);
}

/** A single cell above a header cannot be a link, so it needs no warning. */
function linkShaped(titles: Row[]): Row[] {
  return titles.filter(({ cells }) => cells.filter(Boolean).length > 1);
}

function describeTitles(titles: Row[]): string[] {
  if (titles.length === 0) return [];
  const more = titles.length > 1 ? `, and ${counted(titles.length - 1, 'more line')},` : '';
  // A spreadsheet pads its titles with empty cells.
  const text = titles[0].text.replace(/^[,;\t]+|[,;\t]+$/g, '').replace(/([,;\t])\1+/g, '$1');
  return [`skipped ${shown(text)} on line ${titles[0].line}${more} as a title`];
}

function hasColumns(cells: string[], input: Input): boolean {
  const names = givenColumns(input)?.filter((column) => !/^\d+$/.test(column)) ?? [];
  return (
    names.length > 0 &&
    names.every((name) =>
      cells.some((cell) => cell === name || (squashed(name) !== '' && squashed(cell) === squashed(name))),
    )
  );
}

function isNamedHeader(sample: Sample, i: number, input: Input): boolean {
  const { rows, width, separators } = sample;
  const { cells, text } = rows[i];
  if (hasColumns(cells, input)) return true;
  const [pair] = namedPairs(cells);
  // An empty table, such as the transformers of a grid that has none.
  if (pair && rows.length === 1 && cells.length > 2 && namesNodes(pair) && pair.columns[0] > 0) return true;
  if (!pair || (pair.certainty === 0 && !(i > 0 && namesNodes(pair)))) return false;
  if (separators.delimiter === SPACES && cells.length > width && i + 1 < rows.length) return false;
  const others = rows.filter((row) => row.text !== text);
  const [above, below] = [rows.slice(0, i), others.filter(({ line }) => line > rows[i].line)];
  const isFull = (row: Row): boolean => row.cells.length === width && pair.columns.every((column) => row.cells[column]);
  // Between links, only the plainest names make a header, and in an edge list, which seldom has one, not even those.
  if ((pair.certainty < 2 || separators.delimiter === SPACES) && linksAbove(sample, i, input).length > 0) return false;
  const names = pair.columns.map((column) => cells[column]);
  const everyId = [...valuesIn(others, ...pair.columns)];
  const recurs = names.some((name) => everyId.includes(name));
  if (pair.certainty >= 2)
    return !recurs || (separators.delimiter !== SPACES && linksAbove(sample, i, input).length === 0);
  // node1,node2 is an edge where other rows have node3, and a,b is one where they have c, or where there is no other row.
  const shapes = new Set(everyId.map(shapeOf));
  return (i <= 2 || !above.some(isFull)) && below.length > 0 && !names.some((name) => shapes.has(shapeOf(name)));
}

/** What ids such as n1 and n22, or Site A and Site B, have in common. */
function shapeOf(id: string): string {
  return id
    .replace(/\d+/g, '0')
    .replace(/(?<!\p{L})\p{Ll}$/u, 'a')
    .replace(/(?<!\p{Lu})\p{Lu}$/u, 'A');
}

/** Words that are no ids, in a row of another width than the table's. */
function isTitle({ cells, text }: Row, below: Row[], width: number): boolean {
  const filled = cells.filter(Boolean);
  if (!/\p{L}/u.test(text) || (filled.length > 1 && Math.abs(cells.length - width) <= (width > 2 ? 1 : 0)))
    return false;
  const ids = valuesIn(
    below.filter((row) => row.cells.length === width),
    0,
    1,
  );
  if (share([...ids], (id) => INTEGER.test(id)) > 0.7)
    return !INTEGER.test(filled[0]) && !(filled.length === 2 && ids.has(filled[1]));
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
  const unlike =
    cells.filter(Boolean).length !== width &&
    cells.length !== rows[1].cells.length &&
    rest.every((row) => row.cells.length === width);
  const textBelow =
    rows.length > 2 &&
    rows.slice(1).every((row) => !INTEGER.test(row.cells[0]) && !INTEGER.test(row.cells[1] ?? '')) &&
    first[1] === rows.length - 1;
  const plausible = first.length < 3 || first[0] === first[1] || first[1] === first[2] || first[2] === 0;
  return given || (unlike && plausible) || textBelow ? { numbers: first, line, rows: 1 } : undefined;
}

/** What suggests that a first row with unknown names is a header. */
function signOfHeader({ cells }: Row, rest: Row[]): 'columns' | 'ids' | 'weak' | undefined {
  if (rest.length === 0) return undefined;
  const isNumeric = (column: number): boolean =>
    share([...valuesIn(rest, column)], (value) => NUMBER.test(value) || !!decimalMarkOf(value)) === 1;
  const isName = (cell: string): boolean =>
    /\p{L}/u.test(cell) && !NUMBER.test(cell) && !/^(na|nan|null|none|inf)$/i.test(cell);
  // pandas leaves the name of its index empty, and numbers unnamed columns.
  if (cells.length > 2 && cells[0] === '' && cells.slice(1).every(Boolean) && rest.every((row) => row.cells[0] !== ''))
    return 'columns';
  const idsAreWords = rest.length > 1 && ![...valuesIn(rest, 0, 1)].some((id) => NUMBER.test(id));
  if (idsAreWords && cells.length > 1 && cells.every((cell, column) => cell === String(column))) return 'weak';
  const names = cells.filter(Boolean);
  const values = new Set(rest.flatMap((row) => row.cells));
  if (!names.every(isName)) return undefined;
  const recurs = names.some((name) => values.has(name));
  // A cell such as "unknown" can stand over numbers too, in a row whose ends are ids like any other.
  if (
    cells.some((cell, column) => column > 1 && cell !== '' && isNumeric(column) && (!recurs || WEIGHT_NAME.test(cell)))
  )
    return 'columns';
  if (names.length < 2 || recurs) return undefined;
  if (cells.length > 2 && soundsLikeHeader(cells[0]) && isNumeric(0)) return 'columns';
  const ids = [...valuesIn(rest, 0, 1)];
  if (share(ids, (id) => NUMBER.test(id)) > 0.9) return 'ids';
  if (cells[0] === 'u' && cells[1] === 'v' && rest.length > 1) return 'weak';
  const shapes = new Set(ids.map(shapeOf));
  if (names.some((name) => shapes.has(shapeOf(name)))) return undefined;
  const unlikeIds = [/\d/, /^\P{Ll}+$/u].some(
    (trait) => ids.length > 2 && ids.every((id) => trait.test(id)) && !names.some((name) => trait.test(name)),
  );
  const headerWords = names.filter(soundsLikeHeader).length > 1 && !ids.some(soundsLikeHeader);
  // As an edge, the row would touch no other, although the other rows are enough to connect their ids.
  const apart =
    rest.length > 2 && ids.length <= rest.length + 1 && names.every((name) => /^\p{L}[\p{L} _-]+$/u.test(name));
  return unlikeIds || headerWords || apart || namedPairs(cells).length > 0 ? 'weak' : undefined;
}
