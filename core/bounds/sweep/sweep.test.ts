import { numberedNetwork } from '../../network/network';
import { generate, shuffleGraph } from '../../graph/generators';
import { buildGraph, countEdges } from '../../graph/graph';
import { Random } from '../../graph/random';
import { solve } from '../../solve';
import { bruteForceOptimum } from '../../testing/brute-force';
import { isTwoConnected } from '../../testing/connectivity';
import { graphOf, smallTwoConnectedGraphs } from '../../testing/small-graphs';
import { tally } from '../../strategy/work';
import { complete, randomBlock } from '../testing/harness';
import { seekCycle, sweep } from './sweep';

function verdictOn(graph, outcome) {
  if (typeof outcome === 'string') return outcome;
  return countEdges(outcome) === graph.vertexCount && isTwoConnected(graph, outcome) ? 'cycle' : 'not a Hamiltonian cycle';
}

test('of the 7,123 2-connected graphs on 8 vertices, it finds a cycle in 6,196 and refutes the rest', () => {
  const random = new Random(1);
  const counts = { cycle: 0, 'no-cycle': 0 };
  for (const graph of smallTwoConnectedGraphs()) if (graph.vertexCount === 8) counts[verdictOn(graph, complete(seekCycle(graph, random)))]++;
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

// Robertson (1968), Bondy (1972): GP(k, 2) is Hamiltonian unless k is 5 modulo 6.
test.each([99, 100, 101, 103, 107])('the generalised Petersen graph GP(%i, 2) is solved to its known optimum', async (k) => {
  const pairs = Array.from({ length: k }, (_, i) => [[i, (i + 1) % k], [i, k + i], [k + i, k + ((i + 2) % k)]]).flat();
  const network = numberedNetwork('GP', shuffleGraph(graphOf(2 * k, pairs), new Random(k)));
  expect((await solve(network, { timeLimit: 100 })).result).toMatchObject({ kept: 2 * k + Number(k % 6 === 5), optimal: true });
});

test.each(['cubic', 'grid', 'wheel'])('it gives up on a large %s graph after little work', (family) => {
  let outcome;
  const work = complete(tally((function* () {
    outcome = yield* seekCycle(buildGraph(generate(family, 20_000, 1)), new Random(3));
  })()));
  expect(outcome).toBe('too-wide');
  expect(work).toBeLessThan(100_000);
});
