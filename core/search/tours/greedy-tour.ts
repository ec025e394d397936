import type { EdgeMask, Graph } from '../../graph/graph';
import { Pacer, type Poll } from '../../graph/pacer';
import { findRoot, makeSingletons } from '../../graph/union-find';
import { sortByCost } from '../by-cost';

/**
 * An order of the vertices. Paths grow from the answer's edges and then the others, cheapest first, so an answer that
 * is nearly a tour survives. Each path is followed by one whose end is the fewest edges away.
 */
export function greedyTour(graph: Graph, costs: Float64Array, answer: EdgeMask, poll: Poll | undefined): Int32Array {
  const { vertexCount, edgeCount, ends, firstArc, arcHead } = graph;
  const pacer = new Pacer(poll);
  const edges = sortByCost(makeSingletons(new Int32Array(edgeCount)), costs, poll);
  const path = makeSingletons(new Int32Array(vertexCount));
  const degrees = new Uint8Array(vertexCount);
  // The exclusive or of a vertex's neighbours on its path, each plus 1.
  const links = new Int32Array(vertexCount);
  for (const isKept of [1, 0]) {
    for (const e of edges) {
      const u = ends[2 * e];
      const v = ends[2 * e + 1];
      if (answer[e] !== isKept || degrees[u] === 2 || degrees[v] === 2) continue;
      if (findRoot(path, u) === findRoot(path, v)) continue;
      path[findRoot(path, u)] = findRoot(path, v);
      degrees[u]++;
      degrees[v]++;
      links[u] ^= v + 1;
      links[v] ^= u + 1;
    }
  }

  const order = new Int32Array(vertexCount);
  const queue = new Int32Array(vertexCount);
  const seenAt = new Int32Array(vertexCount).fill(-1);
  for (let placed = 0; placed < vertexCount;) {
    let head = 0;
    seenAt[(queue[0] = order[Math.max(0, placed - 1)])] = placed;
    for (let tail = 1; degrees[queue[head]] === 2; head++) {
      for (let arc = firstArc[queue[head]]; arc < firstArc[queue[head] + 1]; arc++) {
        if (seenAt[arcHead[arc]] !== placed) seenAt[(queue[tail++] = arcHead[arc])] = placed;
      }
      pacer.spend(8);
    }
    for (let from = -1, v = queue[head]; v >= 0; [from, v] = [v, (links[v] ^ (from + 1)) - 1]) {
      order[placed++] = v;
      degrees[v] = 2;
    }
  }
  return order;
}
