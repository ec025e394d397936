import type { Graph } from '../../../graph/graph';
import { graphOf } from '../../../testing/small-graphs';
import { complete } from '../../testing/harness';
import { CycleSearch } from '../search';

const range = (length: number) => Array.from({ length }, (_, i) => i);

/** GP(k, 2), which is Hamiltonian unless k is 5 modulo 6 (Robertson 1968, Bondy 1972). */
export function petersen(k: number): Graph {
  return graphOf(
    2 * k,
    range(k).flatMap((i) => [
      [i, (i + 1) % k],
      [i, k + i],
      [k + i, k + ((i + 2) % k)],
    ]),
  );
}

/** For odd k, a snark. So it has no Hamiltonian cycle, which would colour its edges. */
export function flower(k: number): Graph {
  return graphOf(
    4 * k,
    range(k).flatMap((i) => {
      const [here, next, twist] = [4 * i, 4 * ((i + 1) % k), Number(i === k - 1)];
      const spokes = [1, 2, 3].map((leaf) => [here, here + leaf]);
      return [...spokes, [here + 1, next + 1], [here + 2, next + 2 + twist], [here + 3, next + 3 - twist]];
    }),
  );
}

export function search(graph: Graph) {
  return complete(new CycleSearch(graph, new Uint8Array(graph.edgeCount).fill(1)).run());
}
