import { blockCount, blockGraph, findBlocks } from '../graph/blocks';
import { generate } from '../graph/generators/generators';
import { buildGraph, type EdgeList } from '../graph/graph';
import { Random } from '../graph/random';
import { bruteForceOptimum } from '../testing/brute-force';
import { graphOf } from '../testing/small-graphs';
import { longTest, sampleOf } from '../testing/sweeps';
import { MultiplierMethod } from './first-order/multiplier-method';
import { createBoundStrategy } from './strategy';
import { LoneBlock, PETERSEN, randomBlock } from './testing/harness';
import { BRANCH_AND_CUT, METHODS } from './tuning';

/** Two hubs, and triangles whose corners are joined to them in turn. Degrees alone would leave the triangles unattached. */
function trianglesBetweenHubs(count: number) {
  const corners = Array.from({ length: count }, (_, i) => 2 + 3 * i);
  return graphOf(
    2 + 3 * count,
    corners.flatMap((a) => [
      [a, a + 1],
      [a + 1, a + 2],
      [a + 2, a],
      [0, a],
      [1, a + 1],
      [0, a + 2],
    ]),
  );
}

function largestBlock(graph: EdgeList) {
  const blocks = findBlocks(buildGraph(graph));
  return Array.from({ length: blockCount(blocks) }, (_, block) => blockGraph(blocks, block)).sort(
    (a, b) => b.edgeCount - a.edgeCount,
  )[0];
}

test('without any improver, it finds and proves the optimum that brute force does', async () => {
  const random = new Random(5);
  for (let trial = 0; trial < 100; trial++) {
    const graph = randomBlock(random, 8 + random.below(5), random.below(8), 1 + random.below(3));
    const { kept, lowerBound, warnings } = await new LoneBlock(graph).run({ seed: trial });
    const optimum = bruteForceOptimum(graph);
    expect({ kept, lowerBound, warnings }).toEqual({ kept: optimum, lowerBound: optimum, warnings: [] });
  }
});

test('stops after the degree rows unless it is to be exact', async () => {
  const graph = trianglesBetweenHubs(20);
  expect(await new LoneBlock(graph).run({ exact: false })).toMatchObject({ lowerBound: 62 });
  expect(await new LoneBlock(graph).run({ lastStage: 'bound' })).toMatchObject({ certifiedBound: 80 });
});

test("Petersen's graph needs 11 edges, and its witness shows it", async () => {
  expect(await new LoneBlock(PETERSEN).run()).toMatchObject({ kept: 11, lowerBound: 11, certifiedBound: 11 });
});

test.each(sampleOf(['preferential', 'road', 'short-ears']))(
  'on a large %s, the hint is worth about the certified bound',
  async (family) => {
    const graph = largestBlock(generate(family, 1200, 1, { shuffle: true }));
    const { hint, certifiedBound } = await new LoneBlock(graph).run({ lastStage: 'bound' });
    expect(hint!.every((value) => value >= 0 && value <= 1)).toBe(true);
    expect(Math.abs(hint!.reduce((sum, value) => sum + value) - certifiedBound)).toBeLessThan(3);
  },
);

test('a seed fixes every step', async () => {
  const graph = randomBlock(new Random(6), 80, 70);
  const [first, second] = [await new LoneBlock(graph).run(), await new LoneBlock(graph).run()];
  expect(first.kept).toBe(first.lowerBound);
  expect(second.steps).toEqual(first.steps);
  expect(second.answer).toEqual(first.answer);
});

longTest('a large Hamiltonian graph gets little work, and the simplex method then stands aside for long', async () => {
  const block = new LoneBlock(buildGraph(generate('grid', 6400, 1)));
  const strategy = createBoundStrategy(block, { exact: true, seed: 1 });
  let work = 0;
  for (const firstDelay = strategy.delay; strategy.delay === firstDelay;) work += await strategy.step(block);
  expect(block.lowerBound).toBe(6400);
  expect(work / BRANCH_AND_CUT.lowPriorityFactor).toBeLessThan(2e6);
  expect(strategy.delay).toBeGreaterThan(60e6);
});

test('the first-order method hands a block just past the size for the simplex method on, which proves it', async () => {
  const graph = largestBlock(generate('road', 1000, 1));
  const size = jest.replaceProperty(METHODS, 'simplexSize', { costs: 1, counted: 100, dense: 100 });
  const iterate = jest.spyOn(MultiplierMethod.prototype, 'iterate');
  const block = new LoneBlock(graph);

  await block.run();
  size.restore();
  expect(iterate).toHaveBeenCalled();
  expect(block.certifiedBound).toBe(block.cost);
});
