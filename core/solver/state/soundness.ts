import { BiconnectError } from '../../base/errors';
import { countEdges } from '../../graph/graph';
import { designOf } from '../../network/design';
import { answerIn } from '../../problem/answer';
import type { Problem } from '../../problem/problem';
import { Scale } from '../../problem/scale';
import { describeFault } from '../../proofs/checker/requirement/faults';
import { WholeNetwork } from '../../proofs/checker/requirement/whole';
import { pricesOf } from '../../proofs/checker/verify';
import type { Result, Solution } from '../../problem/result';

/** Throws `corrupt-payload` unless a stored summary's numbers agree with one another. */
export function demandSoundSummary({ name, cost, lowerBound, certifiedBound, optimal }: Result): void {
  if (certifiedBound <= lowerBound && lowerBound <= cost && optimal === (lowerBound === cost)) return;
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
  const fault = describeFault(network, new WholeNetwork(links, answer));
  if (fault !== undefined) throw damaged(result.name, fault);
  const cost = prices.reduce((sum, price) => sum + price, 0);
  // Answers of earlier releases give the sum of the rounded prices, and count existing loops.
  const scale = new Scale(result.problem?.decimals ?? 0);
  const rounded = scale.priceOf(prices.reduce((sum, price) => sum + scale.unitsOf(price), 0));
  const costAgrees = result.cost === rounded || Math.abs(result.cost - cost) <= prices.length * Number.EPSILON * cost;
  if ([kept, kept + links.existingLoops].includes(result.kept) && costAgrees) return;
  throw damaged(
    result.name,
    `it has ${kept} links that cost ${cost}, and its summary says ${result.kept} and ${result.cost}`,
  );
}

function damaged(name: string, why: string): BiconnectError {
  return new BiconnectError('corrupt-payload', `${name}: the stored answer is damaged: ${why}. Solve the graph again.`);
}
