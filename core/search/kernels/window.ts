import type { EdgeMask } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import type { Random } from '../../graph/random';
import { condense } from './condense';
import type { Kernel } from './kernel';

/**
 * About `size` vertices around a shortest path between two branch vertices of the answer. Saving an edge takes two of
 * them, so where they are scarce the window is a tube in which they must meet, and where they are many it is a ball.
 */
export function drawWindow(kernel: Kernel, answer: EdgeMask, size: number, random: Random): Uint8Array | undefined {
  const { graph, nearbyCount } = kernel;
  const { vertexCount, firstArc, arcHead, arcEdge } = graph;
  const isBranch = findBranches(kernel, answer);
  const queue = new Int32Array(vertexCount);
  let branchCount = 0;
  for (let v = 0; v < vertexCount; v++) if (isBranch[v] === 1) queue[branchCount++] = v;
  if (branchCount === 0) return undefined;

  const start = (queue[0] = queue[random.below(branchCount)]);
  const cameFrom = new Int32Array(vertexCount).fill(-1);
  cameFrom[start] = start;
  // Not always the nearest: two branch vertices may be unable to cancel, as two of one colour in a grid are.
  let toPass = random.below(3);
  let partner = start;
  for (let head = 0, tail = 1; head < tail && toPass >= 0; head++) {
    const u = queue[head];
    if (u !== start && isBranch[u] === 1) {
      partner = u;
      toPass--;
    }
    for (let arc = firstArc[u]; arc < firstArc[u + 1] && arcEdge[arc] < nearbyCount; arc++) {
      if (cameFrom[arcHead[arc]] < 0) cameFrom[(queue[tail++] = arcHead[arc])] = u;
    }
  }

  const inside = new Uint8Array(vertexCount);
  let tail = 0;
  for (let v = partner; inside[v] === 0; v = cameFrom[v]) inside[(queue[tail++] = v)] = 1;
  for (let head = 0; head < tail && tail < size; head++) {
    const first = firstArc[queue[head]];
    const count = firstArc[queue[head] + 1] - first;
    for (let i = 0, offset = random.below(count); i < count && tail < size; i++) {
      const arc = first + ((offset + i) % count);
      if (arcEdge[arc] < nearbyCount && inside[arcHead[arc]] === 0) inside[(queue[tail++] = arcHead[arc])] = 1;
    }
  }
  return inside;
}

/** The vertices with three edges or more in the answer, of which one is free. */
function findBranches({ graph, freeCount }: Kernel, answer: EdgeMask): Uint8Array {
  const { vertexCount, ends } = graph;
  const degrees = new Int32Array(vertexCount);
  for (let i = 0; i < ends.length; i++) degrees[ends[i]] += i < 2 * freeCount ? answer[i >> 1] : 1;
  const isBranch = new Uint8Array(vertexCount);
  for (let i = 0; i < 2 * freeCount; i++) if (degrees[ends[i]] > 2) isBranch[ends[i]] |= answer[i >> 1];
  return isBranch;
}

/** The kernel in which only the edges inside a window may change. Its size is linear in the window's. O(n + m). */
export function kernelOfWindow(parent: Kernel, answer: EdgeMask, inside: Uint8Array): Kernel | undefined {
  const { vertexCount, edgeCount, ends } = parent.graph;
  const windowEnds = new IntList();
  const outsideEnds = new IntList(2 * vertexCount);
  const parentEdge = new IntList();
  for (let e = 0; e < edgeCount; e++) {
    const isInside = e < parent.nearbyCount && (inside[ends[2 * e]] & inside[ends[2 * e + 1]]) === 1;
    if (!isInside && e < parent.freeCount && answer[e] === 0) continue;
    if (isInside && e < parent.freeCount) parentEdge.push(e);
    const list = isInside ? windowEnds : outsideEnds;
    list.push(ends[2 * e]);
    list.push(ends[2 * e + 1]);
  }
  if (parentEdge.length === 0) return undefined;
  const nearbyCount = windowEnds.length / 2;
  windowEnds.append(outsideEnds.view());
  const counts = { freeCount: parentEdge.length, nearbyCount };
  return condense({ vertexCount, ends: windowEnds.view(), ...counts, parentEdge: parentEdge.view() }, parent, answer);
}
