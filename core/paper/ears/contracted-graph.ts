import type { Graph } from '../../graph/graph';
import type { Pacer } from '../../graph/pacer';
import { scratchInts } from '../../graph/scratch';
import { findRoot, makeSingletons } from '../../graph/union-find';

/** A part of the contracted graph, numbered from 0. The vertices on its boundary have no arcs of their own. */
export interface Window {
  vertexCount: number;
  readonly firstArc: Int32Array;
  readonly arcHead: Int32Array;
  /** The original edge behind each arc. */
  readonly arcEdge: Int32Array;
  /** The node of the contracted graph that each vertex stands for. */
  readonly nodeOf: Int32Array;
}

/**
 * A graph under contraction. Its nodes are the original vertices and, from n on, what they were merged into. Each node has a
 * linked list of original arcs, from which loops and parallel arcs are dropped when they are next met.
 */
export class ContractedGraph {
  /** Counts the arcs that are due to be dropped, too. */
  arcCount: number;
  private readonly mergedInto: Int32Array;
  private readonly firstArcOf: Int32Array;
  private readonly lastArcOf: Int32Array;
  private readonly listLength: Int32Array;
  private readonly nextArc: Int32Array;
  private readonly window: Window;
  /** A node's number in the window, where `window.nodeOf` confirms it. */
  private readonly placeOf: Int32Array;
  /** For each vertex of the window, the last one that got an arc to it. */
  private readonly lastJoinedTo: Int32Array;
  /** The nodes that there were when the whole graph was last looked at. */
  private lastWhole: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly pacer: Pacer,
  ) {
    const { vertexCount, firstArc } = graph;
    this.arcCount = 2 * graph.edgeCount;
    this.mergedInto = makeSingletons(scratchInts(2 * vertexCount));
    this.firstArcOf = scratchInts(2 * vertexCount);
    this.lastArcOf = scratchInts(2 * vertexCount);
    this.listLength = scratchInts(2 * vertexCount);
    this.nextArc = scratchInts(this.arcCount);
    for (let v = 0; v < vertexCount; v++) {
      this.firstArcOf[v] = firstArc[v];
      this.lastArcOf[v] = firstArc[v + 1] - 1;
      this.listLength[v] = firstArc[v + 1] - firstArc[v];
      for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) this.nextArc[arc] = arc + 1;
      pacer.spend(1);
    }
    this.lastWhole = makeSingletons(scratchInts(vertexCount));
    this.placeOf = scratchInts(2 * vertexCount);
    this.lastJoinedTo = scratchInts(vertexCount);
    const [arcHead, arcEdge] = [scratchInts(this.arcCount), scratchInts(this.arcCount)];
    this.window = {
      vertexCount: 0,
      firstArc: scratchInts(vertexCount + 1),
      arcHead,
      arcEdge,
      nodeOf: scratchInts(vertexCount),
    };
  }

  /** The whole graph before any contraction, without a copy. */
  original(): Window {
    const { vertexCount, firstArc, arcHead, arcEdge } = this.graph;
    return { vertexCount, firstArc, arcHead, arcEdge, nodeOf: makeSingletons(this.window.nodeOf) };
  }

  isCurrent(node: number): boolean {
    return this.mergedInto[node] === node;
  }

  /** Merges a node whose neighbours all go the same way, so that its arcs become loops. */
  mergeEnclosed(node: number, into: number): void {
    this.mergedInto[node] = into;
    this.arcCount -= this.listLength[node];
  }

  /** The shorter list goes first: a window on a hub reads only the first arcs, and these are the new ones. */
  merge(node: number, into: number): void {
    const { firstArcOf, lastArcOf, listLength } = this;
    this.mergedInto[node] = into;
    const front = listLength[into] > 0 && listLength[into] < listLength[node] ? into : node;
    const back = listLength[into] > 0 ? into ^ node ^ front : node;
    this.nextArc[lastArcOf[front]] = firstArcOf[back];
    firstArcOf[into] = firstArcOf[front];
    lastArcOf[into] = lastArcOf[back];
    listLength[into] += listLength[node];
  }

  /** All that is left, in the order of the original vertices. It replaces the window before it. */
  whole(): Window {
    const { window, lastWhole } = this;
    const { firstArc, nodeOf } = window;
    window.vertexCount = 0;
    for (let i = 0; i < lastWhole.length; i++) this.place(findRoot(this.mergedInto, lastWhole[i]));
    this.lastWhole = lastWhole.subarray(0, window.vertexCount);
    this.lastWhole.set(nodeOf.subarray(0, window.vertexCount));
    for (let v = 0; v < window.vertexCount; v++) {
      firstArc[v + 1] = firstArc[v];
      this.copyArcs(v, this.arcCount + 1);
    }
    return window;
  }

  /** What a breadth-first search from `centre` covers with about `arcBudget` arcs. It replaces the window before it. */
  windowAround(centre: number, arcBudget: number): Window {
    const { window } = this;
    const { firstArc } = window;
    const maxDegree = arcBudget >> 1;
    window.vertexCount = 0;
    this.place(centre);
    for (let v = 0, spent = 0; v < window.vertexCount; v++) {
      firstArc[v + 1] = firstArc[v];
      if (spent >= arcBudget) continue;
      const countBefore = window.vertexCount;
      const complete = this.copyArcs(v, maxDegree);
      spent += firstArc[v + 1] - firstArc[v];
      if (complete) continue;
      // A hub stays on the boundary. Its neighbours are of interest only if it is the centre.
      firstArc[v + 1] = firstArc[v];
      if (v > 0) window.vertexCount = countBefore;
    }
    return window;
  }

  /** Returns false if the vertex has more than `maxDegree` neighbours. */
  private copyArcs(v: number, maxDegree: number): boolean {
    const { window, graph, nextArc, lastJoinedTo } = this;
    const { firstArc } = window;
    const node = window.nodeOf[v];
    let previous = -1;
    for (let arc = this.firstArcOf[node], left = this.listLength[node]; left > 0; left--, arc = nextArc[arc]) {
      if (firstArc[v + 1] - firstArc[v] === maxDegree) return false;
      const w = this.place(findRoot(this.mergedInto, graph.arcHead[arc]));
      if (w === v || lastJoinedTo[w] === v) this.dropArc(node, previous, arc);
      else {
        lastJoinedTo[w] = v;
        window.arcHead[firstArc[v + 1]] = w;
        window.arcEdge[firstArc[v + 1]++] = graph.arcEdge[arc];
        previous = arc;
      }
      this.pacer.spend(1);
    }
    return true;
  }

  private dropArc(node: number, previous: number, arc: number): void {
    if (previous < 0) this.firstArcOf[node] = this.nextArc[arc];
    else this.nextArc[previous] = this.nextArc[arc];
    if (this.lastArcOf[node] === arc) this.lastArcOf[node] = previous;
    this.listLength[node]--;
    this.arcCount--;
  }

  /** The node's number in the window, which it joins if it is new. */
  private place(node: number): number {
    const { window, placeOf } = this;
    if (placeOf[node] < window.vertexCount && window.nodeOf[placeOf[node]] === node) return placeOf[node];
    placeOf[node] = window.vertexCount;
    window.nodeOf[window.vertexCount] = node;
    this.lastJoinedTo[window.vertexCount] = -1;
    return window.vertexCount++;
  }
}
