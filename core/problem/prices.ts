// Reads costs, and which links exist, from a network's attributes and coordinates.
import { BiconnectError } from '../base/errors';
import type { Metric } from '../graph/metric';
import { describeRow, findEdgeAttribute } from '../network/columns';
import { lengthOfRow } from '../network/geo/metric';
import { nodeNamer } from '../network/names';
import type { Attribute, Network } from '../network/network';
import { numberReader, splitPrice } from '../network/numbers';
import { rowCount, rowsInInputOrder } from '../network/rows';
import { plain, shown } from '../base/wording';

const MOST_LISTED = 20;
/** Far above any price, and low enough that sums stay finite. */
const MOST_COST = 1e100;
const TRUE = /^(true|t|yes|y|x|1(\.0*)?)$/i;
const FALSE = /^(false|f|no|n|0(\.0*)?|)$/i;

export interface Pricing {
  readonly kind: 'attribute' | 'distance' | 'list';
  readonly unit?: string;
  /** What was assumed, as a warning. */
  readonly note?: string;
  /** Throws unless the row has a cost of 0 or more. */
  priceOf(row: number): number;
}

export function priceByAttribute(network: Network, wanted: string): Pricing {
  const attribute = attributeFor('--cost', network, wanted);
  const read = numberReader(network, attribute, 'rows');
  const priceOf = (row: number): number => {
    const price = read(row);
    if (isPrice(price)) return price + 0;
    const text = attribute.get(row)?.trim() ?? '';
    const cause = text === '' ? 'is missing' : `is ${shown(text)}, which ${faultOf(price)}`;
    throw badRow(network, row, `its cost under ${shown(attribute.name)} ${cause}`);
  };
  return { kind: 'attribute', unit: currencyOf(network, attribute) ?? attribute.name, priceOf };
}

/** The one currency that the prices name, if they do. A code and its sign, as EUR and €, are the same. */
function currencyOf(network: Network, attribute: Attribute): string | undefined {
  const found = new Set<string>();
  for (let row = 0; attribute.type === 'string' && row < rowCount(network); row++) {
    const [, currency] = splitPrice(attribute.get(row)?.trim() ?? '');
    if (currency === undefined || found.has(currency)) continue;
    const other = [...found].find((known) => signOf(known) !== currency && signOf(currency) !== known);
    if (other) {
      const fault = `its cost under ${shown(attribute.name)} is in ${currency}, and others are in ${other}`;
      throw badRow(network, row, `${fault}. Give all in one currency`);
    }
    found.add(currency);
  }
  return [...found][0];
}

function signOf(currency: string): string | undefined {
  if (!/^[A-Z]{3}$/.test(currency)) return undefined;
  const format = new Intl.NumberFormat('en', { style: 'currency', currency, currencyDisplay: 'narrowSymbol' });
  return format.formatToParts(0)[0].value;
}

export function priceByList(network: Network, costs: Float64Array): Pricing {
  if (costs.length !== rowCount(network)) {
    const wanted = `one number for each of its ${rowCount(network)} links, repeats and loops included`;
    throw new BiconnectError('invalid-option', `${network.name}: cost must have ${wanted}, and has ${costs.length}.`);
  }
  const byRow = new Float64Array(costs.length);
  rowsInInputOrder(network).forEach((row, place) => (byRow[row] = costs[place]));
  const priceOf = (row: number): number => {
    if (isPrice(byRow[row])) return byRow[row] + 0;
    throw badRow(network, row, `its cost is ${byRow[row]}, which ${faultOf(byRow[row])}`);
  };
  return { kind: 'list', priceOf };
}

/** `priced` is the network itself, or candidates under its ids. */
export function priceByLength(priced: Network, network: Network): Pricing {
  const lengthOf = lengthOfRow(priced, network);
  const priceOf = (row: number): number => {
    const length = lengthOf(row);
    if (isPrice(length)) return length;
    throw badRow(priced, row, 'its length is too large');
  };
  return { kind: 'distance', unit: lengthOf.unit, note: lengthOf.note, priceOf };
}

/** Throws unless the distance of each pair will do as a price. */
export function demandPrices(network: Network, { space, distance }: Metric): void {
  const name = nodeNamer(network);
  const tooLarge = (what: string): BiconnectError =>
    new BiconnectError('malformed-input', `${network.name}: ${what} too large.`);
  const far = space?.points.findIndex((value) => Math.abs(value) > MOST_COST) ?? -1;
  if (far >= 0) throw tooLarge(`the coordinates of node ${name(Math.floor(far / 3))} are`);
  for (let u = 0; space === undefined && u < network.graph.vertexCount; u++) {
    for (let v = 0; v < u; v++) {
      if (!isPrice(distance(u, v))) throw tooLarge(`the distance between nodes ${name(v)} and ${name(u)} is`);
    }
  }
}

/** 1 for each row that `NAME=VALUE` or `NAME` marks. */
export function readExisting(network: Network, term: string): Uint8Array {
  const split = findEdgeAttribute(network, term) === undefined ? term.indexOf('=') : -1;
  const attribute = attributeFor('--existing', network, split < 0 ? term : term.slice(0, split));
  const textOf = (row: number): string => attribute.get(row)?.trim() ?? '';
  const value = split < 0 ? undefined : term.slice(split + 1).trim();
  const exists = new Uint8Array(rowCount(network)).map((_, row) => {
    const text = textOf(row);
    if (value !== undefined) return Number(spelling(text) === spelling(value));
    if (TRUE.test(text) || FALSE.test(text)) return Number(TRUE.test(text));
    const advice = `Name the value of existing links: --existing ${plain(attribute.name)}=VALUE`;
    throw badRow(network, row, `${shown(text)} under ${shown(attribute.name)} is neither true nor false. ${advice}`);
  });
  if (exists.includes(1)) return exists;
  const values = new Set<string>();
  for (let row = 0; row < exists.length && values.size <= MOST_LISTED; row++) values.add(textOf(row));
  const found = `Under ${shown(attribute.name)} it has ${listed([...values])}`;
  throw new BiconnectError('invalid-option', `${network.name}: --existing ${plain(term)} matches no link. ${found}.`);
}

/** Exports differ in case, and write 380 as 380.0. */
function spelling(text: string): string {
  return text.toLowerCase().replace(/^(-?\d+)[.,]0{1,2}$/, '$1');
}

function attributeFor(flag: string, network: Network, wanted: string): Attribute {
  const attribute = findEdgeAttribute(network, wanted);
  if (attribute !== undefined) return attribute;
  const names = network.edgeAttributes.map(({ name }) => name);
  const found = names.length === 0 ? 'They have none' : `They have ${listed(names)}`;
  const message = `${network.name}: ${flag} names ${shown(wanted)}, but its links have no such attribute. ${found}.`;
  throw new BiconnectError('invalid-option', message);
}

function isPrice(price: number): boolean {
  return price >= 0 && price <= MOST_COST;
}

function faultOf(price: number): string {
  return price < 0 ? 'is negative' : price > MOST_COST ? 'is too large' : 'is not a number';
}

function listed(texts: string[]): string {
  return texts.slice(0, MOST_LISTED).map(shown).join(', ') + (texts.length > MOST_LISTED ? ' and more' : '');
}

function badRow(network: Network, row: number, why: string): BiconnectError {
  return new BiconnectError('malformed-input', `${network.name}, ${describeRow(network, row)}: ${why}.`);
}
