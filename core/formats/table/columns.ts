import { BiconnectError, type Advice } from '../../base/errors';
import { plain, shown } from '../../base/wording';
import type { Input } from '../input/input';
import { squashed } from './names';

export type Ends = readonly [number, number];

const MOST_LISTED = 12;
export const COLUMNS: Advice = { option: 'columns' };

/** The two names or positions that the user gave. */
export function givenColumns({ options: { columns } }: Input): string[] | undefined {
  if (columns === undefined) return undefined;
  const given = (Array.isArray(columns) ? columns : String(columns).split(',')).map((column) => String(column).trim());
  if (given.length === 2 && given[0] !== given[1] && given.every(Boolean)) return given;
  throw new BiconnectError(
    'invalid-option',
    `--columns takes two different names or positions, such as from,to or 2,3, not ${shown(given.join(','))}.`,
    COLUMNS,
  );
}

/** Where the user's two columns are, if there are any. `names` is the header, if there is one. */
export function findColumns(names: string[] | undefined, width: number, input: Input, line: number): Ends | undefined {
  const [a, b] = givenColumns(input)?.map((column) => findColumn(column, names, width, input, line)) ?? [];
  if (a === undefined) return undefined;
  if (a === b) throw input.malformed('--columns names the same column twice.', line, COLUMNS);
  return [a, b];
}

export function listed(names: string[]): string {
  return [...names.slice(0, MOST_LISTED).map(plain), ...(names.length > MOST_LISTED ? ['...'] : [])].join(', ');
}

export function listedInQuotes(names: readonly string[]): string {
  return names.slice(0, 20).map(shown).join(', ') + (names.length > 20 ? ' and more' : '');
}

function findColumn(wanted: string, names: string[] | undefined, width: number, input: Input, line: number): number {
  const isPosition = /^\d+$/.test(wanted);
  const byName = [
    names?.indexOf(wanted),
    names?.findIndex((name) => name !== '' && squashed(name) === squashed(wanted)),
  ].find((at = -1) => at >= 0);
  if (isPosition && Number(wanted) >= 1 && Number(wanted) <= Math.max(width, 2)) return Number(wanted) - 1;
  if (byName !== undefined) return byName;
  const choice = names
    ? `The columns are ${listed(names)}`
    : `The table has no header, so give positions from 1 to ${width}`;
  throw input.malformed(`there is no column ${shown(wanted)}. ${choice}.`, line, COLUMNS);
}
