import { blockOfEdge, labelBlocks } from '../../graph/block-labels';
import { buildGraph, degree, type EdgeMask, type Graph } from '../../graph/graph';
import { IntList, type PackedLists } from '../../graph/int-list';
import { Pacer, type Poll } from '../../graph/pacer';
import { findRoot, makeSingletons } from '../../graph/union-find';
import { type BlockRisk, ROOT, type SiteInstance } from '../../problem/instance';
import { JUNCTION } from '../../problem/requirement';
import { appendStandIn } from '../kernels/condense';
import { narrowRisks } from './narrow-risks';

/** An instance with a valid answer that has every edge of cost 0, and perhaps the LP's edge values. */
export interface Solved {
  readonly instance: SiteInstance;
  readonly answer: EdgeMask;
  readonly hint?: Float32Array;
}

/** What is left to decide of a parent if only some of its edges are free. A choice is valid here exactly if it is there. */
export interface Subproblem extends Solved {
  /** The parent's free edges, and those of them that each edge stands for. */
  readonly freeEdges: Int32Array;
  readonly chains: PackedLists;
}

/** The parent's edges that matter, between vertices with new numbers. */
interface Excerpt {
  readonly graph: Graph;
  /** The parent's number for each edge. The free ones come first. */
  readonly edges: Int32Array;
  readonly freeCount: number;
  readonly ways: Uint8Array;
  /** In the excerpt's numbers. */
  readonly risks: BlockRisk[];
  /** What no stand-in may replace: the free edges and those in risks; the root and the sites in the risks' exceptions. */
  readonly isEdgeKept: Uint8Array;
  readonly isPinned: Uint8Array;
}

/**
 * Frees the given edges, which are distinct and cost more than 0. The answer's others are fixed, and a few edges of cost 0
 * stand in for them, so the result's size is linear in the free edges and what risks tie to them. Near-linear, and all
 * but a quick scan is in step with the answer and the free edges.
 */
export function subproblemOf(parent: Solved, freeEdges: Int32Array, poll?: Poll): Subproblem {
  const excerpt = excerptOf(parent, freeEdges, poll);
  const { graph, ways, isEdgeKept, isPinned } = excerpt;
  const isLeft = trimBlocks(excerpt, poll);
  const [ends, fixedEnds, kept] = [new IntList(graph.ends.length), new IntList(), new IntList(graph.edgeCount)];
  for (let e = 0; e < graph.edgeCount; e++) {
    if (isLeft[e] === 0) continue;
    if (isEdgeKept[e] === 1) kept.push(e);
    const list = isEdgeKept[e] === 1 ? ends : fixedEnds;
    list.push(graph.ends[2 * e]);
    list.push(graph.ends[2 * e + 1]);
  }
  appendStandIn(graph.vertexCount, fixedEnds.view(), ends, poll, { ways, isPinned });
  const condensed = buildGraph({ vertexCount: graph.vertexCount, ends: ends.view() }, poll);
  mergeSitesInSeries(condensed, kept.length, excerpt);
  return { ...contractChains(parent, excerpt, condensed, kept.view()), freeEdges };
}

/** Sets the parent's free edges as an answer of the subproblem has them. */
export function liftAnswer(
  { freeEdges, chains }: Subproblem,
  answer: EdgeMask,
  set: (edge: number, value: number) => void,
): void {
  for (const e of freeEdges) set(e, 0);
  for (let e = 0; e < answer.length; e++) {
    for (let at = chains.starts[e]; answer[e] === 1 && at < chains.starts[e + 1]; at++) set(chains.items[at], 1);
  }
}

function excerptOf({ instance, answer }: Solved, freeEdges: Int32Array, poll: Poll | undefined): Excerpt {
  const parentEnds = instance.graph.ends;
  const edges = new IntList(2 * freeEdges.length);
  // Both hold one more than the new number, and 0 for what is left out.
  const edgeNumber = new Int32Array(answer.length);
  const vertexNumber = new Int32Array(instance.graph.vertexCount);
  edges.append(freeEdges);
  for (let i = 0; i < freeEdges.length; i++) edgeNumber[freeEdges[i]] = i + 1;
  for (let e = 0; e < answer.length; e++) {
    if (answer[e] === 0 || edgeNumber[e] > 0) continue;
    edges.push(e);
    edgeNumber[e] = edges.length;
  }
  const ends = new Int32Array(2 * edges.length);
  const ways = new Uint8Array(ends.length + 1);
  let vertexCount = (vertexNumber[ROOT] = 1);
  ways[ROOT] = instance.ways[ROOT];
  for (let i = 0; i < ends.length; i++) {
    const v = parentEnds[2 * edges.items[i >> 1] + (i & 1)];
    ends[i] = (vertexNumber[v] ||= ++vertexCount) - 1;
    ways[ends[i]] = instance.ways[v];
  }
  const allRisks = renumberRisks(
    instance.risks,
    (e) => edgeNumber[e] - 1,
    (v) => vertexNumber[v] - 1,
  );
  const risks = narrowRisks({ vertexCount, ends, freeCount: freeEdges.length, ways }, allRisks, poll);
  const isEdgeKept = new Uint8Array(edges.length).fill(1, 0, freeEdges.length);
  const isPinned = new Uint8Array(vertexCount).fill(1, ROOT, ROOT + 1);
  for (const risk of risks) {
    for (const e of risk.edges) isEdgeKept[e] = 1;
    for (const v of risk.exceptions) if (v >= 0) isPinned[v] = 1;
  }
  const graph = buildGraph({ vertexCount, ends }, poll);
  return { graph, edges: edges.view(), freeCount: freeEdges.length, ways, risks, isEdgeKept, isPinned };
}

/** Leaves out the edges whose new number is -1, and the risks that have fewer than two left. */
function renumberRisks(
  risks: readonly BlockRisk[],
  edgeNumber: (e: number) => number,
  vertexNumber: (v: number) => number,
): BlockRisk[] {
  const renumbered: BlockRisk[] = [];
  for (const { name, edges, exceptions } of risks) {
    const own = new Set<number>();
    for (const e of edges) if (edgeNumber(e) >= 0) own.add(edgeNumber(e));
    if (own.size < 2) continue;
    renumbered.push({
      name,
      edges: Int32Array.from(own),
      exceptions: exceptions.map((v) => (v < 0 ? v : vertexNumber(v))),
    });
  }
  return renumbered;
}

/**
 * Marks the edges of the blocks that still hold a choice. A block with no site below it goes. So does one with nothing to
 * decide below it, whose top then asks for its sites' ways.
 */
function trimBlocks({ graph, ways, isEdgeKept, isPinned }: Excerpt, poll: Poll | undefined): Uint8Array {
  const { vertexCount, edgeCount, ends } = graph;
  const labels = labelBlocks(graph, new Pacer(poll));
  const { vertexAt, parent, block } = labels;
  const [need, holdsChoice] = [new Uint8Array(vertexCount), new Uint8Array(vertexCount)];
  for (let e = 0; e < edgeCount; e++) holdsChoice[blockOfEdge(labels, ends[2 * e], ends[2 * e + 1])] |= isEdgeKept[e];
  for (let i = vertexCount - 1; i > 0; i--) {
    need[block[i]] = Math.max(need[block[i]], ways[vertexAt[i]]);
    holdsChoice[block[i]] |= isPinned[vertexAt[i]];
    if (block[i] !== i || parent[i] < 0) continue;
    const top = vertexAt[parent[i]];
    holdsChoice[i] = need[i] === JUNCTION ? 0 : holdsChoice[i] | (top === ROOT ? 0 : isPinned[top]);
    if (top === ROOT) continue;
    if (holdsChoice[i] === 0) ways[top] = Math.max(ways[top], need[i]);
    else {
      need[block[parent[i]]] = Math.max(need[block[parent[i]]], need[i]);
      holdsChoice[block[parent[i]]] = 1;
    }
  }
  const isLeft = new Uint8Array(edgeCount);
  for (let e = 0; e < edgeCount; e++) isLeft[e] = holdsChoice[blockOfEdge(labels, ends[2 * e], ends[2 * e + 1])];
  return isLeft;
}

/** Vertices of degree 2 that stand-ins join all fare alike, so one of them asks for the ways of all. */
function mergeSitesInSeries(graph: Graph, firstStandIn: number, { ways, isPinned }: Excerpt): void {
  const leader = makeSingletons(new Int32Array(graph.vertexCount));
  const isInner = (v: number): boolean => degree(graph, v) === 2 && isPinned[v] === 0;
  for (let e = firstStandIn; e < graph.edgeCount; e++) {
    if (!isInner(graph.ends[2 * e]) || !isInner(graph.ends[2 * e + 1])) continue;
    const [from, to] = [findRoot(leader, graph.ends[2 * e]), findRoot(leader, graph.ends[2 * e + 1])];
    if (from === to) continue;
    leader[from] = to;
    ways[to] = Math.max(ways[to], ways[from]);
    ways[from] = JUNCTION;
  }
}

/** Makes one edge of each path through junctions of degree 2. `kept` has the excerpt's number for the graph's first edges. */
function contractChains(
  parent: Solved,
  excerpt: Excerpt,
  graph: Graph,
  kept: Int32Array,
): Omit<Subproblem, 'freeEdges'> {
  const { firstArc, arcHead, arcEdge } = graph;
  const numberOf = new Int32Array(graph.vertexCount).fill(-1);
  const isWalked = new Uint8Array(graph.edgeCount);
  const chainOf = new Int32Array(excerpt.edges.length).fill(-1);
  const [vertices, ends, starts, items] = [new IntList(), new IntList(), new IntList(), new IntList()];
  vertices.push((numberOf[ROOT] = ROOT));
  starts.push(0);
  for (let from = 0; from < vertices.length; from++) {
    for (let first = firstArc[vertices.items[from]]; first < firstArc[vertices.items[from] + 1]; first++) {
      if (isWalked[arcEdge[first]] === 1) continue;
      let to = ROOT;
      for (let arc = first; ; arc = firstArc[to] + isWalked[arcEdge[firstArc[to]]]) {
        const e = arcEdge[arc];
        isWalked[e] = 1;
        if (e < kept.length) chainOf[kept[e]] = starts.length - 1;
        if (e < kept.length && kept[e] < excerpt.freeCount) items.push(excerpt.edges[kept[e]]);
        to = arcHead[arc];
        if (to === ROOT || degree(graph, to) !== 2 || excerpt.ways[to] !== JUNCTION) break;
      }
      if (numberOf[to] < 0) {
        numberOf[to] = vertices.length;
        vertices.push(to);
      }
      ends.push(from);
      ends.push(numberOf[to]);
      starts.push(items.length);
    }
  }
  const chains = { starts: starts.view(), items: items.view() };
  const { costs, answer, hint } = valuesOfChains(parent, chains);
  const instance = {
    graph: buildGraph({ vertexCount: vertices.length, ends: ends.view() }),
    costs,
    ways: Uint8Array.from(vertices.view(), (v) => excerpt.ways[v]),
    risks: renumberRisks(
      excerpt.risks,
      (e) => chainOf[e],
      (v) => numberOf[v],
    ),
    survive: parent.instance.survive,
    hubs: parent.instance.hubs,
  };
  return { instance, answer, hint, chains };
}

function valuesOfChains(
  parent: Solved,
  { starts, items }: PackedLists,
): Omit<Solved, 'instance'> & { costs: Float64Array } {
  const costs = new Float64Array(starts.length - 1);
  const answer = new Uint8Array(costs.length).fill(1);
  const hint = parent.hint && new Float32Array(costs.length).fill(1);
  for (let e = 0; e < costs.length; e++) {
    for (let at = starts[e]; at < starts[e + 1]; at++) {
      costs[e] += parent.instance.costs[items[at]];
      answer[e] &= parent.answer[items[at]];
      if (hint !== undefined) hint[e] = Math.min(hint[e], parent.hint![items[at]]);
    }
  }
  return { costs, answer, hint };
}
