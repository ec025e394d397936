import { BiconnectError } from '../../base/errors';
import { isOneBlock } from '../../graph/blocks';
import { nodeNamer } from '../../network/names';
import { SERVED, STATUSES } from '../../problem/exposure/sites';
import type { Problem } from '../../problem/problem';
import { hasRoles } from '../../problem/requirement';
import { statusIn } from '../state/site-report';

/** Refuses a problem whose links, all together, do not meet its requirement in full, and names the cause. */
export function demandTwoConnected(problem: Problem): void {
  const weakness = hasRoles(problem.requirement) ? describeUnserved(problem) : describeWeakness(problem);
  if (weakness === undefined) return;
  const reason = `${problem.network.name}: not 2-connected: ${weakness}. Without --strict, it is solved block by block.`;
  throw new BiconnectError('not-two-connected', reason, { option: 'strict' });
}

function describeUnserved(problem: Problem): string | undefined {
  const status = statusIn(problem);
  const site = status.findIndex((each) => each !== SERVED);
  return site < 0
    ? undefined
    : `the site ${nodeNamer(problem.network)(site)} is ${STATUSES[status[site]]}, even with all the links`;
}

function describeWeakness(problem: Problem): string | undefined {
  const { network, graph, blocks, spare, requirement } = problem;
  const { componentRoots, cutVertices, bridges } = blocks;
  if (isOneBlock(blocks)) return undefined;
  const name = nodeNamer(network);
  if (componentRoots.length > 1) return `no path joins ${name(componentRoots[0])} and ${name(componentRoots[1])}`;
  if (requirement.survive === 'links' && graph.vertexCount > 1) {
    const edge = bridges.find((bridge) => (spare?.[bridge] ?? -1) < 0);
    if (edge === undefined) return undefined;
    return `the link between ${name(graph.ends[2 * edge])} and ${name(graph.ends[2 * edge + 1])} is a bridge`;
  }
  if (cutVertices.length > 0) return `${name(cutVertices[0])} is a cut vertex`;
  return `that takes at least 3 vertices, and it has ${graph.vertexCount}`;
}
