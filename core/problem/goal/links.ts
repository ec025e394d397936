// Reads what a goal says about the input. The solver and the checker share this, as they share the files' readers.
import { BiconnectError } from '../../base/errors';
import { shown } from '../../base/wording';
import type { EdgeList } from '../../graph/graph';
import { joinEnds } from '../../graph/repeats';
import { describeRow, warningsOf } from '../../network/columns';
import { alignedWith } from '../../network/geo/align';
import { isPointSet, metricOf } from '../../network/geo/metric';
import { didYouMean, verticesNamed } from '../../network/names';
import type { Network } from '../../network/network';
import { rowCount, rowEnds } from '../../network/rows';
import { hasRoles, type Requirement } from '../requirement';
import type { ProblemSummary } from '../result';
import type { Attachments, Goal } from './goal';
import { refuseConflicts } from './options';
import { demandPrices, type Pricing, priceByAttribute, priceByLength, priceByList } from './prices';
import { linkAmong, readRoles, type Roles } from './roles';
import { type AnyPair, type Rows, Rules, rulesAmong } from './rules';
import { choose, rowsOf } from './which';

/** The input's rows, and after them the candidates'. */
export interface Links extends Rows {
  /** Whether an answer may have this row's link, and this row stands for it. The next two fields count only at such a row. */
  isLink(row: number): boolean;
  /** In the user's unit, and 0 for a link that exists. Missing where each costs 1, none exists, and all nodes are protected. */
  readonly prices?: Float64Array;
  readonly exists?: Uint8Array;
  /** Prices come from coordinates, so their last digits mean nothing. */
  readonly areMeasured: boolean;
  /** How many loops are marked as existing. Certificates before version 3 counted them as links. */
  readonly existingLoops: number;
  /** With it, any two vertices that have no link may get one. */
  readonly anyPair?: AnyPair;
  /** Its risks list rows. */
  readonly requirement: Requirement;
  readonly weights?: Roles['weights'];
  /** With the options that the file names itself. */
  readonly goal: Goal;
  readonly terms: Omit<ProblemSummary, 'decimals' | 'existing' | 'choices' | 'costOfAll'>;
  /** What was assumed in pricing them, and in reading the candidates. */
  readonly warnings: string[];
}

export function readLinks(network: Network, given: Goal, { candidates, costs }: Attachments = {}): Links {
  const add = candidates !== undefined ? 'candidates' : isPointSet(network) ? 'any' : given.add;
  refuseForPointSet(network, add !== given.add && add === 'any', {
    cost: given.cost ?? costs,
    existing: given.existing,
  });
  refuseConflicts(Object.assign({}, given, { cost: given.cost ?? costs, add }));
  const { requirement, weights, used, warnings } = readRoles(network, given, candidates);
  if (given.budget !== undefined && requirement.hubs === undefined) {
    const reason = `${network.name}: a budget needs hubs, as a site is served by its ways to one. Name them with --hubs.`;
    throw new BiconnectError('invalid-option', reason, { option: 'budget' });
  }
  const warn = (warning: string): void => void warnings.push(warning);
  const ruleGoal = rulesAmong({ ...(add && { same: network.defaults?.same }), ...given });
  const goal = { ...given, ...used, ...ruleGoal };

  const placed = candidates && placeAmong(network, alignedWith(network, candidates));
  const rows: Rows = {
    vertexCount: network.graph.vertexCount,
    ends: placed === undefined ? rowEnds(network) : joinEnds(rowEnds(network), placed.ends),
    inputRows: rowCount(network),
    linkOf: (row) => linkAmong(network, candidates, row),
  };
  const marked = goal.existing === undefined ? undefined : choose('existing', rowsOf(network), goal.existing, warn);
  const { exists, existingLoops } = existingLinks(rows, add ? new Uint8Array(rows.inputRows).fill(1) : marked);

  const firstPriced = add === undefined ? 0 : rows.inputRows;
  const byLength = (): Pricing => priceByLength(placed?.renamed ?? network, network);
  const rules = new Rules(network, goal);
  const isLeftOut = rules.leftOut(rows, rowsOf(network, candidates), warn);
  for (let row = 0; exists && isLeftOut && row < exists.length; row++) exists[row] &= 1 - isLeftOut[row];
  const needsPrice = (row: number): boolean => {
    const link = rows.linkOf(row);
    return exists?.[link] !== 1 && isLeftOut?.[link] !== 1 && rows.ends[2 * row] !== rows.ends[2 * row + 1];
  };
  const byCosts = (): Pricing | undefined => {
    if (costs !== undefined) return priceByList(candidates ?? network, costs);
    return goal.cost === undefined ? undefined : priceByAttribute(candidates ?? network, goal.cost);
  };
  // What a rate multiplies is a length.
  const lengths = (): Pricing => (goal.rate === undefined ? undefined : byCosts()) ?? byLength();
  const isBarred = add === 'any' ? undefined : rules.barred(rows, needsPrice, lengths, firstPriced);
  const isLink = (row: number): boolean =>
    rows.linkOf(row) === row &&
    rows.ends[2 * row] !== rows.ends[2 * row + 1] &&
    isLeftOut?.[row] !== 1 &&
    isBarred?.[row] !== 1;

  const metric = add === 'any' ? metricOf(network) : undefined;
  if (metric !== undefined) demandPrices(network, metric);
  let pricing: Pricing | undefined;
  if (metric !== undefined) pricing = { kind: 'distance', unit: metric.unit, note: metric.note, priceOf: () => 0 };
  else pricing = byCosts() ?? (goal.distance || rules.setsPrices ? byLength() : undefined);
  const areMeasured = pricing?.kind === 'distance' && (network.matrix === undefined || rules.setsPrices);
  pricing &&= rules.priced(pricing);
  if (candidates)
    for (const warning of warningsOf(candidates, pricing !== undefined)) warn(`in the candidates, ${warning}`);
  if (pricing?.note !== undefined) warn(pricing.note);

  const hasNoPrices = (pricing ?? exists ?? isLeftOut ?? isBarred) === undefined && !hasRoles(requirement);
  const priceOf = (row: number): number => pricing?.priceOf(row - firstPriced) ?? 1;
  return {
    isLink,
    prices: hasNoPrices ? undefined : priceRows(rows, needsPrice, priceOf),
    exists,
    areMeasured,
    existingLoops,
    anyPair: metric && rules.anyPair(metric, rows, isLeftOut),
    requirement,
    weights,
    goal,
    terms: {
      survive: requirement.survive,
      pricing: pricing?.kind ?? 'count',
      ...(pricing?.unit && { unit: pricing.unit }),
      ...(add && { add }),
      ...used,
      ...ruleGoal,
    },
    warnings,
    ...rows,
  };
}

/** A graph whose edge numbers are the rows. A row that is no link is a loop in it. */
export function graphOfLinks({ vertexCount, ends, isLink }: Links, morePairs: Int32Array): EdgeList {
  const all = new Int32Array(ends.length + morePairs.length);
  for (let i = 0; i < ends.length; i++) all[i] = ends[isLink(i >> 1) ? i : i & ~1];
  all.set(morePairs, ends.length);
  return { vertexCount, ends: all };
}

function refuseForPointSet({ name }: Network, isImplied: boolean, options: object): void {
  const [option] = Object.entries(options).find(([, value]) => value !== undefined) ?? [];
  if (!isImplied || option === undefined) return;
  const why = 'it has no links, and any two of its nodes may get one at their distance';
  throw new BiconnectError('invalid-option', `${name}: --${option} does not go with a TSPLIB file: ${why}.`, {
    option,
  });
}

/** A link that stands in several rows exists if one of them does. A loop joins nothing, and is dropped even so. */
function existingLinks(
  { ends, linkOf }: Rows,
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
function priceRows(
  { ends, linkOf }: Rows,
  needsPrice: (row: number) => boolean,
  priceOf: (row: number) => number,
): Float64Array {
  const prices = new Float64Array(ends.length / 2);
  for (let row = 0; row < prices.length; row++) {
    if (!needsPrice(row)) continue;
    prices[row] = priceOf(row);
    prices[linkOf(row)] = Math.min(prices[linkOf(row)], prices[row]);
  }
  return prices;
}
