import type { EdgeMask, Graph } from '../graph/graph';
import { IntList } from '../graph/int-list';
import { Pacer, type Poll } from '../graph/pacer';
import { findRoot, makeSingletons } from '../graph/union-find';
import { hasSites, type Instance } from '../problem/instance';
import { sortByCost } from './by-cost';
import { joinSites } from './sites/first-answer';

/**
 * A minimum spanning tree, and then, cheapest first, each edge that mends a weak point. O(m α(n)). It has every edge of
 * cost 0, and none dearer than the dearest that every answer needs. Costs may be fractions.
 */
export function firstAnswer(instance: Instance, poll?: Poll): EdgeMask {
  if (hasSites(instance)) return joinSites(instance, poll);
  const { graph, costs, survive } = instance;
  const { vertexCount, edgeCount, ends } = graph;
  const pacer = new Pacer(poll);
  const edges = sortByCost(makeSingletons(new Int32Array(edgeCount)), costs, poll);
  const answer = new Uint8Array(edgeCount);
  const component = makeSingletons(new Int32Array(vertexCount));
  for (const e of edges) {
    const u = findRoot(component, ends[2 * e]);
    const v = findRoot(component, ends[2 * e + 1]);
    component[Math.max(u, v)] = Math.min(u, v);
    if (u !== v) answer[e] = 1;
    pacer.spend(1);
  }
  const tree = new AugmentedTree(graph, answer, pacer);
  for (const e of edges) {
    if (answer[e] === 1) continue;
    const u = ends[2 * e];
    const v = ends[2 * e + 1];
    const mends = survive === 'nodes' ? tree.joinBlocks(u, v) : tree.coverBridges(u, v);
    if (mends || costs?.[e] === 0) answer[e] = 1;
    pacer.spend(4);
  }
  return answer;
}

/**
 * A spanning tree whose vertices fall into ever fewer pieces as edges are added. A piece's root is its highest vertex.
 */
class AugmentedTree {
  private readonly parent: Int32Array;
  private readonly depth: Int32Array;
  private readonly piece: Int32Array;
  private readonly path = new IntList();

  constructor({ vertexCount, firstArc, arcHead, arcEdge }: Graph, tree: EdgeMask, pacer: Pacer) {
    const parent = (this.parent = new Int32Array(vertexCount));
    const depth = (this.depth = new Int32Array(vertexCount));
    const queue = new Int32Array(vertexCount);
    for (let head = 0, tail = 1; head < tail; head++) {
      const u = queue[head];
      for (let arc = firstArc[u]; arc < firstArc[u + 1]; arc++) {
        const v = arcHead[arc];
        if (tree[arcEdge[arc]] === 0 || v === parent[u]) continue;
        parent[v] = u;
        depth[v] = depth[u] + 1;
        queue[tail++] = v;
      }
      pacer.spend(1);
    }
    this.piece = makeSingletons(queue);
  }

  /** Pieces are blocks, in which a vertex stands for the edge up to its parent. True if uv joins two or more. */
  joinBlocks(u: number, v: number): boolean {
    const { parent, depth, piece, path } = this;
    path.length = 0;
    while (u !== v) {
      const ofU = findRoot(piece, u);
      const ofV = findRoot(piece, v);
      path.push(depth[ofU] >= depth[ofV] ? ofU : ofV);
      if (ofU === ofV) break;
      if (depth[ofU] >= depth[ofV]) u = parent[ofU];
      else v = parent[ofV];
    }
    for (let i = 0; i < path.length; i++) piece[path.items[i]] = path.items[path.length - 1];
    return path.length > 1;
  }

  /** Pieces are what bridges separate. True if uv closes a cycle through a bridge. */
  coverBridges(u: number, v: number): boolean {
    const { parent, depth, piece } = this;
    for (let covers = false; ; covers = true) {
      u = findRoot(piece, u);
      v = findRoot(piece, v);
      if (u === v) return covers;
      const lower = depth[u] >= depth[v] ? u : v;
      piece[lower] = parent[lower];
    }
  }
}
