import { type EdgeMask, otherEnd } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import type { Random } from '../../graph/random';
import { ROOT, type SiteInstance } from '../../problem/instance';
import { JUNCTION } from '../../problem/requirement';

/** After this many misses, a scan is quicker. */
const MOST_DRAWS = 100;

export interface KeyPath {
  /** One of its edges. */
  readonly edge: number;
  readonly cost: number;
  readonly from: number;
  readonly to: number;
}

/**
 * An answer that is edited in place, and can go back. It always has every edge of cost 0. The others fall into key paths,
 * whose inner vertices are junctions with no third edge in the answer.
 */
export class SiteAnswer {
  readonly mask: EdgeMask;
  readonly degrees: Int32Array;
  cost = 0;
  /** The edges that have come or gone since `commit`, in order. */
  readonly changes = new IntList();
  private readonly path = new IntList();
  private readonly pathEnds = new Int32Array(2);
  private readonly isListed: Uint8Array;

  constructor(
    readonly instance: SiteInstance,
    start?: EdgeMask,
  ) {
    const { graph, costs } = instance;
    this.mask = new Uint8Array(graph.edgeCount);
    this.isListed = new Uint8Array(graph.edgeCount);
    this.degrees = new Int32Array(graph.vertexCount);
    for (let e = 0; e < graph.edgeCount; e++) if (costs[e] === 0 || start?.[e] === 1) this.flip(e);
  }

  set(edge: number, value: number): void {
    if (this.mask[edge] === value) return;
    this.flip(edge);
    this.changes.push(edge);
  }

  commit(): void {
    this.changes.length = 0;
  }

  /** Goes back to when there were this many changes. */
  undo(changeCount = 0): void {
    while (this.changes.length > changeCount) this.flip(this.changes.pop());
  }

  /** Whether the answer has this edge and pays for it. */
  paysFor(edge: number): boolean {
    return this.mask[edge] === 1 && this.instance.costs[edge] > 0;
  }

  /** There must be one. */
  drawPaidEdge(random: Random): number {
    const edgeCount = this.mask.length;
    for (let tries = 0, edge = 0; ; tries++) {
      edge = tries < MOST_DRAWS ? random.below(edgeCount) : (edge + 1) % edgeCount;
      if (this.paysFor(edge)) return edge;
    }
  }

  /** The edges of the key path through a paid edge. The list is reused by the next call. */
  keyPath(edge: number): IntList {
    const { graph } = this.instance;
    const { path, pathEnds } = this;
    path.length = 0;
    path.push(edge);
    for (let side = 0; side < 2; side++) {
      let v = graph.ends[2 * edge + side];
      for (let e = edge; this.isJunction(v) && this.degrees[v] === 2; v = otherEnd(graph, e, v)) {
        e = this.nextEdge(v, e);
        if (e === edge) return path;
        if (!this.paysFor(e)) break;
        path.push(e);
      }
      pathEnds[side] = v;
    }
    return path;
  }

  /** Those through the paid edges that are wanted, each once. */
  keyPaths(isWanted: (edge: number) => boolean = () => true): KeyPath[] {
    const { mask, isListed, pathEnds } = this;
    const { costs } = this.instance;
    const paths: KeyPath[] = [];
    for (let edge = 0; edge < mask.length; edge++) {
      if (mask[edge] === 0 || costs[edge] === 0 || isListed[edge] === 1 || !isWanted(edge)) continue;
      const { items, length } = this.keyPath(edge);
      let cost = 0;
      for (let i = 0; i < length; i++) {
        cost += costs[items[i]];
        isListed[items[i]] = 1;
      }
      paths.push({ edge, cost, from: pathEnds[0], to: pathEnds[1] });
    }
    if (paths.length > 0) isListed.fill(0);
    return paths;
  }

  /** Drops the paid edges that lead to nothing but junctions, now that the changes from this one on have been made. */
  dropStubs(firstChange = 0): void {
    const { ends } = this.instance.graph;
    for (let i = 2 * firstChange; i < 2 * this.changes.length; i++) {
      const v = ends[2 * this.changes.items[i >> 1] + (i & 1)];
      if (this.degrees[v] !== 1 || !this.isJunction(v)) continue;
      const e = this.nextEdge(v, -1);
      if (this.paysFor(e)) this.set(e, 0);
    }
  }

  isJunction(v: number): boolean {
    return v !== ROOT && this.instance.ways[v] === JUNCTION;
  }

  /** An edge of the answer at v, other than `from`. There must be one. */
  private nextEdge(v: number, from: number): number {
    const { firstArc, arcEdge } = this.instance.graph;
    let arc = firstArc[v];
    while (this.mask[arcEdge[arc]] === 0 || arcEdge[arc] === from) arc++;
    return arcEdge[arc];
  }

  private flip(edge: number): void {
    const { graph, costs } = this.instance;
    const sign = 2 * (this.mask[edge] ^= 1) - 1;
    this.degrees[graph.ends[2 * edge]] += sign;
    this.degrees[graph.ends[2 * edge + 1]] += sign;
    this.cost += sign * costs[edge];
  }
}
