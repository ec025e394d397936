// Which attributes could serve as a cost, a role or a weight.
import { BiconnectError } from '../../base/errors';
import { shown } from '../../base/wording';
import { LAST_LINK, SHARE } from '../../network/geo/pieces';
import type { Attribute, Network } from '../../network/network';
import { numberReader } from '../../network/numbers';
import { rowCount } from '../../network/rows';

export interface AttributeView {
  readonly name: string;
  readonly type: string;
  /** Its values are numbers, so it could be a cost or a weight. */
  readonly isNumeric: boolean;
  /** Its different values, if they are few. One of them might mark the hubs, or the links that exist. */
  readonly values?: string[];
}

export interface LinkAttributeView extends AttributeView {
  /** It holds numbers, and its name suggests that it is a cost. */
  readonly isLikelyCost: boolean;
  /** Of the likely costs, the lowest is the likeliest: money before a weight, and that before a length. */
  readonly costRank?: number;
  /** For one that is named like a cost, but holds no numbers. */
  readonly whyNoCost?: string;
}

const MOST_VALUES = { rows: 8, vertices: 30 };
const MOST_VALUE_LENGTH = 100;
/** Whether an attribute holds numbers is told from so many rows. A job that uses it reads them all. */
const SAMPLE_ROWS = 1000;

/** Names that a cost goes by, the likeliest first: money, weights, lengths, delays. */
const COST_NAMES = [
  /cost|price|capex|opex|kosten|preis|coût|prix|precio|[$€£¥]|(^|[^a-z])(eur|usd|gbp|chf)($|[^a-z])/i,
  /weight|^(w|wt|value)$/i,
  /length|distance|(^|[ _])(dist|len|km|miles)$/i,
  /(^|[ _])(latency|delay)$/i,
];
/** A price per km is not what a link costs. */
const RATE_NAME = /(^|[^a-z])per[^a-z]|[a-z]Per[A-Z]|\/\s*(k?m|mi)/;

type Items = keyof typeof MOST_VALUES;

export function nodeAttributes(network: Network): AttributeView[] {
  return network.vertexAttributes.map((attribute) => ({
    name: attribute.name,
    type: attribute.type,
    isNumeric: textIn(network, attribute, 'vertices') === undefined,
    values: fewValues(network, attribute, 'vertices'),
  }));
}

function countOf(network: Network, items: Items): number {
  return items === 'rows' ? rowCount(network) : network.graph.vertexCount;
}

export function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch (error) {
    if (error instanceof BiconnectError) return false;
    throw error;
  }
}

export function linkAttributes(network: Network): LinkAttributeView[] {
  const isOwn = ({ name }: Attribute): boolean => name !== SHARE && name !== LAST_LINK;
  return network.edgeAttributes.filter(isOwn).map((attribute) => {
    const { name, type } = attribute;
    const text = textIn(network, attribute, 'rows');
    const isNumeric = text === undefined;
    const rank = RATE_NAME.test(name) ? -1 : COST_NAMES.findIndex((pattern) => pattern.test(name));
    const isLikelyCost = isNumeric && rank >= 0;
    const flaw = text === '' ? 'is empty' : `holds text, such as ${shown(text ?? '')}`;
    return {
      name,
      type,
      isNumeric,
      isLikelyCost,
      costRank: isLikelyCost ? rank : undefined,
      whyNoCost: rank >= 0 && !isNumeric ? `${shown(name)} cannot be the cost, as it ${flaw}.` : undefined,
      values: fewValues(network, attribute, 'rows'),
    };
  });
}

/**
 * One of its texts, unless it holds numbers. Most values decide, so that a column of costs with a slip in it is
 * offered, and the job then names the slip.
 */
function textIn(network: Network, attribute: Attribute, items: Items): string | undefined {
  const read = numberReader(network, attribute, items);
  const rows = countOf(network, items);
  let lead = 0;
  let example = '';
  for (let row = 0; row < rows; row += Math.ceil(rows / SAMPLE_ROWS)) {
    if (!attribute.get(row)?.trim()) continue;
    let isText = false;
    // A number that could be read in two ways is refused, but is a number.
    succeeds(() => (isText = Number.isNaN(read(row))));
    lead += isText ? -1 : 1;
    if (isText) example ||= attribute.get(row)!;
  }
  return lead > 0 ? undefined : example;
}

function fewValues(network: Network, attribute: Attribute, items: Items): string[] | undefined {
  const values = new Set<string>();
  for (let row = 0, rows = countOf(network, items); row < rows; row++) {
    const value = attribute.get(row)?.trim() ?? '';
    if (values.add(value).size > MOST_VALUES[items] || value.length > MOST_VALUE_LENGTH) return undefined;
  }
  return [...values];
}
