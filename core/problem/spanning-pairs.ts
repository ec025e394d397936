import { buildGraph, type EdgeList } from '../graph/graph';
import { IntList } from '../graph/int-list';
import { metricAmong } from '../graph/metric';
import { pointTreeOf } from '../graph/point-tree';
import { groupByKind, type Reach, reaches } from './goal/rules';

/** Searches reach this much further than they need, so that rounding hides no pair. */
const SAFETY = 1 + 1e-6;

/**
 * At most 2n of the pairs that may be joined and have no link, which survive each single failure that all such pairs
 * survive: a breadth-first forest, and one of the rest (Cheriyan, Kao and Thurimella 1993). So they can stand for all
 * of them when blocks are found, whatever other links there are. About O(m + n log n), and O(n²) for a matrix.
 */
export function spanningPairs(links: EdgeList, reach: Reach): Int32Array {
  const { vertexCount, firstArc, arcHead } = buildGraph(links);
  const { lengths, maxLength = Infinity } = reach;
  const radius = (maxLength + (lengths.space?.slack ?? 0)) * SAFETY;
  const pairs = new IntList();
  const linkedTo = new Int32Array(vertexCount).fill(-1);

  for (const members of groupByKind(vertexCount, reach)) {
    // The tree and the forests number the vertices by their places in `members`.
    const tree = pointTreeOf(metricAmong(lengths, members), members.length);
    const growForest = (other?: Int32Array): Int32Array => {
      const parent = new Int32Array(members.length).fill(-1);
      const isAllVisited = new Uint8Array(2 * tree.firstLeaf);
      const queue: number[] = [];
      const visitWithin = (u: number, node: number): void => {
        if (isAllVisited[node] === 1 || tree.squaredDistance(u, node) > radius * radius) return;
        if (node < tree.firstLeaf) {
          visitWithin(u, 2 * node);
          visitWithin(u, 2 * node + 1);
          isAllVisited[node] = isAllVisited[2 * node] & isAllVisited[2 * node + 1];
          return;
        }
        isAllVisited[node] = 1;
        for (let at = tree.from[node]; at < tree.to[node]; at++) {
          const v = tree.order[at];
          if (parent[v] >= 0) continue;
          const isJoined = linkedTo[members[v]] === members[u] || other?.[u] === v || other?.[v] === u;
          if (isJoined || !reaches(reach, members[u], members[v])) isAllVisited[node] = 0;
          else {
            parent[v] = u;
            queue.push(v);
            pairs.append([members[u], members[v]]);
          }
        }
      };
      for (let root = 0, next = 0; root < members.length; root++) {
        if (parent[root] < 0) queue.push((parent[root] = root));
        for (; next < queue.length; next++) {
          const u = members[queue[next]];
          for (let arc = firstArc[u]; arc < firstArc[u + 1]; arc++) linkedTo[arcHead[arc]] = u;
          visitWithin(queue[next], 1);
        }
      }
      return parent;
    };
    growForest(growForest());
  }
  return pairs.view();
}
