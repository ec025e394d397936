import { type BlockLabels, isTwoConnected, weighBlocks } from '../../graph/block-labels';
import { findBlocks } from '../../graph/blocks';
import { buildGraph, type EdgeMask, type Graph } from '../../graph/graph';
import { IntList, listCount } from '../../graph/int-list';
import type { Poll } from '../../graph/pacer';
import { scratchBytes } from '../../graph/scratch';
import type { Instance } from '../../problem/instance';
import {
  contractPaths,
  type RawKernel,
  rawKernelOf,
  type Kernel,
  kernelOfBlock,
  type Parent,
  type KernelSettings,
} from './kernel';

/**
 * The kernel for these edges, with a few stand-ins for all its outside edges, so that its size is linear in the nearby ones.
 * O(n + m). Free edges that can make no difference leave the parent's answer.
 */
export function condense(raw: RawKernel, settings: KernelSettings, parentAnswer: EdgeMask): Kernel | undefined {
  if (settings.survive === 'links') return contractPaths(mergePieces(raw, parentAnswer, settings.poll), settings);
  const ends = new IntList(2 * raw.nearbyCount);
  ends.append(raw.ends.subarray(0, 2 * raw.nearbyCount));
  appendStandIn(raw.vertexCount, raw.ends.subarray(2 * raw.nearbyCount), ends, settings.poll);
  return contractPaths({ ...raw, ends: ends.view() }, settings);
}

/** The condensed kernel in which only some edges stay free. */
export function condenseAround(
  parent: Parent,
  answer: EdgeMask,
  staysFree: (e: number) => boolean,
): Kernel | undefined {
  const raw = rawKernelOf(parent, answer, staysFree);
  return condense({ ...raw, nearbyCount: raw.freeCount }, parent, answer);
}

/** A block with its edges of cost 0 fixed, which also join the answer. */
export function kernelOfInstance(instance: Instance, answer: EdgeMask, poll?: Poll): Kernel | undefined {
  const { graph, costs, survive } = instance;
  const { edgeCount } = graph;
  const settings = { costs, survive, poll };
  if (!costs?.includes(0)) return kernelOfBlock(graph, settings);
  for (let e = 0; e < edgeCount; e++) if (costs[e] === 0) answer[e] = 1;
  const raw = rawKernelOf({ ...settings, graph, freeCount: edgeCount }, answer, (e) => costs[e] > 0);
  if (survive === 'nodes') return contractPaths(raw, settings);
  return condense({ ...raw, nearbyCount: raw.freeCount }, settings, answer);
}

/** Whether the fixed edges and the answer's survive every failure. O(n + m). */
export function isKernelFeasible({ graph, freeCount, survive, poll }: Parent, answer: EdgeMask): boolean {
  const mask = scratchBytes(graph.edgeCount).fill(1, freeCount);
  mask.set(answer);
  return isTwoConnected(graph, mask, survive, poll);
}

/** As `labelBlocks`, but `block` names each 2-edge-connected component by its first vertex. Failing vertices split them too. */
export function labelPieces(graph: Graph, poll?: Poll, mask?: EdgeMask, failing: number[] = []): BlockLabels {
  const labels = weighBlocks(graph, poll, mask);
  const { vertexAt, parent, block, edgesIn } = labels;
  for (let v = 0; v < graph.vertexCount; v++) {
    const isFirst = block[v] === v && (edgesIn[v] < 2 || failing.includes(vertexAt[parent[v]]));
    if (!isFirst) block[v] = block[parent[v]];
  }
  return labels;
}

/**
 * No failure of a link splits a piece that outside edges hold together without a bridge, so one vertex stands for it.
 */
function mergePieces(raw: RawKernel, parentAnswer: EdgeMask, poll: Poll | undefined): RawKernel {
  const { vertexCount, ends } = raw;
  const outside = buildGraph({ vertexCount, ends: ends.subarray(2 * raw.nearbyCount) }, poll);
  const { preorder, block } = labelPieces(outside, poll);
  const merged = new IntList(ends.length);
  const parentEdge = new IntList(raw.freeCount);
  let nearbyCount = 0;
  for (let e = 0; 2 * e < ends.length; e++) {
    const u = block[preorder[ends[2 * e]]];
    const v = block[preorder[ends[2 * e + 1]]];
    const edge = e < raw.freeCount ? (raw.parentEdge?.[e] ?? e) : -1;
    if (u === v) {
      if (edge >= 0) parentAnswer[edge] = 0;
      continue;
    }
    if (edge >= 0) parentEdge.push(edge);
    if (e < raw.nearbyCount) nearbyCount++;
    merged.push(u);
    merged.push(v);
  }
  return { vertexCount, ends: merged.view(), freeCount: parentEdge.length, nearbyCount, parentEdge: parentEdge.view() };
}

/**
 * Adds edges that behave like the outside ones whichever vertex fails. A block of the outside survives any failure, and
 * so does a cycle through just those of its vertices that meet something else:
 *
 *   a - · - · - b          a --- b
 *   |   |   |   |    =>     \   /
 *   · - · - c - ·             c
 *
 * With `sites`, the cycle also keeps the pinned vertices, and of the others the one that needs the most ways.
 */
export function appendStandIn(
  vertexCount: number,
  outsideEnds: Int32Array,
  ends: IntList,
  poll: Poll | undefined,
  sites?: { ways: Uint8Array; isPinned: Uint8Array },
): void {
  const { vertices, bridges } = findBlocks(buildGraph({ vertexCount, ends: outsideEnds }, poll), poll);
  for (let i = 0; i < bridges.length; i++) {
    ends.push(outsideEnds[2 * bridges[i]]);
    ends.push(outsideEnds[2 * bridges[i] + 1]);
  }
  const meetings = sites ? new Int32Array(sites.isPinned) : new Int32Array(vertexCount);
  for (let i = 0; i < ends.length; i++) meetings[ends.items[i]]++;
  for (let i = 0; i < vertices.items.length; i++) meetings[vertices.items[i]]++;
  const ring = new IntList();
  for (let block = 0; block < listCount(vertices); block++) {
    ring.length = 0;
    let neediest = -1;
    for (let i = vertices.starts[block]; i < vertices.starts[block + 1]; i++) {
      const v = vertices.items[i];
      if (meetings[v] > 1) ring.push(v);
      else if (sites && sites.ways[v] > (neediest < 0 ? 0 : sites.ways[neediest])) neediest = v;
    }
    if (neediest >= 0) ring.push(neediest);
    for (let i = ring.length === 2 && !sites ? 1 : 0; i < ring.length; i++) {
      ends.push(ring.items[i]);
      ends.push(ring.items[(i + 1) % ring.length]);
    }
  }
}
