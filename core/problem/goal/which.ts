// Reads an option that chooses some nodes or links: NAME=VALUE,VALUE, NAME alone for a true value, or all.
import { BiconnectError } from '../../base/errors';
import { asFlag, flagOf } from '../../base/flags';
import { valuesIn } from '../../base/value-list';
import { plain, shown } from '../../base/wording';
import { describeRow, findEdgeAttribute } from '../../network/columns';
import { labelsOf } from '../../network/geo/geometry';
import { nodeNamer } from '../../network/names';
import type { Attribute, Network, TextColumn } from '../../network/network';
import { valueWith } from '../../network/numbers';
import { rowCount } from '../../network/rows';

const MOST_LISTED = 20;
const TRUE = /^(true|t|yes|y|x)$/i;
const FALSE = /^(false|f|no|n|nan|none|null|)$/i;

/** A network's nodes or its links, as far as an option can speak of them. */
export interface Items {
  readonly noun: 'node' | 'link';
  readonly source: string;
  readonly count: number;
  readonly names: string[];
  find(name: string): Attribute | undefined;
  describe(item: number): string;
}

export function nodesOf(network: Network): Items {
  const column = (name: string, texts: TextColumn): Attribute => ({ name, type: 'string', get: (v) => texts.get(v) });
  const own = [column('id', network.ids), ...network.vertexAttributes, column('label', labelsOf(network))];
  return {
    noun: 'node',
    source: network.name,
    count: network.graph.vertexCount,
    names: [...new Set(own.map(({ name }) => name))],
    find: (wanted) =>
      own.find(({ name }) => name === wanted) ?? own.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()),
    describe: (v) => `node ${nodeNamer(network)(v)}`,
  };
}

/** The network's rows, and after them the candidates'. An attribute need not be in both. */
export function rowsOf(network: Network, candidates?: Network): Items {
  const first = rowCount(network);
  const files = candidates === undefined ? [network] : [network, candidates];
  return {
    noun: 'link',
    source: network.name,
    count: first + (candidates === undefined ? 0 : rowCount(candidates)),
    names: [...new Set(files.flatMap(({ edgeAttributes }) => edgeAttributes.map(({ name }) => name)))],
    find(wanted) {
      const [own, added] = files.map((file) => findEdgeAttribute(file, wanted));
      if (candidates === undefined || (own ?? added) === undefined) return own;
      const { name, type } = (own ?? added)!;
      return { name, type, get: (row) => (row < first ? own?.get(row) : added?.get(row - first)) };
    },
    describe: (row) =>
      row < first ? describeRow(network, row) : `candidate on ${describeRow(candidates!, row - first)}`,
  };
}

export function attributeFor(option: string, items: Items, wanted: string): Attribute {
  const attribute = items.find(wanted);
  if (attribute !== undefined) return attribute;
  const { source, noun, names } = items;
  const found = names.length === 0 ? 'They have none' : `They have ${listed(names)}`;
  const reason = `${source}: ${flagOf(option)} names ${shown(wanted)}, but its ${noun}s have no such attribute. ${found}.`;
  throw new BiconnectError('invalid-option', reason, { option });
}

/** 1 for each item that is chosen. Throws if there is none. `warn` hears of each value that chose nothing. */
export function choose(option: string, items: Items, which: string, warn: (warning: string) => void): Uint8Array {
  if (which === 'all' && items.find(which) === undefined) return new Uint8Array(items.count).fill(1);
  const equalsAt = items.find(which) === undefined ? which.indexOf('=') : -1;
  const attribute = attributeFor(option, items, equalsAt < 0 ? which : which.slice(0, equalsAt).trim());
  const { chosen, unused } =
    equalsAt < 0
      ? { chosen: chooseTrue(option, items, attribute), unused: [] }
      : chooseValues(items, attribute, which.slice(equalsAt + 1));
  // A name that is not found is a slip. One file of many may well lack some kind of site.
  const isNamed = ['id', 'label'].includes(attribute.name.toLowerCase());
  const missing = `no ${items.noun} has ${listed(unused)} under ${shown(attribute.name)}`;
  if (chosen.includes(1) && (unused.length === 0 || !isNamed)) {
    if (unused.length > 0) warn(`for ${flagOf(option)}, ${missing}`);
    return chosen;
  }
  const values = new Set<string>();
  for (let i = 0; i < items.count && values.size <= MOST_LISTED; i++) values.add(textAt(attribute, i));
  const cause = chosen.includes(1)
    ? `for ${flagOf(option)}, ${missing}`
    : `${asFlag(option, plain(which))} matches no ${items.noun}`;
  const found = `Under ${shown(attribute.name)} it has ${listed([...values])}`;
  throw new BiconnectError('invalid-option', `${items.source}: ${cause}. ${found}.`, { option });
}

function chooseTrue(option: string, items: Items, attribute: Attribute): Uint8Array {
  return new Uint8Array(items.count).map((_, item) => {
    const text = textAt(attribute, item);
    if (TRUE.test(text) || FALSE.test(text)) return Number(TRUE.test(text));
    const numbers = [valueWith('.', text), valueWith(',', text)];
    // A column of years or lengths is never taken to say which links exist.
    const isMeant = (number: number): boolean =>
      option === 'existing' ? number === 0 || number === 1 : !Number.isNaN(number);
    if (numbers.some(isMeant)) return Number(numbers.some((number) => number > 0));
    const cause = `${shown(text)} under ${shown(attribute.name)} is neither true nor false`;
    const advice = `Name the values that are meant: ${flagOf(option)} ${plain(attribute.name)}=VALUE`;
    throw new BiconnectError('malformed-input', `${items.source}, ${items.describe(item)}: ${cause}. ${advice}.`, {
      option,
    });
  });
}

/** Ids that differ only in their spelling are different nodes, so one that is there as written stands for itself alone. */
function chooseValues(items: Items, attribute: Attribute, list: string): { chosen: Uint8Array; unused: string[] } {
  const chosen = new Uint8Array(items.count);
  const mark = (values: string[], keyOf: (text: string) => string): string[] => {
    const isUsed = new Map(values.map((value) => [keyOf(value), false]));
    for (let item = 0; item < items.count && values.length > 0; item++) {
      const key = keyOf(attribute.get(item) ?? '');
      if (!isUsed.has(key)) continue;
      isUsed.set(key, true);
      chosen[item] = 1;
    }
    return values.filter((value) => !isUsed.get(keyOf(value)));
  };
  const markAll = (values: string[]): string[] =>
    mark(attribute.name === 'id' ? mark(values, String) : values, spelling);
  const values = valuesIn(list);
  const unused = markAll(values);
  if (unused.length === 0 || values.length === 1) return { chosen, unused };
  // The whole may be one value, such as 0,4 or Paris, Nord.
  const whole = chosen.map((_, item) => Number(spelling(attribute.get(item) ?? '') === spelling(list)));
  return whole.includes(1) ? { chosen: whole, unused: [] } : { chosen, unused };
}

export function textAt(attribute: Attribute, item: number): string {
  return attribute.get(item)?.trim() ?? '';
}

/** Exports differ in case, and write 380 as 380.0. */
export function spelling(text: string): string {
  // Most cells of a town's nodes are empty.
  if (text === '') return text;
  return text
    .trim()
    .normalize()
    .toLowerCase()
    .replace(/^(-?\d+)[.,]0{1,2}$/, '$1');
}

function listed(texts: string[]): string {
  return texts.slice(0, MOST_LISTED).map(shown).join(', ') + (texts.length > MOST_LISTED ? ' and more' : '');
}
