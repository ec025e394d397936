// Every guess about how a table holds its links, from its first rows once ../sample.ts has split them:
//
//   top.ts     Where do the links start? Titles, a size line and a header may stand above them.
//   doubts.ts  Could the rows be something else, such as a matrix, or names cut at a space?
//   ends.ts    Which columns are the ends? Each pair is weighed, and the best is taken only if it is clearly so.
//
// What is not safe is refused, with the option that settles it. A row that is passed over gets a warning.
import { shown } from '../../../base/wording';
import type { Input } from '../../input/input';
import { describeWideRow } from '../../limits';
import { INTEGER, NUMBER, unguarded } from '../cells';
import type { Ends } from '../columns';
import { describeLookalikes } from '../lookalikes';
import { namedPairs } from '../names';
import { MOST_COLUMNS } from '../rows';
import { overlap, share, valuesIn, type Row, type Sample } from '../sample';
import { countsRows, startsWithRowNames } from './contents';
import { refuseOtherShapes } from './doubts';
import { endsOf } from './ends';
import { topOf, type Top } from './top';

/** How to take edges from a table's rows. */
export interface Layout extends Top {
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
  const top = topOf(sample, input);
  const { header, body } = top;
  const rowNames = header && signOfRowNames(header, body);
  const given = header && [...(rowNames ? [''] : []), ...header.cells.map(unguarded)];
  const width = Math.max(
    given?.length ?? 0,
    body.length > 0 && (!given || body.every((row) => row.cells.length >= sample.width)) ? sample.width : 0,
    2,
  );
  refuseOtherShapes(sample, top, input);
  const ends = endsOf(given, body, width, input, header?.line ?? body[0]?.line ?? 0);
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
  return { ...top, warnings, ends, names: nameColumns(given, body, ends, width), headings: given, integerShare };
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
function describeStrayHeader({ body, header, certain }: Top, ends: Ends): string[] {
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
