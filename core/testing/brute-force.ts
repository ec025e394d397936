import type { EdgeList } from '../graph/graph';
import { pairsOf } from './small-graphs';

/** OPT of a 2-connected graph of up to about 14 vertices: n - 1 + the fewest nontrivial ears of an open decomposition. */
export function bruteForceOptimum(graph: EdgeList): number {
  return graph.vertexCount - 1 + cheapestDecomposition(graph, () => 1, true);
}

/** φ of a 2-connected graph of up to about 14 vertices: the fewest even ears of any decomposition, open or not. */
export function bruteForceEvenEars(graph: EdgeList): number {
  return cheapestDecomposition(graph, (length) => (length % 2 === 0 ? 1 : 0), false);
}

/** Tries every ear decomposition from the root 0, with sets of vertices as bits. */
function cheapestDecomposition(graph: EdgeList, costOfEar: (length: number) => number, open: boolean): number {
  const n = graph.vertexCount;
  const adjacent = new Int32Array(n);
  for (const [u, v] of pairsOf(graph)) {
    adjacent[u] |= 1 << v;
    adjacent[v] |= 1 << u;
  }
  const { pathEnds, sizes } = spanningPaths(adjacent);
  const all = (1 << n) - 1;

  const isEar = (inner: number, built: number) => {
    for (let first = 0; first < n; first++) {
      const from = adjacent[first] & built;
      for (let lasts = from && pathEnds[inner * n + first]; lasts; lasts &= lasts - 1) {
        const last = 31 - Math.clz32(lasts & -lasts);
        const to = adjacent[last] & built;
        const mayClose = first !== last && (!open || built === 1);
        if (to && (mayClose || sizes[from | to] > 1)) return true;
      }
    }
    return false;
  };

  const cost = new Float64Array(all + 1).fill(Infinity);
  cost[1] = 0;
  for (let built = 1; built < all; built += 2) {
    if (cost[built] === Infinity) continue;
    for (let inner = all ^ built; inner; inner = (inner - 1) & ~built) {
      const total = cost[built] + costOfEar(sizes[inner] + 1);
      if (total < cost[built | inner] && isEar(inner, built)) cost[built | inner] = total;
    }
  }
  return cost[all];
}

/** pathEnds[set * n + first]: where a path can end that starts at `first` and visits exactly that set. */
function spanningPaths(adjacent: Int32Array) {
  const n = adjacent.length;
  const pathEnds = new Int32Array(n << n);
  const sizes = new Uint8Array(1 << n);
  for (let set = 1; set < 1 << n; set++) {
    sizes[set] = sizes[set >> 1] + (set & 1);
    for (let first = 0; first < n; first++) {
      if (set === 1 << first) pathEnds[set * n + first] = set;
      else if ((set >> first) & 1) {
        for (let last = 0; last < n; last++) {
          if ((set >> last) & 1 && pathEnds[(set ^ (1 << last)) * n + first] & adjacent[last])
            pathEnds[set * n + first] |= 1 << last;
        }
      }
    }
  }
  return { pathEnds, sizes };
}
