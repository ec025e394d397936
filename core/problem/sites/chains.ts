import type { Graph } from '../../graph/graph';
import { IntList, type PackedLists } from '../../graph/int-list';
import { ROOT } from '../instance';

export interface ChainTerms {
  readonly graph: Graph;
  readonly blockOfEdge: Int32Array;
  /** Later edges are left out of the chains' lists. */
  readonly linkCount: number;
  mayVanish(v: number): boolean;
}

export interface ShrunkBlock {
  /** The old number of each vertex that is left. The top is ROOT. */
  readonly vertices: Int32Array;
  readonly ends: Int32Array;
  /** The old edges of each new one, from its first end to its second. */
  readonly chains: PackedLists;
}

/** Makes one edge of each path whose inner vertices may vanish and have no third edge in their block. */
export class ChainShrinker {
  /** The block's edge that each old edge now lies on. */
  readonly edgeInBlock: Int32Array;
  /** A member's number in its block, or -1 within a chain. */
  readonly numberOf: Int32Array;

  constructor(private readonly terms: ChainTerms) {
    this.edgeInBlock = new Int32Array(terms.graph.edgeCount).fill(-1);
    this.numberOf = new Int32Array(terms.graph.vertexCount).fill(-1);
  }

  /** `members` are the block's vertices but its top. */
  shrink(block: number, top: number, members: Int32Array): ShrunkBlock {
    const { numberOf, edgeInBlock } = this;
    const { graph, blockOfEdge, linkCount } = this.terms;
    const { firstArc, arcEdge, arcHead } = graph;
    const vertices = new IntList(members.length + 1);
    vertices.push(top);
    for (const v of members) {
      if (this.liesInChain(v, block)) continue;
      numberOf[v] = vertices.length;
      vertices.push(v);
    }
    const [ends, starts, items] = [new IntList(), new IntList(), new IntList()];
    starts.push(0);
    // Each chain has an end other than the top, whose arcs may be many and mostly of other blocks.
    for (const from of vertices.view().subarray(1)) {
      for (let first = firstArc[from]; first < firstArc[from + 1]; first++) {
        if (blockOfEdge[arcEdge[first]] !== block || edgeInBlock[arcEdge[first]] >= 0) continue;
        let to: number;
        for (let arc = first; ; arc = this.unusedArc(to, block)) {
          edgeInBlock[arcEdge[arc]] = starts.length - 1;
          if (arcEdge[arc] < linkCount) items.push(arcEdge[arc]);
          to = arcHead[arc];
          if (to === top || numberOf[to] >= 0) break;
        }
        ends.push(numberOf[from]);
        ends.push(to === top ? ROOT : numberOf[to]);
        starts.push(items.length);
      }
    }
    const chains = { starts: starts.toArray(), items: items.toArray() };
    return { vertices: vertices.toArray(), ends: ends.toArray(), chains };
  }

  private liesInChain(v: number, block: number): boolean {
    const { graph, blockOfEdge } = this.terms;
    if (!this.terms.mayVanish(v)) return false;
    let degree = 0;
    for (let arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
      if (blockOfEdge[graph.arcEdge[arc]] === block) degree++;
    }
    return degree === 2;
  }

  private unusedArc(v: number, block: number): number {
    const { graph, blockOfEdge } = this.terms;
    let arc = graph.firstArc[v];
    while (blockOfEdge[graph.arcEdge[arc]] !== block || this.edgeInBlock[graph.arcEdge[arc]] >= 0) arc++;
    return arc;
  }
}
