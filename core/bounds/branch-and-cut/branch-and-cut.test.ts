import { Random } from '../../graph/random';
import type { RowWitness } from '../../proofs/witness/witness';
import { MemoryBudget } from '../../strategy/memory';
import { graphOf, pairsOf } from '../../testing/small-graphs';
import {
  leastCost,
  necklace,
  pointSet,
  proveByBranching,
  smallInstance,
  withAllPairs,
} from '../testing/hard-instances';
import { LoneBlock, PETERSEN } from '../testing/harness';

// A LoneBlock has the checker go through every witness, and the definition through every answer, that it is offered.

describe.each(['nodes', 'links'] as const)('against failures of %s', (survive) => {
  test.each([3, 1000, 1e13])(
    'costs up to %d get the optimum of brute force, certified, with and without trees',
    async (mostCost) => {
      const random = new Random(mostCost % 97);
      let trees = 0;
      for (let trial = 0; trial < 12; trial++) {
        const instance = smallInstance(random, survive, mostCost);
        const optimum = leastCost(instance);
        const branched = proveByBranching(instance, random);
        for (const block of [await new LoneBlock(instance).run({ seed: trial }), branched]) {
          expect(block).toMatchObject({ cost: optimum, certifiedBound: optimum, warnings: [] });
        }
        trees += (branched.witness as RowWitness | undefined)?.trees?.length ?? 0;
      }
      expect(trees).toBeGreaterThan(0);
    },
  );

  test('a point set gets the optimum of its complete graph', async () => {
    for (let seed = 1; seed <= 3; seed++) {
      const instance = pointSet(new Random(seed), 25, survive);
      const { cost } = await new LoneBlock(withAllPairs(instance)).run();
      expect(await new LoneBlock(instance).run()).toMatchObject({ cost, certifiedBound: cost });
    }
  });
});

test('gaps in separate places get a tree each, so the proof grows in step with their number', async () => {
  const { cost, certifiedBound, witness } = await new LoneBlock(necklace(PETERSEN, 10)).run();
  const { trees = [] } = witness as RowWitness;
  expect(certifiedBound).toBe(cost);
  expect(trees.length).toBeGreaterThan(2);
  expect(trees.reduce((sum, { nodes }) => sum + nodes.length, 0)).toBeLessThan(500);
});

test('trees that are too large for a certificate still raise the bound, with a warning', () => {
  const block = proveByBranching({ graph: PETERSEN, survive: 'nodes' }, new Random(1), 3);
  expect(block).toMatchObject({
    cost: 11,
    lowerBound: 11,
    certifiedBound: 10,
    warnings: [expect.stringContaining('too large')],
  });
});

describe('memory', () => {
  // Generalised Petersen graphs with 6k + 5 spokes have no Hamiltonian cycle, which takes a large tree to show.
  const spokes = Array.from({ length: 23 }, (_, i) => i);
  const graph = graphOf(
    46,
    spokes.flatMap((i) => [
      [i, (i + 1) % 23],
      [i, 23 + i],
      [23 + i, 23 + ((i + 2) % 23)],
    ]),
  );
  const instance = { graph, costs: new Float64Array(pairsOf(graph).length).fill(1), survive: 'nodes' as const };

  test('a search that is refused more stops and says so, and its bound is still certified', async () => {
    const block = await Object.assign(new LoneBlock(instance), { memory: new MemoryBudget(0) }).run();
    expect(block.warnings).toEqual([expect.stringContaining('memory')]);
    expect(block.certifiedBound).toBe(46);
  });

  test('all that was taken is given back', async () => {
    const memory = new MemoryBudget(2 ** 30);
    const take = jest.spyOn(memory, 'take');
    const block = Object.assign(new LoneBlock(instance), {
      memory,
      expired: () => take.mock.calls.some(([bytes]) => bytes > 0),
    });
    await block.run();
    expect(block.expired()).toBe(true);
    expect(memory.take(2 ** 30)).toBe(true);
  });
});
