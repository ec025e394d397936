// The paper's stage on networks that are not 2-connected.
import fc from 'fast-check';
import { generate } from '../graph/generators/generators';
import { numberedNetwork } from '../network/network';
import { solve } from '../solver/solve';
import { survivesSameFailures } from '../testing/connectivity';
import { graphOf } from '../testing/small-graphs';
import { longTest } from '../testing/sweeps';

const solvePaper = (graph, options = {}) => solve(numberedNetwork('network', graph), { until: 'paper', ...options });

test.each([
  ['no vertices', 0, [], { blocks: 0, bridges: 0, cutVertices: 0, components: 0 }],
  ['isolated vertices', 3, [], { blocks: 0, bridges: 0, cutVertices: 0, components: 3 }],
  ['a single edge', 2, [[0, 1]], { blocks: 0, bridges: 1, cutVertices: 0, components: 1 }],
  [
    'a triangle with a tail, and an edge apart',
    6,
    [
      [0, 1],
      [1, 2],
      [2, 0],
      [2, 3],
      [4, 5],
    ],
    { blocks: 1, bridges: 2, cutVertices: 1, components: 2 },
  ],
])('with %s, every edge is kept, and strict mode refuses', async (_, n, pairs, input) => {
  const { result } = await solvePaper(graphOf(n, pairs));
  expect(result).toMatchObject({ input: { ...input, twoConnected: false }, kept: pairs.length, optimal: true });
  await expect(solvePaper(graphOf(n, pairs), { strict: true })).rejects.toMatchObject({ code: 'not-two-connected' });
});

test('the answer survives every failure of one vertex that the input survives', async () => {
  const n = 14;
  const allPairs = Array.from({ length: n }, (_, u) => Array.from({ length: u }, (_, v) => [u, v])).flat();
  const holds = async (pairs) =>
    survivesSameFailures(graphOf(n, pairs), (await solvePaper(graphOf(n, pairs))).keptEdges);
  await fc.assert(fc.asyncProperty(fc.shuffledSubarray(allPairs, { minLength: 8, maxLength: 28 }), holds), {
    seed: 1,
    numRuns: 300,
  });
});

longTest('100,000 tiny blocks are each solved within the guarantee', async () => {
  const { result } = await solvePaper(generate('tiny-blocks', 360_000, 1));
  expect(result.input.blocks).toBeGreaterThan(100_000);
  expect(7 * result.kept).toBeLessThanOrEqual(10 * result.lowerBound);
});
