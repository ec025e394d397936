import type { Graph } from '../../graph/graph';
import type { PackedLists } from '../../graph/int-list';
import type { Poll } from '../../graph/pacer';
import type { Random } from '../../graph/random';

/** A connected graph's vertices in regions, each numbered for itself in the order of the whole. */
export class Division {
  readonly regionOf: Int32Array;
  readonly vertices: PackedLists;
  /** All edges that touch each region. One on a border is in two lists. */
  readonly edges: PackedLists;
  /** Each vertex's place in its list. */
  readonly localVertex: Int32Array;
  /** For each end of an edge, the edge's place in the list of that end's region. */
  readonly localEdge: Int32Array;

  /** Each vertex goes to the nearest of `count` random ones, so the borders move with each draw. O(n + m). */
  constructor(
    graph: Graph,
    readonly count: number,
    random: Random,
    poll?: Poll,
  ) {
    const { vertexCount, ends } = graph;
    const regionOf = (this.regionOf = nearestSeeds(graph, count, random));
    poll?.();
    const vertexStarts = new Int32Array(count + 1);
    const edgeStarts = new Int32Array(count + 1);
    const localVertex = (this.localVertex = new Int32Array(vertexCount));
    const localEdge = (this.localEdge = new Int32Array(ends.length));
    for (let v = 0; v < vertexCount; v++) localVertex[v] = vertexStarts[regionOf[v] + 1]++;
    for (let at = 0; at < ends.length; at += 2) {
      const a = regionOf[ends[at]];
      const b = regionOf[ends[at + 1]];
      localEdge[at] = edgeStarts[a + 1]++;
      localEdge[at + 1] = a === b ? localEdge[at] : edgeStarts[b + 1]++;
    }
    for (let region = 0; region < count; region++) {
      vertexStarts[region + 1] += vertexStarts[region];
      edgeStarts[region + 1] += edgeStarts[region];
    }
    poll?.();
    const vertices = new Int32Array(vertexCount);
    const edges = new Int32Array(edgeStarts[count]);
    for (let v = 0; v < vertexCount; v++) vertices[vertexStarts[regionOf[v]] + localVertex[v]] = v;
    for (let at = 0; at < ends.length; at++) edges[edgeStarts[regionOf[ends[at]]] + localEdge[at]] = at >> 1;
    this.vertices = { starts: vertexStarts, items: vertices };
    this.edges = { starts: edgeStarts, items: edges };
  }

  /** The share of the edges that lie on borders. */
  get borderShare(): number {
    return (2 * this.edges.items.length) / this.localEdge.length - 1;
  }
}

/**
 * One seed is drawn from each stretch of numbers, which spreads them evenly where numbers follow the map. A random stretch comes
 * first, so that epochs which are broken off do not all leave out the same places.
 */
function nearestSeeds({ vertexCount, firstArc, arcHead }: Graph, count: number, random: Random): Int32Array {
  const regionOf = new Int32Array(vertexCount).fill(-1);
  const queue = new Int32Array(vertexCount);
  const stretch = Math.floor(vertexCount / count);
  const first = random.below(count);
  for (let region = 0; region < count; region++) {
    queue[region] = ((first + region) % count) * stretch + random.below(stretch);
    regionOf[queue[region]] = region;
  }
  for (let at = 0, reached = count; at < reached; at++) {
    const v = queue[at];
    for (let arc = firstArc[v], end = firstArc[v + 1]; arc < end; arc++) {
      if (regionOf[arcHead[arc]] < 0) regionOf[(queue[reached++] = arcHead[arc])] = regionOf[v];
    }
  }
  return regionOf;
}
