import type { EdgeMask, Graph } from './graph';
import { Pacer, type Poll } from './pacer';
import { scratchInts } from './scratch';

/** A depth-first forest and the blocks that it shows. Bridges count as blocks. */
export interface BlockLabels {
  /** Each vertex's number in the order of discovery. The other arrays are indexed by these numbers, and hold them. */
  readonly preorder: Int32Array;
  readonly vertexAt: Int32Array;
  /** -1 for a root. */
  readonly parent: Int32Array;
  /** Names the block of the edge up to the parent, by that block's second vertex. Any edge is in the block of its later end. */
  readonly block: Int32Array;
}

/** Hopcroft and Tarjan's search, O(n + m), on the edges in the mask or else on all. */
export function labelBlocks(graph: Graph, pacer: Pacer, mask?: EdgeMask): BlockLabels {
  const { vertexCount, firstArc, arcHead, arcEdge } = graph;
  const preorder = scratchInts(vertexCount).fill(-1);
  const vertexAt = scratchInts(vertexCount);
  const parent = scratchInts(vertexCount);
  const low = scratchInts(vertexCount);
  // Where each vertex's arcs go on and end, side by side, so that coming back to it reads no scattered memory.
  const arcRange = scratchInts(2 * vertexCount);
  let seen = 0;

  const discover = (vertex: number, from: number): number => {
    preorder[vertex] = low[seen] = seen;
    vertexAt[seen] = vertex;
    parent[seen] = from;
    arcRange[2 * seen] = firstArc[vertex];
    arcRange[2 * seen + 1] = firstArc[vertex + 1];
    pacer.spend(firstArc[vertex + 1] - firstArc[vertex]);
    return seen++;
  };

  for (let root = 0; root < vertexCount; root++) {
    for (let v = preorder[root] < 0 ? discover(root, -1) : -1; v >= 0;) {
      if (arcRange[2 * v] === arcRange[2 * v + 1]) {
        const child = v;
        pacer.spend(1);
        v = parent[child];
        if (v >= 0 && low[child] < low[v]) low[v] = low[child];
        continue;
      }
      const arc = arcRange[2 * v]++;
      if (mask !== undefined && mask[arcEdge[arc]] === 0) continue;
      const w = preorder[arcHead[arc]];
      if (w < 0) v = discover(arcHead[arc], v);
      else if (w < low[v]) low[v] = w;
    }
  }

  // A vertex whose subtree reaches above its parent shares the parent's block. Parents come first, so `low` can be overwritten.
  const block = low;
  for (let v = 0; v < vertexCount; v++) block[v] = low[v] < parent[v] ? block[parent[v]] : v;
  return { preorder, vertexAt, parent, block };
}

export function blockOfEdge({ preorder, block }: BlockLabels, u: number, v: number): number {
  return block[Math.max(preorder[u], preorder[v])];
}

/** The blocks, and how many edges each has. A bridge is a block of one. */
export function weighBlocks(graph: Graph, poll?: Poll, mask?: EdgeMask): BlockLabels & { edgesIn: Int32Array } {
  const { vertexCount, edgeCount, ends } = graph;
  const labels = labelBlocks(graph, new Pacer(poll), mask);
  const edgesIn = scratchInts(vertexCount);
  for (let e = 0; e < edgeCount; e++) edgesIn[blockOfEdge(labels, ends[2 * e], ends[2 * e + 1])] += mask?.[e] ?? 1;
  return { ...labels, edgesIn };
}

/** Whether the masked edges join all vertices whichever one node, or link, fails. O(n + m). */
export function isTwoConnected(graph: Graph, mask: EdgeMask, failing: 'nodes' | 'links', poll?: Poll): boolean {
  const { parent, block, edgesIn } = weighBlocks(graph, poll, mask);
  for (let v = 1; v < graph.vertexCount; v++) {
    if (parent[v] < 0 || edgesIn[block[v]] < 2 || (failing === 'nodes' && block[v] !== 1)) return false;
  }
  return true;
}
