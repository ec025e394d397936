import { type BreadthFirstForest, searchBreadthFirst } from './breadth-first';
import { buildGraph, type Graph } from './graph';
import { IntList, listCount, type PackedLists } from './int-list';
import { Pacer, type Poll } from './pacer';
import { scratchBytes, scratchInts } from './scratch';
import { findRoot, makeSingletons } from './union-find';

/** How a graph falls into blocks. Only blocks of three or more vertices are listed; the others are bridges. */
export interface Blocks {
  /** Each block's vertices. A vertex's place in the list is its number within the block. */
  readonly vertices: PackedLists;
  /** Each block's edges. An edge's place in the list is its number within the block. */
  readonly edges: PackedLists;
  /** The ends of `edges.items`, two each, numbered within their block. */
  readonly localEnds: Int32Array;
  readonly bridges: Int32Array;
  readonly cutVertices: Int32Array;
  /** The least vertex of each connected component, isolated vertices included. */
  readonly componentRoots: Int32Array;
}

/**
 * O(m log n). A block starts with its vertex nearest the root of a breadth-first search, and goes on in search order, so that
 * work on it stays in the cache however the input is numbered.
 */
export function findBlocks(graph: Graph, poll?: Poll): Blocks {
  const pacer = new Pacer(poll);
  const forest = searchBreadthFirst(graph, pacer);
  const leader = groupTreeEdges(forest, pacer);
  const { blockLedBy, vertexStarts, edgeStarts, bridges } = layOutBlocks(forest, leader, pacer);
  const { vertexAt, parent, firstBack, earlierEnd, edgeOf } = forest;
  const vertices = new Int32Array(vertexStarts[vertexStarts.length - 1]);
  const edges = new Int32Array(edgeStarts[edgeStarts.length - 1]);
  const localEnds = new Int32Array(2 * edges.length);
  const localNumber = scratchInts(leader.length);
  const verticesPlaced = scratchInts(vertexStarts.length);
  const edgesPlaced = scratchInts(edgeStarts.length);
  for (let v = 0; v < leader.length; v++) {
    const block = blockLedBy[leader[v]];
    if (block < 0) continue;
    const top = parent[leader[v]];
    localNumber[v] = ++verticesPlaced[block];
    vertices[vertexStarts[block]] = vertexAt[top];
    vertices[vertexStarts[block] + localNumber[v]] = vertexAt[v];
    for (let i = firstBack[v]; i < firstBack[v + 1]; i++) {
      const at = edgeStarts[block] + edgesPlaced[block]++;
      edges[at] = edgeOf[i];
      localEnds[2 * at] = earlierEnd[i] === top ? 0 : localNumber[earlierEnd[i]];
      localEnds[2 * at + 1] = localNumber[v];
      pacer.spend(1);
    }
  }
  return {
    vertices: { starts: vertexStarts, items: vertices },
    edges: { starts: edgeStarts, items: edges },
    localEnds,
    bridges,
    ...findJoints(forest, leader),
  };
}

/**
 * Let each vertex stand for the tree edge up to its parent. The tree edges on the cycle that another edge closes share a block,
 * and any edge is in the block of its later end. Returns for each vertex the earliest one of that block.
 */
function groupTreeEdges({ parent, firstBack, earlierEnd }: BreadthFirstForest, pacer: Pacer): Int32Array {
  const leader = makeSingletons(scratchInts(parent.length));
  for (let v = 0; v < parent.length; v++) {
    for (let i = firstBack[v]; i < firstBack[v + 1]; i++) {
      // The later end is no ancestor of the other, so it climbs, a block at a time, until they meet.
      for (let later = v, other = earlierEnd[i], joined = findRoot(leader, v); later !== other;) {
        const group = findRoot(leader, later);
        joined = leader[group] = leader[joined] = Math.min(group, joined);
        later = Math.max(parent[group], other);
        other = Math.min(parent[group], other);
        pacer.spend(1);
      }
    }
  }
  for (let v = 0; v < parent.length; v++) leader[v] = leader[leader[v]];
  return leader;
}

interface Layout {
  /** For a leader, the number of its block, or -1 if it is a root or leads a bridge. */
  readonly blockLedBy: Int32Array;
  readonly vertexStarts: Int32Array;
  readonly edgeStarts: Int32Array;
  readonly bridges: Int32Array;
}

function layOutBlocks({ firstBack, edgeOf }: BreadthFirstForest, leader: Int32Array, pacer: Pacer): Layout {
  const members = scratchInts(leader.length);
  const edges = scratchInts(leader.length);
  for (let v = 0; v < leader.length; v++) {
    members[leader[v]]++;
    edges[leader[v]] += firstBack[v + 1] - firstBack[v];
  }
  const blockLedBy = scratchInts(leader.length);
  const [vertexStarts, edgeStarts, bridges] = [new IntList(), new IntList(), new IntList()];
  vertexStarts.push(0);
  edgeStarts.push(0);
  for (let v = 0; v < leader.length; v++) {
    pacer.spend(1);
    blockLedBy[v] = edges[v] > 1 ? vertexStarts.length - 1 : -1;
    if (edges[v] === 1) bridges.push(edgeOf[firstBack[v]]);
    if (edges[v] <= 1) continue;
    vertexStarts.push(vertexStarts.items[blockLedBy[v]] + members[v] + 1);
    edgeStarts.push(edgeStarts.items[blockLedBy[v]] + edges[v]);
  }
  return {
    blockLedBy,
    vertexStarts: vertexStarts.toArray(),
    edgeStarts: edgeStarts.toArray(),
    bridges: bridges.toArray(),
  };
}

function findJoints(
  { vertexAt, parent }: BreadthFirstForest,
  leader: Int32Array,
): Pick<Blocks, 'cutVertices' | 'componentRoots'> {
  const [cutVertices, componentRoots] = [new IntList(), new IntList()];
  const blocksBelow = scratchBytes(leader.length);
  for (let v = 0; v < leader.length; v++) {
    const top = parent[v];
    if (top < 0) componentRoots.push(vertexAt[v]);
    else if (leader[v] === v && blocksBelow[top] < 2) {
      // A root needs two blocks below it to be a cut vertex, any other vertex one.
      if (++blocksBelow[top] === (parent[top] < 0 ? 2 : 1)) cutVertices.push(vertexAt[top]);
    }
  }
  return { cutVertices: cutVertices.toArray(), componentRoots: componentRoots.toArray() };
}

export function blockCount(blocks: Blocks): number {
  return listCount(blocks.vertices);
}

/** One block as a graph of its own. */
export function blockGraph({ vertices, edges, localEnds }: Blocks, block: number, poll?: Poll): Graph {
  const vertexCount = vertices.starts[block + 1] - vertices.starts[block];
  return buildGraph(
    { vertexCount, ends: localEnds.subarray(2 * edges.starts[block], 2 * edges.starts[block + 1]) },
    poll,
  );
}

/** Whether one block holds every vertex. That takes three vertices or more. */
export function isOneBlock(blocks: Blocks): boolean {
  return blockCount(blocks) === 1 && blocks.bridges.length === 0 && blocks.componentRoots.length === 1;
}
