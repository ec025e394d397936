import { buildGraph, type EdgeList, type EdgeMask, type Graph } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import { Pacer, type Poll } from '../../graph/pacer';
import type { Instance } from '../../problem/instance';

/** What a kernel takes over from the problem that it is cut from. */
export interface KernelSettings {
  /** Of the free edges, and missing where each costs 1. */
  readonly costs?: Float64Array;
  readonly survive: Instance['survive'];
  /** Breaks off a pass over this kernel, or over a part of it. */
  readonly poll?: Poll;
}

/**
 * A problem in which only some edges may change. Its fixed edges stand for whole paths or pieces of the block, so it is
 * a multigraph. Any choice of free edges that makes it survive does the same for the graph that it came from.
 */
export interface Kernel extends KernelSettings {
  /** The free edges come first, then the other nearby ones, then those that stand for what is outside a window. */
  readonly graph: Graph;
  readonly freeCount: number;
  readonly nearbyCount: number;
  /** The parent's number for each free edge. */
  readonly parentEdge: Int32Array;
  /** Where links fail: a few vertices that must not become cut vertices all the same. */
  readonly failing?: number[];
}

/** A kernel's edges before its paths are contracted, in the same order: free, nearby, outside. */
export interface RawKernel extends EdgeList {
  readonly freeCount: number;
  readonly nearbyCount: number;
  /** Missing where the numbers are the parent's own. */
  readonly parentEdge?: Int32Array;
  readonly failing?: number[];
}

/** A whole block, with every edge free that is not at a vertex of degree 2. */
export function kernelOfBlock(graph: Graph, settings: KernelSettings = { survive: 'nodes' }): Kernel | undefined {
  const { vertexCount, ends, edgeCount } = graph;
  return contractPaths({ vertexCount, ends, freeCount: edgeCount, nearbyCount: edgeCount }, settings);
}

/**
 * The kernel in which only some edges stay free. The others are fixed or left out, as the answer has them. O(n + m).
 */
export function restrictKernel(
  kernel: Parent,
  answer: EdgeMask,
  staysFree: (e: number) => boolean,
): Kernel | undefined {
  return contractPaths(rawKernelOf(kernel, answer, staysFree), kernel);
}

/** A kernel, or a whole block with every edge free. */
export type Parent = KernelSettings & Pick<Kernel, 'graph' | 'freeCount' | 'failing'>;

export function rawKernelOf(kernel: Parent, answer: EdgeMask, staysFree: (e: number) => boolean): RawKernel {
  const { vertexCount, ends } = kernel.graph;
  const rawEnds = new IntList();
  const fixedEnds = new IntList();
  const parentEdge = new IntList();
  const pacer = new Pacer(kernel.poll);
  for (let e = 0; e < kernel.freeCount; e++) {
    pacer.spend(1);
    const isFree = staysFree(e);
    if (!isFree && answer[e] === 0) continue;
    if (isFree) parentEdge.push(e);
    const list = isFree ? rawEnds : fixedEnds;
    list.push(ends[2 * e]);
    list.push(ends[2 * e + 1]);
  }
  rawEnds.append(fixedEnds.view());
  rawEnds.append(ends.subarray(2 * kernel.freeCount));
  const counts = { freeCount: parentEdge.length, nearbyCount: rawEnds.length / 2 };
  return { vertexCount, ends: rawEnds.view(), ...counts, parentEdge: parentEdge.view(), failing: kernel.failing };
}

/**
 * Makes one fixed edge of each path through vertices of degree 2, and forgets loops and isolated vertices. O(n + m).
 * The rest are numbered breadth-first, so that neighbours share cache lines. Returns undefined when no free edge is
 * left.
 */
export function contractPaths(raw: RawKernel, { costs, survive, poll }: KernelSettings): Kernel | undefined {
  const { vertexCount, edgeCount, firstArc, arcHead, arcEdge } = buildGraph(raw, poll);
  const pacer = new Pacer(poll);
  const degree = (v: number): number => firstArc[v + 1] - firstArc[v];
  const vertexAt = new Int32Array(vertexCount);
  while (vertexAt[0] < vertexCount && degree(vertexAt[0]) <= 2) vertexAt[0]++;
  if (vertexAt[0] === vertexCount) return undefined;

  const free = new IntList(2 * raw.freeCount);
  const nearby = new IntList();
  const outside = new IntList();
  const parentEdge = new IntList(raw.freeCount);
  const numberOf = new Int32Array(vertexCount).fill(-1);
  const walked = new Uint8Array(edgeCount);
  numberOf[vertexAt[0]] = 0;
  let numbered = 1;
  for (let from = 0; from < numbered; from++) {
    for (let arc = firstArc[vertexAt[from]]; arc < firstArc[vertexAt[from] + 1]; arc++) {
      pacer.spend(1);
      if (walked[arcEdge[arc]] === 1) continue;
      let last = arc;
      let isOutside = arcEdge[arc] >= raw.nearbyCount;
      while (degree(arcHead[last]) === 2) {
        const next = firstArc[arcHead[last]];
        last = arcEdge[next] === arcEdge[last] ? next + 1 : next;
        isOutside ||= arcEdge[last] >= raw.nearbyCount;
      }
      walked[arcEdge[last]] = 1;
      const to = arcHead[last];
      if (to === vertexAt[from]) continue;
      if (numberOf[to] < 0) vertexAt[(numberOf[to] = numbered++)] = to;
      const isFree = last === arc && arcEdge[arc] < raw.freeCount;
      if (isFree) parentEdge.push(raw.parentEdge?.[arcEdge[arc]] ?? arcEdge[arc]);
      const run = isFree ? free : isOutside ? outside : nearby;
      run.push(from);
      run.push(numberOf[to]);
    }
  }
  const freeCount = parentEdge.length;
  if (freeCount === 0) return undefined;
  free.append(nearby.view());
  const nearbyCount = free.length / 2;
  free.append(outside.view());
  const graph = buildGraph({ vertexCount: numbered, ends: free.view() }, poll);
  const edges = parentEdge.view();
  const failing = raw.failing?.map((v) => numberOf[v]).filter((v) => v >= 0);
  const settings = { costs: costs && gather(costs, edges), survive, poll };
  return { graph, freeCount, nearbyCount, parentEdge: edges, failing, ...settings };
}

/** The values of some edges, in their order. */
export function gather(values: Float64Array | Float32Array, edges: Int32Array): Float64Array {
  const gathered = new Float64Array(edges.length);
  for (let i = 0; i < edges.length; i++) gathered[i] = values[edges[i]];
  return gathered;
}

type Subgraph = Pick<Kernel, 'freeCount' | 'parentEdge'>;

/** The parent's answer as the kernel sees it: one entry for each free edge. */
export function restrictAnswer({ freeCount, parentEdge }: Subgraph, parentAnswer: EdgeMask): EdgeMask {
  const answer = new Uint8Array(freeCount);
  for (let e = 0; e < freeCount; e++) answer[e] = parentAnswer[parentEdge[e]];
  return answer;
}

export function writeBack({ freeCount, parentEdge }: Subgraph, answer: EdgeMask, parentAnswer: EdgeMask): void {
  for (let e = 0; e < freeCount; e++) parentAnswer[parentEdge[e]] = answer[e];
}
