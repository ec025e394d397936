// What the form asks, and the options that follow from it.
import type { Inspection, LinkAttributeView } from '../../server/views';
import type { Query } from '../api';
import type { Choice } from '../parts/fields';

export interface Goal {
  readonly aim: 'fewest' | 'cheapest' | 'add';
  readonly source: 'any' | 'file';
  /** `count`, `distance`, or `cost=NAME`. If it is none of the choices, the first is meant. */
  readonly price: string;
  readonly existing: string;
  readonly survive: string;
  readonly timeLimit: string;
  readonly gapPercent: string;
  readonly seed: string;
  readonly priority: string;
}

export const FIRST_GOAL: Goal = {
  aim: 'fewest',
  source: 'any',
  price: '',
  existing: '',
  survive: 'both',
  timeLimit: '',
  gapPercent: '',
  seed: '',
  priority: '',
};

/** The likeliest comes first. */
export function priceChoices(aim: Goal['aim'], inspection: Inspection): Choice[] {
  const attributes = aim === 'add' ? (inspection.candidates?.attributes ?? []) : inspection.attributes.links;
  const named = (which: LinkAttributeView[]): Choice[] => which.map(({ name }) => [`cost=${name}`, name]);
  const hasLengths = aim === 'add' ? inspection.candidates?.hasLengths : inspection.hasLengths;
  return [
    ...named(attributes.filter(({ isLikelyCost }) => isLikelyCost)),
    ...(hasLengths ? [['distance', 'Its length on the map'] as const] : []),
    ...named(attributes.filter(({ isNumeric, isLikelyCost }) => isNumeric && !isLikelyCost)),
    ...(aim === 'add' ? [['count', 'All cost the same'] as const] : []),
  ];
}

export function existingChoices({ attributes }: Inspection): Choice[] {
  return attributes.links.flatMap(({ name, values = [], isLikelyCost }) =>
    (isLikelyCost || values.length < 2 ? [] : values.filter(Boolean)).map((value): Choice => [
      `${name}=${value}`,
      `Those whose ${name} is ${value}`,
    ]),
  );
}

/** The goal with each choice that this file does not allow replaced, so that what is sent is what the form shows. */
export function settled(goal: Goal, inspection: Inspection): Goal {
  const cannotPrice = goal.aim === 'cheapest' && priceChoices('cheapest', inspection).length === 0;
  const aim = inspection.links === 0 ? 'add' : cannotPrice ? 'fewest' : goal.aim;
  const among = (choices: Choice[], value: string): string | undefined => choices.find(([each]) => each === value)?.[0];
  const prices = priceChoices(aim, inspection);
  return {
    ...goal,
    aim,
    source: inspection.hasDistances ? goal.source : 'file',
    price: among(prices, goal.price) ?? prices[0]?.[0] ?? 'count',
    existing: among(existingChoices(inspection), goal.existing) ?? '',
  };
}

export function usesCandidates({ aim, source }: Goal): boolean {
  return aim === 'add' && source === 'file';
}

export function queryOf(goal: Goal): Query {
  const { aim, price, existing, survive, timeLimit, gapPercent, seed, priority } = goal;
  const isPriced = aim === 'cheapest' || usesCandidates(goal);
  return {
    add: aim === 'add' && !usesCandidates(goal) ? 'any' : undefined,
    cost: isPriced && price.startsWith('cost=') ? price.slice('cost='.length) : undefined,
    distance: (isPriced && price === 'distance') || undefined,
    existing: aim === 'add' ? undefined : existing,
    gap: gapPercent === '' ? undefined : Number(gapPercent) / 100,
    survive,
    timeLimit,
    seed,
    priority,
  };
}
