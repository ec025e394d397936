import { BiconnectError } from '../../base/errors';
import { isOneBlock } from '../../graph/blocks';
import { nodeNamer } from '../../network/names';
import type { Problem } from '../../problem/problem';

/** Refuses a problem whose links, all together, do not survive its kind of failure, and names the cause. */
export function demandTwoConnected(problem: Problem): void {
  const weakness = describeWeakness(problem);
  if (weakness === undefined) return;
  const advice = 'Without --strict, it is solved block by block.';
  throw new BiconnectError('not-two-connected', `${problem.network.name}: not 2-connected: ${weakness}. ${advice}`);
}

function describeWeakness(problem: Problem): string | undefined {
  const { network, graph, blocks, spare, links } = problem;
  const { componentRoots, cutVertices, bridges } = blocks;
  if (isOneBlock(blocks)) return undefined;
  const name = nodeNamer(network);
  if (componentRoots.length > 1) return `no path joins ${name(componentRoots[0])} and ${name(componentRoots[1])}`;
  if (links.terms.survive === 'links' && graph.vertexCount > 1) {
    const edge = bridges.find((bridge) => (spare?.[bridge] ?? -1) < 0);
    if (edge === undefined) return undefined;
    return `the link between ${name(graph.ends[2 * edge])} and ${name(graph.ends[2 * edge + 1])} is a bridge`;
  }
  if (cutVertices.length > 0) return `${name(cutVertices[0])} is a cut vertex`;
  return `that takes at least 3 vertices, and it has ${graph.vertexCount}`;
}
