// What a column holds, going by its name and by the sampled rows.
import { kindOfShape } from '../../../network/geo/shapes';
import { INTEGER, NUMBER } from '../cells';
import { squashed } from '../names';
import { overlap, share, valuesIn, type Row } from '../sample';

/** Fewer rows say nothing about what a column holds. */
const FEWEST_ROWS = 3;
const DATE = /^(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.])(\d\d?|\p{L}{3})\3(\d\d|\d{4})|\d{4}-\d\d)([ T].*)?$/u;
const TIME = /^\d\d?:\d\d(:\d\d)?( ?[ap]m)?$/i;
/** A year, or a day written as 20240131. */
const YEAR = /^(19|20)\d\d((0\d|1[0-2])[0-3]\d)?$/;
const SIDE = '(stop|site|node|point|from|to|start|end|source|target|src|dst|origin|destination|[abz012])';
const AXIS = new RegExp(`^${SIDE}?(lat|latitude|lon|long|lng|longitude|[xy](coord)?|easting|northing)${SIDE}?$`);

function mostly(body: Row[], column: number, holds: (value: string) => boolean): boolean {
  return body.length >= FEWEST_ROWS && share([...valuesIn(body, column)], holds) > 0.5;
}

export function isDate(value: string): boolean {
  return DATE.test(value) || TIME.test(value);
}

export function holdsDates(body: Row[], column: number): boolean {
  return mostly(body, column, isDate);
}

/** Two columns of points may well be the ends. */
export function holdsRoutes(body: Row[], column: number): boolean {
  return mostly(body, column, (value) => kindOfShape(value) === 'line');
}

/** Ids such as 10:21 or 10-11-20 look like times and dates. But periods form no rings, unless they repeat. */
export function formsRings(body: Row[], a: number, b: number): boolean {
  return overlap(body, a, b) >= 0.5 && valuesIn(body, a, b).size <= body.length && !holdsLoopsAndRepeats(body, a, b);
}

/** Numbers with a fraction. pandas writes whole ids as 7.0, so those don't count. */
export function holdsMeasures(body: Row[], column: number): boolean {
  return mostly(body, column, (value) => NUMBER.test(value) && /[.,]\d*[1-9]/.test(value));
}

export function holdsPeriods(body: Row[], a: number, b: number): boolean {
  const isPeriod = ({ cells }: Row): boolean =>
    YEAR.test(cells[a]) && (!cells[b] || (YEAR.test(cells[b]) && cells[a] <= cells[b]));
  return body.length >= FEWEST_ROWS && body.every(isPeriod);
}

/** As where both hold a few small numbers, such as lanes and circuits. */
export function holdsLoopsAndRepeats(body: Row[], a: number, b: number): boolean {
  const pairs = body
    .filter(({ cells }) => cells[a] !== cells[b])
    .map(({ cells }) => [cells[a], cells[b]].sort().join('\0'));
  return body.length >= FEWEST_ROWS && (pairs.length < 0.9 * body.length || new Set(pairs).size < 0.5 * body.length);
}

export function holdsWords(body: Row[], column: number): boolean {
  return share([...valuesIn(body, column)], (value) => !NUMBER.test(value)) > 0.5;
}

export function holdsIntegers(body: Row[], ...columns: number[]): boolean {
  return [...valuesIn(body, ...columns)].every((value) => INTEGER.test(value));
}

/** Columns called x and y may hold names. */
export function holdsAxis(names: string[] | undefined, body: Row[], column: number): boolean {
  return namesAxis(names?.[column]) && !holdsWords(body, column);
}

/** Such as lat, x or from_lon. */
export function namesAxis(name: string | undefined): boolean {
  return AXIS.test(squashed(name ?? ''));
}

export function countsRows(body: Row[], column: number): boolean {
  return body.every(({ cells }, i) => Number(cells[column]) === Number(body[0].cells[column]) + i);
}

/** Whether the first column could name the rows, with the ends after it. A tree's first ends never repeat either. */
export function startsWithRowNames(body: Row[]): boolean {
  const hasLoop = (column: number): boolean => body.some(({ cells }) => cells[column] === cells[column + 1]);
  const [firsts, seconds] = [valuesIn(body, 0), valuesIn(body, 1)];
  const roots = [...seconds].filter((id) => !firsts.has(id)).length;
  const isTreeOrRing = !hasLoop(0) && (roots === 1 || (roots === 0 && seconds.size === body.length));
  const wordsFollow = !holdsWords(body, 0) && holdsWords(body, 1) && holdsWords(body, 2);
  const endsFollow = hasLoop(0) || overlap(body, 1, 2) > 0 || wordsFollow;
  return firsts.size === body.length && !isTreeOrRing && endsFollow && !hasLoop(1);
}
