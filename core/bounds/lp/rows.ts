import type { Graph } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import { type Requirement, waysOf } from '../../problem/requirement';

/** An inequality that every answer satisfies, as a certificate names it. */
export type Row<List = ArrayLike<number>> = SetRow<List> | ParityRow<List>;

export type SetRow<List = ArrayLike<number>> =
  /** As many edges leave the set as its vertices need ways. */
  | { readonly kind: 'cut'; readonly sets: readonly [List] }
  /** The answer stays connected without the centre: for k sets, k edges that avoid the centre leave one or more of them. */
  | { readonly kind: 'split'; readonly centre: number; readonly sets: readonly List[] };

/** A {0, ½}-cut: half the sum of some earlier rows and of -x ≥ -1 for the capped edges, rounded up. */
export interface ParityRow<List = ArrayLike<number>> {
  readonly kind: 'parity';
  readonly sources: List;
  readonly capped: List;
}

export function cutAround(set: ArrayLike<number>): SetRow {
  return { kind: 'cut', sets: [set] };
}

/** The right-hand side of a cut. These rows are for blocks whose vertices all need the same number of ways. */
export function cutDemand(requirement: Requirement): number {
  return waysOf(requirement, 0);
}

/** The row's right-hand side. */
export function demandOf(row: SetRow, requirement: Requirement): number {
  return row.kind === 'cut' ? cutDemand(requirement) : row.sets.length;
}

/** Lists the edges that rows count. */
export class RowEdges {
  /** 1 + the place of the set that holds a vertex, else 0. */
  private readonly setOfVertex: Int32Array;
  private readonly edges = new IntList();

  constructor(private readonly graph: Graph) {
    this.setOfVertex = new Int32Array(graph.vertexCount);
  }

  /** Valid until the next call. */
  of(row: SetRow): IntList {
    const { sets } = row;
    const centre = row.kind === 'split' ? row.centre : undefined;
    const { firstArc, arcHead, arcEdge } = this.graph;
    const { setOfVertex, edges } = this;
    edges.length = 0;
    for (let s = 0; s < sets.length; s++) for (let i = 0; i < sets[s].length; i++) setOfVertex[sets[s][i]] = s + 1;
    for (let s = 0; s < sets.length; s++) {
      for (let i = 0; i < sets[s].length; i++) {
        const v = sets[s][i];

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
