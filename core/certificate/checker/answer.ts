import type { Network } from '../../network/network';
import { refuse } from './shape';

/** Confirms that `answer`, a graph read from a file, has exactly the network's kept edges. Edges are compared by their ends' ids. */
export function checkAnswer(network: Network, keptEdges: Uint8Array, answer: Network): void {
  const certified = sortedEdges(network, keptEdges);
  const given = sortedEdges(answer);
  for (let i = 0; i < Math.max(certified.length, given.length); i++) {
    if (certified[i] === given[i]) continue;
    if (i === given.length || certified[i] < given[i]) refuse(`${answer.name} lacks the kept edge ${certified[i]}`);
    refuse(`${answer.name} has the edge ${given[i]}, which is not a kept one`);
  }
}

function sortedEdges({ graph: { ends }, ids }: Network, mask?: Uint8Array): string[] {
  const edges: string[] = [];
  for (let edge = 0; 2 * edge < ends.length; edge++) {
    if (mask?.[edge] !== 0) edges.push(JSON.stringify([ids.get(ends[2 * edge]), ids.get(ends[2 * edge + 1])].sort()));
  }
  return edges.sort();
}
