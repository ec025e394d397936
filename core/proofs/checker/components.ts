/** A union-find. */
export class Components {
  private readonly leader: Int32Array;

  constructor(vertexCount: number) {
    this.leader = new Int32Array(vertexCount).map((_, v) => v);
  }

  of(v: number): number {
    const { leader } = this;
    while (leader[v] !== v) v = leader[v] = leader[leader[v]];
    return v;
  }

  /** Whether the two were apart. */
  join(u: number, v: number): boolean {
    const [one, other] = [this.of(u), this.of(v)];
    this.leader[other] = one;
    return one !== other;
  }

  /** Undoes all joins, if these are all the vertices that took part in any. */
  reset(vertices: Int32Array): void {
    for (const v of vertices) this.leader[v] = v;
  }
}
