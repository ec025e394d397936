import { BiconnectError } from '../../errors';
import type { Input } from '../input/input';
import { WEIGHT_NAME } from '../store/builder';
import { plain, shown } from '../../wording';
import { NUMBER } from './cells';
import { namedPairs, rivalOf, squashed } from './names';
import { overlap, share, valuesIn, type Row } from './sample';

export type Ends = readonly [number, number];

/** Only this many columns are compared with each other. */
const MOST_COMPARED = 12;

/** The two names or positions that the user gave. */
export function givenColumns({ options: { columns } }: Input): string[] | undefined {
  if (columns === undefined) return undefined;
  const given = (Array.isArray(columns) ? columns : String(columns).split(',')).map((column) => String(column).trim());
  if (given.length === 2 && given[0] !== given[1] && given.every(Boolean)) return given;
  throw new BiconnectError('invalid-option', `--columns takes two different names or positions, such as from,to or 2,3, not ${shown(given.join(','))}.`);
}

/** Which two columns are the ends. `names` is the header, if there is one. */
export function endsOf(names: string[] | undefined, body: Row[], width: number, input: Input, line: number): Ends {
  const given = givenColumns(input);
  if (given) {
    const [a, b] = given.map((column) => findColumn(column, names, width, input, line));
    if (a === b) throw input.malformed('--columns names the same column twice.', line);
    return [a, b];
  }
  const used = Array.from({ length: Math.min(width, 1000) }, (_, column) => column).filter(
    (column) => names?.[column] || (!names && body.some(({ cells }) => cells[column] && !/^(<?-+>?|[→↔–—])$/.test(cells[column]))),
  );
  const firstTwo: Ends = used.length < 2 ? [0, 1] : [used[0], used[1]];
  const likeliest = likeliestPair(body, used) ?? firstTwo;
  const refusal = (suggested: Ends, otherwise: string = ''): Error => {
    const suggestion = suggested.map((column) => (names && /^[\w.-]*[a-z][\w.-]*$/i.test(names[column]) ? names[column] : column + 1)).join(',');
    return input.ambiguous(`cannot tell which columns are the two ends (${listed(names ?? body[0].cells)}). Try --columns ${suggestion}.${otherwise}`, line);
  };
  if (names) {
    const found = endsByName(names, body, used, likeliest);
    if (found) return found;
    const [surest] = namedPairs(names);
    throw refusal(surest ? (rivalOf(surest, names) ?? surest).columns : likeliest);
  }
  if (contradicts(body, firstTwo, likeliest)) throw refusal(likeliest);
  if (used.length < 3 || body.length < 3) return firstTwo;
  if (hasRelation(body, used)) throw refusal([used[0], used[2]]);
  if (listsNeighbours(body, used)) {
    throw refusal(firstTwo, ' If each row is a vertex and its neighbours, use --format adjlist. Names that hold the delimiter need quotes.');
  }
  if (body.length > 3 && countsRows(body, 0) && startsWithRowNames(body)) throw refusal([1, 2]);
  return firstTwo;
}

function listed(names: string[]): string {
  return [...names.slice(0, MOST_COMPARED).map(plain), ...(names.length > MOST_COMPARED ? ['...'] : [])].join(', ');
}

function findColumn(wanted: string, names: string[] | undefined, width: number, input: Input, line: number): number {
  const isPosition = /^\d+$/.test(wanted);
  const byName = [names?.indexOf(wanted), names?.findIndex((name) => name !== '' && squashed(name) === squashed(wanted))].find((at = -1) => at >= 0);
  if (isPosition && Number(wanted) >= 1 && Number(wanted) <= Math.max(width, 2)) return Number(wanted) - 1;
  if (byName !== undefined) return byName;
  const choice = names ? `The columns are ${listed(names)}` : `The table has no header, so give positions from 1 to ${width}`;
  throw input.malformed(`there is no column ${shown(wanted)}. ${choice}.`, line);
}

/** The two columns that share most of their values. Columns of yes and no share theirs too, and are passed over. */
function likeliestPair(body: Row[], used: number[]): Ends | undefined {
  if (used.length < 3) return undefined;
  const compared = used.slice(0, MOST_COMPARED);
  const pairs = compared.flatMap((a, i) => compared.slice(i + 1).map((b) => ({ ends: [a, b] as const, shared: overlap(body, a, b) })));
  return pairs.filter(({ ends, shared }) => shared > 0 && valuesIn(body, ...ends).size > 2).sort((p, q) => q.shared - p.shared)[0]?.ends;
}

function endsByName(names: string[], body: Row[], used: number[], likeliest: Ends): Ends | undefined {
  const all = namedPairs(names);
  const best = all.filter(({ certainty }) => certainty === all[0].certainty);
  const recurring = best.length > 1 ? best.filter(({ columns }) => overlap(body, ...columns) > 0) : best;
  const leads = (ends: Ends): boolean => ends.every((column) => column === used[0] || column === used[1]);
  const borneOut = (ends: Ends): boolean => overlap(body, ...ends) >= overlap(body, ...likeliest) / 2;
  if (recurring.length === 1) {
    const [{ columns, certainty }] = recurring;
    if (rivalOf(recurring[0], names)) return undefined;
    if (certainty >= 3 || leads(columns) || (certainty > 0 && borneOut(columns))) return columns;
  }
  if (used.length < 2) return [0, 1];
  // A table of nodes, or of one thing for each id.
  if (all[0]?.certainty > 0 || /^(id|key|index|(node|link|edge|line)id)$/.test(squashed(names[used[0]]))) return undefined;
  const firstTwo: Ends = [used[0], used[1]];
  const onlyWeightsFollow = used.slice(2).every((column) => WEIGHT_NAME.test(names[column]));
  return onlyWeightsFollow || (all.length === 0 && leads(likeliest) && overlap(body, ...firstTwo) > 0) ? firstTwo : undefined;
}

/** Whether the rows of a table without a header speak against its first two columns, as where the first numbers the rows. */
function contradicts(body: Row[], firstTwo: Ends, likeliest: Ends): boolean {
  const [usual, other] = [overlap(body, ...firstTwo), overlap(body, ...likeliest)];
  if (firstTwo[0] > 0 && usual === 0) return true;
  if (other < 0.4 || other < usual + 0.25) return false;
  const numeric = share([...valuesIn(body, ...firstTwo, ...likeliest)], (value) => NUMBER.test(value)) === 1;
  return numeric ? countsRows(body, firstTwo[0]) && body.length > 4 && !likeliest.includes(firstTwo[0]) : usual === 0;
}

/** Whether a column after the first two holds vertices too, or the rest of their names. */
function listsNeighbours(body: Row[], [a, b, ...others]: number[]): boolean {
  const ids = valuesIn(body, a, b);
  const namesVertices = (column: number): boolean => share([...valuesIn(body, column)], (value) => ids.has(value) && !NUMBER.test(value)) >= 0.5;
  // Weights can equal ids by chance, but not so that each vertex lists those that list it.
  const lists = new Map(body.map(({ cells }) => [cells[a], new Set(cells.slice(b))]));
  const isMutual = ([u, list]: [string, Set<string>]): boolean => list.size > others.length && [...list].every((v) => v !== u && lists.get(v)?.has(u));
  return others.slice(0, MOST_COMPARED).some(namesVertices) || (body.length > 3 && lists.size === body.length && [...lists].every(isMutual));
}

/** One word between the ends, as in Cytoscape's SIF. As an end, it would make a star with repeated edges. */
function hasRelation(body: Row[], [a, b, c]: number[]): boolean {
  return valuesIn(body, b).size === 1 && valuesIn(body, a).size < body.length && holdsWords(body, b) && holdsWords(body, c);
}

function holdsWords(body: Row[], column: number): boolean {
  return share([...valuesIn(body, column)], (value) => !NUMBER.test(value)) > 0.5;
}

/** Whether the first column could name the rows, with the ends after it. The first ends of a tree or a ring never repeat either. */
export function startsWithRowNames(body: Row[]): boolean {
  const hasLoop = (column: number): boolean => body.some(({ cells }) => cells[column] === cells[column + 1]);
  const [firsts, seconds] = [valuesIn(body, 0), valuesIn(body, 1)];
  const roots = [...seconds].filter((id) => !firsts.has(id)).length;
  const isTreeOrRing = !hasLoop(0) && (roots === 1 || (roots === 0 && seconds.size === body.length));
  const endsFollow = hasLoop(0) || overlap(body, 1, 2) > 0 || (!holdsWords(body, 0) && holdsWords(body, 1) && holdsWords(body, 2));
  return firsts.size === body.length && !isTreeOrRing && endsFollow && !hasLoop(1);
}

export function countsRows(body: Row[], column: number): boolean {
  return body.every(({ cells }, i) => Number(cells[column]) === Number(body[0].cells[column]) + i);
}
