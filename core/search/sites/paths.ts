import FlatQueue from 'flatqueue';
import { type EdgeMask, type Graph, otherEnd } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import type { Pacer } from '../../graph/pacer';
import { PROTECTED } from '../../problem/requirement';

export interface PathCosts {
  readonly graph: Graph;
  /** The edges that cost nothing, and what each other one costs. The caller may change both between searches. */
  readonly isFree: EdgeMask;
  readonly weights: Float64Array;
}

/** What the two paths of a pair may have in common. */
export interface Sharing {
  /** If not, they may share any vertex. */
  readonly nodesFail: boolean;
  /** After the source or a vertex that both may pass: the next such vertex, or -1. */
  nextShared(v: number): number;
  /** Whether both may take the edge from v to w. */
  sharesEdge(v: number, w: number): boolean;
}

/** Cheapest paths (Dijkstra), and pairs of paths. A search takes time only for what it reaches. */
export class PathFinder {
  /** The edges that the latest search found. One that two paths share is there twice. */
  readonly edges = new IntList();
  /** The work so far. */
  settledVertices = 0;
  scannedArcs = 0;
  private readonly first: Labels;
  private readonly second: Labels;
  private readonly heap = new FlatQueue<number>();
  /** Vertices at the current distance, which need no heap, and how many of them have been taken. */
  private readonly ties = new IntList();
  private tiesTaken = 0;
  /** By vertex: the latest search that has settled it. */
  private readonly settledBy: Int32Array;
  private searchCount = 0;
  /** The first path of a pair, from the source on: its vertices, the edge after each, and 1 for each that is shared. */
  private readonly path = new IntList();
  private readonly pathEdges = new IntList();
  private readonly isShared = new IntList();
  /** Each vertex's place on that path, or -1. */
  private readonly placeOf: Int32Array;
  /** For a place from which the second path may leave the first: the later place at which it joined it. */
  private readonly joinedAt = new IntList();

  constructor(
    private readonly costs: PathCosts,
    private readonly pacer: Pacer,
  ) {
    const { vertexCount } = costs.graph;
    this.first = new Labels(vertexCount);
    this.second = new Labels(vertexCount);
    this.settledBy = new Int32Array(vertexCount);
    this.placeOf = new Int32Array(vertexCount).fill(-1);
  }

  /** To the nearest target. False if there is none within `most`. */
  findPath(
    source: number,
    isTarget: (v: number) => boolean,
    most: number = Infinity,
    isAvoided?: (edge: number) => boolean,
  ): boolean {
    const { first, edges } = this;
    const { distance } = first;
    const { graph, isFree, weights } = this.costs;
    const { firstArc, arcHead, arcEdge } = graph;
    let u = this.start(first, source);
    while (!isTarget(u)) {
      const base = distance[u];
      this.scannedArcs += firstArc[u + 1] - firstArc[u];
      for (let arc = firstArc[u]; arc < firstArc[u + 1]; arc++) {
        const e = arcEdge[arc];
        const through = isFree[e] === 1 ? base : base + weights[e];
        if (through >= distance[arcHead[arc]] || through > most || isAvoided?.(e)) continue;
        first.set(arcHead[arc], through, e);
        this.enqueue(arcHead[arc], through, base);
      }
      u = this.settleNext();
      if (u < 0) return false;
    }
    edges.length = 0;
    for (let v = u; v !== source; v = otherEnd(graph, first.cameBy[v], v)) edges.push(first.cameBy[v]);
    return true;
  }

  /**
   * Two disjoint paths to vertices that are `found` PROTECTED (Suurballe 1974), unless one would cost more than `most`.
   * The second may join the first and run back along it, which takes that stretch out of both:
   *
   *   s - a - b - t        s - a   b - t
   *    \___\__/       =>    \___\__/
   *         \__ t'               \__ t'
   */
  findPair(source: number, found: Uint8Array, sharing: Sharing, most: number = Infinity): boolean {
    const { path, pathEdges, placeOf, edges, second, joinedAt } = this;
    if (!this.findPath(source, (v) => found[v] === PROTECTED, most)) return false;
    this.layOutFirstPath(source, sharing);
    const end = this.searchResidual(found, sharing, most);
    for (let v = end; v >= 0 && v !== source;) {
      edges.push(second.cameBy[v]);
      v = otherEnd(this.costs.graph, second.cameBy[v], v);
      const place = placeOf[v];
      if (place <= 0) continue;
      pathEdges.items.fill(-1, place, joinedAt.items[place]);
      v = path.items[joinedAt.items[place]];
    }
    for (let i = 0; i < path.length; i++) placeOf[path.items[i]] = -1;
    for (let i = 0; i < pathEdges.length; i++) if (pathEdges.items[i] >= 0) edges.push(pathEdges.items[i]);
    return end >= 0;
  }

  /** Moves it out of `edges`. */
  private layOutFirstPath(source: number, sharing: Sharing): void {
    const { path, pathEdges, isShared, placeOf, edges } = this;
    path.length = pathEdges.length = isShared.length = 0;
    for (let v = source, shared = source; ; v = otherEnd(this.costs.graph, pathEdges.items[path.length - 1], v)) {
      placeOf[v] = path.length;
      path.push(v);
      isShared.push(Number(v === shared || !sharing.nodesFail));
      if (v === shared) shared = sharing.nextShared(v);
      if (edges.length === 0) return;
      pathEdges.push(edges.pop());
    }
  }

  /** Dijkstra's search on costs that are reduced by the first one's distances. Returns the second path's end, or -1. */
  private searchResidual(found: Uint8Array, sharing: Sharing, most: number): number {
    const { second, path, pathEdges, isShared, placeOf, joinedAt } = this;
    joinedAt.length = 0;
    for (let u = this.start(second, path.items[0]); u >= 0; u = this.settleNext()) {
      const place = placeOf[u];
      if (found[u] === PROTECTED && (place < 0 || isShared.items[place] === 1)) return u;
      if (place < 0) this.scanReduced(u, second.distance[u], -1, most);
      // It may leave the first path at any earlier vertex, and at this one only if that is shared.
      while (place >= 0 && joinedAt.length < place + isShared.items[place]) {
        const from = path.items[joinedAt.length];
        const barred = sharing.sharesEdge(from, path.items[joinedAt.length + 1])
          ? -1
          : pathEdges.items[joinedAt.length];
        this.scanReduced(from, second.distance[u], barred, most);
        joinedAt.push(place);
      }
    }
    return -1;
  }

  private scanReduced(u: number, base: number, barredEdge: number, most: number): void {
    const { second, path } = this;
    const { graph, isFree, weights } = this.costs;
    const { firstArc, arcHead, arcEdge } = graph;
    // The first search stopped at its target, so no potential is higher.
    const potential = this.first.distance;
    const cap = potential[path.items[path.length - 1]];
    const own = Math.min(potential[u], cap);
    this.scannedArcs += firstArc[u + 1] - firstArc[u];
    for (let arc = firstArc[u]; arc < firstArc[u + 1]; arc++) {
      const e = arcEdge[arc];
      const v = arcHead[arc];
      const reduced = (isFree[e] === 1 ? own : own + weights[e]) - Math.min(potential[v], cap);
      const through = reduced > 0 ? base + reduced : base;
      if (through >= second.distance[v] || e === barredEdge || through + cap > most) continue;
      second.set(v, through, e);
      this.enqueue(v, through, base);
    }
  }

  private start(labels: Labels, source: number): number {
    labels.clear();
    labels.set(source, 0, -1);
    this.heap.clear();
    this.ties.length = this.tiesTaken = 0;
    this.searchCount++;
    return source;
  }

  private enqueue(v: number, distance: number, current: number): void {
    if (distance === current) this.ties.push(v);
    else this.heap.push(v, distance);
  }

  /** -1 if no vertex is left. */
  private settleNext(): number {
    const { ties, settledBy, searchCount } = this;
    for (;;) {
      const v = this.tiesTaken < ties.length ? ties.items[this.tiesTaken++] : this.heap.pop();
      if (v === undefined) return -1;
      if (settledBy[v] === searchCount) continue;
      settledBy[v] = searchCount;
      this.settledVertices++;
      this.pacer.spend(4);
      return v;
    }
  }
}

/** One search's distances, and the edge by which it came to each vertex. */
class Labels {
  readonly distance: Float64Array;
  readonly cameBy: Int32Array;
  private readonly reached = new IntList();

  constructor(vertexCount: number) {
    this.distance = new Float64Array(vertexCount).fill(Infinity);
    this.cameBy = new Int32Array(vertexCount);
  }

  clear(): void {
    const { distance, reached } = this;
    for (let i = 0; i < reached.length; i++) distance[reached.items[i]] = Infinity;
    reached.length = 0;
  }

  set(v: number, distance: number, edge: number): void {
    if (this.distance[v] === Infinity) this.reached.push(v);
    this.distance[v] = distance;
    this.cameBy[v] = edge;
  }
}
