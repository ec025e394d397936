import { IntList } from '../../graph/int-list';

/** One run of Dijkstra's search. It costs what it reaches, and nothing for the rest of the graph. */
export class Labels {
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
