import { Components } from '../components';
import type { Edges } from '../edges';
import { refuse } from '../shape';

/** 2-connected pieces and single edges that hang together like a forest, and hold every edge, are the input's blocks and bridges. */
export class BlockForest {
  edgesTaken = 0;
  private readonly components: Components;
  /** Each vertex's number in the piece at hand, or -1. */
  private readonly local: Int32Array;
  private readonly triples: Int32Array;

  constructor(readonly input: Edges) {
    this.components = new Components(input.vertexCount);
    this.local = new Int32Array(input.vertexCount).fill(-1);
    this.triples = new Int32Array(3 * input.head.length);
  }

  /** Adds a piece. Returns all the input's edges inside it, as triples for `Edges`, valid until the next call. */
  take(vertices: number[]): Int32Array {
    const { input, local, triples } = this;
    for (let i = 0; i < vertices.length; i++) {
      if (i > 0 && !this.components.join(vertices[0], vertices[i]))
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
}
