import type { Graph } from '../../graph/graph';
import { failEachGroup, Pieces } from '../../graph/pieces';
import { ROOT } from '../instance';
import type { Requirement, Risk } from '../requirement';
import { type BlockTree, findBlockTree } from '../sites/block-tree';

/** The failures that a vertex need not survive, since it would not with all the links either. */
export class Cases {
  readonly isReachable: Uint8Array;
  /** The nearest vertex that lies on each of this one's ways to the hubs, or -1. */
  readonly top: Int32Array;
  /** Whether a single edge is all that leads to the top. */
  readonly hangsOnBridge: Uint8Array;
  /** Each reachable vertex's place in depth-first order, and by risk the places at which what it cuts off starts or ends. */
  private readonly placeOf: Int32Array;
  private readonly borders: Int32Array[];

  /** Near-linear. */
  constructor(graph: Graph, requirement: Requirement) {
    const { vertexCount } = graph;
    const tree = findBlockTree(graph, requirement);
    const { vertexAt, blockOfVertex, blockOfEdge, top } = tree;
    const edgesIn = new Int32Array(vertexCount + 1);
    for (const block of blockOfEdge) edgesIn[block]++;
    this.isReachable = new Uint8Array(vertexCount);
    this.top = new Int32Array(vertexCount).fill(-1);
    this.hangsOnBridge = new Uint8Array(vertexCount);
    this.placeOf = new Int32Array(vertexCount);
    for (let place = 1; place <= vertexCount && top[place] >= 0; place++) {
      const [v, block] = [vertexAt[place], blockOfVertex[place]];
      this.isReachable[v] = 1;
      this.top[v] = vertexAt[top[block]];
      this.hangsOnBridge[v] = Number(edgesIn[block] === 1);
      this.placeOf[v] = place;
    }
    this.borders = requirement.risks?.length ? findBorders(tree, requirement.risks) : [];
  }

  /** Whether the edge from v to w is a bridge with v on the far side from the hubs. */
  isBridgeUp(v: number, w: number): boolean {
    return this.hangsOnBridge[v] === 1 && this.top[v] === w;
  }

  /** It is if an odd number of the risk's borders lie at or before its place. */
  isCutOff(v: number, risk: number): boolean {
    const borders = this.borders[risk];
    let low = 0;
    for (let high = borders.length; low < high;) {
      const middle = (low + high) >> 1;
      if (borders[middle] <= this.placeOf[v]) low = middle + 1;
      else high = middle;
    }
    return low % 2 === 1;
  }
}

/** A vertex of the depth-first tree fares as its parent does, unless the edge between them fails. A subtree is a range of places. */
function findBorders({ graph, top: parent }: BlockTree, risks: readonly Risk[]): Int32Array[] {
  const { vertexCount, edgeCount, ends } = graph;
  const size = new Int32Array(vertexCount).fill(1);
  for (let v = vertexCount - 1; v > 0; v--) if (parent[v] >= 0) size[parent[v]] += size[v];
  const pieces = new Pieces(vertexCount, []);
  const isSupplied = (v: number): boolean => pieces.rootOf(v) === pieces.rootOf(ROOT);
  const groups = risks.map(({ edges }) => edges);
  const borders: Int32Array[] = [];
  failEachGroup({ ends, mask: new Uint8Array(edgeCount).fill(1) }, groups, pieces, (risk) => {
    const lowerEnds = new Set(groups[risk].map((e) => Math.max(ends[2 * e], ends[2 * e + 1])));
    const changing = [...lowerEnds].filter((v) => parent[v] >= 0 && isSupplied(v) !== isSupplied(parent[v]));
    borders[risk] = Int32Array.from(changing.flatMap((v) => [v, v + size[v]])).sort();
  });
  return borders;
}
