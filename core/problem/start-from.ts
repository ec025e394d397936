import { BiconnectError } from '../base/errors';
import { IntList } from '../graph/int-list';
import { withPairs } from '../graph/repeats';
import type { Design } from '../network/design';
import { nodeNamer } from '../network/names';
import type { Network } from '../network/network';
import type { Problem } from './problem';
import { describeFault, designWith, linksOf } from './validity';

/** The answer that has the existing links and joins these pairs, each by its cheapest links. Throws unless it is valid. */
export function designFromPairs(problem: Problem, pairs: Int32Array): Design {
  const { network, links, graph, cheapest, spare } = problem;
  const { ends, edgeOfPair } = withPairs(graph, pairs);
  const uses = new Uint8Array(ends.length / 2);
  const chosenRows = new Uint8Array(links.ends.length / 2);
  const newPairs = new IntList();
  for (const edge of edgeOfPair) {
    if (edge < 0 || uses[edge] === 2) continue;
    if (++uses[edge] === 2) {
      if (links.terms.survive !== 'nodes' && spare !== undefined && spare[edge] >= 0) chosenRows[spare[edge]] = 1;
    } else if (cheapest[edge] >= 0) chosenRows[cheapest[edge]] = 1;
    else if (links.metric !== undefined) newPairs.append(ends.subarray(2 * edge, 2 * edge + 2));
    else {
      const [u, v] = Array.from(ends.subarray(2 * edge, 2 * edge + 2), nodeNamer(network));
      throw refusal(network, `no link of the input joins ${u} and ${v}`);
    }
  }
  const design = designWith(problem, chosenRows, newPairs.toArray());
  const fault = describeFault(problem, linksOf(problem, design).ends);
  if (fault !== undefined) throw refusal(network, fault);
  return design;
}

export function refusal({ name }: Network, why: string): BiconnectError {
  return new BiconnectError('invalid-option', `${name}: the answer to start from is not valid: ${why}.`);
}
