import type { Edges } from './edges';
import { refuse } from './shape';

/** 2-connected pieces and single edges that hang together like a forest, and hold every edge, are the input's blocks and bridges. */
export class Cover {
  edgesTaken = 0;
  /** A union-find of the vertices that the pieces so far connect. */
  private readonly leader: Int32Array;
  /** Each vertex's number in the piece at hand, or -1. */
  private readonly local: Int32Array;
  private readonly triples: Int32Array;

  constructor(readonly input: Edges) {
    this.leader = new Int32Array(input.vertexCount).map((_, v) => v);
    this.local = new Int32Array(input.vertexCount).fill(-1);
    this.triples = new Int32Array(3 * input.head.length);
  }

  /** Adds a piece. Returns all the input's edges inside it, as triples for `Edges`, valid until the next call. */
  take(vertices: number[]): Int32Array {
    const { input, local, triples } = this;
    for (let i = 0; i < vertices.length; i++) {
      if (i > 0 && !this.join(vertices[0], vertices[i]))
        refuse(`the blocks and bridges close a cycle at vertex ${vertices[i]}`);
      local[vertices[i]] = i;
    }
    let length = 0;
    for (const u of vertices) {
      for (let place = input.first[u]; place < input.first[u + 1]; place++) {
        if (local[input.head[place]] < 0) continue;
        triples[length++] = local[u];
        triples[length++] = local[input.head[place]];
        triples[length++] = input.inputEdge[place];
      }
    }
    for (const u of vertices) local[u] = -1;
    this.edgesTaken += length / 3;
    return triples.subarray(0, length);
  }

  private join(u: number, v: number): boolean {
    const { leader } = this;
    while (leader[u] !== u) u = leader[u] = leader[leader[u]];
    while (leader[v] !== v) v = leader[v] = leader[leader[v]];
    leader[v] = u;
    return u !== v;
  }
}
