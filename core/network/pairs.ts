import { BiconnectError } from '../base/errors';
import type { Network } from './network';

/** The edges that a solution or a verdict keeps, as pairs of the input's ids, in the input's order. */
export function keptPairs(network: Network, answer: { keptEdges: Uint8Array }): [string, string][] {
  return pairsMarked(network, answer.keptEdges, 1);
}

/** Like `keptPairs`, for the edges that can go. */
export function droppedPairs(network: Network, answer: { keptEdges: Uint8Array }): [string, string][] {
  return pairsMarked(network, answer.keptEdges, 0);
}

function pairsMarked({ name, graph: { ends }, ids }: Network, keptEdges: Uint8Array, mark: number): [string, string][] {
  if (2 * keptEdges?.length !== ends.length)
    throw new BiconnectError('invalid-option', `${name}: the answer is not one of this network.`);
  const pairs: [string, string][] = [];
  for (let edge = 0; edge < keptEdges.length; edge++) {
    if (keptEdges[edge] === mark) pairs.push([ids.get(ends[2 * edge]), ids.get(ends[2 * edge + 1])]);
  }
  return pairs;
}
