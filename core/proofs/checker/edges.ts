/**
 * A graph that files each edge under its end of smaller degree, its tail. No vertex is the tail of more than √(2m)
 * edges, and a hub of very few, so a hub that lies in many blocks or rows costs little. A pair may be joined twice.
 */
export class Edges {
  readonly degree: Int32Array;
  /** The edges filed under v are at the places first[v] … first[v + 1] - 1. */
  readonly first: Int32Array;
  /** The other end of the edge at each place. */
  readonly head: Int32Array;
  /** Which edge of the input is at each place. */
  readonly inputEdge: Int32Array;

  /** `triples` holds each edge's two ends and its number in the input. */
  constructor(
    readonly vertexCount: number,
    triples: Int32Array,
  ) {
    this.degree = new Int32Array(vertexCount);
    this.first = new Int32Array(vertexCount + 1);
    this.head = new Int32Array(triples.length / 3);
    this.inputEdge = new Int32Array(triples.length / 3);
    for (let i = 0; i < triples.length; i += 3) {
      this.degree[triples[i]]++;
      this.degree[triples[i + 1]]++;
    }
    for (let i = 0; i < triples.length; i += 3) this.first[this.tail(triples[i], triples[i + 1])]++;
    for (let v = 0; v < vertexCount; v++) this.first[v + 1] += this.first[v];
    for (let i = 0; i < triples.length; i += 3) {
      const tail = this.tail(triples[i], triples[i + 1]);
      const place = --this.first[tail];
      this.head[place] = triples[i] + triples[i + 1] - tail;
      this.inputEdge[place] = triples[i + 2];
    }
  }

  /** From two ends for each edge, which are numbered in that order. */
  static between(vertexCount: number, ends: ArrayLike<number>): Edges {
    const edgeOf = (i: number): number => Math.floor(i / 3);
    const triples = new Int32Array(1.5 * ends.length).map((_, i) => (i % 3 === 2 ? edgeOf(i) : ends[i - edgeOf(i)]));
    return new Edges(vertexCount, triples);
  }

  /** The first place after `after` that holds an edge uv, or -1. */
  find(u: number, v: number, after: number = -1): number {
    const tail = this.tail(u, v);
    for (let place = Math.max(this.first[tail], after + 1); place < this.first[tail + 1]; place++) {
      if (this.head[place] === u + v - tail) return place;
    }
    return -1;
  }

  forEach(visit: (u: number, v: number, place: number) => void): void {
    for (let u = 0; u < this.vertexCount; u++) {
      for (let place = this.first[u]; place < this.first[u + 1]; place++) visit(u, this.head[place], place);
    }
  }

  private tail(u: number, v: number): number {
    return (this.degree[u] - this.degree[v] || u - v) < 0 ? u : v;
  }
}
