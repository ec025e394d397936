import { BiconnectError } from '../errors';
import type { Network } from '../network/network';
import { type Blocks, isOneBlock } from '../graph/blocks';

/** Refuses a network that is not 2-connected, and names the cause. */
export function demandTwoConnected(network: Network, blocks: Blocks): void {
  if (isOneBlock(blocks)) return;
  const advice = 'Without --strict, it is solved block by block.';
  throw new BiconnectError('not-two-connected', `${network.name}: not 2-connected: ${describeWeakness(network, blocks)}. ${advice}`);
}

function describeWeakness({ ids, graph }: Network, { componentRoots, cutVertices }: Blocks): string {
  const quoted = (v: number): string => JSON.stringify(ids.get(v));
  if (componentRoots.length > 1) return `no path joins ${quoted(componentRoots[0])} and ${quoted(componentRoots[1])}`;
  if (cutVertices.length > 0) return `${quoted(cutVertices[0])} is a cut vertex`;
  return `that takes at least 3 vertices, and it has ${graph.vertexCount}`;
}
