// What the form asks, and the options that follow from it. Some of its values are no options themselves:
//   aim     fewest, cheapest or add
//   source  where new links come from: any or file
//   price   count, distance or cost=NAME
//   from    the job whose stored network takes the place of a file
//   storedCandidates  set while that job's candidates are to be used
//   toChange  the option that the user came to change
import { READ_OPTIONS } from '../../core/formats/reading/options';
import type { LinkAttributeView } from '../../core/output/inspection/attributes';
import { SOLVE_OPTIONS } from '../../core/solver/options';
import type { Inspection } from '../../server/views';
import { ApiError, type Files, type Query, withQuery } from '../api';
import { parametersOf, type Values } from '../options/values';
import { isUnfinished } from '../options/which';
import { type Choice, defaultOf, fieldText, OPTIONS, type Value, wordingOf } from '../options/words';

/** Those that say how to read the file of candidates stand beside that file. */
export const CANDIDATE_READING: string[] = Object.keys(OPTIONS).filter((name) => /^add[A-Z]/.test(name));
export const NETWORK_READING: string[] = Object.keys(READ_OPTIONS).filter((name) => !CANDIDATE_READING.includes(name));
export const SITE_OPTIONS: string[] = ['hubs', 'protect', 'connect', 'weight', 'risk'];
const WHICH_OPTIONS = ['hubs', 'protect', 'connect', 'without'];
export const MORE_OPTIONS: string[] = ['gap', 'startFrom', 'priority', 'seed'];
/** These are only shown for a job that had them. */
export const RARE_OPTIONS: string[] = ['until', 'rounds', 'strict'];

/** The changes to the form that give an option this value. */
export function valuesFor(option: string, value: Value): Values {
  if (option === 'add')
    return value === 'any' ? { aim: 'add', source: 'any', add: 'any' } : { aim: 'add', source: 'file' };
  if (option === 'cost') return { price: `cost=${value}` };
  if (option === 'distance') return { price: value ? 'distance' : undefined };
  return { [option]: fieldText(option, value) };
}

/** The attributes of the links that are chosen from. */
export function pricedAttributes(aim: string | undefined, inspection: Inspection): LinkAttributeView[] {
  return aim === 'add' ? (inspection.candidates?.attributes ?? []) : inspection.attributes.links;
}

/** The likeliest comes first. A column of numbers that is not named like a cost is never taken unasked. */
export function priceChoices(aim: string | undefined, inspection: Inspection): Choice[] {
  const numeric = pricedAttributes(aim, inspection).filter(({ isNumeric }) => isNumeric);
  const named = (which: LinkAttributeView[]): Choice[] => which.map(({ name }) => [`cost=${name}`, name]);
  const hasLengths = aim === 'add' ? inspection.candidates?.hasLengths : inspection.hasLengths;
  const likely: Choice[] = [
    ...named(numeric.filter(({ isLikelyCost }) => isLikelyCost).sort((a, b) => a.costRank! - b.costRank!)),
    ...(hasLengths ? [['distance', 'Its length on the map'] as const] : []),
    ...(aim === 'add' ? [['count', 'All cost the same'] as const] : []),
  ];
  const others = named(numeric.filter(({ isLikelyCost }) => !isLikelyCost));
  return likely.length === 0 && others.length > 0 ? [['', 'Choose a column'], ...others] : [...likely, ...others];
}

export function existingChoices({ attributes }: Inspection): Choice[] {
  return attributes.links.flatMap(({ name, values = [], isLikelyCost }) =>
    (isLikelyCost || values.length < 2 ? [] : values.filter(Boolean)).map((value): Choice => [
      `${name}=${value}`,
      `Those whose ${name} is ${value}`,
    ]),
  );
}

/** Sites always plan for failing links. */
export function failureChoices({ sites }: Inspection): Choice[] {
  return wordingOf('survive').choices!.filter(([failure]) => sites === undefined || failure !== 'nodes');
}

/** The values with each choice that this file does not allow replaced, so that what is sent is what the form shows. */
export function settled(values: Values, inspection: Inspection): Values {
  const cannotPrice = values.aim === 'cheapest' && priceChoices('cheapest', inspection).length === 0;
  // A file that names its own hubs is a model of a network that stands.
  const usualAim = inspection.defaults?.hubs === undefined ? 'fewest' : 'add';
  const aim = inspection.links === 0 ? 'add' : cannotPrice ? 'fewest' : (values.aim ?? usualAim);
  const among = (choices: Choice[], value?: string): string | undefined =>
    choices.find(([each]) => each === value)?.[0];
  const prices = priceChoices(aim, inspection);
  // A job may have options that the form would not offer.
  const kept: Values = values.from === undefined ? {} : values;
  return {
    ...values,
    aim,
    source: inspection.hasDistances ? (values.source ?? 'any') : 'file',
    price: kept.price ?? among(prices, values.price) ?? prices[0]?.[0] ?? 'count',
    survive: among(failureChoices(inspection), values.survive) ?? String(defaultOf('survive')),
  };
}

export function usesCandidates({ aim, source }: Values): boolean {
  return aim === 'add' && source === 'file';
}

/** The column that holds the costs, if one does. */
export function priceName(values: Values): string | undefined {
  return values.aim === 'cheapest' || usesCandidates(values) ? /^cost=(.*)/s.exec(values.price ?? '')?.[1] : undefined;
}

/** The rules that have a meaning for the aim. */
export function rulesFor({ aim, existing }: Values): string[] {
  const choosesNew = aim === 'add' || Boolean(existing);
  return [...(choosesNew ? ['maxLength', 'same'] : []), ...(aim === 'fewest' ? [] : ['rate', 'perLink']), 'without'];
}

export interface Request {
  /** With its question mark, or empty. */
  readonly search: string;
  readonly files: Files;
}

export function pathOf(route: string, { search }: Request, more: string): string {
  return `${route}${search}${search ? '&' : '?'}${more}`;
}

/** What is read before a goal is chosen. Candidates that the goal has no use for are left out, with their faults. */
export function readingRequest(values: Values, files: Files): Request {
  const add = values.aim === 'add' && values.source !== 'any' ? files.add : undefined;
  const roles = [...SITE_OPTIONS, 'without'].filter((name) => !isUnfinished(values[name]));
  const query = {
    ...parametersOf(values, [...NETWORK_READING, ...(add ? CANDIDATE_READING : []), ...roles]),
    existing: values.aim === 'add' ? undefined : values.existing,
    survive: values.survive === 'links' ? 'links' : undefined,
  };
  // A table of sites is only read with one of the two.
  return requestOf(
    values,
    { ...query, add: add || values.from ? undefined : values.add },
    { ...files, add, startFrom: undefined },
  );
}

/** Throws if the form is not filled in so that it can be solved. */
export function jobRequest(goal: Values, files: Files): Request {
  const { aim, price = '', existing } = goal;
  const hasCandidates = usesCandidates(goal);
  const isPriced = aim === 'cheapest' || hasCandidates;
  if (hasCandidates && files.add === undefined && !goal.storedCandidates)
    throw missing('add', 'Choose the file of candidates.');
  if (isPriced && price === '') throw missing('cost', 'Choose the column that holds the cost.');
  const unfinished = WHICH_OPTIONS.find((name) => isUnfinished(goal[name]));
  if (unfinished !== undefined) throw missing(unfinished, `Choose at least one for “${wordingOf(unfinished).label}”.`);
  const names = [
    ...NETWORK_READING,
    ...(hasCandidates ? CANDIDATE_READING : []),
    ...SITE_OPTIONS,
    ...rulesFor(goal),
    'budget',
    'survive',
    'timeLimit',
    ...MORE_OPTIONS,
    ...RARE_OPTIONS,
  ];
  const query = {
    ...parametersOf(goal, names),
    add: aim === 'add' && !hasCandidates ? 'any' : undefined,
    cost: priceName(goal),
    distance: (isPriced && price === 'distance') || undefined,
    existing: aim === 'add' ? undefined : existing,
  };
  return requestOf(goal, query, { ...files, add: hasCandidates ? files.add : undefined });
}

/** A job passes on each of its options that is not named, so those that the form leaves out are sent empty. */
function requestOf(values: Values, query: Query, files: Files): Request {
  const { from, storedCandidates } = values;
  const search = withQuery('', { from, ...query });
  if (from === undefined) return { search, files };
  const keepsCandidates = files.add !== undefined || (usesCandidates(values) && storedCandidates);
  const isCleared = (name: string): boolean =>
    (query[name] ?? '') === '' && name !== 'startFrom' && !(name === 'add' && keepsCandidates);
  const cleared = Object.keys(SOLVE_OPTIONS)
    .filter(isCleared)
    .map((name) => `&${name}=`);
  return { search: search + cleared.join(''), files };
}

function missing(option: string, reason: string): ApiError {
  return new ApiError(400, { code: 'invalid-option', reason, option });
}
