import { generate, shuffleGraph } from '../../graph/generators/generators';
import { buildGraph, countEdges } from '../../graph/graph';
import { Random } from '../../graph/random';
import { numberedNetwork } from '../../network/network';
import { solve } from '../../solver/solve';
import { measureWork } from '../../strategy/work';
import { bruteForceOptimum } from '../../testing/brute-force';
import { isTwoConnected } from '../../testing/connectivity';
import { smallTwoConnectedGraphs } from '../../testing/small-graphs';
import { petersen } from '../cycle/testing/graphs';
import { checkedBound, complete, randomBlock } from '../testing/harness';
import { seekCycle, sweep } from './sweep';
import { tabulateSweep } from './tables';

function verdictOn(graph, outcome) {
  if (typeof outcome === 'string') return outcome;
  if ('vertices' in outcome)
    return checkedBound(graph, complete(tabulateSweep(graph, outcome))) === graph.vertexCount + 1 && 'no-cycle';
  return countEdges(outcome) === graph.vertexCount && isTwoConnected(graph, outcome)
    ? 'cycle'
    : 'not a Hamiltonian cycle';
}

test('of the 7,123 2-connected graphs on 8 vertices, it finds a cycle in 6,196 and refutes the rest', () => {
  const random = new Random(1);
  const counts = { cycle: 0, 'no-cycle': 0 };
  for (const graph of smallTwoConnectedGraphs())
    if (graph.vertexCount === 8) counts[verdictOn(graph, complete(seekCycle(graph, random)))]++;
  expect(counts).toEqual({ cycle: 6196, 'no-cycle': 927 });
});

test('in any order of the vertices, it agrees with brute force', () => {
  const random = new Random(2);
  const counts = { cycle: 0, 'no-cycle': 0 };
  for (let trial = 0; trial < 200; trial++) {
    const n = 9 + random.below(3);
    const graph = randomBlock(random, n, random.below(10));
    const vertices = random.shuffle(Int32Array.from({ length: n }, (_, v) => v));
    const verdict = verdictOn(graph, complete(sweep(graph, { vertices, width: n, states: 0 })));
    expect(verdict).toBe(bruteForceOptimum(graph) === n ? 'cycle' : 'no-cycle');
    counts[verdict]++;
  }
  expect(Math.min(counts.cycle, counts['no-cycle'])).toBeGreaterThan(30);
});

test('tables that pass the limit are left out', () => {
  const graph = petersen(23);
  const order = complete(seekCycle(graph, new Random(1)));
  expect([500, 50_000].map((limit) => complete(tabulateSweep(graph, order, limit))?.kind)).toEqual([
    undefined,
    'sweep',
  ]);
});

test.each([99, 100, 101, 103, 107])(
  'the generalised Petersen graph GP(%i, 2) is solved to its known optimum',
  async (k) => {
    const network = numberedNetwork('GP', shuffleGraph(petersen(k), new Random(k)));
    const kept = 2 * k + Number(k % 6 === 5);
    expect((await solve(network, { timeLimit: 100 })).result).toMatchObject({
      kept,
      certifiedBound: kept,
      optimal: true,
    });
  },
);

test.each(['cubic', 'grid', 'wheel'])('it gives up on a large %s graph after little work', (family) => {
  let outcome;
  const work = complete(
    measureWork(
      (function* () {
        outcome = yield* seekCycle(buildGraph(generate(family, 20_000, 1)), new Random(3));
      })(),
    ),
  );
  expect(outcome).toBe('too-wide');
  expect(work).toBeLessThan(100_000);
});
