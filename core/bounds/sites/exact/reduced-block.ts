import { blockOfEdge, labelBlocks } from '../../../graph/block-labels';
import { buildGraph, type EdgeMask, type Graph, otherEnd } from '../../../graph/graph';
import { listAt, type PackedLists } from '../../../graph/int-list';
import { Pacer } from '../../../graph/pacer';
import { type BlockRisk, ROOT, type SiteInstance } from '../../../problem/instance';
import { JUNCTION } from '../../../problem/requirement';
import { ChainShrinker } from '../../../problem/sites/chains';
import { BACKWARD, FORWARD, UNUSED, USED } from '../../../proofs/witness/sites';
import { MOST_LOAD } from '../pricing';

/** What reduced-cost fixing leaves of a block: no dead ends, and one edge for each path through junctions. */
export class ReducedBlock implements SiteInstance {
  readonly graph: Graph;
  readonly costs: Float64Array;
  readonly ways: Uint8Array;
  readonly hubs?: Int32Array;
  readonly survive: SiteInstance['survive'];
  readonly risks: BlockRisk[];
  /** By edge: the states that it may have. */
  readonly states: Uint8Array;
  /** The block's number for each vertex, and back, with -1 for one that is gone. */
  readonly vertices: Int32Array;
  readonly numberOf: Int32Array;
  /** The block's arcs along each edge. */
  private readonly paths: PackedLists;
  /** The arc that each of the block's arcs lies on, or a negative number. */
  private readonly arcOfWhole: Int32Array;

  constructor(
    private readonly whole: SiteInstance,
    wholeStates: Uint8Array,
  ) {
    const { graph, ways } = whole;
    const { isLeft, isTop } = withoutDeadEnds(whole, wholeStates);
    const shrinker = new ChainShrinker({
      graph,
      blockOfEdge: Int32Array.from(isLeft),
      linkCount: graph.edgeCount,
      mayVanish: (v) => ways[v] === JUNCTION && !isTop(v),
    });
    const isMember = ways.slice();
    graph.ends.forEach((v, arc) => (isMember[v] |= isLeft[arc >> 1]));
    const members = new Int32Array(ways.length).map((_, v) => v).filter((v) => v !== ROOT && isMember[v] > 0);
    const { vertices, ends, chains } = shrinker.shrink(1, ROOT, members);
    this.graph = buildGraph({ vertexCount: vertices.length, ends });
    this.vertices = vertices;
    this.numberOf = shrinker.numberOf.fill(ROOT, ROOT, ROOT + 1);
    this.ways = new Uint8Array(vertices.length).map((_, v) => ways[vertices[v]]);
    ({ hubs: this.hubs, survive: this.survive } = whole);
    this.risks = whole.risks.map(({ name, edges, exceptions }) => ({
      name,
      edges: Int32Array.from(new Set(edges.map((e) => shrinker.edgeInBlock[e]))).filter((e) => e >= 0),
      exceptions: exceptions.map((v) => (v < 0 ? v : this.numberOf[v])),
    }));
    this.paths = chains;
    this.costs = new Float64Array(this.graph.edgeCount);
    this.states = new Uint8Array(this.graph.edgeCount).fill(UNUSED | USED);
    this.arcOfWhole = new Int32Array(2 * graph.edgeCount).fill(-1);
    for (let e = 0; e < this.graph.edgeCount; e++) this.walk(e, wholeStates);
  }

  /** The block's states, once the edges here have these. */
  wholeStates(states: Uint8Array): Uint8Array {
    return new Uint8Array(this.whole.graph.edgeCount).map((_, e) => {
      const arc = this.arcOfWhole[2 * e];
      return arc < 0 ? UNUSED : turned(states[arc >> 1], arc & 1);
    });
  }

  /** Gives each of the block's edges the value of the edge that it lies on. */
  spread<Values extends EdgeMask | Float32Array>(valueOf: (edge: number) => number, values: Values): Values {
    const { starts, items } = this.paths;
    for (let e = 0; e < this.graph.edgeCount; e++) {
      for (let at = starts[e], value = valueOf(e); at < starts[e + 1]; at++) values[items[at] >> 1] = value;
    }
    return values;
  }

  /** The arc here that an earlier stage's arc lies on, or a negative number. */
  arcFrom(earlier: ReducedBlock, arc: number): number {
    const own = this.arcOfWhole[earlier.paths.items[earlier.paths.starts[arc >> 1]]];
    return own < 0 ? own : own ^ (arc & 1);
  }

  /** As a witness names them. `ranks` are by the block's edges. */
  namedPaths(ranks: Int32Array): Int32Array[] {
    const { ends } = this.whole.graph;
    return Array.from({ length: this.graph.edgeCount }, (_, e) => {
      const arcs = listAt(this.paths, e);
      const path = new Int32Array(2 * arcs.length + 1).fill(ends[arcs[0]]);
      arcs.forEach((arc, step) => path.set([ranks[arc >> 1], ends[arc ^ 1]], 2 * step + 1));
      return path;
    });
  }

  /** Turns an edge's chain into arcs, and takes over their costs and states. */
  private walk(e: number, wholeStates: Uint8Array): void {
    const { graph, costs } = this.whole;
    const { starts, items } = this.paths;
    for (let at = starts[e], v = this.vertices[this.graph.ends[2 * e]]; at < starts[e + 1]; at++) {
      const edge = items[at];
      const arc = (items[at] = 2 * edge + Number(graph.ends[2 * edge] !== v));
      this.arcOfWhole[arc] = 2 * e;
      this.arcOfWhole[arc ^ 1] = 2 * e + 1;
      this.costs[e] = Math.min(MOST_LOAD, this.costs[e] + costs[edge]);
      this.states[e] &= turned(wholeStates[edge], arc & 1);
      v = otherEnd(graph, edge, v);
    }
    // Its edges contradict each other, so no better answer exists, and any state will do.
    this.states[e] ||= UNUSED;
  }
}

/** An edge's rank among those between its ends: by cost, and then by the names of its risks. */
export function ranksOfParallels({ graph, costs, risks }: SiteInstance): Int32Array {
  const { vertexCount, edgeCount, firstArc, arcHead, arcEdge } = graph;
  const namesOf = new Map<number, string[]>();
  for (const { name, edges } of risks) for (const e of edges) namesOf.set(e, [...(namesOf.get(e) ?? []), name]);
  const keyOf = (e: number): string => JSON.stringify(namesOf.get(e)?.sort() ?? []);
  const compare = (a: number, b: number): number =>
    costs[a] - costs[b] || Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b));
  const ranks = new Int32Array(edgeCount);
  for (let v = 0; v < vertexCount; v++) {
    const places = new Int32Array(firstArc[v + 1] - firstArc[v]).map((_, i) => firstArc[v] + i);
    places.sort((a, b) => arcHead[a] - arcHead[b] || compare(arcEdge[a], arcEdge[b]) || arcEdge[a] - arcEdge[b]);
    places.forEach((at, i) => {
      if (i > 0 && arcHead[places[i - 1]] === arcHead[at]) ranks[arcEdge[at]] = ranks[arcEdge[places[i - 1]]] + 1;
    });
  }
  return ranks;
}

function turned(states: number, isTurned: number): number {
  return isTurned ? (states & UNUSED) | (states & FORWARD ? BACKWARD : 0) | (states & BACKWARD ? FORWARD : 0) : states;
}

/** The edges that may be used, in the blocks that have a site at or below them, and the first vertex of each component. */
function withoutDeadEnds(
  { graph, ways }: SiteInstance,
  states: Uint8Array,
): { isLeft: EdgeMask; isTop(v: number): boolean } {
  const mayBeUsed = states.map((own) => Number((own & USED) !== 0));
  const labels = labelBlocks(graph, new Pacer(), mayBeUsed);
  const { preorder, vertexAt, parent, block } = labels;
  const hasSite = new Uint8Array(graph.vertexCount).map((_, v) => Number(ways[vertexAt[v]] !== JUNCTION));
  const isNeeded = new Uint8Array(graph.vertexCount);
  for (let v = graph.vertexCount - 1; v > 0; v--) {
    if (hasSite[v] === 1 && parent[v] >= 0) isNeeded[block[v]] = hasSite[parent[block[v]]] = 1;
  }
  const { ends } = graph;
  return {
    isLeft: mayBeUsed.map((may, e) => may & isNeeded[blockOfEdge(labels, ends[2 * e], ends[2 * e + 1])]),
    isTop: (v) => parent[preorder[v]] < 0,
  };
}
