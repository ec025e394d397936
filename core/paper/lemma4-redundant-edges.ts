import { blockOfEdge, labelBlocks } from '../graph/block-labels';
import { buildGraph, degree, type EdgeMask, type Graph, selectEdges } from '../graph/graph';
import { IntList } from '../graph/int-list';
import { Pacer, type Poll } from '../graph/pacer';
import { scratchBytes, scratchInts } from '../graph/scratch';
import { findRoot, makeSingletons } from '../graph/union-find';

export interface Reduction {
  /** Has property (P), the block's vertex numbers and the block's optimum. The block itself, if nothing was deleted. */
  readonly graph: Graph;
  /** The block's number for each edge of `graph`. Missing if nothing was deleted. */
  readonly edgeOf: Int32Array | undefined;
  /** The 5-cycle c, a, d, e, b of each deleted edge de. */
  readonly deletions: Int32Array;
}

const NO_DELETIONS = new Int32Array(0);
/** A candidate is its 5-cycle c, a, d, e, b, followed by the edge f. */
const CANDIDATE_SIZE = 6;

/**
 * Lemma 4 and Corollary 5: where a and b have degree 2, deleting f keeps the optimum if d and e are connected in G - c - f.
 * Afterwards property (P) holds: each such f that is left is in every solution.
 *
 *       c
 *      / \          The path through c stands in for f unless c itself fails. So take all candidates out, and find the
 *     a   b         blocks that remain: those at c are the parts into which c cuts the graph. Then put back only the
 *     |   |         candidates that join two parts. All tests together take O(m), and listing the candidates O(m^1.5).
 *     d - e
 *       f
 */
export function deleteRedundantEdges(block: Graph, poll: Poll): Reduction {
  const unchanged = { graph: block, edgeOf: undefined, deletions: NO_DELETIONS };
  if (block.edgeCount === block.vertexCount) return unchanged;
  const pacer = new Pacer(poll);
  const candidates = listCandidates(block, pacer);
  if (candidates.length === 0) return unchanged;

  const kept = scratchBytes(block.edgeCount).fill(1);
  for (let at = 0; at < candidates.length; at += CANDIDATE_SIZE) kept[candidates.items[at + 5]] = 0;
  const deletions = restoreNeeded(block, candidates, kept, pacer);
  if (deletions.length === 0) return unchanged;

  const graph = buildGraph(selectEdges(block, kept), poll);
  const edgeOf = new Int32Array(graph.edgeCount);
  for (let e = 0, count = 0; e < block.edgeCount; e++) if (kept[e] === 1) edgeOf[count++] = e;
  return { graph, edgeOf, deletions };
}

/** Returns the 5-cycles of the candidates that stay out. */
function restoreNeeded(block: Graph, candidates: IntList, kept: EdgeMask, pacer: Pacer): Int32Array {
  const labels = labelBlocks(block, pacer, kept);
  const joined = makeSingletons(scratchInts(block.vertexCount));
  const deletions = new IntList();
  const { items } = candidates;
  for (let at = 0; at < candidates.length; at += CANDIDATE_SIZE) {
    const partOfA = findRoot(joined, blockOfEdge(labels, items[at], items[at + 1]));
    const partOfB = findRoot(joined, blockOfEdge(labels, items[at], items[at + 4]));
    if (partOfA === partOfB) for (let i = 0; i < 5; i++) deletions.push(items[at + i]);
    else kept[items[at + 5]] = 1;
    joined[partOfA] = partOfB;
    pacer.spend(CANDIDATE_SIZE);
  }
  return deletions.toArray();
}

/** See each vertex of degree 2 as a link between its neighbours: a candidate closes a triangle with two links. */
function listCandidates(graph: Graph, pacer: Pacer): IntList {
  const { vertexCount, firstArc, arcHead, arcEdge } = graph;
  const { firstLink, linkVia, linkHead } = listLinks(graph, pacer);
  const linkCount = (v: number): number => firstLink[v + 1] - firstLink[v];
  const candidates = new IntList();
  // For each c, the latest link that leads to it. It is one of d's exactly when it lies in d's range.
  const linkTo = scratchInts(vertexCount).fill(-1);
  for (let d = 0; d < vertexCount; d++) {
    if (linkCount(d) === 0) continue;
    pacer.spend(degree(graph, d));
    for (let link = firstLink[d]; link < firstLink[d + 1]; link++) linkTo[linkHead[link]] = link;
    for (let arc = firstArc[d]; arc < firstArc[d + 1]; arc++) {
      const e = arcHead[arc];
      // Each edge is tried once, by going through the links of the end that has fewer.
      if ((linkCount(e) - linkCount(d) || e - d) > 0) continue;
      pacer.spend(1 + linkCount(e));
      for (let link = firstLink[e]; link < firstLink[e + 1]; link++) {
        const c = linkHead[link];
        if (linkTo[c] < firstLink[d]) continue;
        candidates.append([c, linkVia[linkTo[c]], d, e, linkVia[link], arcEdge[arc]]);
        break;
      }
    }
  }
  return candidates;
}

/** The links of each vertex of degree 3 or more. An edge at a vertex of degree 2 is needed in any case. */
function listLinks(graph: Graph, pacer: Pacer): { firstLink: Int32Array; linkVia: Int32Array; linkHead: Int32Array } {
  const { vertexCount, firstArc, arcHead } = graph;
  const firstLink = scratchInts(vertexCount + 1);
  const linkVia = scratchInts(2 * vertexCount);
  const linkHead = scratchInts(2 * vertexCount);
  for (let v = 0, count = 0; v < vertexCount; firstLink[++v] = count) {
    pacer.spend(degree(graph, v));
    if (degree(graph, v) === 2) continue;
    for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
      const via = arcHead[arc];
      if (degree(graph, via) !== 2) continue;
      linkVia[count] = via;
      linkHead[count++] = arcHead[firstArc[via]] ^ arcHead[firstArc[via] + 1] ^ v;
    }
  }
  return { firstLink, linkVia, linkHead };
}
