// The console's words for options. The library's messages name flags, and here those are fields.
import { flagOf } from '../../core/base/flags';
import { printable } from '../../core/output/report/markup';
import { percentAtMost } from '../../core/output/words/numbers';
import type { JobStatus } from '../../producer';
import type { Choice } from './fields';

export const FIELD_LABELS: Record<string, string> = {
  format: 'Format',
  columns: 'Columns of the two ends',
  header: 'First row',
  delimiter: 'Separator',
  encoding: 'Encoding',
  repeats: 'Repeated links',
  nodes: 'File of nodes',
  sheet: 'Sheet',
  snap: 'Join line ends within (metres)',
  crs: 'Coordinate system',
  cost: 'Cost of a link',
  distance: 'Keep the cheapest links',
  existing: 'Already built',
  add: 'Add links',
  survive: 'It must survive',
  timeLimit: 'Time limit',
  gap: 'Good enough',
  startFrom: 'Start from',
};

/** The values that a field offers, where it has a list. */
export const CHOICES: Record<string, Choice[] | undefined> = {
  header: [
    ['true', 'A header'],
    ['false', 'A link'],
  ],
  repeats: [
    ['parallel', 'Are separate links'],
    ['merge', 'Are one link'],
  ],
  add: [
    ['any', 'Between any two nodes'],
    ['file', 'From a file of candidates'],
  ],
  survive: [
    ['nodes', 'The loss of any one node'],
    ['links', 'The loss of any one link'],
    ['both', 'The loss of any one node or link'],
  ],
};

export function settingWords(option: string, value: string): string {
  const choice = CHOICES[option]?.find(([each]) => each === value);
  return `${FIELD_LABELS[option] ?? option}: ${choice?.[1].toLowerCase() ?? value}`;
}

/** What was asked of a job, in a few words each. It tells two jobs of one network apart. */
export function goalWords({ options = {} }: JobStatus): string {
  const words = Object.entries(options).map(([option, value]) => {
    if (option === 'distance') return `${FIELD_LABELS.cost}: its length`;
    if (option === 'timeLimit') return settingWords(option, `${value}\u00a0s`);
    if (option === 'gap') return settingWords(option, percentAtMost(Number(value)));
    return value === true ? option : settingWords(option, String(value));
  });
  return printable(words.join(' · '));
}

/** An option that a message names, and the value that it suggests for it, if any. */
export interface Mention {
  readonly option: string;
  readonly value?: string;
}

const FLAG = /`?--(no-)?([a-z]+(?:-[a-z]+)*)(?: ("[^"]*"|'[^']*'|[^\s`]*[^\s.,;:)`]))?`?/g;
/** After a flag these go on with the sentence, and are not its value. */
const PROSE =
  /^(and|or|to|if|is|for|with|names?|may|must|does|do|lets|left|takes|needs|says|would|can|gives?|the|a|an|in|as)$/;

function mentionOf([, negation, flag, word]: (string | undefined)[]): Mention | undefined {
  const option = Object.keys(FIELD_LABELS).find((name) => flagOf(name) === `--${flag}`);
  if (option === undefined) return undefined;
  if (option === 'header') return { option, value: String(negation === undefined) };
  if (option === 'add' && word === 'FILE') return { option, value: 'file' };
  const isValue = word !== undefined && !PROSE.test(word) && !/^[A-Z,=]+$/.test(word) && option !== 'distance';
  return { option, value: isValue ? word.replace(/^(["'])(.*)\1$/, '$2') : undefined };
}

export function mentionsIn(message: string): Mention[] {
  return [...message.matchAll(FLAG)].flatMap((match) => mentionOf(match) ?? []);
}

/** The message with each flag as the label of its field. */
export function inWords(message: string): string {
  return printable(message).replace(FLAG, (whole: string, ...groups: (string | undefined)[]) => {
    const mention = mentionOf([whole, ...groups]);
    if (mention === undefined) return whole;
    const { option, value } = mention;
    const word = groups[2];
    const rest = word === undefined || /^[A-Z,=]+$/.test(word) ? '' : ` ${word}`;
    if (value === undefined) return `“${FIELD_LABELS[option]}”${rest}`;
    return `“${settingWords(option, value)}”${option === 'header' ? rest : ''}`;
  });
}

/** A warning starts in lower case, to follow a prefix on a terminal. */
export function asSentence(text: string): string {
  return text.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase()).replace(/([^.])$/, '$1.');
}
