// The options of a solve. Each is declared once, in SOLVE_OPTIONS.
import type { Certificate } from './certificate/format';
import { BiconnectError } from './errors';
import type { Network } from './network/network';
import { checkOption, declarationsOf, type OptionTable } from './option-table';
import { FAILURES, type Goal } from './problem/goal';
import { READ_OPTIONS } from './read-options';
import type { Solution } from './result';
import { shown } from './wording';

export const LAST_STAGES = ['paper', 'improve', 'exact'] as const;

/** Which problem to solve. With none of these, each link costs 1 and nodes fail. */
export interface GoalOptions {
  /** The link attribute that holds the cost, a table's column by its position from 1, or one number for each link. */
  cost?: string | number | ArrayLike<number>;
  /** A link costs its length. Longitudes and latitudes give km. */
  distance?: boolean;
  /** `NAME=VALUE`, or `NAME` for a true value: the links that exist already. They stay, and cost nothing. */
  existing?: string;
  /** Every link of the network exists. These could be built; with `any`, any pair, at its distance. */
  add?: 'any' | Network;
  /** What may fail. Default `nodes`. */
  survive?: (typeof FAILURES)[number];
}

export interface SearchOptions {
  /** The last stage to run. Default `exact`: all. */
  until?: (typeof LAST_STAGES)[number];
  /** Seconds, default 10. The first answer is always finished; the search gets what is left. */
  timeLimit?: number;
  /** Stop once the gap is this small. Default 0. */
  gap?: number;
  /** Default 1. */
  seed?: number;
  /** The most re-ordering rounds for each block. Default: no limit. */
  rounds?: number;
  /** Refuse a graph that is not 2-connected. */
  strict?: boolean;
}

/** What steers a solve, alike in the library, the command line and the queue. */
export interface SolveOptions extends GoalOptions, SearchOptions {
  /** An earlier answer to go on from: a solution, a certificate, or a network of the answer's links. */
  startFrom?: Solution | Certificate | Network;
}

/** The options that survive JSON, with their defaults. What is not set is left out, and so are the attachments. */
export type Settings = Required<Omit<SearchOptions, 'rounds'>> & Pick<SearchOptions, 'rounds'> & Goal;

export const GOAL_OPTIONS: OptionTable<keyof GoalOptions> = {
  cost: {
    type: 'string',
    placeholder: 'name',
    description: "the link attribute that holds the cost, or a table's column by its position from 1",
    expected: "an attribute's name, a column's position from 1, or one number for each link",
  },
  distance: { type: 'boolean', description: 'a link costs its length; longitudes and latitudes give km' },
  existing: {
    type: 'string',
    placeholder: 'name[=value]',
    expected: 'NAME or NAME=VALUE',
    description: 'the links with this value, or a true one, exist already: they stay and cost nothing',
  },
  add: {
    type: 'string',
    enum: ['any'],
    isFile: true,
    placeholder: 'file|any',
    description: 'every link exists; choose new ones from a file, or between any two nodes at their distance',
    expected: "'any', or a network of candidates from readGraph",
  },
  survive: { type: 'string', enum: FAILURES, placeholder: 'failure', description: 'what may fail (default: nodes)' },
};

/** A job's id holds these in this order, so one that is added goes into another table. */
export const SEARCH_OPTIONS: OptionTable<keyof SearchOptions> = {
  until: {
    type: 'string',
    enum: LAST_STAGES,
    default: 'exact',
    placeholder: 'stage',
    description: 'the last stage to run',
  },
  timeLimit: {
    type: 'number',
    minimum: 0,
    default: 10,
    placeholder: 'seconds',
    description: 'for each graph; the first answer is always finished',
    called: 'the time limit',
    expected: 'a finite number of seconds, 0 or more',
  },
  gap: {
    type: 'number',
    minimum: 0,
    maximum: 1,
    default: 0,
    placeholder: 'fraction',
    description: 'stop once the gap is this small, such as 0.005',
    called: 'the gap',
    expected: 'a fraction from 0 to 1, such as 0.05 for 5 %',
  },
  seed: { type: 'integer', minimum: 0, default: 1, description: 'the seed of the search', called: 'the seed' },
  rounds: {
    type: 'integer',
    minimum: 0,
    description: 'the most re-ordering rounds for each block (default: no limit)',
  },
  strict: { type: 'boolean', default: false, description: 'refuse a graph that is not 2-connected' },
};

export const SOLVE_OPTIONS: OptionTable<keyof SolveOptions> = {
  ...GOAL_OPTIONS,
  ...SEARCH_OPTIONS,
  startFrom: {
    type: 'string',
    isFile: true,
    placeholder: 'file',
    description: 'an earlier answer or certificate to go on from',
  },
};

/** Pairs of options that have no meaning together. */
const CONFLICTS: [keyof GoalOptions, keyof GoalOptions, why: string][] = [
  ['cost', 'distance', 'each says what a link costs. Choose one'],
  ['add', 'existing', 'with --add, every link of the input exists. To mark some of them, leave out --add'],
];

/** Checks the options and fills in defaults. */
export function resolveOptions(options: SolveOptions = {}): Settings {
  Object.keys(options).forEach(refuseMisspelt);
  const { startFrom } = options;
  if (startFrom !== undefined && (typeof startFrom !== 'object' || startFrom === null)) {
    throw new BiconnectError(
      'invalid-option',
      'startFrom must be a solution, a certificate or a network from readGraph.',
    );
  }
  return Object.assign(checked(SEARCH_OPTIONS, options), resolveGoal(options)) as Settings;
}

/** The part of the settings that says which problem it is. Two ways to say the same give the same goal. */
export function resolveGoal(options: GoalOptions): Goal {
  const { cost, distance, add, survive } = options;
  const isList = Array.isArray(cost) || ArrayBuffer.isView(cost);
  const goal = checked(GOAL_OPTIONS, {
    existing: options.existing,
    cost: isList ? undefined : Number.isSafeInteger(cost) && (cost as number) > 0 ? String(cost as number) : cost,
    distance: distance === false ? undefined : distance,
    add: (add as Network | undefined)?.graph?.ends instanceof Int32Array ? undefined : add,
    survive: survive === 'nodes' ? undefined : survive,
  });
  refuseConflicts(options);
  return goal as Goal;
}

export function refuseConflicts(options: Partial<Record<keyof GoalOptions, unknown>>): void {
  const isSet = (name: keyof GoalOptions): boolean => options[name] !== undefined && options[name] !== false;
  for (const [one, other, why] of CONFLICTS) {
    if (isSet(one) && isSet(other)) {
      throw new BiconnectError('invalid-option', `--${one} and --${other} do not go together: ${why}.`);
    }
  }
  if (options.add === 'any' && isSet('cost')) {
    const why = 'a link that no file lists costs its length. To set prices, list the candidates in a file for --add';
    throw new BiconnectError('invalid-option', `--add any and --cost do not go together: ${why}.`);
  }
}

/**
 * The network, with a warning for each option that the call does not know. Its result then carries them, also through
 * the queue. `ownNames` are what the call takes beside SOLVE_OPTIONS.
 */
export function withOptionWarnings(network: Network, options: object, ownNames: readonly string[]): Network {
  const warnings = Object.entries(options)
    .filter(([name, value]) => value !== undefined && !Object.hasOwn(SOLVE_OPTIONS, name) && !ownNames.includes(name))
    .map(([name]) => `ignored the option ${shown(name)}${hintFor(name)}`);
  return warnings.length === 0 ? network : { ...network, warnings: [...network.warnings, ...warnings] };
}

function hintFor(name: string): string {
  if (Object.hasOwn(READ_OPTIONS, name)) return ', which only readGraph takes';
  return /weight|cost|price|length/i.test(name) ? ', which is unknown: links are priced by cost' : ', which is unknown';
}

function checked<Name extends string>(table: OptionTable<Name>, given: Partial<Record<Name, unknown>>): object {
  const values: Record<string, unknown> = {};
  for (const [name, option] of declarationsOf(table)) {
    const value = given[name] === undefined ? option.default : given[name];
    if (value === undefined) continue;
    checkOption(name, option, value);
    values[name] = value;
  }
  return values;
}

/** Other fields may be meant for another call, but `time_limit` is not. */
function refuseMisspelt(field: string): void {
  if (Object.hasOwn(SOLVE_OPTIONS, field)) return;
  const bare = field.toLowerCase().replace(/[-_]/g, '');
  const meant = Object.keys(SOLVE_OPTIONS).find((name) => name.toLowerCase() === bare);
  if (meant !== undefined) throw new BiconnectError('invalid-option', `there is no option ${field}. Write ${meant}.`);
}
