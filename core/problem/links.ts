// Reads what a goal says about the input. The solver and the checker share this, as they share the files' readers.
import { BiconnectError } from '../base/errors';
import type { Metric } from '../graph/metric';
import { joinEnds } from '../graph/repeats';
import { describeRow, warningsOf } from '../network/columns';
import { isPointSet, metricOf } from '../network/geo/metric';
import { didYouMean, verticesNamed } from '../network/names';
import type { Network } from '../network/network';
import { linkOfRow, rowCount, rowEnds } from '../network/rows';
import { attachmentsOfGoal, type GoalOptions, refuseConflicts, resolveGoal } from './options';
import type { ProblemSummary } from './result';
import { shown } from '../base/wording';
import type { Attachments, Goal } from './goal';
import { demandPrices, type Pricing, priceByAttribute, priceByLength, priceByList, readExisting } from './prices';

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
  /** With it, any two vertices that have no link may get one. */
  readonly metric?: Metric;
  readonly terms: Pick<ProblemSummary, 'survive' | 'pricing' | 'unit' | 'add'>;
  /** Warnings: what was assumed in pricing them, and in reading the candidates. */
  readonly notes: string[];
}

/** The same from the library's options. */
export function readLinksWith(network: Network, options: GoalOptions): Links {
  return readLinks(network, resolveGoal(options), attachmentsOfGoal(options));
}

export type { GoalOptions };

export function readLinks(network: Network, goal: Goal, attachments: Attachments = {}): Links {
  const { candidates, costs } = attachments;
  const addsAny = goal.add === 'any' || (candidates === undefined && isPointSet(network));
  if (addsAny && goal.add === undefined && (goal.cost ?? costs ?? goal.existing) !== undefined) {
    const flag = goal.existing === undefined ? '--cost' : '--existing';
    const why = 'it has no links, and any two of its nodes may get one at their distance';
    throw new BiconnectError('invalid-option', `${network.name}: ${flag} does not go with a TSPLIB file: ${why}.`);
  }
  const { distance, existing } = goal;
  refuseConflicts({ distance, existing, cost: goal.cost ?? costs, add: addsAny ? 'any' : candidates });
  const survive = goal.survive ?? 'both';
  const inputRows = rowCount(network);
  const input = { vertexCount: network.graph.vertexCount, ends: rowEnds(network), inputRows };
  const linkOf = (row: number): number => {
    if (row < inputRows) return linkOfRow(network, row);
    return candidates === undefined ? row : inputRows + linkOfRow(candidates, row - inputRows);
  };
  if (addsAny) return withAnyPair(network, { ...input, linkOf, terms: { survive, pricing: 'distance', add: 'any' } });

  const placed = candidates && placeAmong(network, candidates);
  const ends = placed === undefined ? input.ends : joinEnds(input.ends, placed.ends);
  const exists =
    candidates === undefined
      ? existing === undefined
        ? undefined
        : readExisting(network, existing)
      : new Uint8Array(ends.length / 2).fill(1, 0, inputRows);
  const priced = candidates ?? network;
  let pricing: Pricing | undefined;
  if (costs !== undefined) pricing = priceByList(priced, costs);
  else if (goal.cost !== undefined) pricing = priceByAttribute(priced, goal.cost);
  else if (distance) pricing = priceByLength(placed?.renamed ?? network, network);
  const terms = {
    survive,
    pricing: pricing?.kind ?? 'count',
    ...(pricing?.unit !== undefined && { unit: pricing.unit }),
    ...(candidates && { add: 'candidates' as const }),
  } as const;
  const ofCandidates = candidates === undefined ? [] : warningsOf(candidates, pricing !== undefined);
  const notes = ofCandidates.map((warning) => `in the candidates, ${warning}`).concat(pricing?.note ?? []);
  const links = { vertexCount: input.vertexCount, inputRows, ends, linkOf, exists, terms, notes };
  return pricing === undefined && exists === undefined ? links : { ...links, prices: priceRows(links, pricing) };
}

/** Two nodes make no block, so their one pair is listed like a candidate. */
function withAnyPair(network: Network, links: Omit<Links, 'notes'>): Links {
  const metric = metricOf(network);
  demandPrices(network, metric);
  const terms = { ...links.terms, ...(metric.unit && { unit: metric.unit }) };
  const listsPair = links.vertexCount === 2 && network.graph.ends.length === 0;
  const ends = listsPair ? joinEnds(links.ends, Int32Array.of(0, 1)) : links.ends;
  const prices = new Float64Array(ends.length / 2).fill(listsPair ? metric.distance(0, 1) : 0, links.inputRows);
  const exists = new Uint8Array(prices.length).fill(1, 0, links.inputRows);
  const notes = metric.note === undefined ? [] : [metric.note];
  return { ...links, ends, prices, exists, terms, notes, ...(links.vertexCount > 2 && { metric }) };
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

/** A link that stands in several rows exists if one of them does, and has the lowest of their prices. */
function priceRows({ ends, linkOf, exists, inputRows, terms }: Links, pricing: Pricing | undefined): Float64Array {
  const prices = new Float64Array(ends.length / 2);
  const firstPriced = terms.add === undefined ? 0 : inputRows;
  for (let row = 0; exists !== undefined && row < prices.length; row++) exists[linkOf(row)] |= exists[row];
  for (let row = 0; row < prices.length; row++) {
    const link = linkOf(row);
    if (exists?.[link] === 1 || ends[2 * row] === ends[2 * row + 1]) continue;
    prices[row] = pricing === undefined ? 1 : pricing.priceOf(row - firstPriced);
    prices[link] = Math.min(prices[link], prices[row]);
  }
  return prices;
}
