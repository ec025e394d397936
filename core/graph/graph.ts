import { Pacer, type Poll } from './pacer';

/** A simple undirected graph on the vertices 0 … vertexCount - 1. */
export interface EdgeList {
  readonly vertexCount: number;
  /** Edge e joins ends[2e] and ends[2e + 1]. */
  readonly ends: Int32Array;
}

/** An edge list with adjacency: each edge appears as one arc at each of its ends. */
export interface Graph extends EdgeList {
  readonly edgeCount: number;
  /** The arcs of v are firstArc[v] … firstArc[v + 1] - 1. */
  readonly firstArc: Int32Array;
  /** The neighbour that an arc leads to. */
  readonly arcHead: Int32Array;
  /** The edge that an arc belongs to. */
  readonly arcEdge: Int32Array;
}

/** Who is next to whom. A vertex without arcs of its own is left out of matchings, even where arcs lead to it. */
export type Adjacency = Pick<Graph, 'vertexCount' | 'firstArc' | 'arcHead' | 'arcEdge'>;

/** O(n + m). Each vertex's arcs are in the order of their edges. Parallel edges are kept apart. */
export function buildGraph({ vertexCount, ends }: EdgeList, poll?: Poll): Graph {
  const pacer = new Pacer(poll);
  const firstArc = new Int32Array(vertexCount + 1);
  for (let i = 0; i < ends.length; i++) {
    firstArc[ends[i]]++;
    pacer.spend(1);
  }
  for (let v = 0; v < vertexCount; v++) firstArc[v + 1] += firstArc[v];
  const arcHead = new Int32Array(ends.length);
  const arcEdge = new Int32Array(ends.length);
  for (let i = ends.length - 1; i >= 0; i--) {
    const arc = --firstArc[ends[i]];
    arcHead[arc] = ends[i ^ 1];
    arcEdge[arc] = i >> 1;
    pacer.spend(1);
  }
  return { vertexCount, edgeCount: ends.length >> 1, ends, firstArc, arcHead, arcEdge };
}

export function degree(graph: Graph, v: number): number {
  return graph.firstArc[v + 1] - graph.firstArc[v];
}

export function otherEnd(graph: EdgeList, edge: number, v: number): number {
  return graph.ends[2 * edge] ^ graph.ends[2 * edge + 1] ^ v;
}

/** The first neighbour of v that is wanted, or -1. */
export function findNeighbour(graph: Graph, v: number, isWanted: (neighbour: number) => boolean): number {
  for (let arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++)
    if (isWanted(graph.arcHead[arc])) return graph.arcHead[arc];
  return -1;
}

/** A set of edges: 1 for each edge that is in it, 0 for the others. */
export type EdgeMask = Uint8Array;

export function countEdges(mask: EdgeMask): number {
  let count = 0;
  for (let e = 0; e < mask.length; e++) count += mask[e];
  return count;
}

/** The spanning subgraph with the masked edges, in their old order. */
export function selectEdges({ vertexCount, ends }: EdgeList, mask: EdgeMask): EdgeList {
  const selected = new Int32Array(2 * countEdges(mask));
  for (let e = 0, at = 0; e < mask.length; e++) {
    if (mask[e] === 0) continue;
    selected[at++] = ends[2 * e];
    selected[at++] = ends[2 * e + 1];
  }
  return { vertexCount, ends: selected };
}
