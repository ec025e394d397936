import { isTwoConnected } from '../../core/graph/block-labels';
import { blockCount, blockGraph, findBlocks } from '../../core/graph/blocks';
import { buildGraph, countEdges, type EdgeList, type EdgeMask, type Graph, otherEnd } from '../../core/graph/graph';

/** A way to solve one block. Undefined if it did not end in time. */
type BlockMethod = (block: Graph) => EdgeMask | undefined;

/** The edges that a method keeps of a whole network, bridges included. Every block's answer is checked. */
export function keptBy(method: BlockMethod, network: EdgeList): { kept: number | undefined; seconds: number } {
  const started = performance.now();
  const blocks = findBlocks(buildGraph(network));
  const graphs = Array.from({ length: blockCount(blocks) }, (_, block) => blockGraph(blocks, block));
  const answers = graphs.map(method).filter((answer) => answer !== undefined);
  const seconds = (performance.now() - started) / 1000;
  if (answers.length < graphs.length) return { kept: undefined, seconds };
  if (!graphs.every((graph, block) => isTwoConnected(graph, answers[block], 'nodes')))
    throw new Error('a baseline gave an answer that is not 2-connected');
  return { kept: answers.reduce((sum, answer) => sum + countEdges(answer), blocks.bridges.length), seconds };
}

/** Factor 2: the nontrivial chains of a depth-first search (Schmidt 2013), which are open ears. O(n + m). */
export function depthFirstEars(graph: Graph): EdgeMask {
  const { firstArc, arcHead, arcEdge } = graph;
  const { preorder, treeEdge } = searchDepthFirst(graph);
  const kept = new Uint8Array(graph.edgeCount);
  const built = new Uint8Array(graph.vertexCount);
  built[0] = 1;
  for (const u of preorder) {
    for (let arc = firstArc[u]; arc < firstArc[u + 1]; arc++) {
      if (built[arcHead[arc]] === 1 || treeEdge[arcHead[arc]] === arcEdge[arc]) continue;
      kept[arcEdge[arc]] = 1;
      for (let v = arcHead[arc]; built[v] === 0; v = otherEnd(graph, treeEdge[v], v)) built[v] = kept[treeEdge[v]] = 1;
    }
  }
  return kept;
}

function searchDepthFirst(graph: Graph): { preorder: Int32Array; treeEdge: Int32Array } {
  const { vertexCount, firstArc, arcHead, arcEdge } = graph;
  const preorder = new Int32Array(vertexCount);
  const treeEdge = new Int32Array(vertexCount).fill(-1);
  const nextArc = firstArc.slice();
  for (let v = 0, seen = 1; seen < vertexCount;) {
    if (nextArc[v] === firstArc[v + 1]) {
      v = otherEnd(graph, treeEdge[v], v);
      continue;
    }
    const arc = nextArc[v]++;
    if (arcHead[arc] === 0 || treeEdge[arcHead[arc]] >= 0) continue;
    v = preorder[seen++] = arcHead[arc];
    treeEdge[v] = arcEdge[arc];
  }
  return { preorder, treeEdge };
}

/** Depth-first ears, less each edge in turn that can be spared. O(n²). */
export function greedyDeletion(timeLimit: number): BlockMethod {
  const deadline = performance.now() + 1000 * timeLimit;
  return (graph) => {
    const kept = depthFirstEars(graph);
    const degrees = new Int32Array(graph.vertexCount);
    graph.ends.forEach((v, i) => (degrees[v] += kept[i >> 1]));
    for (let e = 0; e < graph.edgeCount; e++) {
      const [u, v] = [graph.ends[2 * e], graph.ends[2 * e + 1]];
      if (kept[e] === 0 || degrees[u] === 2 || degrees[v] === 2) continue;
      if (performance.now() > deadline) return undefined;
      kept[e] = 0;
      if (isTwoConnected(graph, kept, 'nodes')) {
        degrees[u]--;
        degrees[v]--;
      } else kept[e] = 1;
    }
    return kept;
  };
}
