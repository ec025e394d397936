import { weighBlocks } from '../../graph/block-labels';
import type { EdgeMask } from '../../graph/graph';
import type { Poll } from '../../graph/pacer';
import { failEachGroup, Pieces } from '../../graph/pieces';
import { type BlockRisk, ROOT, type SiteInstance } from '../instance';
import { JUNCTION, nodesFail, PROTECTED } from '../requirement';

type Demands = Omit<SiteInstance, 'costs'>;

/** Whether these edges give each site of a block its ways. Near-linear. */
export function servesSites(instance: Demands, answer: EdgeMask, poll?: Poll): boolean {
  return survivesSingleFailures(instance, answer, poll) && survivesRisks(instance, answer);
}

/** What each vertex must reach once a risk's edges have failed, or -1. It fills `targets`. */
export function targetsAfter({ ways }: Demands, { exceptions }: BlockRisk, targets: Int32Array): Int32Array {
  for (let v = 0; v < ways.length; v++) targets[v] = v !== ROOT && ways[v] === PROTECTED ? ROOT : -1;
  for (let i = 0; i < exceptions.length; i += 2) targets[exceptions[i]] = exceptions[i + 1];
  return targets;
}

function survivesSingleFailures(instance: Demands, answer: EdgeMask, poll?: Poll): boolean {
  const { graph, ways, hubs } = instance;
  const { vertexAt, parent, block, edgesIn } = weighBlocks(graph, poll, answer);
  const waysFound = new Uint8Array(graph.vertexCount);
  waysFound[ROOT] = PROTECTED;
  let blockOfSites = -1;
  for (let v = 1; v < graph.vertexCount; v++) {
    const top = parent[block[v]];
    if (top >= 0 && waysFound[top] !== JUNCTION) {
      const hasTwo = edgesIn[block[v]] > 1 && (nodesFail(instance) ? top === ROOT : waysFound[top] === PROTECTED);
      waysFound[v] = hasTwo ? 2 : 1;
    }
    if (waysFound[v] < ways[vertexAt[v]]) return false;
    if (hubs !== undefined || !nodesFail(instance) || ways[vertexAt[v]] !== PROTECTED) continue;
    // The root can fail too, so the protected sites share one block.
    if (blockOfSites >= 0 && blockOfSites !== block[v]) return false;
    blockOfSites = block[v];
  }
  return true;
}

function survivesRisks({ graph, risks, ways }: Demands, answer: EdgeMask): boolean {
  // A risk that takes one edge of the answer is no worse than that edge's own failure.
  const threats = risks.filter(({ edges }) => edges.reduce((count, e) => count + answer[e], 0) > 1);
  if (threats.length === 0) return true;
  const sites = new Int32Array(graph.vertexCount).map((_, v) => Number(v !== ROOT && ways[v] === PROTECTED));
  const siteCount = sites.reduce((count, own) => count + own);
  const pieces = new Pieces(graph.vertexCount, [sites]);
  const groups = threats.map(({ edges }) => edges);
  let survives = true;
  failEachGroup({ ends: graph.ends, mask: answer }, groups, pieces, (risk) => {
    const { exceptions } = threats[risk];
    const main = pieces.rootOf(ROOT);
    let cutOff = siteCount - sites[main];
    for (let i = 0; i < exceptions.length; i += 2) {
      const [piece, target] = [pieces.rootOf(exceptions[i]), exceptions[i + 1]];
      if (piece !== main) cutOff--;
      if (target >= 0 && pieces.rootOf(target) !== piece) survives = false;
    }
    if (cutOff > 0) survives = false;
  });
  return survives;
}
