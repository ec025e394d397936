// Which two columns are the ends. Every pair of columns is a reading, and EVIDENCE says what speaks for each.
import type { Advice } from '../../../base/errors';
import { plain, shown } from '../../../base/wording';
import { WEIGHT_NAME } from '../../../network/columns';
import type { Input } from '../../input/input';
import { COLUMNS, findColumns, listed, type Ends } from '../columns';
import { labelColumnOf } from '../labels';
import { namedPairs, namesNodes, rivalOf, squashed } from '../names';
import { overlap, share, valuesIn, type Row } from '../sample';
import * as contents from './contents';
import { refuseNeighbourLists } from './doubts';
import { weigh, type Evidence } from './weigh';

interface Table {
  /** The header, if there is one. */
  readonly names: string[] | undefined;
  readonly body: Row[];
  /** The columns that could be an end. */
  readonly used: number[];
}

interface Reading {
  readonly table: Table;
  readonly ends: Ends;
  readonly firstTwo: boolean;
  /** What the header says. `surely`: source and target. `alike`: names that differ in a side, such as tel1 and tel2. */
  readonly named: 'surely' | 'as ends' | 'as nodes' | 'alike' | undefined;
  /** What they hold, where that is seldom a node. */
  readonly unlike: 'dates' | 'copies' | 'figures' | undefined;
  /** The share of their values that are in both. */
  readonly shared: number;
  /** That share beside the other readings'. */
  sharing: 'most' | 'much' | 'little' | undefined;
  /** The first two columns share the most. */
  outdone: boolean;
}

const EVIDENCE: Evidence<Reading>[] = [
  // The header's names.
  [8, ({ named }) => named === 'surely' || named === 'as ends'],
  [5, ({ named }) => named === 'as nodes'],
  [3, ({ named, firstTwo }) => named === 'alike' && firstTwo],
  [-5, ({ named, table, ends }) => !named && isKey(table, ends[0])],
  // The place: ends usually come first, and without a header they nearly always do.
  [2, ({ firstTwo }) => firstTwo],
  [3, ({ firstTwo, table }) => firstTwo && onlyWeightsFollow(table)],
  [5, ({ firstTwo, table }) => firstTwo && !table.names],
  [-12, ({ table, ends }) => ends[0] === 0 && startsWithRowNumbers(table)],
  [-12, (reading) => reading.firstTwo && !reading.table.names && startsWithNoEnd(reading)],
  [7, (reading) => surroundsRelation(reading)],
  // The rows: a node that ends one link starts another.
  [4, ({ sharing }) => sharing === 'most'],
  [2, ({ sharing }) => sharing === 'much'],
  [1, ({ sharing }) => sharing === 'little'],
  [-3, ({ named, shared, outdone }) => named !== 'surely' && shared === 0 && outdone],
  [-9, ({ unlike }) => unlike === 'dates' || unlike === 'copies'],
  [-7, ({ unlike }) => unlike === 'figures'],
];

/** Only this many columns are compared with each other, besides those that the header pairs. */
const MOST_COMPARED = 12;
const MOST_COLUMNS = 1000;
const STARTS_PERIOD = /from|start|begin|von|van|desde/i;
const BETWEEN_ENDS = / (?:\(.*\)|to) | ?(?:<?-+>?|[,;|/→↔–—]) ?/;
const DRAWN_LINK = /^(<?-+>?|[→↔–—])$/;

export function endsOf(names: string[] | undefined, body: Row[], width: number, input: Input, line: number): Ends {
  const given = findColumns(names, width, input, line);
  if (given) return given;
  const table = { names, body, used: usedColumns(names, body, width) };
  if (table.used.length < 2) return [0, 1];
  const readings = readingsOf(table);
  const { best, clear } = weigh(readings, EVIDENCE);
  // Beside node1 and node2, from and to may be years or the ends, however the rows fall.
  const [surest] = namedPairs(names ?? []);
  const contested = surest !== undefined && rivalOf(surest, names ?? []) !== undefined;
  // Without a header, other columns than the first two are only ever suggested.
  const taken = clear && !contested && (names !== undefined || best.firstTwo);
  if (!names && (taken || overlap(body, table.used[0], table.used[1]) > 0))
    refuseNeighbourLists(body, table.used, input);
  const joined =
    best.named || (taken && best.shared > 0) ? undefined : table.used.find((column) => holdsBothEnds(body, column));
  if (joined !== undefined && (!taken || best.ends.includes(joined))) {
    const column = plain(names?.[joined] ?? `column ${joined + 1}`);
    const fault = `both ends seem to be inside ${column}, as in ${shown(body[body.length >> 1].cells[joined] ?? '')}`;
    throw input.ambiguous(`${fault}. Give each end a column of its own.`, line);
  }
  if (!taken) {
    const [doubt, advice] = describeDoubt(best);
    throw input.ambiguous(doubt, line, advice);
  }
  return best.ends;
}

/** As in "Elm,Fir" or "Elm (pp) Fir", where a name before the mark turns up behind it too. */
function holdsBothEnds(body: Row[], column: number): boolean {
  const split = body.map((row) => {
    const [cell = '', next = ''] = row.cells.slice(column);
    const parts = cell.split(BETWEEN_ENDS);
    // The mark may have been taken for the delimiter.
    return { ...row, cells: parts.length === 1 && /\s[\d.]+$/.test(next) ? [cell, next.split(/\s/)[0]] : parts };
  });
  return share(split, ({ cells }) => cells.length === 2) > 0.7 && overlap(split, 0, 1) > 0.2;
}

function usedColumns(names: string[] | undefined, body: Row[], width: number): number[] {
  const labels = new Set(names?.map(labelColumnOf));
  const isUsed = (column: number): boolean =>
    names
      ? Boolean(names[column]) && !labels.has(names[column])
      : body.some(({ cells }) => cells[column] && !DRAWN_LINK.test(cells[column]));
  return Array.from({ length: Math.min(width, MOST_COLUMNS) }, (_, column) => column).filter(isUsed);
}

function readingsOf(table: Table): Reading[] {
  const { names = [], body, used } = table;
  const pairs = namedPairs(names).filter(({ columns }) => columns.every((column) => used.includes(column)));
  const rival = pairs[0] && rivalOf(pairs[0], names);
  const readingOf = (ends: Ends, named?: Reading['named']): Reading => {
    const firstTwo = ends.every((column) => column === used[0] || column === used[1]);
    const shared = overlap(body, ...ends);
    const reading: Reading = {
      table,
      ends,
      firstTwo,
      named,
      unlike: undefined,
      shared,
      sharing: undefined,
      outdone: false,
    };
    const callsThemNodes =
      named === 'surely' || pairs.some((pair) => pair.columns === ends && (pair.certainty === 3 || namesNodes(pair)));
    return callsThemNodes ? reading : { ...reading, unlike: unlikeNodes(reading) };
  };
  const readings = pairs.map((pair) => {
    const { columns, certainty } = pair;
    if (`${columns}` === `${rival?.columns}`) return readingOf(columns, 'as ends');
    if (certainty < pairs[0].certainty) return readingOf(columns);
    if (certainty < 3) return readingOf(columns, certainty > 0 || namesNodes(pair) ? 'as nodes' : 'alike');
    return readingOf(columns, /^(source|src)$/.test(squashed(names[columns[0]])) ? 'surely' : 'as ends');
  });
  const compared = used.slice(0, MOST_COMPARED);
  for (const [i, a] of compared.entries()) {
    for (const b of compared.slice(i + 1)) {
      if (!pairs.some(({ columns }) => columns.includes(a) && columns.includes(b))) readings.push(readingOf([a, b]));
    }
  }
  compareSharing(readings, body);
  return readings;
}

/** Columns of yes and no share their values too, and so do dates. Those count for less. */
function compareSharing(readings: Reading[], body: Row[]): void {
  const sharing = readings.filter(({ shared }) => shared > 0);
  const varied = sharing.filter(({ ends }) => valuesIn(body, ...ends).size > 2);
  const likely = varied.some(({ unlike }) => !unlike) ? varied.filter(({ unlike }) => !unlike) : varied;
  const most = Math.max(0, ...likely.map(({ shared }) => shared));
  for (const reading of sharing) {
    const much = varied.includes(reading) && reading.shared >= most / 2;
    reading.sharing = likely.includes(reading) && reading.shared === most ? 'most' : much ? 'much' : 'little';
  }
  const outdone = readings.some(({ firstTwo, sharing, unlike }) => firstTwo && sharing === 'most' && !unlike);
  for (const reading of readings) reading.outdone = outdone;
}

function unlikeNodes({ table: { names, body, used }, ends, named, shared, firstTwo }: Reading): Reading['unlike'] {
  const [a, b] = ends;
  const mayBeDates = used.length > 3 || !contents.formsRings(body, a, b);
  if (mayBeDates && contents.holdsDates(body, a) && contents.holdsDates(body, b)) return 'dates';
  if (used.length > 2 && body.length > 1 && body.every(({ cells }) => cells[a] === cells[b])) return 'copies';
  // Ids such as 1.2 recur, and measures seldom do. But under "from" and "to", kilometre posts recur too.
  const mayBeMeasures = shared === 0 || (named === 'as ends' && used.length > 2) || !(named || firstTwo);
  const isFigure = (column: number): boolean =>
    (mayBeMeasures && contents.holdsMeasures(body, column)) ||
    (mayBeDates && contents.holdsDates(body, column)) ||
    contents.holdsRoutes(body, column) ||
    contents.holdsAxis(names, body, column) ||
    (WEIGHT_NAME.test(names?.[column] ?? '') && !contents.holdsWords(body, column));
  if (ends.some(isFigure)) return 'figures';
  const mayBePeriods = used.length > 2 && shared < 0.5 && STARTS_PERIOD.test(names?.[a] ?? '');
  if (named) return mayBePeriods && contents.holdsPeriods(body, a, b) ? 'figures' : undefined;
  return !firstTwo && contents.holdsLoopsAndRepeats(body, a, b) ? 'figures' : undefined;
}

/** The first column of a table with one row for each node, or for each link. */
function isKey({ names, body, used }: Table, column: number): boolean {
  if (!names || column !== used[0]) return false;
  if (/^(id|key|index|[fs]?u?id|objectid|(node|link|edge|line|site|bus)id)$/.test(squashed(names[column]))) return true;
  const distinct = body.length > 1 && valuesIn(body, column).size === body.length;
  return distinct && /^(name|label|code)$/.test(squashed(names[column])) && overlap(body, column, used[1]) === 0;
}

function onlyWeightsFollow({ names, used }: Table): boolean {
  return names !== undefined && used.slice(2).every((column) => WEIGHT_NAME.test(names[column]));
}

function startsWithRowNumbers({ names, body, used }: Table): boolean {
  if (names || used.length < 3 || body.length < 3 || !contents.countsRows(body, 0)) return false;
  const wordsFollow = contents.holdsWords(body, 1) && contents.holdsWords(body, 2);
  // A numbered ring also reads as a path with weights, but weights seldom run through the ids as a ring's ends do.
  const ringFollows = overlap(body, 1, 2) >= 0.8 && !contents.holdsLoopsAndRepeats(body, 1, 2);
  return wordsFollow || (body.length > 3 && (ringFollows || contents.startsWithRowNames(body)));
}

/** Whether the rows of a table without a header speak against its first two columns. */
function startsWithNoEnd({ table, ends: [a], shared }: Reading): boolean {
  const { body, used } = table;
  if ((a > 0 && shared === 0) || hasRelation(table)) return true;
  const compared = used.slice(0, MOST_COMPARED);
  const sharesMore = (c: number, d: number): boolean => {
    if (overlap(body, c, d) < Math.max(0.4, shared + 0.25) || valuesIn(body, c, d).size <= 2) return false;
    // Small weights equal ids by chance.
    if (!contents.holdsIntegers(body, used[0], used[1], c, d)) return shared === 0;
    return c !== a && body.length > 4 && contents.countsRows(body, a);
  };
  return compared.some((c, i) => compared.slice(i + 1).some((d) => sharesMore(c, d)));
}

/** One word between the ends, as in Cytoscape's SIF. As an end, it would make a star with repeated edges. */
function hasRelation({ names, body, used: [a, b, c] }: Table): boolean {
  if (names || c === undefined || body.length < 3 || valuesIn(body, b).size > 1) return false;
  return valuesIn(body, a).size < body.length && contents.holdsWords(body, b) && contents.holdsWords(body, c);
}

function surroundsRelation({ table, ends: [a, b] }: Reading): boolean {
  return a === table.used[0] && b === table.used[2] && hasRelation(table);
}

/** A hint is followed blindly, so it names columns only where the header or the rows bear them out. */
function describeDoubt(best: Reading): [string, Advice] {
  const { table, ends, named, unlike, shared, firstTwo } = best;
  const { names, body, used } = table;
  const columns = `(${listed(names ?? body[0].cells)})`;
  const axes = used.filter((column) => contents.holdsAxis(names, body, column)).length;
  const isNamed = named !== undefined && named !== 'alike';
  if (axes >= 2 && axes < 4 && !isNamed && (unlike || shared < 0.5 || isKey(table, used[0]))) {
    const sites = `this is a table of nodes ${columns}, with no links. To place another file's nodes, give it with --nodes.`;
    const otherwise =
      axes === used.length && shared >= 0.5 ? ' If they are the two ends, name them with --columns.' : '';
    return [`${sites}${otherwise} They can also be joined at least cost.`, { option: 'add', suggestedValue: 'any' }];
  }
  // Small whole numbers meet by chance, so it takes more of them.
  const sharesEnough = contents.holdsIntegers(body, ...ends)
    ? shared >= 0.2 && valuesIn(body, ...ends).size > body.length / 2
    : shared > 0;
  const borneOut =
    isNamed || surroundsRelation(best) || sharesEnough || (shared > 0 && (firstTwo || named === 'alike'));
  const doubt = `cannot tell which columns are the two ends ${columns}.`;
  if (borneOut && (!unlike || (firstTwo && shared > 0 && axes < 4))) {
    const isPlain = (column: number): boolean => /^[\d_.-]*\p{L}[\p{L}\d_.-]*$/u.test(names?.[column] ?? '');
    const isUnique = (column: number): boolean => names?.indexOf(names[column]) === column;
    const byName = ends.every((end) => isPlain(end) && isUnique(end));
    const suggested = ends.map((end) => (byName ? names?.[end] : end + 1));
    return [doubt, { ...COLUMNS, suggestedValue: suggested.join(',') }];
  }
  const advice = 'No two share their values as the ends of links do. If two are the ends, name them with --columns.';
  return [`${doubt} ${advice}`, COLUMNS];
}
