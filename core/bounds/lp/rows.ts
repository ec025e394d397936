import type { Graph } from '../../graph/graph';
import { IntList } from '../../graph/int-list';

/** The centre of a row that is a cut, not a split. */
export const NO_CENTRE = -1;
/** In place of the centre, for a parity row. */
export const PARITY = -2;

/**
 * A row that every answer satisfies, as a certificate names it.
 *
 *   cut(S)                   at least 2 edges leave S
 *   split(centre; S₁ … S_k)  at least k edges that avoid the centre leave one or more of the sets
 *   parity(rows; edges)      half the sum of those earlier rows and of -x ≥ -1 for those edges, rounded up
 */
export interface RowShape {
  readonly centre: number;
  readonly sets: readonly ArrayLike<number>[];
}

export function cutAround(set: ArrayLike<number>): RowShape {
  return { centre: NO_CENTRE, sets: [set] };
}

export function demandOf({ centre, sets }: RowShape): number {
  return centre === NO_CENTRE ? 2 : sets.length;
}

/** Lists the edges that rows count. */
export class RowEdges {
  /** Arcs looked at so far, as a measure of work. */
  operations = 0;
  /** 1 + the place of the set that holds a vertex, else 0. */
  private readonly setOfVertex: Int32Array;
  private readonly edges = new IntList();

  constructor(private readonly graph: Graph) {
    this.setOfVertex = new Int32Array(graph.vertexCount);
  }

  /** Valid until the next call. */
  of({ centre, sets }: RowShape): IntList {
    const { firstArc, arcHead, arcEdge } = this.graph;
    const { setOfVertex, edges } = this;
    edges.length = 0;
    for (let s = 0; s < sets.length; s++) for (let i = 0; i < sets[s].length; i++) setOfVertex[sets[s][i]] = s + 1;
    for (let s = 0; s < sets.length; s++) {
      for (let i = 0; i < sets[s].length; i++) {
        const v = sets[s][i];
        this.operations += firstArc[v + 1] - firstArc[v];
        for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
          // An edge between two of the sets counts once, from the later one.
          if (setOfVertex[arcHead[arc]] <= s && arcHead[arc] !== centre) edges.push(arcEdge[arc]);
        }
      }
    }
    for (const set of sets) for (let i = 0; i < set.length; i++) setOfVertex[set[i]] = 0;
    return edges;
  }
}
