import { degree, type EdgeMask, type Graph } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import type { Instance } from '../../problem/instance';
import { type Requirement, waysOf } from '../../problem/requirement';

/** The LP's variables: the edges that are left to choose. The others are forced: they cost nothing, or a vertex has none to spare. */
export class Columns {
  graph!: Graph;
  readonly requirement: Requirement & Pick<Instance, 'survive'>;
  /** -1 for a forced edge. */
  columnOfEdge!: Int32Array;
  edgeOfColumn!: Int32Array;
  /** By column. */
  costs!: Float64Array;
  forcedCost = 0;
  private edgeCosts: Float64Array | undefined;
  private readonly hasPairs: boolean;

  /** `outside` is a vertex that stands for all beyond a region, or -1. No row may name it. */
  constructor(
    instance: Instance,
    readonly outside: number = -1,
  ) {
    this.requirement = instance;
    this.hasPairs = instance.pairs !== undefined;
    this.takeEdges(instance);
  }

  get columnCount(): number {
    return this.edgeOfColumn.length;
  }

  /** Whether every answer has all of the vertex's edges, for want of others. */
  isForcing(v: number): boolean {
    return degree(this.graph, v) === waysOf(this.requirement, v) && !this.hasPairs && v !== this.outside;
  }

  /** Whether each edge costs 1. */
  get isCounted(): boolean {
    return this.edgeCosts === undefined;
  }

  costOfEdge(edge: number): number {
    return this.edgeCosts === undefined ? 1 : this.edgeCosts[edge];
  }

  columnValues(edges: EdgeMask): Uint8Array {
    const { edgeOfColumn } = this;
    const values = new Uint8Array(edgeOfColumn.length);
    for (let column = 0; column < values.length; column++) values[column] = edges[edgeOfColumn[column]];
    return values;
  }

  /** Column values as edge values. Edges that came after x get 0. */
  spread(x: ArrayLike<number>, edgeCount: number = this.graph.edgeCount): Float32Array {
    const { edgeOfColumn } = this;
    const values = new Float32Array(edgeCount).fill(1, 0, this.graph.edgeCount);
    for (let column = 0; column < edgeOfColumn.length; column++) {
      values[edgeOfColumn[column]] = column < x.length ? Math.min(1, Math.max(0, x[column])) : 0;
    }
    return values;
  }

  protected takeEdges({ graph, costs }: Instance): void {
    const { edgeCount, ends } = (this.graph = graph);
    const edges = new IntList(edgeCount);
    this.edgeCosts = costs;
    this.columnOfEdge = new Int32Array(edgeCount).fill(-1);
    this.forcedCost = 0;
    for (let e = 0; e < edgeCount; e++) {
      if (this.costOfEdge(e) === 0 || this.isForcing(ends[2 * e]) || this.isForcing(ends[2 * e + 1])) {
        this.forcedCost += this.costOfEdge(e);
        continue;
      }
      this.columnOfEdge[e] = edges.length;
      edges.push(e);
    }
    this.edgeOfColumn = edges.view();
    this.costs = new Float64Array(edges.length);
    for (let column = 0; column < edges.length; column++) this.costs[column] = this.costOfEdge(edges.items[column]);
  }
}
