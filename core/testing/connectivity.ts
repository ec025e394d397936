import type { EdgeList, EdgeMask } from '../graph/graph';
import { pairsOf } from './small-graphs';

export function neighbourLists(graph: EdgeList, mask?: EdgeMask): number[][] {
  const neighbours: number[][] = Array.from({ length: graph.vertexCount }, () => []);
  for (const [u, v] of pairsOf(graph, mask)) {
    neighbours[u].push(v);
    neighbours[v].push(u);
  }
  return neighbours;
}

/** For each vertex, the least vertex that it can reach once `without` has failed. */
export function componentLabels(neighbours: number[][], without = -1): number[] {
  const labels = neighbours.map(() => -1);
  for (let root = 0; root < neighbours.length; root++) {
    if (labels[root] >= 0 || root === without) continue;
    labels[root] = root;
    const reached = [root];
    for (const u of reached) {
      for (const v of neighbours[u]) {
        if (labels[v] >= 0 || v === without) continue;
        labels[v] = root;
        reached.push(v);
      }
    }
  }
  return labels;
}

/** By the definition: three vertices or more, and connected whichever one fails. O(nm). */
export function isTwoConnected(graph: EdgeList, mask?: EdgeMask): boolean {
  const neighbours = neighbourLists(graph, mask);
  const survives = (failed: number) =>
    componentLabels(neighbours, failed).every((label) => label <= (failed === 0 ? 1 : 0));
  return graph.vertexCount >= 3 && neighbours.every((_, failed) => survives(failed));
}

/** Whether the masked edges connect the same pairs as all edges do, with no vertex failed and with any one. O(nm). */
export function survivesSameFailures(graph: EdgeList, mask: EdgeMask): boolean {
  const [all, kept] = [neighbourLists(graph), neighbourLists(graph, mask)];
  for (let failed = -1; failed < graph.vertexCount; failed++) {
    if (componentLabels(all, failed).join() !== componentLabels(kept, failed).join()) return false;
  }
  return true;
}
