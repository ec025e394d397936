import type { Graph } from '../../graph/graph';
import { findRoot, makeSingletons } from '../../graph/union-find';
import type { Requirement } from '../requirement';
import { findBlockTree } from '../sites/block-tree';

/** The failures that a vertex need not survive, since it would not with all the links either. */
export class Cases {
  readonly isReachable: Uint8Array;
  /** The nearest vertex that lies on each of this one's ways to the hubs, or -1. */
  readonly top: Int32Array;
  /** Whether a single edge is all that leads to the top. */
  readonly hangsOnBridge: Uint8Array;
  private readonly cutOffBy = new Map<number, Set<number>>();

  /** O(n + m). */
  constructor(
    private readonly graph: Graph,
    private readonly requirement: Requirement,
  ) {
    const { vertexCount } = graph;
    const { vertexAt, blockOfVertex, blockOfEdge, top } = findBlockTree(graph, requirement);
    const edgesIn = new Int32Array(vertexCount + 1);
    for (const block of blockOfEdge) edgesIn[block]++;
    this.isReachable = new Uint8Array(vertexCount);
    this.top = new Int32Array(vertexCount).fill(-1);
    this.hangsOnBridge = new Uint8Array(vertexCount);
    for (let place = 1; place <= vertexCount && top[place] >= 0; place++) {
      const [v, block] = [vertexAt[place], blockOfVertex[place]];
      this.isReachable[v] = 1;
      this.top[v] = vertexAt[top[block]];
      this.hangsOnBridge[v] = Number(edgesIn[block] === 1);
    }
  }

  /** Whether the edge from v to w is a bridge with v on the far side from the hubs. */
  isBridgeUp(v: number, w: number): boolean {
    return this.hangsOnBridge[v] === 1 && this.top[v] === w;
  }

  /** O(n + m) for the first question about each risk. */
  isCutOff(v: number, risk: number): boolean {
    if (!this.cutOffBy.has(risk)) this.cutOffBy.set(risk, this.findCutOff(risk));
    return this.cutOffBy.get(risk)!.has(v);
  }

  private findCutOff(risk: number): Set<number> {
    const { vertexCount, edgeCount, ends } = this.graph;
    const { hubs, risks } = this.requirement;
    const hasFailed = new Uint8Array(edgeCount);
    for (const e of risks![risk].edges) hasFailed[e] = 1;
    const leader = makeSingletons(new Int32Array(vertexCount));
    for (const hub of hubs!) leader[hub] = hubs![0];
    for (let e = 0; e < edgeCount; e++) {
      if (hasFailed[e] === 0) leader[findRoot(leader, ends[2 * e])] = findRoot(leader, ends[2 * e + 1]);
    }
    const supplied = findRoot(leader, hubs![0]);
    const cutOff = new Set<number>();
    for (let v = 0; v < vertexCount; v++) if (this.isReachable[v] && findRoot(leader, v) !== supplied) cutOff.add(v);
    return cutOff;
  }
}
