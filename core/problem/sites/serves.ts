import { weighBlocks } from '../../graph/block-labels';
import type { EdgeMask } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import type { Poll } from '../../graph/pacer';
import { findRoot, makeSingletons } from '../../graph/union-find';
import { type BlockRisk, ROOT, type SiteInstance } from '../instance';
import { JUNCTION, nodesFail, PROTECTED } from '../requirement';

type Demands = Omit<SiteInstance, 'costs'>;

/** Whether these edges give each site of a block its ways. O(n + m), and the answer's size for each risk. */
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

function survivesRisks(instance: Demands, answer: EdgeMask): boolean {
  const { graph, risks, ways } = instance;
  if (risks.length === 0) return true;
  const [kept, sites] = [new IntList(), new IntList()];
  for (let e = 0; e < graph.edgeCount; e++) if (answer[e] === 1) kept.push(e);
  for (let v = 1; v < graph.vertexCount; v++) if (ways[v] === PROTECTED) sites.push(v);
  const leader = makeSingletons(new Int32Array(graph.vertexCount));
  const targets = new Int32Array(graph.vertexCount);
  const lastRiskOf = new Int32Array(graph.edgeCount).fill(-1);
  const { ends } = graph;
  return risks.every(({ edges, exceptions }, risk) => {
    if (edges.reduce((count, e) => count + answer[e], 0) < 2) return true;
    for (const e of edges) lastRiskOf[e] = risk;
    for (const e of kept.view()) {
      leader[ends[2 * e]] = ends[2 * e];
      leader[ends[2 * e + 1]] = ends[2 * e + 1];
    }
    for (const e of kept.view()) {
      if (lastRiskOf[e] !== risk) leader[findRoot(leader, ends[2 * e])] = findRoot(leader, ends[2 * e + 1]);
    }
    for (const site of sites.view()) targets[site] = ROOT;
    for (let i = 0; i < exceptions.length; i += 2) targets[exceptions[i]] = exceptions[i + 1];
    return sites
      .view()
      .every((site) => targets[site] < 0 || findRoot(leader, site) === findRoot(leader, targets[site]));
  });
}
