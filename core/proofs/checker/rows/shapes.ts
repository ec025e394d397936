import type { Edges } from '../edges';
import { ExactSum } from '../exact-sum';
import { integer, integers, list, MAX_INTEGER, object, optionalList, refuse } from '../shape';

export const NO_CENTRE = -1;
/** No step towards a load passes the weights at the edge's two ends, so under this cap each is an exact integer. */
const MOST_AT_VERTEX = 2 ** 52;

/** A cut or a split that has been found to be allowed. */
export interface Shape {
  readonly centre: number;
  readonly sets: number[][];
  readonly demand: number;
}

/** Weighs the degree rows, cuts and splits of a witness. */
export function weighShapes(graph: Edges, rows: Record<string, unknown>): Loads {
  const loads = new Loads(graph);
  if (rows.vertexWeights !== undefined) loads.addDegreeRows(rows.vertexWeights);
  if (rows.nested !== undefined) loads.addNestedCuts(rows.nested);
  for (const entry of optionalList(rows.cuts, 'cuts')) {
    const cut = object(entry, 'a cut', ['weight', 'set']);
    loads.addRow(cut.weight, 2, NO_CENTRE, [cut.set]);
  }
  for (const entry of optionalList(rows.splits, 'splits')) {
    const split = object(entry, 'a split', ['weight', 'centre', 'sets']);
    const sets = list(split.sets, "a split's sets");
    loads.addRow(split.weight, sets.length, integer(split.centre, "a split's centre", 0, graph.vertexCount - 1), sets);
  }
  if (loads.atVertex.some((weight) => weight > MOST_AT_VERTEX)) refuse('the weights are too large at one vertex');
  return loads;
}

/** An edge's load is atVertex of both its ends plus its own atEdge. So a row need not visit the edges that leave its sets. */
export class Loads {
  /** Σ weight · right-hand side */
  readonly total = new ExactSum();
  readonly shapes: (Shape & { weight: number })[] = [];
  readonly atVertex: Float64Array;
  readonly atEdge: Float64Array;
  /** The last set that held each vertex. Sets are numbered on from 1, across rows. */
  private readonly lastSet: Int32Array;
  private setCount = 0;

  constructor(private readonly graph: Edges) {
    this.atVertex = new Float64Array(graph.vertexCount);
    this.atEdge = new Float64Array(graph.head.length);
    this.lastSet = new Int32Array(graph.vertexCount);
  }

  addDegreeRows(weights: unknown): void {
    integers(weights, 'vertexWeights', 0, MAX_INTEGER, this.graph.vertexCount).forEach((weight, v) => {
      this.total.add(weight, 2);
      this.atVertex[v] += weight;
    });
  }

  /** The row counts the edges that leave one or more of the sets and do not touch the centre. */
  addRow(rowWeight: unknown, rightHandSide: number, centre: number, sets: unknown[]): void {
    const { graph, lastSet } = this;
    const weight = integer(rowWeight, "a row's weight", 0, MAX_INTEGER);
    const earlierSets = this.setCount;
    const members = centre === NO_CENTRE ? [] : [centre];
    for (const entry of sets) {
      const set = integers(entry, "a row's set", 0, graph.vertexCount - 1);
      if (set.length === 0) refuse('a row has an empty set');
      this.setCount++;
      for (const v of set) {
        if (v === centre || lastSet[v] > earlierSets) refuse(`a row names vertex ${v} twice`);
        lastSet[v] = this.setCount;
        this.atVertex[v] += weight;
        members.push(v);
      }
    }
    if (members.length === graph.vertexCount) refuse('a row must leave some vertex out');
    this.total.add(weight, rightHandSide);
    this.shapes.push({ centre, sets: sets as number[][], demand: rightHandSide, weight });
    // Between two members, atVertex counts too much: twice within a set, and once between two sets or at the centre.
    for (const u of members) {
      for (let place = graph.first[u]; place < graph.first[u + 1]; place++) {
        const v = graph.head[place];
        if (v === centre || lastSet[v] > earlierSets)
          this.atEdge[place] -= lastSet[u] === lastSet[v] ? 2 * weight : weight;
      }
    }
  }

  /** An edge leaves the sets that hold either end, less those that hold both. */
  addNestedCuts(nested: unknown): void {
    const { graph } = this;
    const family = object(nested, 'nested', ['setOfVertex', 'parent', 'weights']);
    const weights = integers(family.weights, 'the nested weights', 0, MAX_INTEGER);
    // One more set, of all vertices and weight 0, makes the forest a tree.
    const all = weights.length;
    const orAll = (set: number): number => (set < 0 ? all : set);
    const parent = integers(family.parent, 'parent', -1, all - 1, all).map(orAll);
    const setOf = integers(family.setOfVertex, 'setOfVertex', -1, all - 1, graph.vertexCount).map(orAll);
    const size = new Int32Array(all + 1);
    for (const set of setOf) size[set]++;
    for (let set = 0; set < all; set++) {
      if (parent[set] <= set) refuse(`nested set ${set} must come before its parent`);
      if (size[set] === 0 || size[set] === graph.vertexCount)
        refuse(`nested set ${set} holds no vertex, or every vertex`);
      size[parent[set]] += size[set];
      this.total.add(weights[set], 2);
    }
    // A set with over half of its parent's vertices goes on along its parent's path, so a climb changes path O(log n) times.
    const pathTop = new Int32Array(all + 1).fill(all);
    const weightAbove = new Float64Array(all + 1);
    for (let set = all - 1; set >= 0; set--) {
      pathTop[set] = 2 * size[set] > size[parent[set]] ? pathTop[parent[set]] : set;
      weightAbove[set] = weights[set] + weightAbove[parent[set]];
    }
    setOf.forEach((set, v) => (this.atVertex[v] += weightAbove[set]));
    graph.forEach((u, v, place) => {
      let a = setOf[u];
      let b = setOf[v];
      while (pathTop[a] !== pathTop[b]) {
        if (pathTop[a] < pathTop[b]) a = parent[pathTop[a]];
        else b = parent[pathTop[b]];
      }
      this.atEdge[place] -= 2 * weightAbove[Math.max(a, b)];
    });
  }
}
