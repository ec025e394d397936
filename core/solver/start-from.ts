import { BiconnectError } from '../base/errors';
import { IntList } from '../graph/int-list';
import { withPairs } from '../graph/repeats';
import { nodeNamer } from '../network/names';
import type { Network } from '../network/network';
import type { Answer } from '../problem/answer';
import type { Problem } from '../problem/problem';
import { hasRoles } from '../problem/requirement';
import { describeFault } from '../proofs/checker/requirement/faults';
import { WholeNetwork } from '../proofs/checker/requirement/whole';

/**
 * The answer that has the existing links and joins these pairs, each by its cheapest links. Throws unless it is valid.
 * With a budget, any is.
 */
export function answerFromPairs(problem: Problem, pairs: Int32Array): Answer {
  const { network, links, requirement, graph, cheapest, spare } = problem;
  const { ends, edgeOfPair } = withPairs(graph, pairs);
  const uses = new Uint8Array(ends.length / 2);
  const rows = new Uint8Array(links.ends.length / 2);
  const take = (row: number): void => {
    if (row >= 0 && links.exists?.[row] !== 1) rows[row] = 1;
  };
  const newPairs = new IntList();
  for (const edge of edgeOfPair) {
    if (edge < 0 || uses[edge] === 2) continue;
    const [u, v] = [ends[2 * edge], ends[2 * edge + 1]];
    if (++uses[edge] === 2) take(requirement.survive === 'nodes' ? -1 : (spare?.[edge] ?? -1));
    else if (cheapest[edge] < rows.length) take(cheapest[edge]);
    else if ((links.anyPair?.prices.distance(u, v) ?? Infinity) < Infinity) newPairs.append([u, v]);
    else throw refusal(network, `no link of the input joins ${[u, v].map(nodeNamer(network)).join(' and ')}`);
  }
  const answer = { rows, pairs: newPairs.toArray() };
  if (links.goal.budget !== undefined && requirement.risks === undefined) return answer;
  let fault = describeFault(network, new WholeNetwork(links, answer));
  if (fault !== undefined && spare !== undefined && hasRoles(requirement)) {
    // Parallel links may differ in their risks, and a pair does not say which it has. Those that are needless go later.
    withPairs(graph, links.ends).edgeOfPair.forEach((edge, row) => uses[edge] > 0 && links.isLink(row) && take(row));
    fault = describeFault(network, new WholeNetwork(links, answer));
  }
  if (fault !== undefined && links.goal.budget === undefined) throw refusal(network, fault);
  return answer;
}

export function refusal({ name }: Network, why: string): BiconnectError {
  const reason = `${name}: the answer to start from is not valid: ${why}.`;
  return new BiconnectError('invalid-option', reason, { option: 'startFrom' });
}
