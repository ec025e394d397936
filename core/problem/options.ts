// The options that say which problem to solve.
import { BiconnectError } from '../base/errors';
import { checkOptions, type OptionTable } from '../base/option-table';
import type { Network } from '../network/network';
import type { Attachments, Goal } from './goal';
import { type Failure, FAILURES } from './requirement';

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
}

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
  survive: { type: 'string', enum: FAILURES, placeholder: 'failure', description: 'what may fail (default: both)' },
};

/** Pairs of options that have no meaning together. */
const CONFLICTS: [keyof GoalOptions, keyof GoalOptions, why: string][] = [
  ['cost', 'distance', 'each says what a link costs. Choose one'],
  ['add', 'existing', 'with --add, every link of the input exists. To mark some of them, leave out --add'],
];

/** The part of the settings that says which problem it is. Two ways to say the same give the same goal. */
export function resolveGoal(options: GoalOptions): Goal {
  const { cost, distance, add, survive } = options;
  const isList = Array.isArray(cost) || ArrayBuffer.isView(cost);
  const goal = checkOptions(GOAL_OPTIONS, {
    existing: options.existing,
    cost: isList ? undefined : Number.isSafeInteger(cost) && (cost as number) > 0 ? String(cost as number) : cost,
    distance: distance === false ? undefined : distance,
    add: (add as Network | undefined)?.graph?.ends instanceof Int32Array ? undefined : add,
    survive: survive === 'both' ? undefined : survive,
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

/** Those of the options that are data and not settings. */
export function attachmentsOfGoal({ add, cost }: GoalOptions): Attachments {
  const toNumber = (value: unknown): number => (typeof value === 'number' ? value : NaN);
  return {
    ...(typeof add === 'object' && { candidates: add }),
    ...(typeof cost === 'object' && { costs: Float64Array.from(cost, toNumber) }),
  };
}
