// The options that say which problem to solve.
import { BiconnectError } from '../../base/errors';
import { checkOptions, type OptionTable } from '../../base/option-table';
import { listOf } from '../../base/value-list';
import type { Network } from '../../network/network';
import { type Failure, FAILURES } from '../requirement';
import type { Attachments, Goal } from './goal';

/** Which problem to solve. With none of these, each link costs 1, and any one node or link may fail. */
export interface GoalOptions {
  /** The link attribute that holds the cost, a table's column by its position from 1, or one number for each link. */
  cost?: string | number | ArrayLike<number>;
  /** A link costs its length. Longitudes and latitudes give km. */
  distance?: boolean;
  /** `NAME=VALUE`, or `NAME` for a true value: the links that exist already. They stay, and cost nothing. */
  existing?: string;
  /** Every link of the network exists. These could be built; with `any`, any pair, at its distance. */
  add?: 'any' | Network;
  /** What may fail. Default `both`. */
  survive?: Failure;
  /** The nodes that supply the others. Any one will do. `none` sets aside those that the file names. */
  hubs?: Which;
  /** The sites that need a way to a hub after any one failure. With `hubs` alone, that is every other node. */
  protect?: Which;
  /** The sites that need a way to a hub while nothing has failed. */
  connect?: Which;
  /** The link attribute that names the groups of links that fail together, with `|` between several. */
  risk?: string;
  /** The node attribute that says what a site counts for. Otherwise each counts 1. */
  weight?: string;
  /** Serve the most weight at no more than this cost. It needs hubs. */
  budget?: number;
  /** No new link is longer than this, in the unit of `distance`. */
  maxLength?: number;
  /** The node attribute in which the ends of a new link must agree. `none` sets aside the one that the file names. */
  same?: string;
  /** A link costs its length times `rate` (default 1), plus `perLink` (default 0). With `cost`, that holds the length. */
  rate?: number;
  perLink?: number;
  /** The links to leave out, whether they exist or not. */
  without?: Which;
}

/** `NAME=VALUE,VALUE`, `NAME` alone for a true value or a number above 0, `all`, or a list of ids. */
export type Which = string | Iterable<string | number | bigint>;

const WHICH = {
  type: 'string',
  placeholder: 'which',
  expected: 'NAME=VALUE,VALUE, NAME, all, or a list of ids',
} as const;

const PRICE = { type: 'number', minimum: 0, maximum: 1e50, placeholder: 'price' } as const;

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
    description: 'every link exists; choose new ones from a file, or between any two unlinked nodes at their distance',
    expected: "'any', or a network of candidates from readGraph",
  },
  survive: { type: 'string', enum: FAILURES, placeholder: 'failure', description: 'what may fail (default: both)' },
  hubs: {
    ...WHICH,
    description: "the nodes that supply the others: NAME=VALUE,VALUE or NAME; none ignores the file's",
  },
  protect: { ...WHICH, description: 'the sites that need a way to a hub after any one failure (default: all others)' },
  connect: { ...WHICH, description: 'the sites that need a way to a hub while nothing has failed' },
  risk: {
    type: 'string',
    placeholder: 'name',
    description: 'the link attribute that names groups which fail together, with | between several',
  },
  weight: { type: 'string', placeholder: 'name', description: 'the node attribute that says what a site counts for' },
  budget: {
    ...PRICE,
    placeholder: 'amount',
    description: 'serve the most weight at no more than this cost; it needs hubs',
    called: 'the budget',
    expected: 'an amount from 0 to 1e50, in the unit of the costs',
  },
  maxLength: {
    type: 'number',
    minimum: 0,
    placeholder: 'length',
    description: 'no new link is longer; in km for longitudes and latitudes',
    called: 'the greatest length',
  },
  same: {
    type: 'string',
    placeholder: 'name',
    description: "the node attribute in which a new link's ends must agree; none ignores the file's",
  },
  rate: {
    ...PRICE,
    description: 'a link costs its length times this',
    called: 'the rate',
  },
  perLink: {
    ...PRICE,
    description: 'what each link costs on top of its length',
    called: 'the price per link',
  },
  without: { ...WHICH, description: 'leave out these links, existing or not: NAME=VALUE,VALUE or NAME' },
};

const CHOICES = ['hubs', 'protect', 'connect', 'without'] as const;

/** Pairs of options that have no meaning together. */
const CONFLICTS: [keyof GoalOptions, keyof GoalOptions, why: string][] = [
  ['cost', 'distance', 'each says what a link costs. Choose one'],
  ['add', 'existing', 'with --add, every link of the input exists. To mark some of them, leave out --add'],
];

/** The settings that say which problem it is. Options that mean the same give the same goal. */
export function resolveGoal(options: GoalOptions): Goal {
  const { cost, distance, add, survive } = options;
  const isList = Array.isArray(cost) || ArrayBuffer.isView(cost);
  const plain: Record<string, unknown> = {
    cost: isList ? undefined : Number.isSafeInteger(cost) && (cost as number) > 0 ? String(cost as number) : cost,
    distance: distance === false ? undefined : distance,
    add: (add as Network | undefined)?.graph?.ends instanceof Int32Array ? undefined : add,
    survive: survive === 'both' ? undefined : survive,
  };
  for (const name of CHOICES) plain[name] = choiceOf(name, options[name]);
  // Spreading them would add a fifth to the solve of a tiny graph.
  const goal = checkOptions(GOAL_OPTIONS, Object.assign({}, options, plain));
  refuseConflicts(options);
  return goal as Goal;
}

/** A list of ids becomes text, so that it travels as any other setting does. What is neither is left to the check. */
function choiceOf(option: string, which: unknown): unknown {
  if (typeof which !== 'object' || which === null || !(Symbol.iterator in which)) return which;
  const ids = Array.from(which as Iterable<unknown>);
  if (ids.length === 0) throw new BiconnectError('invalid-option', `the list for ${option} is empty.`, { option });
  return ids.every((id) => ['string', 'number', 'bigint'].includes(typeof id))
    ? `id=${listOf(ids.map(String))}`
    : which;
}

export function refuseConflicts(options: Partial<Record<keyof GoalOptions, unknown>>): void {
  const isSet = (name: keyof GoalOptions): boolean => options[name] !== undefined && options[name] !== false;
  for (const [one, other, why] of CONFLICTS) {
    if (isSet(one) && isSet(other)) {
      throw new BiconnectError('invalid-option', `--${one} and --${other} do not go together: ${why}.`, {
        option: other,
      });
    }
  }
  if (options.add === 'any' && isSet('cost')) {
    const why = 'a link that no file lists costs its length. To set prices, list the candidates in a file for --add';
    throw new BiconnectError('invalid-option', `--add any and --cost do not go together: ${why}.`, { option: 'cost' });
  }
}

/** Those of the options that are data and not settings. */
export function attachmentsOfGoal({ add, cost }: GoalOptions): Attachments {
  const toNumber = (value: unknown): number => (typeof value === 'number' ? value : NaN);
  return {
    ...(typeof add === 'object' && { candidates: add }),
    ...(typeof cost === 'object' && { costs: Float64Array.from(cost, toNumber) }),
  };
}
