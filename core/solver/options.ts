// The options of a solve. Each is declared once, in SOLVE_OPTIONS.
import { BiconnectError } from '../base/errors';
import { checkOptions, type OptionTable } from '../base/option-table';
import { shown } from '../base/wording';
import { READ_OPTIONS } from '../formats/reading/options';
import type { Network } from '../network/network';
import type { Goal } from '../problem/goal/goal';
import { GOAL_OPTIONS, type GoalOptions, resolveGoal } from '../problem/goal/options';
import type { Solution } from '../problem/result';
import type { Certificate } from '../proofs/certificate/format';

export const LAST_STAGES = ['paper', 'improve', 'exact'] as const;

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
  return Object.assign(checkOptions(SEARCH_OPTIONS, options), resolveGoal(options)) as Settings;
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
  return /cost|price|length/i.test(name) ? ', which is unknown: links are priced by cost' : ', which is unknown';
}

/** Other fields may be meant for another call, but `time_limit` is not. */
function refuseMisspelt(field: string): void {
  if (Object.hasOwn(SOLVE_OPTIONS, field)) return;
  const bare = field.toLowerCase().replace(/[-_]/g, '');
  const meant = Object.keys(SOLVE_OPTIONS).find((name) => name.toLowerCase() === bare);
  if (meant !== undefined) throw new BiconnectError('invalid-option', `there is no option ${field}. Write ${meant}.`);
}
