// What each shared risk cuts off. The risks are halved again and again, and an edge is put in for each half that cannot
// harm it, so that the work on the edges that many risks spare is done once for them all.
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
  const pieces = new Pieces(graph, worse);
  const edgesOf = risks.map(({ edges }) => edges.filter((edge) => mask[edge] === 1));
  /** How many of the risks at hand each edge is in. */
  const threats = new Int32Array(mask.length);
  const putIn = (edge: number): void => pieces.join(ends[2 * edge], ends[2 * edge + 1]);

  const failOne = (risk: number): void => {
    const largestOf = new Map<number, number>();
    const roots = new Set(Array.from(edgesOf[risk]).flatMap((e) => [0, 1].map((i) => pieces.rootOf(ends[2 * e + i]))));
    const lost: number[] = [];
    for (const root of roots) {
      const component = componentOf(root);
      if (component < 0) continue;
      const other = largestOf.get(component);
      const isLargest = other === undefined || pieces.isLarger(root, other);
      if (isLargest) largestOf.set(component, root);
      if (other !== undefined) lost.push(isLargest ? other : root);
    }
    for (const root of lost) {
      losses.sites[risk] += pieces.sites[root];
      losses.weights[risk] += pieces.weights[root];
    }
    for (const root of lost) pieces.blame[root] = worse(pieces.blame[root], risk);
  };
  // It recurses only as deep as the risks can be halved.
  const failEach = (from: number, to: number): void => {
    if (to - from === 1) return failOne(from);
    const middle = (from + to) >> 1;
    withHarmless(edgesOf.slice(middle, to), () => failEach(from, middle));
    withHarmless(edgesOf.slice(from, middle), () => failEach(middle, to));
  };
  const withHarmless = (harmless: Int32Array[], work: () => void): void => {
    const joins = pieces.joins;
    for (const edges of harmless) for (const edge of edges) if (--threats[edge] === 0) putIn(edge);
    work();
    for (const edges of harmless) for (const edge of edges) threats[edge]++;
    pieces.undoTo(joins);
  };

  for (const edges of edgesOf) for (const edge of edges) threats[edge]++;
  for (let edge = 0; edge < mask.length; edge++) if (mask[edge] === 1 && threats[edge] === 0) putIn(edge);
  failEach(0, risks.length);
  pieces.undoTo(0);
  return pieces.blame;
}

/** Union-find whose joins can be undone. A piece's blame passes to both its parts when it falls apart again. */
class Pieces {
  joins = 0;
  /** These go by a piece's root. */
  readonly sites: Int32Array;
  readonly weights: Float64Array;
  readonly blame: Int32Array;
  private readonly size: Int32Array;
  private readonly parent: Int32Array;
  /** For each join, the root that was hung below another, and that other's blame until then. */
  private readonly joined: Int32Array;
  private readonly blameBefore: Int32Array;

  constructor(
    { vertexCount, sites, weights }: SuppliedGraph,
    private readonly worse: (risk: number, other: number) => number,
  ) {
    const filled = (value: number): Int32Array => new Int32Array(vertexCount).fill(value);
    [this.sites, this.weights] = [sites.slice(), new Float64Array(weights)];
    [this.blame, this.size, this.parent, this.joined, this.blameBefore] = [-1, 1, -1, 0, 0].map(filled);
  }

  rootOf(v: number): number {
    while (this.parent[v] >= 0) v = this.parent[v];
    return v;
  }

  isLarger(root: number, other: number): boolean {
    return isLarger(this.sites[root], this.weights[root], this.sites[other], this.weights[other]);
  }

  join(u: number, v: number): void {
    const [one, other] = [this.rootOf(u), this.rootOf(v)];
    if (one === other) return;
    const [root, child] = this.size[one] < this.size[other] ? [other, one] : [one, other];
    this.parent[child] = root;
    this.add(child, root, 1);
    this.joined[this.joins] = child;
    this.blameBefore[this.joins++] = this.blame[root];
    this.blame[root] = -1;
  }

  undoTo(joins: number): void {
    while (this.joins > joins) {
      const child = this.joined[--this.joins];
      const root = this.parent[child];
      this.parent[child] = -1;
      this.add(child, root, -1);
      this.blame[child] = this.worse(this.blame[child], this.blame[root]);
      this.blame[root] = this.worse(this.blameBefore[this.joins], this.blame[root]);
    }
  }

  private add(child: number, root: number, times: number): void {
    this.size[root] += times * this.size[child];
    this.sites[root] += times * this.sites[child];
    this.weights[root] += times * this.weights[child];
  }
}
