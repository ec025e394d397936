import type { EdgeMask } from '../graph/graph';
import { IntList } from '../graph/int-list';
import type { Poll } from '../graph/pacer';
import { hasSites, type Instance } from '../problem/instance';
import { sortByCost } from './by-cost';
import { condenseAround, isKernelFeasible } from './kernels/condense';
import { type Parent, writeBack } from './kernels/kernel';
import { dropNeedlessPaths } from './sites/first-answer';

/** So few edges are tried one by one. */
const MOST_TRIED = 12;

/**
 * Drops each edge outside `mustStay` that the answer can do without, dearest first. O(m + k log k), where k edges join
 * two vertices of degree 3 or more: each half of them is decided on a kernel that is no larger than that half.
 */
export function dropNeedless(instance: Instance, answer: EdgeMask, mustStay: EdgeMask, poll?: Poll): EdgeMask {
  if (hasSites(instance)) return dropNeedlessPaths(instance, answer, mustStay, poll);
  const { graph, costs, survive } = instance;
  const { vertexCount, edgeCount, ends } = graph;
  const degrees = new Int32Array(vertexCount);
  for (let i = 0; i < ends.length; i++) degrees[ends[i]] += answer[i >> 1];
  const doubtful = new IntList();
  for (let e = 0; e < edgeCount; e++) {
    const joinsBranches = degrees[ends[2 * e]] > 2 && degrees[ends[2 * e + 1]] > 2;
    if (answer[e] === 1 && mustStay[e] === 0 && joinsBranches) doubtful.push(e);
  }
  const ranks = new Float64Array(edgeCount).fill(-1);
  sortByCost(doubtful.view(), costs, poll).forEach((e, rank) => (ranks[e] = rank));
  const pruned = answer.slice();
  dropRanks({ graph, freeCount: edgeCount, costs: ranks, survive, poll }, pruned, 0, doubtful.length);
  return pruned;
}

/** Decides the free edges whose costs, which are their ranks, lie in low … high - 1. Calls nest only log k deep. */
function dropRanks(parent: Parent, answer: EdgeMask, low: number, high: number): void {
  const ranks = parent.costs!;
  const isDue = (e: number): boolean => ranks[e] >= low && ranks[e] < high;
  const due = new IntList();
  for (let e = 0; e < parent.freeCount; e++) if (isDue(e)) due.push(e);
  if (due.length === 0 || dropIfNeedless(parent, answer, due.view())) return;
  parent.poll?.();
  if (due.length <= MOST_TRIED && parent.graph.edgeCount <= 10 * MOST_TRIED) {
    const edges = sortByCost(due.view(), ranks);
    for (let i = edges.length - 1; i >= 0; i--) dropIfNeedless(parent, answer, edges.subarray(i, i + 1));
    return;
  }
  const kernel = due.length > 1 ? condenseAround(parent, answer, isDue) : undefined;
  if (kernel === undefined) return;
  const inKernel = new Uint8Array(kernel.freeCount).fill(1);
  const middle = (low + high) >>> 1;
  dropRanks(kernel, inKernel, middle, high);
  dropRanks(kernel, inKernel, low, middle);
  writeBack(kernel, inKernel, answer);
}

/** All of them or none. */
function dropIfNeedless(parent: Parent, answer: EdgeMask, edges: Int32Array): boolean {
  for (const e of edges) answer[e] = 0;
  if (isKernelFeasible(parent, answer)) return true;
  for (const e of edges) answer[e] = 1;
  return false;
}
