import { labelBlocks } from '../../graph/block-labels';
import type { EdgeMask, Graph } from '../../graph/graph';
import { Pacer } from '../../graph/pacer';

/** A set of places, as ranges: from, to (excluded), from, to … in rising order. Its first place names it. */
export type Piece = readonly number[];

/**
 * What a set of edges falls into when one vertex fails. Vertices go by their place in a depth-first order, so a subtree
 * is a range.
 */
export class Pieces {
  readonly placeOf: Int32Array;
  readonly vertexAt: Int32Array;
  /** The first place of each place's component. */
  readonly root: Int32Array;
  /** Just past each place's subtree. */
  private readonly end: Int32Array;
  private readonly block: Int32Array;

  constructor(graph: Graph, mask: EdgeMask) {
    const { preorder, vertexAt, parent, block } = labelBlocks(graph, new Pacer(() => undefined), mask);
    this.placeOf = preorder;
    this.vertexAt = vertexAt;
    this.block = block;
    const root = (this.root = new Int32Array(graph.vertexCount));
    const end = (this.end = new Int32Array(graph.vertexCount));
    for (let place = 0; place < root.length; place++) root[place] = parent[place] < 0 ? place : root[parent[place]];
    for (let place = end.length - 1; place >= 0; place--) {
      end[place] ||= place + 1;
      if (parent[place] >= 0) end[parent[place]] ||= end[place];
    }
  }

  component(root: number): Piece {
    return [root, this.end[root]];
  }

  isCutVertex(place: number): boolean {
    const { end, block } = this;
    let pieces = Number(place !== this.root[place]);
    for (let child = place + 1; child < end[place]; child = end[child]) if (block[child] === child) pieces++;
    return pieces > 1;
  }

  /** The pieces of the place's component without it, by rising name. */
  without(place: number): Piece[] {
    const { end, block } = this;
    const root = this.root[place];
    const withRoot = [root, place];
    const pieces = place === root ? [] : [withRoot];
    for (let child = place + 1; child < end[place]; child = end[child]) {
      if (block[child] === child) pieces.push([child, end[child]]);
      else withRoot.push(child, end[child]);
    }
    withRoot.push(end[place], end[root]);
    return pieces;
  }

  /**
   * Names the piece that a neighbour of the centre lies in once the centre is gone. Neighbours with the same name are in the same
   * piece, but one piece may get several names. `hasEdgeInSet` says whether the edge to the centre is one of the set's: only
   * then does its block tell the piece.
   */
  branchTowards(centre: number, other: number, hasEdgeInSet: boolean): number {
    const { root, end, block } = this;
    if (root[other] !== root[centre]) return root[other];
    if (other < centre || other >= end[centre]) return root[centre];
    if (!hasEdgeInSet) return other;
    return block[other] === block[centre] ? root[centre] : block[other];
  }

  /** For each place, the masked edges in the block that it begins. With just 1, it hangs on a bridge. */
  countBlockEdges({ ends }: Graph, mask: EdgeMask): Int32Array {
    const { placeOf, block } = this;
    const counts = new Int32Array(placeOf.length);
    for (let e = 0; e < mask.length; e++) {
      counts[block[Math.max(placeOf[ends[2 * e]], placeOf[ends[2 * e + 1]])]] += mask[e];
    }
    return counts;
  }

  /** The place's subtree, or the rest of its component. */
  smallerSide(place: number): Piece {
    const root = this.root[place];
    const below = [place, this.end[place]];
    return 2 * sizeOf(below) <= this.end[root] - root ? below : [root, place, this.end[place], this.end[root]];
  }

  vertices(piece: Piece, into: number[] = []): number[] {
    for (let i = 0; i < piece.length; i += 2) {
      for (let place = piece[i]; place < piece[i + 1]; place++) into.push(this.vertexAt[place]);
    }
    return into;
  }
}

export function sizeOf(piece: Piece): number {
  let size = 0;
  for (let i = 0; i < piece.length; i += 2) size += piece[i + 1] - piece[i];
  return size;
}

export function holds(piece: Piece, place: number): boolean {
  for (let i = 0; i < piece.length; i += 2) if (piece[i] <= place && place < piece[i + 1]) return true;
  return false;
}
