// What a person needs to know of a file to choose a goal for it.
import { BiconnectError } from '../../core/base/errors';
import { shown } from '../../core/base/wording';
import { snapAdvice } from '../../core/formats/layers/nearest-line';
import { warningsOf } from '../../core/network/columns';
import { metricOf } from '../../core/network/geo/metric';
import type { Attribute, Network } from '../../core/network/network';
import { numberReader } from '../../core/network/numbers';
import { rowCount } from '../../core/network/rows';
import { readLinks } from '../../core/problem/links';
import { poseProblem } from '../../core/problem/pose';
import { inventoryOf } from '../../core/output/facts/inventory';
import { weakPointsOf } from '../../core/output/facts/weak-points';
import { describeInput } from '../../core/solver/state/describe';
import type { Inspection, LinkAttributeView } from '../views';

const MOST_WEAK_POINTS = 100;
const MOST_VALUES = 8;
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

export function inspect(network: Network, candidates: Network | undefined): Inspection {
  const inventory = inventoryOf(network);
  const canPrice = (): boolean => succeeds(() => readLinks(network, { distance: true }, { candidates }));
  // It refuses a candidate whose end the network lacks.
  if (candidates !== undefined) readLinks(network, {}, { candidates });
  // No goal is chosen yet, so it is too soon to warn that weights are ignored.
  const ofCandidates = candidates
    ? warningsOf(candidates, true).map((warning) => `${candidates.name}: ${warning}`)
    : [];
  return {
    name: network.name,
    ...describeInput(poseProblem(network, {})),
    links: inventory.links.length,
    hasLengths: succeeds(() => readLinks(network, { distance: true })),
    hasDistances: succeeds(() => metricOf(network)),
    attributes: {
      nodes: network.vertexAttributes.map(({ name, type }) => ({ name, type })),
      links: linkAttributes(network),
    },
    warnings: [...warningsOf(network, true), ...ofCandidates],
    suggestions: snapAdvice(network),
    weakPoints: weakPointsOf(inventory, MOST_WEAK_POINTS),
    candidates: candidates && {
      links: inventoryOf(candidates).links.length,
      hasLengths: canPrice(),
      attributes: linkAttributes(candidates),
    },
  };
}

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch (error) {
    if (error instanceof BiconnectError) return false;
    throw error;
  }
}

function linkAttributes(network: Network): LinkAttributeView[] {
  return network.edgeAttributes.map((attribute) => {
    const { name, type } = attribute;
    const text = textIn(network, attribute);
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
      values: fewValues(network, attribute),
    };
  });
}

/**
 * One of its texts, unless it holds numbers. Most values decide, so that a column of costs with a slip in it is
 * offered, and the job then names the slip.
 */
function textIn(network: Network, attribute: Attribute): string | undefined {
  const read = numberReader(network, attribute, 'rows');
  const rows = rowCount(network);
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

function fewValues(network: Network, attribute: Attribute): string[] | undefined {
  const values = new Set<string>();
  for (let row = 0, rows = rowCount(network); row < rows; row++) {
    const value = attribute.get(row)?.trim() ?? '';
    if (values.add(value).size > MOST_VALUES || value.length > MOST_VALUE_LENGTH) return undefined;
  }
  return [...values];
}
