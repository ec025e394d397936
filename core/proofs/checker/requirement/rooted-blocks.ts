import { PROTECTED } from '../../../problem/requirement';
import { type Adjacency, adjacencyOf } from '../adjacency';

/** A multigraph in which a root of our own, the last vertex, has two edges to each source. Those edges come last. */
export class RootedGraph implements Adjacency {
  readonly root: number;
  readonly ends: Int32Array;
  /** How many edges are not the root's. */
  readonly linkCount: number;
  readonly firstArc: Int32Array;
  readonly arcs: Int32Array;

  constructor(vertexCount: number, linkEnds: Int32Array, sources: ArrayLike<number>) {
    this.root = vertexCount;
    this.linkCount = linkEnds.length / 2;
    const ends = (this.ends = new Int32Array(linkEnds.length + 4 * sources.length).fill(vertexCount));
    ends.set(linkEnds);
    for (let i = 0; i < 2 * sources.length; i++) ends[linkEnds.length + 2 * i + 1] = sources[i >> 1];
    ({ firstArc: this.firstArc, arcs: this.arcs } = adjacencyOf(vertexCount + 1, ends));
  }
}

/** The blocks that the root reaches by some of the links (Hopcroft and Tarjan). A block goes by its first vertex below its top. */
export class RootedBlocks {
  /** The vertices that are reached, in depth-first order, and each one's place in that, or -1. */
  readonly order: Int32Array;
  readonly rank: Int32Array;
  /** For a block, this is its top. */
  readonly parent: Int32Array;
  /** The block in which each vertex goes up. */
  readonly blockOf: Int32Array;
  /** By block: its one edge if it is a bridge, else -1. */
  readonly bridge: Int32Array;

  constructor(
    private readonly graph: RootedGraph,
    isKept?: Uint8Array,
  ) {
    const { root, ends, linkCount, firstArc, arcs } = graph;
    const [order, parent, blockOf, bridge, low] = Array.from({ length: 5 }, () => new Int32Array(root + 1).fill(-1));
    const rank = new Int32Array(root + 1).fill(-1);
    const next = firstArc.slice();
    let reached = 1;
    order[0] = root;
    rank[root] = low[root] = 0;
    for (let v = root; v >= 0;) {
      if (next[v] === firstArc[v + 1]) {
        if (v !== root) low[parent[v]] = Math.min(low[parent[v]], low[v]);
        v = parent[v];
        continue;
      }
      const arc = arcs[next[v]++];
      const [edge, w] = [arc >> 1, ends[arc ^ 1]];
      if (edge === bridge[v] || (edge < linkCount && isKept?.[edge] === 0)) continue;
      if (rank[w] >= 0) low[v] = Math.min(low[v], rank[w]);
      else {
        parent[w] = v;
        bridge[w] = edge;
        rank[w] = low[w] = reached;
        v = order[reached++] = w;
      }
    }
    for (const v of order.subarray(1, reached)) {
      blockOf[v] = low[v] >= rank[parent[v]] ? v : blockOf[parent[v]];
      if (low[v] < rank[v]) bridge[v] = -1;
    }
    [this.order, this.rank, this.parent, this.blockOf, this.bridge] = [
      order.subarray(0, reached),
      rank,
      parent,
      blockOf,
      bridge,
    ];
  }

  /** The vertex through which this one reaches the root, whatever way it takes. */
  topOf(v: number): number {
    return this.parent[this.blockOf[v]];
  }

  /** -1 for a loop. */
  blockOfEdge(edge: number): number {
    const [u, v] = [this.graph.ends[2 * edge], this.graph.ends[2 * edge + 1]];
    return u === v ? -1 : this.blockOf[this.rank[u] > this.rank[v] ? u : v];
  }

  /** How many protected sites hang on each vertex, and how many on each block, without its top. */
  countProtected(ways: Uint8Array): { belowVertex: Int32Array; inBlock: Int32Array } {
    const [belowVertex, inBlock] = [new Int32Array(this.rank.length), new Int32Array(this.rank.length)];
    for (let i = this.order.length - 1; i > 0; i--) {
      const v = this.order[i];
      const sites = belowVertex[v] + Number(ways[v] === PROTECTED);
      inBlock[this.blockOf[v]] += sites;
      belowVertex[this.topOf(v)] += sites;
    }
    return { belowVertex, inBlock };
  }
}
