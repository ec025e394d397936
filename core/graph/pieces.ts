// What is still joined after each of many groups of edges has failed.
import type { EdgeMask } from './graph';

/** Union-find whose joins can be undone. It adds up each of `sums` in place, where a piece's root has its total. */
export class Pieces {
  joins = 0;
  private readonly size: Int32Array;
  private readonly parent: Int32Array;
  /** For each join, the root that was hung below another. */
  private readonly joined: Int32Array;

  constructor(
    vertexCount: number,
    private readonly sums: readonly (Int32Array | Float64Array)[],
  ) {
    this.size = new Int32Array(vertexCount).fill(1);
    this.parent = new Int32Array(vertexCount).fill(-1);
    this.joined = new Int32Array(vertexCount);
  }

  rootOf(v: number): number {
    while (this.parent[v] >= 0) v = this.parent[v];
    return v;
  }

  join(u: number, v: number): void {
    const one = this.rootOf(u);
    const other = this.rootOf(v);
    if (one === other) return;
    const child = this.size[one] < this.size[other] ? one : other;
    const root = one + other - child;
    this.parent[child] = root;
    this.add(child, root, 1);
    this.joined[this.joins++] = child;
  }

  undoTo(joins: number): void {
    while (this.joins > joins) {
      const child = this.joined[--this.joins];
      this.add(child, this.parent[child], -1);
      this.parent[child] = -1;
    }
  }

  /** Once for a join and, with -1, once for undoing it. `joins` is then the join's number. */
  protected add(child: number, root: number, times: number): void {
    this.size[root] += times * this.size[child];
    for (const sum of this.sums) sum[root] += times * sum[child];
  }
}

/**
 * Visits each group with `pieces` joined by the mask's edges outside it. The groups are halved again and again, and an edge is
 * put in for each half that spares it, so that the work on the edges that many groups spare is done once for them all.
 * O((m + r log r) log n) for r memberships. A visit must undo its own joins.
 */
export function failEachGroup(
  { ends, mask }: { readonly ends: Int32Array; readonly mask: EdgeMask },
  groups: readonly Iterable<number>[],
  pieces: Pieces,
  visit: (group: number) => void,
): void {
  /** How many of the groups at hand each edge is in. */
  const threats = new Int32Array(mask.length);
  const threaten = (from: number, to: number, change: number): void => {
    for (let group = from; group < to; group++) {
      for (const e of groups[group]) {
        threats[e] += change;
        if (threats[e] === 0 && mask[e] === 1) pieces.join(ends[2 * e], ends[2 * e + 1]);
      }
    }
  };
  // It recurses only as deep as the groups can be halved.
  const failEach = (from: number, to: number, sparedFrom: number, sparedTo: number): void => {
    const { joins } = pieces;
    threaten(sparedFrom, sparedTo, -1);
    const middle = (from + to) >> 1;
    if (to - from === 1) visit(from);
    else {
      failEach(from, middle, middle, to);
      failEach(middle, to, from, middle);
    }
    threaten(sparedFrom, sparedTo, 1);
    pieces.undoTo(joins);
  };

  if (groups.length === 0) return;
  threaten(0, groups.length, 1);
  for (let e = 0; e < mask.length; e++)
    if (mask[e] === 1 && threats[e] === 0) pieces.join(ends[2 * e], ends[2 * e + 1]);
  failEach(0, groups.length, 0, 0);
  pieces.undoTo(0);
}
