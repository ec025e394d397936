import { buildGraph, type Graph } from '../../graph/graph';
import type { Random } from '../../graph/random';
import { costOf, type Instance } from '../../problem/instance';
import { graphOf, pairsOf } from '../../testing/small-graphs';
import { CutLoop } from '../branch-and-cut/cut-loop';
import { fixByReducedCosts } from '../branch-and-cut/reduced-cost-fixing';
import { Subproblem } from '../branch-and-cut/subproblem';
import { ComponentSearch } from '../branch-and-cut/tree/component-search';
import { buildModel } from '../lp/model';
import { MemoryReservation } from '../memory-reservation';
import { allAnswers, complete, LoneBlock, randomBlock } from './harness';

/** Two triangles and three rungs. If those are cheap, its LP takes half of each triangle; if dear, it needs a cut. */
const PRISM = [
  [0, 1],
  [1, 2],
  [0, 2],
  [3, 4],
  [4, 5],
  [3, 5],
  [0, 3],
  [1, 4],
  [2, 5],
];

/** Small enough for brute force. For link failures, some pairs are joined twice. */
export function smallInstance(random: Random, survive: Instance['survive'], mostCost: number): Instance {
  const isPrism = random.below(2) === 0;
  const pairs = isPrism ? [...PRISM, [0, 4], [1, 5], [2, 3]] : pairsOf(randomBlock(random, 5 + random.below(2), 5, 1));
  if (survive === 'links') pairs.push(pairs[random.below(pairs.length)]);
  const shares = random.below(3) === 0 ? [0.1, 0.1, 0.6, 0.6, 0.6] : [0.4, 0.4, 0, 0.8, 0.8];
  const share = (e: number) => (isPrism ? shares[Math.floor(e / 3)] + random.fraction() / 10 : random.fraction());
  const costs = Float64Array.from(pairs, (_, e) => (random.below(12) === 0 ? 0 : Math.ceil(mostCost * share(e))));
  return { graph: graphOf(Math.max(...pairs.flat()) + 1, pairs), costs, survive };
}

/** Points in the plane, any two of which may be joined. A ring through them is all that the graph has so far. */
export function pointSet(random: Random, n: number, survive: Instance['survive']): Instance {
  const points = Float64Array.from({ length: 3 * n }, (_, i) => (i % 3 === 2 ? 0 : random.below(1000)));
  const distance = (u: number, v: number) =>
    Math.round(Math.hypot(points[3 * u] - points[3 * v], points[3 * u + 1] - points[3 * v + 1]));
  const ring = Array.from({ length: n }, (_, v) => [v, (v + 1) % n]);
  const costs = Float64Array.from(ring, ([u, v]) => distance(u, v));
  return { graph: graphOf(n, ring), costs, survive, pairs: { distance, space: { points, slack: 0.5 } } };
}

/** The same problem with an edge for each pair. */
export function withAllPairs({ graph, pairs, survive }: Instance): Instance {
  const all = Array.from({ length: graph.vertexCount }, (_, v) => Array.from({ length: v }, (_, u) => [u, v])).flat();
  return {
    graph: graphOf(graph.vertexCount, all),
    costs: Float64Array.from(all, ([u, v]) => pairs!.distance(u, v)),
    survive,
  };
}

export function leastCost(instance: Instance): number {
  return allAnswers(instance).reduce((least, answer) => Math.min(least, costOf(instance, answer)), Infinity);
}

/** Copies of a graph in a ring. Each loses its first edge, whose ends lead to the copies before and after it instead. */
export function necklace(bead: Graph, count: number): Graph {
  const n = bead.vertexCount;
  const [[first, last], ...others] = pairsOf(bead);
  const ends = Array.from({ length: count }, (_, i) => [
    ...others.flat().map((v) => v + i * n),
    last + i * n,
    first + ((i + 1) % count) * n,
  ]);
  return buildGraph({ vertexCount: n * count, ends: Int32Array.from(ends.flat()) });
}

/** Proves with few rows, so that even a small instance needs trees, and with reduced-cost fixing for a point set. */
export function proveByBranching(instance: Instance, random: Random, mostLeafWeights?: number): LoneBlock {
  const block = new LoneBlock(instance);
  let subproblem = new Subproblem(block, complete(buildModel(block)), random, new MemoryReservation(undefined, 0));
  subproblem.startLp([]);
  if (instance.pairs !== undefined) {
    const rounds = new CutLoop(subproblem);
    complete(rounds.run(1));
    block.lowerBound = block.certifiedBound = 0;
    subproblem = complete(fixByReducedCosts(subproblem, rounds.dual(), Infinity))!;
  }
  for (let attempt = 0; attempt < 50 && block.lowerBound < block.cost; attempt++) {
    complete(subproblem.lp.solve(Infinity));
    const { lp } = subproblem;
    if (lp.x.every(Number.isInteger)) {
      if (subproblem.offerOrAddLazyRows(subproblem.edgesOf(lp.x))) complete(new CutLoop(subproblem).run(1));
      else lp.addRows(lp.violatedRows(lp.x));
    } else complete(new ComponentSearch(subproblem, block, mostLeafWeights).grow(1e6));
  }
  return block;
}
