// The checker. It takes nothing from the solver, and docs/certificates.md says why each step is sound.
import { BiconnectError } from '../../base/errors';
import type { Metric } from '../../graph/metric';
import type { Design } from '../../network/design';
import type { Network } from '../../network/network';
import type { Goal } from '../../problem/goal';
import type { Links } from '../../problem/links';
import type { GoalOptions } from '../../problem/options';
import { applyDeletions, checkEars } from './block';
import { checkProblem, type Claims, demandCount, openCertificate, placesOf, readClaimedLinks } from './claims';
import { Cover } from './cover';
import { Edges } from './edges';
import { ExactSum } from './exact-sum';
import { integer, integers, list, MAX_INTEGER, object, optionalList, refuse } from './shape';
import { Steps, Supply } from './supply';
import { boundFromWitness, type CheckedBlock } from './witness';

/** A bound that meets the answer in steps proves it optimal, if rounding takes at most this share off its cost. */
const MOST_ROUNDING = 1e-8;
/** The same for a certificate whose cost is rounded. If rounding takes more, the verdict gives the plain sum. */
const MOST_ROUNDING_OF_COST = 1e-7;
/** Sums of doubles differ in their last digits with the order of adding. */
const SUMMING_ERROR = 1e-15;

/** What a certificate was found to prove. */
export interface Verdict {
  /** The problem that was checked: the options that pose it, and what they come to. */
  options: Goal;
  problem: Links['terms'];
  vertices: number;
  edges: number;
  blocks: number;
  bridges: number;
  kept: number;
  /** Those of the kept links that did not exist, and what they cost. */
  added: number;
  cost: number;
  certifiedBound: number;
  /** Whether the certificate alone shows that no answer costs less. */
  optimal: boolean;
  /** The answer: 1 for each edge of the network that is kept, 0 for each that is dropped. */
  keptEdges: Uint8Array;
  /** As in a solution. */
  design?: Design;
}

interface Context {
  readonly version: number;
  readonly links: Links;
  readonly supply: Supply;
  readonly cover: Cover;
  readonly steps: Steps;
  /** The input's vertex at each place of the certificate's ids. */
  readonly vertexAt: Int32Array;
}

/**
 * Confirms that the certificate's answer survives each failure that all the links survive, that no such answer costs less
 * than `certifiedBound`, and for the paper's problem that this one has at most 10/7 of that. The certificate says which
 * problem is meant. `options` must agree with it, and give its candidates or list of costs.
 * Throws `invalid-certificate` or `unsupported-version` otherwise, whatever JSON value it is given.
 */
export function verify(network: Network, certificate: unknown, options: GoalOptions = {}): Verdict {
  const claims = openCertificate(certificate);
  const links = readClaimedLinks(network, claims, options);
  const steps = new Steps(checkProblem(claims, links));
  const vertices = network.graph.vertexCount;
  const edges = network.graph.ends.length / 2;
  demandCount(claims.vertices, 'vertices', vertices, 'the input has');
  demandCount(claims.edges, 'edges', edges, 'the input has');
  const placeOf = placesOf(network, list(claims.ids, 'ids', vertices));
  const vertexAt = new Int32Array(vertices);
  placeOf.forEach((place, v) => (vertexAt[place] = v));
  const built = links.metric === undefined ? [] : stepsOfOnlyBlock(claims, vertexAt);
  const supply = new Supply(links, placeOf, built, links.ends.length + built.length === 2 * edges);
  const context = { links, supply, cover: new Cover(supply.pairs), steps, vertexAt, version: claims.version };

  const bridgeEnds = integers(claims.bridges, 'bridges', 0, vertices - 1);
  const blocks = list(claims.blocks, 'blocks');
  let proven = checkBridges(bridgeEnds, context);
  for (const [index, block] of blocks.entries()) {
    try {
      proven += checkBlock(block, context);
    } catch (error) {
      if (error instanceof BiconnectError) refuse(`block ${index}: ${error.message}`);
      throw error;
    }
  }
  const leftOut = supply.pairs.head.length - context.cover.edgesTaken;
  if (leftOut > 0) refuse(`${leftOut} of the input's edges lie in no block and are no bridge`);

  const { design, kept, prices } = supply.answer();
  demandCount(claims.kept, 'kept', kept + (claims.version < 3 ? links.existingLoops : 0), 'its ears and bridges have');
  const { cost, certifiedBound } = checkTotals(claims, prices, proven, steps);
  const isPapersProblem = links.prices === undefined && links.terms.survive !== 'links' && !supply.doublesAnyPair();
  if (isPapersProblem && 7 * kept > 10 * certifiedBound)
    refuse(`${kept} edges are more than 10/7 of the bound ${certifiedBound}`);
  const keptEdges = new Uint8Array(edges).map((_, edge) => Number(supply.joins(edge)));
  const counts = { vertices, edges, blocks: blocks.length, bridges: bridgeEnds.length / 2, kept, added: prices.length };
  return {
    options: links.goal,
    problem: links.terms,
    ...counts,
    cost,
    certifiedBound,
    optimal: cost === certifiedBound,
    keptEdges,
    ...(!isPapersProblem && { design }),
  };
}

function checkTotals(
  claims: Claims,
  prices: Float64Array,
  proven: number,
  steps: Steps,
): Pick<Verdict, 'cost' | 'certifiedBound'> {
  const inSteps = prices.reduce((sum, price) => sum + steps.within(price), 0);
  if (inSteps > MAX_INTEGER) refuse('with so many decimals, the cost is too large to add up');
  const rounded = steps.price(inSteps);
  const remainder = prices.reduce((sum, price) => sum + (price - steps.price(steps.within(price))), 0);
  const sum = rounded + remainder;
  const isSum = typeof claims.cost === 'number' && Math.abs(claims.cost - sum) <= SUMMING_ERROR * sum;
  // Before version 3, the cost was that of the rounded prices.
  const isRounded = claims.cost === rounded;
  if (!isSum && !isRounded) refuse(`the certificate's cost is not that of its links, which is ${sum}`);
  const isPrecise = remainder <= (isRounded ? MOST_ROUNDING_OF_COST : MOST_ROUNDING) * sum;
  const cost = isSum || isPrecise ? (claims.cost as number) : sum;
  const { certifiedBound } = claims;
  if (typeof certifiedBound !== 'number' || !(certifiedBound >= 0))
    refuse('certifiedBound must be a number, 0 or more');
  if (claims.version === 1) integer(certifiedBound, 'certifiedBound', 0, MAX_INTEGER);
  const bound = proven === inSteps && isPrecise ? cost : steps.price(proven);
  if (certifiedBound > bound) refuse(`the certificate claims the bound ${certifiedBound}, but proves only ${bound}`);
  return { cost, certifiedBound };
}

/** Where any pair may be joined, all vertices make one block. Returns the ends of its ears' edges, as the input's vertices. */
function stepsOfOnlyBlock(claims: Claims, vertexAt: Int32Array): number[] {
  const [block] = list(claims.blocks, 'where any pair may be joined, blocks', 1);
  const { vertices, ears } = Object(block) as Record<string, unknown>;
  const members = integers(vertices, "the block's vertices", 0, vertexAt.length - 1, vertexAt.length);
  return list(ears, 'ears').flatMap((entry) => {
    const ear = integers(entry, 'an ear', 0, members.length - 1).map((v) => vertexAt[members[v]]);
    return ear.flatMap((v, i) => (i === 0 ? [] : [ear[i - 1], v]));
  });
}

/** Returns their cost, which every answer has. */
function checkBridges(ends: number[], { links, supply, cover, steps }: Context): number {
  const most = links.terms.survive === 'nodes' ? 1 : 2;
  let cost = 0;
  for (let i = 0; i < ends.length; i += 2) {
    const inside = cover.take(ends.slice(i, i + 2));
    if (inside.length === 0) refuse(`bridge ${i / 2} is not an edge of the input`);
    for (let which = 0; supply.keep(inside[2], most); which++) cost += steps.within(supply.price(inside[2], which)!);
  }
  return cost;
}

/** Returns the block's proven bound. */
function checkBlock(entry: unknown, context: Context): number {
  const { links, supply, cover } = context;
  const block = object(entry, 'a block', ['vertices', 'ears', 'deletions', 'witness']);
  const vertices = integers(block.vertices, 'vertices', 0, cover.input.vertexCount - 1);
  const n = vertices.length;
  if (n < 3) refuse('a block has three vertices or more');
  const survive = links.terms.survive === 'links' ? 'links' : 'nodes';
  const countsLinks = links.prices === undefined && survive === 'nodes';
  const deletions = optionalList(block.deletions, 'deletions');
  if (deletions.length > 0 && !countsLinks) refuse('deletions hold only for counted links and failures of nodes');
  const reduced = applyDeletions(new Edges(n, cover.take(vertices)), deletions);
  checkEars(reduced, block.ears, survive === 'nodes', (pair) => supply.keep(pair, survive === 'nodes' ? 1 : 2));
  const checked: CheckedBlock = countsLinks
    ? { edges: reduced, survive }
    : withCosts(reduced, vertices, survive, context);
  const plain =
    checked.pairs !== undefined ? 0 : checked.costs === undefined ? n : cheapestTwo(checked.edges, checked.costs);
  return block.witness === undefined
    ? plain
    : Math.max(plain, boundFromWitness(checked, block.witness, context.version));
}

/** No answer gains by more than a pair's cheapest link, or against link failures its cheapest two. */
function withCosts(pairs: Edges, vertices: number[], survive: CheckedBlock['survive'], context: Context): CheckedBlock {
  const {
    links: { metric },
    supply,
    steps,
    vertexAt,
  } = context;
  const triples = new Int32Array(6 * pairs.head.length);
  let length = 0;
  pairs.forEach((u, v, place) => {
    for (let which = survive === 'links' ? 1 : 0; which >= 0; which--) {
      if (supply.price(pairs.inputEdge[place], which) === undefined) continue;
      triples[length++] = u;
      triples[length++] = v;
      triples[length++] = 2 * pairs.inputEdge[place] + which;
    }
  });
  const edges = new Edges(pairs.vertexCount, triples.subarray(0, length));
  const costs = Float64Array.from(edges.inputEdge, (link) => steps.within(supply.price(link >> 1, link & 1)!));
  return {
    edges,
    costs,
    survive,
    ...(metric && {
      pairs: inSteps(
        metric,
        vertices.map((v) => vertexAt[v]),
        steps,
      ),
    }),
  };
}

function inSteps(metric: Metric, members: number[], steps: Steps): Metric {
  const distance = (u: number, v: number): number => steps.within(metric.distance(members[u], members[v]));
  if (metric.space === undefined) return { distance };
  const { points: inputPoints, slack } = metric.space;
  const points = inputPoints.map((_, i) => steps.stretch(inputPoints[3 * members[Math.floor(i / 3)] + (i % 3)]));
  const error = 2 ** -48 * points.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return Number.isFinite(error)
    ? { distance, space: { points, slack: steps.stretch(slack) + 1 + error } }
    : { distance };
}

/** Every vertex has two edges, and every edge two ends. */
function cheapestTwo(edges: Edges, costs: Float64Array): number {
  const two = new Float64Array(2 * edges.vertexCount).fill(Infinity);
  const offer = (v: number, cost: number): void => {
    two[2 * v + 1] = Math.min(two[2 * v + 1], Math.max(two[2 * v], cost));
    two[2 * v] = Math.min(two[2 * v], cost);
  };
  edges.forEach((u, v, place) => {
    offer(u, costs[place]);
    offer(v, costs[place]);
  });
  const twice = new ExactSum();
  for (const cost of two) twice.add(cost, 1);
  return Number((twice.value + 1n) / 2n);
}
