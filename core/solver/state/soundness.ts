import { BiconnectError } from '../../base/errors';
import { countEdges } from '../../graph/graph';
import { designOf } from '../../network/design';
import { answerIn } from '../../problem/answer';
import type { Problem } from '../../problem/problem';
import type { Result, Solution } from '../../problem/result';
import { Scale } from '../../problem/scale';
import { fitsLimit, weighAnswer } from '../../proofs/checker/budget/check-budget';
import { Coverage } from '../../proofs/checker/budget/coverage';
import { describeFault } from '../../proofs/checker/requirement/faults';
import { WholeNetwork } from '../../proofs/checker/requirement/whole';
import { pricesOf } from '../../proofs/checker/verify';

/** Throws `corrupt-payload` unless a stored summary's numbers agree with one another. */
export function demandSoundSummary({ name, cost, lowerBound, certifiedBound, optimal, budget }: Result): void {
  if (budget && !(cost <= budget.limit && budget.covered <= budget.bound && budget.bound <= budget.certifiedBound)) {
    throw damaged(name, `its weight of ${budget.covered} at a cost of ${cost} does not go with its budget and bound`);
  }
  const meetsBound = budget === undefined ? lowerBound === cost : budget.bound === budget.covered;
  if (certifiedBound <= lowerBound && lowerBound <= cost && optimal === meetsBound) return;
  throw damaged(name, `its cost of ${cost} does not go with its bound of ${lowerBound}`);
}

/** Throws `corrupt-payload` unless a stored answer is valid, and has the links and the cost that its summary says. O(n + m). */
export function demandSoundSolution(problem: Problem, solution: Solution): void {
  const { network, links } = problem;
  const { result, keptEdges } = solution;
  demandSoundSummary(result);
  const answer = 2 * keptEdges.length === network.graph.ends.length && answerIn(links, designOf(network, solution));
  if (!answer) throw damaged(result.name, "it is another graph's");
  const prices = pricesOf(links, answer);
  const kept = prices.length + (links.exists ? countEdges(links.exists) : 0);
  const whole = new WholeNetwork(links, answer);
  const fault = links.goal.budget === undefined ? describeFault(network, whole) : describeWrongWeight(whole, result);
  if (fault !== undefined) throw damaged(result.name, fault);
  const cost = prices.reduce((sum, price) => sum + price, 0);
  // Answers of earlier releases give the sum of the rounded prices, and count existing loops.
  const scale = new Scale(result.problem?.decimals ?? 0);
  const rounded = scale.priceOf(prices.reduce((sum, price) => sum + scale.unitsOf(price), 0));
  const isLimit = result.cost === links.goal.budget && cost >= result.cost && fitsLimit(prices, result.cost);
  const costAgrees =
    isLimit || result.cost === rounded || Math.abs(result.cost - cost) <= prices.length * Number.EPSILON * cost;
  if ([kept, kept + links.existingLoops].includes(result.kept) && costAgrees) return;
  throw damaged(
    result.name,
    `it has ${kept} links that cost ${cost}, and its summary says ${result.kept} and ${result.cost}`,
  );
}

function describeWrongWeight(whole: WholeNetwork, { budget }: Result): string | undefined {
  const [, covered] = weighAnswer(new Coverage(whole));
  return covered === budget?.covered
    ? undefined
    : `it serves a weight of ${covered}, and its summary says ${budget?.covered}`;
}

function damaged(name: string, why: string): BiconnectError {
  return new BiconnectError('corrupt-payload', `${name}: the stored answer is damaged: ${why}. Solve the graph again.`);
}
