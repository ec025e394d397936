// Every guess about how a table holds its links, from its first rows once ../sample.ts has split them:
//
//   top.ts     Where do the links start? Titles, a size line and a header may stand above them.
//   doubts.ts  Could the rows be something else, such as a matrix, or names cut at a space?
//   ends.ts    Which columns are the ends? Each pair is weighed, and the best is taken only if it is clearly so.
//
// What is not safe is refused, with the option that settles it. A row that is passed over gets a warning.
import { shown } from '../../../base/wording';
import type { Input } from '../../input/input';
import { describeWideRow } from '../../reading/limits';
import { INTEGER, NUMBER, unguarded } from '../cells';
import type { Ends } from '../columns';
import { NO_VALUE } from '../id-watch';
import { describeLookalikes } from '../lookalikes';
import { namedPairs, soundsLikeHeader } from '../names';
import { MOST_COLUMNS } from '../rows';
import { overlap, share, valuesIn, type Row, type Sample } from '../sample';
import { countsRows, startsWithRowNames } from './contents';
import { refuseOtherShapes } from './doubts';
import { endsOf } from './ends';
import { preambleOf, type Preamble } from './top';

/** How to take edges from a table's rows. */
export interface Layout extends Preamble {
  readonly ends: Ends;
  /** A name for each column: the header's, or one made up. */
  readonly names: string[];
  /** The header's own word for each column, which may be empty or repeated. */
  readonly headings: string[] | undefined;
  /** The share of the sampled ids that are integers. */
  readonly integerShare: number;
}

export function layoutOf(sample: Sample, input: Input): Layout {
  const wide = sample.rows.find(({ cells }) => cells.length > MOST_COLUMNS);
  if (wide) throw input.malformed(describeWideRow(MOST_COLUMNS), wide.line);
  const first = preambleOf(sample, input);
  const rowNames = first.header && signOfRowNames(first.header, first.body);
  const upper = first.header && [...(rowNames ? [''] : []), ...first.header.cells.map(unguarded)];
  // Only a header of the two ends may leave columns unnamed. Under any other, an unquoted comma has split a cell.
  const mayWiden = !upper || (upper.length < 3 && first.body.every((row) => row.cells.length >= sample.width));
  const width = Math.max(upper?.length ?? 0, first.body.length > 0 && mayWiden ? sample.width : 0, 2);
  refuseOtherShapes(sample, first, input);
  const ends = endsOf(upper, first.body, width, input, first.header?.line ?? first.body[0]?.line ?? 0);
  const [top, given] = upper && isSecondHeader(first, ends) ? withSecondHeader(first, upper, ends) : [first, upper];
  const { body } = top;
  const integerShare = share(
    body.flatMap(({ cells }) => ends.map((end) => cells[end] ?? '')),
    (id) => INTEGER.test(id),
  );
  const warnings = [...top.warnings, ...describeLookalikes(valuesIn(body, ...ends)), ...describeStrayHeader(top, ends)];
  if (input.options.columns === undefined) warnings.push(...describeOtherEnds(given, body, ends));
  if (rowNames === 'weak' && input.options.columns === undefined) {
    warnings.push(
      'took the first column for the names of the rows, since the header is one cell short: ' +
        'if it is an end, use --columns 1,2',
    );
  }
  return {
    ...top,
    warnings,
    ends,
    names: nameColumns(given, body, ends, Math.max(width, given?.length ?? 0)),
    headings: given,
    integerShare,
  };
}

/** Under the header, a row without numbers whose ends are no other row's: it has words over numbers, or one for both ends. */
function isSecondHeader({ header, certain, body: [row, ...rest] }: Preamble, [a, b]: Ends): boolean {
  if (certain || rest.length < 2 || row.line !== header!.line + 1) return false;
  const { cells } = row;
  const ids = valuesIn(rest, a, b);
  if (cells.some((cell) => NUMBER.test(cell)) || ids.has(cells[a]) || ids.has(cells[b])) return false;
  const isOverNumbers = (cell: string, column: number): boolean =>
    /\p{L}/u.test(cell) &&
    !NO_VALUE.test(cell) &&
    share([...valuesIn(rest, column)], (value) => NUMBER.test(value)) === 1;
  const isHeading = cells[a] === cells[b] ? soundsLikeHeader(cells[a]) : cells[a] === header!.cells[a];
  return cells.some(isOverNumbers) || (isHeading && !row.text.includes('"'));
}

/** A heading that spans several columns gives way to those under it. */
function withSecondHeader(top: Preamble, upper: string[], ends: Ends): [Preamble, string[]] {
  const [{ cells, text, line }, ...body] = top.body;
  const isOwn = (column: number): boolean => ends.includes(column) || (!!upper[column] && upper[column + 1] !== '');
  const names = Array.from({ length: Math.max(upper.length, cells.length) }, (_, i) =>
    isOwn(i) ? upper[i] : cells[i] || upper[i] || '',
  );
  const warnings = [...top.warnings, `took ${shown(text)} on line ${line} for a second row of headings`];
  return [{ ...top, body, firstLine: line + 1, warnings }, names];
}

/** Two tables side by side. */
function describeOtherEnds(names: string[] | undefined, body: Row[], ends: Ends): string[] {
  const last = ends.map((end) => names?.lastIndexOf(names[end]) ?? end);
  const differs = ({ cells }: Row): boolean => ends.some((end, side) => cells[end] !== cells[last[side]]);
  if (last.some((column) => column <= Math.max(...ends)) || !body.some(differs)) return [];
  const columns = last.map((column) => column + 1).join(' and ');
  return [`did not read the links in columns ${columns}, which have the same names as the ends`];
}

/** A row such as from,to among the links, whose ends no other row has. */
function describeStrayHeader({ body, header, certain }: Preamble, ends: Ends): string[] {
  const endsIn = ({ cells }: Row): string[] => ends.map((end) => cells[end] ?? '');
  const stray = body.find((row) => row.text !== header?.text && namedPairs(endsIn(row))[0]?.certainty >= 2);
  const others = valuesIn(
    body.filter((row) => row !== stray),
    ...ends,
  );
  if (!stray || certain || endsIn(stray).some((id) => others.has(id))) return [];
  return [`took ${shown(stray.text)} on line ${stray.line} for an edge: if it is a header, remove it`];
}

/** R's write.table and a printed pandas frame give no name to their first column, which numbers the rows. */
function signOfRowNames({ cells, text }: Row, body: Row[]): 'numbers' | 'weak' | undefined {
  const oneMore =
    body.length > 0 &&
    body.every((row) => row.cells.length === cells.length + 1) &&
    valuesIn(body, 0).size === body.length;
  if (!oneMore) return undefined;
  const numbered =
    body.every((row) => /^"\d+"/.test(row.text)) ||
    (countsRows(body, 0) && (/^\s/.test(text) || overlap(body, 1, 2) > overlap(body, 0, 1)));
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
