import { blockOfEdge, labelBlocks } from '../../graph/block-labels';
import { buildGraph, type EdgeList, type Graph } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import { Pacer, type Poll } from '../../graph/pacer';
import { findRoot, makeSingletons } from '../../graph/union-find';
import { JUNCTION, nodesFail, PROTECTED, type Requirement, waysOf } from '../requirement';

/**
 * A network's blocks, hanging from a root of our own that free edges join to the hubs. Without hubs, they join it to one
 * site of each component. Vertices are numbered in depth-first order, so the root is 0, and each comes after all above it.
 */
export interface BlockTree {
  /** The network's edges keep their numbers, and the root's follow. */
  readonly graph: Graph;
  readonly linkCount: number;
  readonly hasHubs: boolean;
  /** The network's number for each vertex, and -1 for the root. */
  readonly vertexAt: Int32Array;
  /** The block in which each vertex goes up, and the block of each edge, or -1 for a loop. A block has its second vertex's number. */
  readonly blockOfVertex: Int32Array;
  readonly blockOfEdge: Int32Array;
  /** By block: its vertex nearest the root. */
  readonly top: Int32Array;
  /** What each vertex asks for itself. Nothing, if no edges lead to the root. */
  readonly ownWays: Uint8Array;
  /** The ways that it needs to the top of its block, for itself and for the sites below it. */
  readonly ways: Uint8Array;
  /** The vertices that the root's edges lead to. What lies below one needs no way beyond it. */
  readonly isSource: Uint8Array;
}

/** O(n + m). */
export function findBlockTree(network: EdgeList, requirement: Requirement, poll?: Poll): BlockTree {
  const sources = requirement.hubs ?? firstSites(network, requirement);
  const rooted = withRoot(network, sources, requirement);
  const labels = labelBlocks(buildGraph(rooted, poll), new Pacer(poll));
  const { preorder, parent, block } = labels;
  const { vertexCount, ends } = rooted;
  const edgeBlocks = new Int32Array(ends.length / 2);
  for (let e = 0; e < edgeBlocks.length; e++) {
    edgeBlocks[e] = ends[2 * e] === ends[2 * e + 1] ? -1 : blockOfEdge(labels, ends[2 * e], ends[2 * e + 1]);
  }
  for (let i = 0; i < ends.length; i++) ends[i] = preorder[ends[i]];

  const vertexAt = labels.vertexAt.map((v) => v - 1);
  const isSource = new Uint8Array(vertexCount);
  for (const source of sources) isSource[preorder[source + 1]] = 1;
  const ownWays = new Uint8Array(vertexCount);
  // The next vertex without a parent starts a component that the root does not reach.
  for (let v = 1; v < vertexCount && parent[v] >= 0; v++) ownWays[v] = waysOf(requirement, vertexAt[v]);
  for (const hub of requirement.hubs ?? []) ownWays[preorder[hub + 1]] = JUNCTION;
  const ways = ownWays.slice();
  for (let v = vertexCount - 1; v > 0; v--) {
    if (isSource[v] === 1) ways[v] = JUNCTION;
    if (ways[v] !== JUNCTION) ways[parent[block[v]]] = Math.max(ways[parent[block[v]]], ways[v]);
  }
  return {
    graph: buildGraph(rooted, poll),
    linkCount: network.ends.length / 2,
    hasHubs: requirement.hubs !== undefined,
    vertexAt,
    blockOfVertex: block,
    blockOfEdge: edgeBlocks,
    top: parent,
    ownWays,
    ways,
    isSource,
  };
}

/** One site of each component that has any, and a protected one where there is one. */
function firstSites({ vertexCount, ends }: EdgeList, requirement: Requirement): Int32Array {
  const leader = makeSingletons(new Int32Array(vertexCount));
  for (let i = 0; i < ends.length; i += 2) leader[findRoot(leader, ends[i])] = findRoot(leader, ends[i + 1]);
  const hasSite = new Uint8Array(vertexCount);
  const sites = new IntList();
  for (let ways = PROTECTED; ways > JUNCTION; ways--) {
    for (let v = 0; v < vertexCount; v++) {
      if (waysOf(requirement, v) !== ways || hasSite[findRoot(leader, v)] === 1) continue;
      hasSite[findRoot(leader, v)] = 1;
      sites.push(v);
    }
  }
  return sites.view();
}

/** The root's edges must not fail. Where nodes fail, one's failure is no worse than its hub's. Elsewhere it gets a twin. */
function withRoot({ vertexCount, ends }: EdgeList, sources: Int32Array, requirement: Requirement): EdgeList {
  const copies = nodesFail(requirement) ? 1 : 2;
  const rooted = new Int32Array(ends.length + 2 * copies * sources.length);
  for (let i = 0; i < ends.length; i++) rooted[i] = ends[i] + 1;
  for (let i = 0; i < copies * sources.length; i++) rooted[ends.length + 2 * i + 1] = sources[i % sources.length] + 1;
  return { vertexCount: vertexCount + 1, ends: rooted };
}
