import { internalError } from '../../base/errors';
import type { Adjacency, Graph } from '../../graph/graph';
import type { PackedLists } from '../../graph/int-list';
import { Pacer, type Poll } from '../../graph/pacer';
import { scratchBytes, scratchInts } from '../../graph/scratch';
import type { RowWitness } from '../../proofs/witness/witness';
import { findEvenEdges } from './even-edges';
import { buildOddEars } from './odd-ears';

export interface Decomposition {
  /** The nontrivial ears in order, each from end to end. The first starts and ends at the root. */
  readonly ears: PackedLists;
  /** φ: no ear decomposition has fewer even ears. */
  readonly evenEars: number;
  /** Proves Lemma 11's bound. Missing where that is no more than the number of vertices. */
  readonly nestedSets: RowWitness | undefined;
}

/** Proposition 2: an open ear decomposition of a 2-connected graph with the fewest even ears. */
export function decompose(graph: Graph, poll: Poll): Decomposition {
  const pacer = new Pacer(poll);
  if (graph.edgeCount === graph.vertexCount) return decomposeRing(graph, pacer);
  const matched = scratchBytes(graph.edgeCount);
  const { edges, sets } = findEvenEdges(graph, matched, pacer);
  if (sets.listed < graph.vertexCount - 1 + edges.length)
    throw internalError(`Lemma 11's sets do not prove that φ is ${edges.length}`);
  const ears = buildOddEars(subdivide(graph, edges, pacer), graph.vertexCount, matched, pacer);
  return { ears, evenEars: edges.length, nestedSets: edges.length > 1 ? sets.toWitness(pacer) : undefined };
}

/** Most blocks of a real network are rings, and setting up the searches would be nearly all of their cost. */
function decomposeRing({ vertexCount, firstArc, arcHead }: Graph, pacer: Pacer): Decomposition {
  const items = new Int32Array(vertexCount + 1);
  items[1] = arcHead[0];
  for (let i = 1; i < vertexCount; i++) {
    const arc = firstArc[items[i]];
    items[i + 1] = arcHead[arc] ^ arcHead[arc + 1] ^ items[i - 1];
    pacer.spend(1);
  }
  const ears = { starts: Int32Array.of(0, items.length), items };
  return { ears, evenEars: 1 - (vertexCount % 2), nestedSets: undefined };
}

/** Puts a new vertex into each of the edges. Both halves keep the edge's number. */
function subdivide(graph: Graph, edges: Int32Array, pacer: Pacer): Adjacency {
  if (edges.length === 0) return graph;
  const { vertexCount, ends } = graph;
  const arcCount = 2 * graph.edgeCount;
  const firstArc = scratchInts(vertexCount + edges.length + 1);
  const arcHead = scratchInts(arcCount + 2 * edges.length);
  const arcEdge = scratchInts(arcHead.length);
  const vertexIn = scratchInts(graph.edgeCount);
  firstArc.set(graph.firstArc);
  arcEdge.set(graph.arcEdge);
  for (let i = 0, arc = arcCount; i < edges.length; firstArc[vertexCount + ++i] = arc) {
    vertexIn[edges[i]] = vertexCount + i;
    for (let side = 0; side < 2; side++, arc++) {
      arcHead[arc] = ends[2 * edges[i] + side];
      arcEdge[arc] = edges[i];
    }
    pacer.spend(1);
  }
  for (let arc = 0; arc < arcCount; arc++) {
    arcHead[arc] = vertexIn[arcEdge[arc]] || graph.arcHead[arc];
    pacer.spend(1);
  }
  return { vertexCount: vertexCount + edges.length, firstArc, arcHead, arcEdge };
}
