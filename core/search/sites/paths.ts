import FlatQueue from 'flatqueue';
import { internalError } from '../../base/errors';
import { otherEnd } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import type { Pacer } from '../../graph/pacer';
import { ROOT } from '../../problem/instance';
import { nodesFail, PROTECTED } from '../../problem/requirement';
import type { SiteAnswer } from './answer';
import { Labels } from './labels';

/** Cheapest paths, and pairs of paths, on which the answer's own edges cost nothing. */
export class PathFinder {
  /** The edges that the latest search found. */
  readonly edges = new IntList();
  operations = 0;
  private readonly first: Labels;
  private readonly second: Labels;
  private readonly heap = new FlatQueue<number>();
  /** Vertices at the current distance, which need no heap. */
  private readonly level = new IntList();
  private levelDone = 0;
  private readonly isSettled: Int32Array;
  private searchCount = 0;
  /** The first path of a pair, from the source on: its vertices, the edge after each, and each vertex's place, or -1. */
  private readonly path = new IntList();
  private readonly pathEdges = new IntList();
  private readonly placeOf: Int32Array;
  /** For a place from which the second path may leave the first: the later place at which it joined it. */
  private readonly joinedAt = new IntList();

  /** `weights` are what the other edges cost. The caller may change them between searches. */
  constructor(
    private readonly answer: SiteAnswer,
    private readonly weights: Float64Array,
    private readonly pacer: Pacer,
  ) {
    const { vertexCount } = answer.instance.graph;
    this.first = new Labels(vertexCount);
    this.second = new Labels(vertexCount);
    this.isSettled = new Int32Array(vertexCount);
    this.placeOf = new Int32Array(vertexCount).fill(-1);
  }

  /** To the nearest target, which it returns. `avoided` marks edges. */
  findPath(source: number, isTarget: (v: number) => boolean, avoided?: Uint8Array): number {
    const { first, weights, edges } = this;
    const { distance } = first;
    const { mask, instance } = this.answer;
    const { firstArc, arcHead, arcEdge } = instance.graph;
    let u = this.start(first, source);
    for (; !isTarget(u); u = this.settleNext()) {
      const base = distance[u];
      for (let arc = firstArc[u]; arc < firstArc[u + 1]; arc++) {
        const e = arcEdge[arc];
        const through = mask[e] === 1 ? base : base + weights[e];
        if (through >= distance[arcHead[arc]] || (avoided !== undefined && avoided[e] === 1)) continue;
        first.set(arcHead[arc], through, e);
        this.enqueue(arcHead[arc], through, base);
      }
    }
    edges.length = 0;
    for (let v = u; v !== source; v = otherEnd(instance.graph, first.cameBy[v], v)) edges.push(first.cameBy[v]);
    return u;
  }

  /**
   * Two disjoint paths to vertices that are `found` PROTECTED (Suurballe 1974). The second may join the first and run back
   * along it, which takes that stretch out of both:
   *
   *   s - a - b - t        s - a   b - t
   *    \___\__/       =>    \___\__/
   *         \__ t'               \__ t'
   */
  findPair(source: number, found: Uint8Array, rootTakesBoth: boolean): void {
    const { path, pathEdges, placeOf, edges, second, joinedAt } = this;
    const { graph } = this.answer.instance;
    const target = this.findPath(source, (v) => found[v] === PROTECTED);
    path.length = pathEdges.length = 0;
    path.push(source);
    while (edges.length > 0) {
      pathEdges.push(edges.pop());
      path.push(otherEnd(graph, pathEdges.items[path.length - 1], path.items[path.length - 1]));
    }
    for (let i = 0; i < path.length; i++) placeOf[path.items[i]] = i;
    const isShared = !nodesFail(this.answer.instance) || (target === ROOT && rootTakesBoth);
    for (let v = this.searchResidual(found, isShared); v !== source;) {
      edges.push(second.cameBy[v]);
      v = otherEnd(graph, second.cameBy[v], v);
      const place = placeOf[v];
      if (place <= 0) continue;
      pathEdges.items.fill(-1, place, joinedAt.items[place]);
      v = path.items[joinedAt.items[place]];
    }
    for (let i = 0; i < path.length; i++) placeOf[path.items[i]] = -1;
    for (let i = 0; i < pathEdges.length; i++) if (pathEdges.items[i] >= 0) edges.push(pathEdges.items[i]);
  }

  /** Dijkstra's search on costs that are reduced by the first one's distances. Returns the second path's end. */
  private searchResidual(found: Uint8Array, sharesTarget: boolean): number {
    const { second, path, placeOf, joinedAt } = this;
    const target = path.items[path.length - 1];
    // Where nodes fail, the second path cannot leave the first at the vertex at which it joined it.
    const sharedVertices = nodesFail(this.answer.instance) ? 0 : 1;
    joinedAt.length = 0;
    for (let u = this.start(second, path.items[0]); ; u = this.settleNext()) {
      if (found[u] === PROTECTED && (u !== target || sharesTarget)) return u;
      const place = placeOf[u];
      if (place < 0) this.scanReduced(u, second.distance[u], -1);
      while (place >= 0 && joinedAt.length < Math.max(1, place + sharedVertices)) {
        this.scanReduced(path.items[joinedAt.length], second.distance[u], this.pathEdges.items[joinedAt.length]);
        joinedAt.push(place);
      }
    }
  }

  private scanReduced(u: number, base: number, usedEdge: number): void {
    const { second, weights, path } = this;
    const { mask, instance } = this.answer;
    const { firstArc, arcHead, arcEdge } = instance.graph;
    const potential = this.first.distance;
    const cap = potential[path.items[path.length - 1]];
    const own = Math.min(potential[u], cap);
    for (let arc = firstArc[u]; arc < firstArc[u + 1]; arc++) {
      const e = arcEdge[arc];
      const v = arcHead[arc];
      const reduced = (mask[e] === 1 ? own : own + weights[e]) - Math.min(potential[v], cap);
      const through = reduced > 0 ? base + reduced : base;
      if (through >= second.distance[v] || e === usedEdge) continue;
      second.set(v, through, e);
      this.enqueue(v, through, base);
    }
  }

  private start(labels: Labels, source: number): number {
    labels.clear();
    labels.set(source, 0, -1);
    this.heap.clear();
    this.level.length = this.levelDone = 0;
    this.searchCount++;
    return source;
  }

  private enqueue(v: number, distance: number, current: number): void {
    if (distance === current) this.level.push(v);
    else this.heap.push(v, distance);
  }

  private settleNext(): number {
    const { level, isSettled, searchCount } = this;
    for (;;) {
      const v = this.levelDone < level.length ? level.items[this.levelDone++] : this.heap.pop();
      if (v === undefined) throw internalError('a site has no way to the root of its block');
      if (isSettled[v] === searchCount) continue;
      isSettled[v] = searchCount;
      this.operations += 5;
      this.pacer.spend(4);
      return v;
    }
  }
}
