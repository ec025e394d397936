// What each shared risk cuts off.
import { failEachGroup, Pieces } from '../../graph/pieces';
import type { Risk } from '../requirement';
import { isLarger, type SuppliedGraph } from './supply';

/**
 * Fills in each risk's `losses`, and returns for each vertex the worst risk that cuts it off, or -1.
 * `componentOf` is -1 for a vertex that has nothing to lose.
 */
export function failRisks(
  graph: SuppliedGraph,
  risks: readonly Risk[],
  componentOf: (v: number) => number,
  losses: { sites: Int32Array; weights: Float64Array },
): Int32Array {
  const { ends, mask } = graph;
  const worse = (one: number, other: number): number => {
    if (one < 0 || other < 0) return Math.max(one, other);
    const lead = losses.weights[one] - losses.weights[other] || losses.sites[one] - losses.sites[other] || other - one;
    return lead > 0 ? one : other;
  };
  const [sites, weights] = [graph.sites.slice(), new Float64Array(graph.weights)];
  const pieces = new BlamedPieces(graph.vertexCount, [sites, weights], worse);
  const edgesOf = risks.map(({ edges }) => edges.filter((edge) => mask[edge] === 1));
  failEachGroup(graph, edgesOf, pieces, (risk) => {
    const largestOf = new Map<number, number>();
    const roots = new Set(Array.from(edgesOf[risk]).flatMap((e) => [0, 1].map((i) => pieces.rootOf(ends[2 * e + i]))));
    const lost: number[] = [];
    for (const root of roots) {
      const component = componentOf(root);
      if (component < 0) continue;
      const other = largestOf.get(component);
      const isLargest = other === undefined || isLarger(sites[root], weights[root], sites[other], weights[other]);
      if (isLargest) largestOf.set(component, root);
      if (other !== undefined) lost.push(isLargest ? other : root);
    }
    for (const root of lost) {
      losses.sites[risk] += sites[root];
      losses.weights[risk] += weights[root];
    }
    for (const root of lost) pieces.blame[root] = worse(pieces.blame[root], risk);
  });
  return pieces.blame;
}

/** A piece's blame passes to both its parts when it falls apart again. */
export class BlamedPieces extends Pieces {
  /** By a piece's root. */
  readonly blame: Int32Array;
  /** For each join, the blame until then of the root that stayed one. */
  private readonly blameBefore: Int32Array;

  constructor(
    vertexCount: number,
    sums: readonly (Int32Array | Float64Array)[],
    private readonly worse: (risk: number, other: number) => number,
  ) {
    super(vertexCount, sums);
    this.blame = new Int32Array(vertexCount).fill(-1);
    this.blameBefore = new Int32Array(vertexCount);
  }

  protected override add(child: number, root: number, times: number): void {
    const { blame, blameBefore, joins } = this;
    super.add(child, root, times);
    if (times > 0) {
      blameBefore[joins] = blame[root];
      blame[root] = -1;
    } else {
      blame[child] = this.worse(blame[child], blame[root]);
      blame[root] = this.worse(blameBefore[joins], blame[root]);
    }
  }
}
