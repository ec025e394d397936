// The console's words for options. One that is not listed here goes by its name and its declaration.
import { flagOf } from '../../core/base/flags';
import type { Declaration, OptionTable } from '../../core/base/option-table';
import { READ_OPTIONS } from '../../core/formats/reading/options';
import { printable } from '../../core/output/report/markup';
import { SOLVE_OPTIONS } from '../../core/solver/options';
import type { JobStatus } from '../../queue/job';
import { JOB_OPTIONS } from '../../queue/options';

export type Choice = readonly [value: string, text: string];
export type Value = string | number | boolean;

export interface Wording {
  readonly label: string;
  /** In place of the declaration's description. */
  readonly hint?: string;
  readonly choices?: readonly Choice[];
  readonly unit?: string;
  /** The field shows the option's value times this. */
  readonly scale?: number;
}

export const OPTIONS: OptionTable = { ...READ_OPTIONS, ...SOLVE_OPTIONS, ...JOB_OPTIONS };

const WORDINGS: Record<string, Wording | undefined> = {
  columns: { label: 'Columns of the two ends' },
  header: {
    label: 'First row',
    choices: [
      ['true', 'A header'],
      ['false', 'A link'],
    ],
  },
  delimiter: { label: 'Separator' },
  repeats: {
    label: 'Repeated links',
    choices: [
      ['parallel', 'Are separate links'],
      ['merge', 'Are one link'],
    ],
  },
  sheet: { label: 'Sheet or layer', hint: 'The one that holds the links. Several layers go with commas between.' },
  nodes: { label: 'File of nodes' },
  snap: { label: 'Join line ends within', unit: 'm' },
  attach: { label: 'Attach points within', unit: 'm' },
  join: { label: 'Further tables of links', hint: 'Such as the transformers beside the lines.' },
  crs: { label: 'Coordinate system' },
  addColumns: { label: 'Columns of a candidate’s ends', hint: 'Such as from,to.' },
  addSheet: { label: 'Sheet or layer of candidates', hint: 'If their file has several.' },
  cost: { label: 'Cost of a link' },
  distance: { label: 'Cost of a link', choices: [['true', 'Its length']] },
  existing: { label: 'Already built' },
  add: {
    label: 'New links',
    choices: [
      ['any', 'Between any two nodes'],
      ['file', 'From a file of candidates'],
    ],
  },
  survive: {
    label: 'It must survive',
    choices: [
      ['both', 'The loss of any one node or link'],
      ['nodes', 'The loss of any one node'],
      ['links', 'The loss of any one link'],
    ],
  },
  hubs: { label: 'Hubs', hint: 'They supply the others. Any one will do.' },
  protect: { label: 'Protected sites', hint: 'They keep a way to a hub after any one failure.' },
  connect: { label: 'Connected sites', hint: 'One way is enough. A node with no role is only a way through.' },
  weight: { label: 'A site counts for', hint: 'Such as its demand or its customers.' },
  risk: { label: 'Shared risks', hint: 'Links with the same value fail together, as in one duct or on one bridge.' },
  budget: { label: 'Budget' },
  maxLength: {
    label: 'Longest new link',
    hint: 'In the unit of the file’s coordinates.',
  },
  same: { label: 'Ends must agree in', hint: 'Such as the voltage or the pressure zone.' },
  rate: { label: 'Price per unit of length', hint: 'Lengths then become money.' },
  perLink: { label: 'Fixed price of a link', hint: 'On top of its length’s.' },
  without: { label: 'Leave out', hint: 'Links that must not be used, whether they exist or not.' },
  timeLimit: {
    label: 'Time limit',
    unit: 's',
    hint: '10 if left empty. It stops sooner once the answer is proven the best.',
  },
  gap: { label: 'Good enough', unit: '%', scale: 100, hint: 'Stop once the answer is this close to the best.' },
  priority: { label: 'Priority', hint: '1 is the most urgent, and 100 is usual.' },
  seed: { label: 'Seed', hint: 'Another number gives another search.' },
  startFrom: { label: 'Start from', hint: 'An earlier answer or certificate of this network.' },
};

export function wordingOf(name: string): Wording {
  const { enum: values, description }: Partial<Declaration> = OPTIONS[name] ?? {};
  return {
    label: capitalised(flagOf(name).slice(2).replaceAll('-', ' ')),
    hint: description && asSentence(description),
    choices: values?.map((value): Choice => [value, value]),
    ...WORDINGS[name],
  };
}

export function defaultOf(name: string): Value | undefined {
  return name === 'survive' ? 'both' : OPTIONS[name]?.default;
}

/** What the option's field holds for this value. */
export function fieldText(name: string, value: Value): string {
  const { scale } = wordingOf(name);
  return String(scale === undefined ? value : withoutNoise(Number(value) * scale));
}

/** 0.07 × 100 is not quite 7. */
export function withoutNoise(value: number): number {
  return Number(value.toPrecision(15));
}

export function valueWords(name: string, value: Value): string {
  const { choices, unit } = wordingOf(name);
  const text = fieldText(name, value);
  const choice = choices?.find(([each]) => each === text);
  if (name === 'add' && value === 'candidates') return valueWords(name, 'file');
  if (choice !== undefined) return choice[1].toLowerCase();
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  const shown = typeof value === 'number' ? Number(text).toLocaleString('en-US', { maximumFractionDigits: 20 }) : text;
  return printable(unit === undefined ? shown : `${shown}\u00a0${unit}`);
}

export function settingWords(name: string, value: Value): string {
  return `${wordingOf(name).label}: ${valueWords(name, value)}`;
}

/** What was asked of a job, in a few words each. It tells two jobs of one network apart. */
export function goalWords({ options, hasCandidates }: Pick<JobStatus, 'options' | 'hasCandidates'>): string {
  const settings: [string, Value][] = Object.entries({ ...(hasCandidates && { add: 'file' }), ...options });
  return settings.map(([name, value]) => shortened(settingWords(name, value))).join(' · ');
}

/** A choice of nodes may list hundreds. */
function shortened(text: string): string {
  return text.length > 80 ? `${text.slice(0, 79)}…` : text;
}

/** How a text can name an option, or one of its choices: as the command line does in a warning, or as the API does. */
function mentionsOf(name: string): [spelling: string, { name: string; words: string }][] {
  const [{ label, choices = [] }, flag] = [wordingOf(name), flagOf(name)];
  const flagFor = (value: string): string =>
    value === 'true' ? flag : value === 'false' ? flag.replace('--', '--no-') : `${flag} ${value}`;
  const spelled = (words: string, ...spellings: string[]): ReturnType<typeof mentionsOf> =>
    spellings.map((spelling) => [spelling, { name, words }]);
  return [
    ...spelled(`“${label}”`, flag, `the parameter ${name}`, `the part ${name}`),
    ...spelled(`“${label}”: `, `${name}=`),
    ...choices.flatMap(([value]) => spelled(`“${settingWords(name, value)}”`, flagFor(value), `${name}=${value}`)),
  ];
}

const MENTIONS = new Map(Object.keys(OPTIONS).flatMap(mentionsOf));
const LONGEST_FIRST = [...MENTIONS.keys()].sort((one, other) => other.length - one.length);
/** What a text quotes is the user's own, and is passed over. A placeholder after a flag, such as METRES, belongs to it. */
const MENTION = new RegExp(
  `"[^"]*"|(?<![\\w-])(${LONGEST_FIRST.join('|')})(?:(?<==)|(?![\\w-])(?: [A-Z]{4,}\\b)?)`,
  'g',
);

/** The options that a server's text speaks of. */
export function optionsIn(text: string): string[] {
  return [...text.matchAll(MENTION)].flatMap(([, spelling]) => MENTIONS.get(spelling)?.name ?? []);
}

/** A server's text, with each option under the label of its field. */
export function withLabels(text: string): string {
  return asSentence(printable(text).replace(MENTION, (all, spelling: string) => MENTIONS.get(spelling)?.words ?? all));
}

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A message starts in lower case, to follow a prefix on a terminal. A file's name at its start stays as it is. */
function asSentence(text: string): string {
  return text.replace(/^[a-z']+ /, capitalised).replace(/([^.])$/, '$1.');
}
