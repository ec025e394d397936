import { BiconnectError } from '../../base/errors';
import { designOf } from '../../network/design';
import type { Problem } from '../../problem/problem';
import { Scale } from '../../problem/scale';
import { describeFault, linksOf } from '../../problem/validity';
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
  const design = designOf(network, solution);
  const pairs = links.metric === undefined ? new Int32Array(0) : design.newEnds;
  const fits =
    2 * keptEdges.length === network.graph.ends.length && 2 * design.fates.length === links.ends.length + pairs.length;
  if (!fits || pairs.some((v) => v < 0 || v >= links.vertexCount)) throw damaged(result.name, "it is another graph's");
  const { ends, prices } = linksOf(problem, design);
  const fault = describeFault(problem, ends);
  if (fault !== undefined) throw damaged(result.name, fault);
  const cost = prices.reduce((sum, price) => sum + price, 0);
  // Stored answers may give the sum of the rounded prices.
  const scale = new Scale(result.problem?.decimals ?? 0);
  const rounded = scale.priceOf(prices.reduce((sum, price) => sum + scale.unitsOf(price), 0));
  const costAgrees = result.cost === rounded || Math.abs(result.cost - cost) <= prices.length * Number.EPSILON * cost;
  if (prices.length === result.kept && costAgrees) return;
  throw damaged(
    result.name,
    `it has ${prices.length} links that cost ${cost}, and its summary says ${result.kept} and ${result.cost}`,
  );
}

function damaged(name: string, why: string): BiconnectError {
  return new BiconnectError('corrupt-payload', `${name}: the stored answer is damaged: ${why}. Solve the graph again.`);
}
