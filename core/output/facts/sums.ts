// What part of a plan's money serves in its build order, beside a plan that is made for that sum alone.
import type { Network } from '../../network/network';
import { rowCount } from '../../network/rows';
import { poseProblem } from '../../problem/pose';
import type { Solution } from '../../problem/result';
import { decodeProof } from '../../proofs/witness/packed';
import { weightWithin } from '../../solver/budget/estimate';
import { milestonesOf } from './steps';

const SHARES_OF_COST = [0.25, 0.5, 0.75];
/** An order that gains this share of what each sum could is as good as a reader needs to know. */
const GOOD_SHARE = 0.9;
/** Up to here, the three searches take a second or two. */
const MOST_LINKS = 20_000;
const MICROSECONDS_PER_SEARCH = 300_000;

/** Both are weights of served sites. */
export interface SumCompared {
  readonly sum: number;
  readonly inOrder: number;
  readonly alone: number;
}

/** Nothing where the order is about as good, or where the problem cannot be posed again from what is at hand. */
export function compareSums(network: Network, solution: Solution, candidates?: Network): SumCompared[] | undefined {
  const { buildOrder, problem, cost } = solution.result;
  if (!buildOrder?.steps.length || rowCount(network) + (candidates ? rowCount(candidates) : 0) > MOST_LINKS)
    return undefined;
  const options = decodeProof(solution.proof).statement?.options;
  if (options === undefined || problem?.pricing === 'list' || (problem?.add === 'candidates' && !candidates))
    return undefined;
  const { before } = buildOrder;
  const stages = milestonesOf(buildOrder);
  // A reader who takes a sum for a budget has only the digits that are shown.
  const round = problem?.pricing === 'count' ? Math.floor : (sum: number): number => Number(sum.toPrecision(3));
  const sums = SHARES_OF_COST.map((share) => round(share * cost));
  // The options name what the file's defaults gave, and leave out those that were set aside.
  const posed = poseProblem({ ...network, defaults: undefined }, { ...options, budget: cost }, { candidates });
  const compared = [...new Set(sums.filter((each) => each > 0))].map((sum): SumCompared => {
    const inOrder = stages.findLast(({ spent }) => spent <= sum)?.served ?? before;
    return { sum, inOrder, alone: Math.max(inOrder, weightWithin(posed, sum, MICROSECONDS_PER_SEARCH)) };
  });
  // Sums of weights differ in their last digits.
  const fallsShort = ({ inOrder, alone }: SumCompared): boolean =>
    inOrder - before < GOOD_SHARE * (alone - before) - 1e-9 * alone;
  return compared.some(fallsShort) ? compared : undefined;
}
