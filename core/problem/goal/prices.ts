// Reads costs from a network's attributes and coordinates.
import { BiconnectError } from '../../base/errors';
import { shown } from '../../base/wording';
import type { Metric } from '../../graph/metric';
import { describeRow } from '../../network/columns';
import { lengthOfRow } from '../../network/geo/metric';
import { shareReader } from '../../network/geo/pieces';
import { nodeNamer } from '../../network/names';
import type { Attribute, Network } from '../../network/network';
import { numberReader, splitPrice } from '../../network/numbers';
import { rowCount, rowsInInputOrder } from '../../network/rows';
import { withLastLinkPrices } from './last-links';
import { attributeFor, rowsOf } from './which';

/** Far above any price, and low enough that sums stay finite. */
const MOST_COST = 1e100;

export interface Pricing {
  readonly kind: 'attribute' | 'distance' | 'list' | 'rate';
  readonly unit?: string;
  /** What was assumed, as a warning. */
  readonly note?: string;
  /** Throws unless the row has a cost of 0 or more. */
  priceOf(row: number): number;
}

export function priceByAttribute(network: Network, wanted: string): Pricing {
  const attribute = attributeFor('cost', rowsOf(network), wanted);
  const [valueOf, shareOf] = [numberReader(network, attribute, 'rows'), shareReader(network, attribute)];
  const { read, note } = withLastLinkPrices(network, attribute, (row) => valueOf(row) * shareOf(row));
  const priceOf = (row: number): number => {
    const price = read(row);
    if (isPrice(price)) return price + 0;
    const text = attribute.get(row)?.trim() ?? '';
    const cause = text === '' ? 'is missing' : `is ${shown(text)}, which ${faultOf(price)}`;
    throw badRow(network, row, `its cost under ${shown(attribute.name)} ${cause}`);
  };
  return { kind: 'attribute', unit: currencyOf(network, attribute) ?? attribute.name, note, priceOf };
}

/** The one currency that the prices name, if they do. A code and its sign, as EUR and €, are the same. */
function currencyOf(network: Network, attribute: Attribute): string | undefined {
  const found = new Set<string>();
  for (let row = 0; attribute.type === 'string' && row < rowCount(network); row++) {
    const [, currency] = splitPrice(attribute.get(row)?.trim() ?? '');
    if (currency === undefined || found.has(currency)) continue;
    const other = [...found].find((known) => !signsOf(known).includes(currency) && !signsOf(currency).includes(known));
    if (other) {
      const fault = `its cost under ${shown(attribute.name)} is in ${currency}, and others are in ${other}`;
      throw badRow(network, row, `${fault}. Give all in one currency`);
    }
    found.add(currency);
  }
  return [...found][0];
}

/** For USD, $ and US$. */
function signsOf(currency: string): string[] {
  if (!/^[A-Z]{3}$/.test(currency)) return [];
  return (['narrowSymbol', 'symbol'] as const).map((currencyDisplay) => {
    const format = new Intl.NumberFormat('en-001', { style: 'currency', currency, currencyDisplay });
    return format.formatToParts(0)[0].value;
  });
}

export function priceByList(network: Network, costs: Float64Array): Pricing {
  if (costs.length !== rowCount(network)) {
    const wanted = `one number for each of its ${rowCount(network)} links, repeats and loops included`;
    throw new BiconnectError('invalid-option', `${network.name}: cost must have ${wanted}, and has ${costs.length}.`, {
      option: 'cost',
    });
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

function isPrice(price: number): boolean {
  return price >= 0 && price <= MOST_COST;
}

function faultOf(price: number): string {
  return price < 0 ? 'is negative' : price > MOST_COST ? 'is too large' : 'is not a number';
}

function badRow(network: Network, row: number, why: string): BiconnectError {
  return new BiconnectError('malformed-input', `${network.name}, ${describeRow(network, row)}: ${why}.`);
}
