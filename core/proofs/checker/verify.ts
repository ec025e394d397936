// The checker. It shares the readers of files and options with the solver, and no more. docs/certificates.md says why each step is sound.
import { type Design, keptEdgesOf } from '../../network/design';
import type { Network } from '../../network/network';
import { type Answer, designWith } from '../../problem/answer';
import type { Goal } from '../../problem/goal/goal';
import type { Links } from '../../problem/goal/links';
import type { GoalOptions } from '../../problem/goal/options';
import { hasRoles } from '../../problem/requirement';
import type { ProvenBudget } from '../certificate/format';
import { checkBlocks } from './blocks/check-blocks';
import { checkBudget, fitsLimit } from './budget/check-budget';
import {
  type CertificateFields,
  checkProblem,
  demandCount,
  openCertificate,
  placesOf,
  readCertifiedLinks,
} from './problem';
import { checkSites } from './requirement/check-sites';
import { integer, list, MAX_INTEGER, refuse } from './shape';
import { Steps } from './steps';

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
  /** With a budget: the weights that are served, and the most that any plan within it serves. */
  budget?: ProvenBudget;
  /** Whether the certificate alone shows that no answer costs less, or with a budget that none serves more. */
  optimal: boolean;
  /** The answer: 1 for each edge of the network that is kept, 0 for each that is dropped. */
  keptEdges: Uint8Array;
  /** As in a solution. */
  design?: Design;
}

/**
 * Confirms that the certificate's answer survives each failure that all the links survive, that no such answer costs less
 * than `certifiedBound`, and for the paper's problem that this one has at most 10/7 of that. The certificate says which
 * problem is meant. With a budget, it confirms the weight that the answer serves within it, and the bound on that.
 * `options` must agree with it, and give its candidates or list of costs.
 * Throws `invalid-certificate` or `unsupported-version` otherwise, whatever JSON value it is given.
 */
export function verify(network: Network, value: unknown, options: GoalOptions = {}): Verdict {
  const certificate = openCertificate(value);
  const links = readCertifiedLinks(network, certificate, options);
  const steps = new Steps(checkProblem(certificate, links));
  const [vertices, edges] = [network.graph.vertexCount, network.graph.ends.length / 2];
  demandCount(certificate.vertices, 'vertices', vertices, 'the input has');
  demandCount(certificate.edges, 'edges', edges, 'the input has');
  const placeOf = placesOf(network, list(certificate.ids, 'ids', vertices));
  const vertexAt = new Int32Array(vertices);
  placeOf.forEach((place, v) => (vertexAt[place] = v));

  const limit = links.goal.budget;
  if (limit === undefined && certificate.budget !== undefined)
    refuse('it speaks of a budget, and its options have none');
  const check = limit !== undefined ? checkBudget : hasRoles(links.requirement) ? checkSites : checkBlocks;
  const { answer, bound, budget } = check({ network, certificate, links, steps, vertexAt, placeOf });
  const prices = pricesOf(links, answer);
  const kept = prices.length + (links.exists?.reduce((count, exists) => count + exists, 0) ?? 0);
  demandCount(certificate.kept, 'kept', kept + (certificate.version < 3 ? links.existingLoops : 0), 'its answer has');
  const { cost, certifiedBound } = checkTotals(certificate, prices, bound, steps, limit);
  if (limit !== undefined && !fitsLimit(prices, limit)) refuse(`its answer costs more than the budget of ${limit}`);

  const design = designWith(links, answer);
  const keptEdges = keptEdgesOf(network, design);
  const isSimple = kept === keptEdges.reduce((count, isKept) => count + isKept, 0);
  const isPapersProblem = links.prices === undefined && links.requirement.survive !== 'links' && isSimple;
  if (isPapersProblem && 7 * kept > 10 * certifiedBound)
    refuse(`${kept} edges are more than 10/7 of the bound ${certifiedBound}`);
  const [blocks, bridges] = [
    list(certificate.blocks, 'blocks').length,
    list(certificate.bridges, 'bridges').length / 2,
  ];
  return {
    options: links.goal,
    problem: links.terms,
    ...{ vertices, edges, blocks, bridges, kept, added: prices.length, cost, certifiedBound },
    ...(budget && { budget }),
    optimal: budget === undefined ? cost === certifiedBound : budget.covered === budget.certifiedBound,
    keptEdges,
    ...(!isPapersProblem && { design }),
  };
}

/** Of the answer's new links. */
export function pricesOf({ prices, anyPair }: Links, { rows, pairs }: Answer): Float64Array {
  const found = new Float64Array(rows.length + pairs.length / 2);
  let count = 0;
  for (let row = 0; row < rows.length; row++) if (rows[row] === 1) found[count++] = prices?.[row] ?? 1;
  for (let i = 0; i < pairs.length; i += 2) found[count++] = anyPair!.prices.distance(pairs[i], pairs[i + 1]);
  return found.subarray(0, count);
}

function checkTotals(
  certificate: CertificateFields,
  prices: Float64Array,
  proven: number,
  steps: Steps,
  limit: number = Infinity,
): Pick<Verdict, 'cost' | 'certifiedBound'> {
  const inSteps = prices.reduce((sum, price) => sum + steps.within(price), 0);
  if (inSteps > MAX_INTEGER) refuse('with so many decimals, the cost is too large to add up');
  const rounded = steps.price(inSteps);
  const remainder = prices.reduce((sum, price) => sum + (price - steps.price(steps.within(price))), 0);
  const sum = fitsLimit(prices, limit) ? Math.min(limit, rounded + remainder) : rounded + remainder;
  const isSum = typeof certificate.cost === 'number' && Math.abs(certificate.cost - sum) <= SUMMING_ERROR * sum;
  // Before version 3, the cost was that of the rounded prices.
  const isRounded = certificate.cost === rounded;
  if (!isSum && !isRounded) refuse(`the certificate's cost is not that of its links, which is ${sum}`);
  const isPrecise = remainder <= (isRounded ? MOST_ROUNDING_OF_COST : MOST_ROUNDING) * sum;
  const cost = isSum || isPrecise ? (certificate.cost as number) : sum;
  const { certifiedBound } = certificate;
  if (typeof certifiedBound !== 'number' || !(certifiedBound >= 0))
    refuse('certifiedBound must be a number, 0 or more');
  if (certificate.version === 1) integer(certifiedBound, 'certifiedBound', 0, MAX_INTEGER);
  const bound = proven === inSteps && isPrecise ? cost : steps.price(proven);
  if (certifiedBound > bound) refuse(`the certificate claims the bound ${certifiedBound}, but proves only ${bound}`);
  return { cost, certifiedBound };
}
