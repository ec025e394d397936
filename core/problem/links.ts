// Reads what a goal says about the input. The solver and the checker share this, as they share the files' readers.
import { BiconnectError } from '../base/errors';
import type { Metric } from '../graph/metric';
import { joinEnds } from '../graph/repeats';
import { describeRow, warningsOf } from '../network/columns';
import { alignedWith } from '../network/geo/align';
import { isPointSet, metricOf } from '../network/geo/metric';
import { didYouMean, verticesNamed } from '../network/names';
import type { Network } from '../network/network';
import { rowCount, rowEnds } from '../network/rows';
import { refuseConflicts } from './options';
import type { ProblemSummary } from './result';
import { shown } from '../base/wording';
import type { Attachments, Goal } from './goal';
import { demandPrices, type Pricing, priceByAttribute, priceByLength, priceByList } from './prices';
import type { Requirement } from './requirement';
import { linkAmong, readRoles, type Roles } from './roles';
import { choose, rowsOf } from './which';

/** The input's rows, and after them the candidates'. */
export interface Links {
  readonly vertexCount: number;
  readonly ends: Int32Array;
  readonly inputRows: number;
  /** The row that stands for each row's link. The next two fields count only at such a row. */
  linkOf(row: number): number;
  /** In the user's unit, and 0 for a link that exists. Missing where each link costs 1 and none exists. */
  readonly prices?: Float64Array;
  readonly exists?: Uint8Array;
  /** How many loops are marked as existing. Certificates before version 3 counted them as links. */
  readonly existingLoops: number;
  /** With it, any two vertices that have no link may get one. */
  readonly metric?: Metric;
  /** Its risks list rows. */
  readonly requirement: Requirement;
  readonly weights?: Roles['weights'];
  /** With the options that the file names itself. */
  readonly goal: Goal;
  readonly terms: Omit<ProblemSummary, 'decimals' | 'existing' | 'choices' | 'costOfAll'>;
  /** What was assumed in pricing them, and in reading the candidates. */
  readonly warnings: string[];
}

export function readLinks(network: Network, goal: Goal, attachments: Attachments = {}): Links {
  const { candidates, costs } = attachments;
  const addsAny = goal.add === 'any' || (candidates === undefined && isPointSet(network));
  if (addsAny && goal.add === undefined && (goal.cost ?? costs ?? goal.existing) !== undefined) {
    const option = goal.existing === undefined ? 'cost' : 'existing';
    const why = 'it has no links, and any two of its nodes may get one at their distance';
    const reason = `${network.name}: --${option} does not go with a TSPLIB file: ${why}.`;
    throw new BiconnectError('invalid-option', reason, { option });
  }
  const { distance, existing } = goal;
  refuseConflicts({ distance, existing, cost: goal.cost ?? costs, add: addsAny ? 'any' : candidates });
  const { requirement, weights, used, warnings } = readRoles(network, goal, candidates);
  const placed = candidates && placeAmong(network, alignedWith(network, candidates));
  const rows = {
    vertexCount: network.graph.vertexCount,
    ends: placed === undefined ? rowEnds(network) : joinEnds(rowEnds(network), placed.ends),
    inputRows: rowCount(network),
    linkOf: (row: number): number => linkAmong(network, candidates, row),
  };
  const marked =
    existing === undefined
      ? undefined
      : choose('existing', rowsOf(network), existing, (warning) => warnings.push(warning));
  const inputExists = addsAny || candidates !== undefined;
  const links = {
    ...rows,
    ...existingLinks(rows, inputExists ? new Uint8Array(rows.inputRows).fill(1) : marked),
    requirement,
    weights,
    goal: { ...goal, ...used },
    warnings,
  };
  const terms = { survive: requirement.survive, ...used };
  if (addsAny) return withAnyPair(network, { ...links, terms: { ...terms, pricing: 'distance', add: 'any' } });

  const priced = candidates ?? network;
  let pricing: Pricing | undefined;
  if (costs !== undefined) pricing = priceByList(priced, costs);
  else if (goal.cost !== undefined) pricing = priceByAttribute(priced, goal.cost);
  else if (distance) pricing = priceByLength(placed?.renamed ?? network, network);
  const ofCandidates = candidates === undefined ? [] : warningsOf(candidates, pricing !== undefined);
  warnings.push(...ofCandidates.map((warning) => `in the candidates, ${warning}`).concat(pricing?.note ?? []));
  const unpriced: Links = {
    ...links,
    terms: {
      ...terms,
      pricing: pricing?.kind ?? 'count',
      ...(pricing?.unit !== undefined && { unit: pricing.unit }),
      ...(candidates && { add: 'candidates' as const }),
    },
  };
  return (pricing ?? links.exists) === undefined ? unpriced : { ...unpriced, prices: priceRows(unpriced, pricing) };
}

/** A link that stands in several rows exists if one of them does. A loop joins nothing, and is dropped even so. */
function existingLinks(
  { ends, linkOf }: Pick<Links, 'ends' | 'linkOf'>,
  marked: Uint8Array | undefined,
): Pick<Links, 'exists' | 'existingLoops'> {
  if (marked === undefined) return { existingLoops: 0 };
  const exists = new Uint8Array(ends.length / 2);
  let existingLoops = 0;
  marked.forEach((isMarked, row) => {
    if (ends[2 * row] === ends[2 * row + 1]) existingLoops += isMarked;
    else exists[linkOf(row)] |= isMarked;
  });
  return { exists, existingLoops };
}

/** Two nodes make no block, so their one pair is listed like a candidate. */
function withAnyPair(network: Network, links: Links): Links {
  const metric = metricOf(network);
  demandPrices(network, metric);
  const terms = { ...links.terms, ...(metric.unit && { unit: metric.unit }) };
  const listsPair = links.vertexCount === 2 && network.graph.ends.length === 0;
  const ends = listsPair ? joinEnds(links.ends, Int32Array.of(0, 1)) : links.ends;
  const prices = new Float64Array(ends.length / 2).fill(listsPair ? metric.distance(0, 1) : 0, links.inputRows);
  const exists = listsPair ? Uint8Array.of(...links.exists!, 0) : links.exists;
  const warnings = links.warnings.concat(metric.note ?? []);
  return { ...links, ends, prices, exists, terms, warnings, ...(links.vertexCount > 2 && { metric }) };
}

/** The candidates' ends as the network's vertices, and the candidates under the network's ids. */
function placeAmong(network: Network, candidates: Network): { ends: Int32Array; renamed: Network } {
  const vertexOf = verticesNamed(network, candidates.ids);
  const ends = rowEnds(candidates).map((v, at) => {
    if (vertexOf[v] >= 0) return vertexOf[v];
    const cause = `it ends at ${shown(candidates.ids.get(v))}, and ${network.name} has no single node of that id or name`;
    throw new BiconnectError(
      'malformed-input',
      `${candidates.name}, ${describeRow(candidates, at >> 1)}: ${cause}.${didYouMean(network, candidates.ids.get(v))}`,
    );
  });
  const get = (v: number): string => (vertexOf[v] < 0 ? candidates.ids.get(v) : network.ids.get(vertexOf[v]));
  return { ends, renamed: { ...candidates, ids: { length: vertexOf.length, get } } };
}

/** A link that stands in several rows has the lowest of their prices. */
function priceRows({ ends, linkOf, exists, inputRows, terms }: Links, pricing: Pricing | undefined): Float64Array {
  const prices = new Float64Array(ends.length / 2);
  const firstPriced = terms.add === undefined ? 0 : inputRows;
  for (let row = 0; row < prices.length; row++) {
    const link = linkOf(row);
    if (exists?.[link] === 1 || ends[2 * row] === ends[2 * row + 1]) continue;
    prices[row] = pricing === undefined ? 1 : pricing.priceOf(row - firstPriced);
    prices[link] = Math.min(prices[link], prices[row]);
  }
  return prices;
}
