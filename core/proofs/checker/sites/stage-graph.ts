import { type Adjacency, adjacencyOf } from '../adjacency';
import { integers, list, MAX_INTEGER, refuse } from '../shape';
import type { CheckedSiteBlock } from './site-block';
import { ANY_STATE, MOST_LOAD, turn, UNUSED } from './states';

/** A block's edges, with the pairs that have become edges, and the states that each may still have. */
export class EdgesLeft {
  readonly states: number[];
  /** The names of each edge's risks. */
  readonly risksOf = new Map<number, string[]>();
  private readonly between = new Map<number, number[]>();

  constructor(
    readonly block: CheckedSiteBlock,
    readonly ends: number[],
    readonly costs: number[],
    states: Uint8Array,
  ) {
    this.states = Array.from(states);
    for (const { name, edges } of block.risks) {
      for (const edge of Array.from(edges)) this.risksOf.set(edge, [...(this.risksOf.get(edge) ?? []), name]);
    }
    for (let edge = 0; edge < costs.length; edge++) this.parallels(ends[2 * edge], ends[2 * edge + 1]).push(edge);
    const keyOf = (edge: number): string => JSON.stringify(this.risksOf.get(edge)?.sort() ?? []);
    for (const edges of this.between.values()) {
      edges.sort((a, b) => costs[a] - costs[b] || Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
    }
  }

  /** The arc from u to v of this rank, by cost and then by the names of its risks. */
  arc(u: number, rank: number, v: number): number {
    const edges = this.parallels(u, v);
    if (edges.length === 0 && u !== v && this.block.pairs !== undefined) {
      // A pair that is no edge by now has been ruled out.
      edges.push(this.costs.length);
      this.ends.push(u, v);
      this.costs.push(MOST_LOAD);
      this.states.push(UNUSED);
    }
    if (rank >= edges.length) refuse('a path takes an edge that the block lacks');
    return 2 * edges[rank] + Number(this.ends[2 * edges[rank]] !== u);
  }

  private parallels(u: number, v: number): number[] {
    const key = Math.min(u, v) * this.block.vertexCount + Math.max(u, v);
    if (!this.between.has(key)) this.between.set(key, []);
    return this.between.get(key)!;
  }
}

/**
 * A stage's graph, with one edge for each of its paths. An answer that can drop no edge has all of such a path or none, and
 * nothing of a dead end. Its vertices keep the block's numbers.
 */
export class StageGraph {
  readonly ends: number[] = [];
  readonly costs: number[] = [];
  readonly states: Uint8Array;
  readonly adjacency: Adjacency;
  /** The block's arcs along each edge. */
  private readonly paths: number[][] = [];

  constructor(
    private readonly left: EdgesLeft,
    value: unknown,
  ) {
    const { vertexCount, ways } = left.block;
    const paths = list(value, 'paths').map((path) => integers(path, 'a path', 0, MAX_INTEGER));
    // How often the paths pass each vertex. The root and the sites count once more, as no path may run through them.
    const visits = new Int32Array(vertexCount).map((_, v) => Number(v === 0 || ways[v] > 0));
    for (const path of paths) {
      if (path.length < 3 || path.length % 2 === 0) refuse('a path must alternate between vertices and ranks');
      for (let at = 0; at < path.length; at += 2) {
        if (path[at] >= vertexCount) refuse('a path leaves the block');
        visits[path[at]]++;
      }
    }
    this.states = new Uint8Array(paths.length).fill(ANY_STATE);
    const listed = new Set<number>();
    paths.forEach((path, edge) => {
      const arcs = [];
      for (let at = 0; at + 2 < path.length; at += 2) {
        if (at > 0 && visits[path[at]] > 1) refuse('a path runs through a site, or through another path');
        const arc = left.arc(path[at], path[at + 1], path[at + 2]);
        if (listed.has(arc >> 1)) refuse('the paths take an edge twice');
        listed.add(arc >> 1);
        arcs.push(arc);
        this.states[edge] &= arc & 1 ? turn(left.states[arc >> 1]) : left.states[arc >> 1];
      }
      this.paths.push(arcs);
      this.ends.push(path[0], path[path.length - 1]);
      this.costs.push(arcs.reduce((sum, arc) => Math.min(MOST_LOAD, sum + left.costs[arc >> 1]), 0));
    });
    checkDeadEnds(left, listed, visits);
    this.adjacency = adjacencyOf(vertexCount, this.ends);
  }

  hasRisk(edge: number, name: string): boolean {
    return this.paths[edge].some((arc) => this.left.risksOf.get(arc >> 1)?.includes(name));
  }

  /** Hands these states down to the block's edges, for the next stage. */
  narrowTo(states: Uint8Array): void {
    this.left.states.fill(UNUSED);
    this.paths.forEach((arcs, edge) => {
      for (const arc of arcs) this.left.states[arc >> 1] = arc & 1 ? turn(states[edge]) : states[edge];
    });
  }
}

/** Any edge that may be used and is on no path must be of no use: no such edges join two vertices that matter. */
function checkDeadEnds({ ends, states, block }: EdgesLeft, listed: Set<number>, visits: Int32Array): void {
  const { firstArc, arcs } = adjacencyOf(block.vertexCount, ends);
  const reachedFrom = new Int32Array(block.vertexCount).fill(-1);
  for (let start = 0; start < block.vertexCount; start++) {
    if (visits[start] === 0) continue;
    for (const stack = [start]; stack.length > 0;) {
      const v = stack.pop()!;
      for (const arc of arcs.subarray(firstArc[v], firstArc[v + 1])) {
        const w = ends[arc ^ 1];
        if ((states[arc >> 1] & ~UNUSED) === 0 || listed.has(arc >> 1) || w === start || reachedFrom[w] === start)
          continue;
        if (visits[w] > 0) refuse('a stage leaves out edges that a better answer could have');
        reachedFrom[w] = start;
        stack.push(w);
      }
    }
  }
}
