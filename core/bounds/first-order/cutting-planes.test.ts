import { buildGraph } from '../../graph/graph';
import { Random } from '../../graph/random';
import { costOf, type Instance } from '../../problem/instance';
import type { RowWitness } from '../../proofs/witness/witness';
import { pairsOf } from '../../testing/small-graphs';
import { ExactSum } from '../lp/dual';
import { buildModel } from '../lp/model';
import { pointSet, roadBlock } from '../testing/costed';
import { allAnswers, complete, LoneBlock, randomBlock } from '../testing/harness';
import { CuttingPlanes } from './cutting-planes';

// A LoneBlock has the checker confirm every bound that it is offered.
function planesFor(block: LoneBlock, seed = 1) {
  return new CuttingPlanes(block, complete(buildModel(block)), seed);
}

const COSTS: Record<string, (random: Random) => number> = {
  'small, some of them 0': (random) => random.below(5),
  'from 1 to 10^14': (random) => Math.floor(10 ** (14 * random.fraction())),
  'that add up to nearly 2^52': (random) => Math.floor(2 ** 47 * (1 + random.fraction())),
};

describe.each(['nodes', 'links'] as const)('against the failure of %s', (survive) => {
  test.each(Object.keys(COSTS))('with costs %s, the bound is never above the optimum, and seldom far below', (kind) => {
    const random = new Random(1);
    let close = 0;
    for (let trial = 0; trial < 25; trial++) {
      const pairs = pairsOf(randomBlock(random, 6 + random.below(3), 2 + random.below(3), 2));
      if (survive === 'links') pairs.push(...pairs.slice(0, 2));
      const graph = buildGraph({ vertexCount: Math.max(...pairs.flat()) + 1, ends: Int32Array.from(pairs.flat()) });
      const instance: Instance = { graph, survive, costs: Float64Array.from(pairs, () => COSTS[kind](random)) };
      const optimum = Math.min(...allAnswers(instance).map((answer) => costOf(instance, answer)));
      const block = new LoneBlock(instance);
      complete(planesFor(block, trial).run(true));
      expect(block.certifiedBound).toBeLessThanOrEqual(optimum);
      close += Number(block.certifiedBound >= 0.995 * optimum);
    }
    expect(close).toBeGreaterThanOrEqual(22);
  });
});

test('parity rows raise the certified bound, and a new attempt goes on from them', () => {
  const graph = roadBlock(3000);
  const random = new Random(2);
  const costs = new Float64Array(graph.edgeCount).map(() => 1000 + random.below(200));
  const instance: Instance = { graph, survive: 'nodes', costs };
  const first = new LoneBlock(instance);
  const planes = planesFor(first);
  complete(planes.run(false));
  const withoutParity = first.certifiedBound;
  complete(planes.run(true, 6));
  const gain = first.certifiedBound - withoutParity;
  expect(gain).toBeGreaterThan(1000);
  expect((first.witness as RowWitness).parity!.weights.length).toBeGreaterThan(0);

  const second = Object.assign(new LoneBlock(instance), { witness: first.witness, hint: first.hint });
  complete(planesFor(second).run(true, 0));
  expect(second.certifiedBound).toBeGreaterThan(first.certifiedBound - 0.1 * gain);
});

test('the first bound for clusters far apart pays for the ways between them', () => {
  const block = new LoneBlock(pointSet(new Random(3), 6, 40, 1000));
  complete(planesFor(block).runWithoutSeparation());
  // The clusters are the corners of a hexagon with sides of a million.
  expect(block.certifiedBound).toBeGreaterThan(5.9e6);
});

test('sums stay exact beyond 2^53', () => {
  const sum = new ExactSum();
  for (let i = 0; i < 3; i++) sum.add(2 ** 53 - 1);
  sum.addProduct(2 ** 52 + 1, 3);
  sum.add(-7);
  expect(sum.total).toBe(3n * (2n ** 53n - 1n) + 3n * (2n ** 52n + 1n) - 7n);
});
