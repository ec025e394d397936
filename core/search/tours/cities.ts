import { buildGraph, type Graph } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import type { Metric } from '../../graph/metric';
import type { Poll } from '../../graph/pacer';
import { findRoot, makeSingletons } from '../../graph/union-find';

/** Vertices at one place would fill each other's lists of neighbours. So a tour visits them as one city. */
export class Cities implements Metric {
  readonly count: number;
  private readonly cityOf: Int32Array;
  /** Each city's vertices, as a linked list. */
  private readonly firstVertex: Int32Array;
  private readonly nextVertex: Int32Array;

  constructor(
    { vertexCount, edgeCount, ends }: Graph,
    costs: Float64Array,
    private readonly pairs: Metric,
  ) {
    const place = makeSingletons(new Int32Array(vertexCount));
    for (let e = 0; e < edgeCount; e++) {
      if (costs[e] > 0 || pairs.distance(ends[2 * e], ends[2 * e + 1]) > 0) continue;
      place[findRoot(place, ends[2 * e])] = findRoot(place, ends[2 * e + 1]);
    }
    this.firstVertex = place.filter((root, v) => root === v);
    this.count = this.firstVertex.length;
    this.cityOf = new Int32Array(vertexCount);
    this.firstVertex.forEach((v, city) => (this.cityOf[v] = city));
    this.nextVertex = new Int32Array(vertexCount).fill(-1);
    for (let v = 0; v < vertexCount; v++) {
      const first = findRoot(place, v);
      if (first === v) continue;
      this.cityOf[v] = this.cityOf[first];
      this.nextVertex[v] = this.nextVertex[first];
      this.nextVertex[first] = v;
    }
  }

  distance(a: number, b: number): number {
    return this.pairs.distance(this.firstVertex[a], this.firstVertex[b]);
  }

  /** The edges between different cities, which may repeat a pair, and the number that each has in `graph`. */
  roads({ edgeCount, ends }: Graph, poll: Poll | undefined): { graph: Graph; edges: Int32Array } {
    const [cityEnds, edges] = [new IntList(ends.length), new IntList(edgeCount)];
    for (let e = 0; e < edgeCount; e++) {
      const a = this.cityOf[ends[2 * e]];
      const b = this.cityOf[ends[2 * e + 1]];
      if (a === b) continue;
      cityEnds.push(a);
      cityEnds.push(b);
      edges.push(e);
    }
    return { graph: buildGraph({ vertexCount: this.count, ends: cityEnds.view() }, poll), edges: edges.view() };
  }

  /** The ends of the edges of a tour through all vertices, given the cities' order. */
  pairsAlong(order: Int32Array): Int32Array {
    const ends = new Int32Array(2 * this.cityOf.length);
    let at = 0;
    for (const city of order) {
      for (let v = this.firstVertex[city]; v >= 0; v = this.nextVertex[v], at += 2) {
        ends[at] = ends[(at || ends.length) - 1] = v;
      }
    }
    return ends;
  }
}
