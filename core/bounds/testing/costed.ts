import { blockCount, blockGraph, findBlocks } from '../../graph/blocks';
import { generate } from '../../graph/generators/generators';
import { buildGraph } from '../../graph/graph';
import type { Metric } from '../../graph/metric';
import type { Random } from '../../graph/random';
import type { Instance } from '../../problem/instance';
import { graphOf } from '../../testing/small-graphs';

export function roadBlock(vertexCount: number) {
  const blocks = findBlocks(buildGraph(generate('road', vertexCount, 1)));
  const graphs = Array.from({ length: blockCount(blocks) }, (_, block) => blockGraph(blocks, block));
  return graphs.sort((a, b) => b.edgeCount - a.edgeCount)[0];
}

/** Points in clusters, of which any two may be joined. The graph starts as a ring and a few chords. */
export function pointSet(random: Random, clusters: number, size: number, spread: number): Instance & { pairs: Metric } {
  const n = clusters * size;
  const points = new Float64Array(3 * n);
  for (let v = 0; v < n; v++) {
    const angle = (2 * Math.PI * Math.floor(v / size)) / clusters;
    points.set([1e6 * Math.cos(angle) + random.below(spread), 1e6 * Math.sin(angle) + random.below(spread)], 3 * v);
  }
  const distance = (u: number, v: number) =>
    Math.round(Math.hypot(points[3 * u] - points[3 * v], points[3 * u + 1] - points[3 * v + 1]));
  const ends = Array.from({ length: n }, (_, v) => [
    [v, (v + 1) % n],
    [v, (v + 2) % n],
  ]).flat();
  return {
    graph: graphOf(n, ends),
    costs: Float64Array.from(ends, ([u, v]) => distance(u, v)),
    survive: 'nodes',
    pairs: { distance, space: { points, slack: 1 } },
  };
}
