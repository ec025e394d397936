import { generate, shuffleGraph } from '../../graph/generators/generators';
import { countEdges } from '../../graph/graph';
import { Random } from '../../graph/random';
import { createCertificate, solve, verify } from '../../index';
import { numberedNetwork } from '../../network/network';
import { readFixture } from '../../proofs/certificate/testing/sample';
import { packLists } from '../../proofs/witness/pack-lists';
import { decodeProof, encodeProof } from '../../proofs/witness/packed';
import { readWitness, spellWitness } from '../../proofs/witness/spell-witness';
import { MemoryBudget } from '../../strategy/memory';
import { bruteForceOptimum } from '../../testing/brute-force';
import { isTwoConnected } from '../../testing/connectivity';
import { graphOf, pairsOf, smallTwoConnectedGraphs } from '../../testing/small-graphs';
import { seekCycle } from '../sweep/sweep';
import { checkedBound, complete, LoneBlock, PETERSEN, randomBlock } from '../testing/harness';
import { CycleSearch } from './search';
import { createCycleStrategy } from './strategy';
import { flower, petersen, search } from './testing/graphs';

function verdictOn(graph, outcome = search(graph)) {
  const n = graph.vertexCount;
  if (typeof outcome === 'string') return outcome;
  if (outcome instanceof Uint8Array) return countEdges(outcome) === n && isTwoConnected(graph, outcome) && 'cycle';
  return checkedBound(graph, outcome) === n + 1 && 'refuted';
}

function runAlone(block) {
  const strategy = createCycleStrategy(block, 1);
  while (!strategy.finished) block.steps.push(strategy.step(block));
  return block;
}

/** A random cubic graph, which is far too wide to sweep, with `graph` less its vertex 0 in place of one vertex. */
function widened(graph) {
  const n = graph.vertexCount;
  const wide = pairsOf(generate('cubic', 400, 1)).map((pair) => pair.map((v) => v && v + n - 1));
  const doors = pairsOf(graph)
    .filter((pair) => pair.includes(0))
    .map(([u, v]) => u + v - 1);
  const inner = pairsOf(graph)
    .filter((pair) => !pair.includes(0))
    .map((pair) => pair.map((v) => v - 1));
  return graphOf(n + 398, [...inner, ...wide.map((pair) => pair.map((v) => (v === 0 ? doors.pop() : v - 1)))]);
}

test('of the 7,123 2-connected graphs on 8 vertices, it finds a cycle in 6,196 and refutes the rest', () => {
  const counts = { cycle: 0, refuted: 0 };
  for (const graph of smallTwoConnectedGraphs()) if (graph.vertexCount === 8) counts[verdictOn(graph)]++;
  expect(counts).toEqual({ cycle: 6196, refuted: 927 });
});

test('it agrees with brute force, also where pairs are joined twice', () => {
  const random = new Random(1);
  for (let trial = 0; trial < 100; trial++) {
    const graph = randomBlock(random, 9 + random.below(3), random.below(10));
    const verdict = bruteForceOptimum(graph) === graph.vertexCount ? 'cycle' : 'refuted';
    const doubled = graphOf(graph.vertexCount, [...pairsOf(graph), ...pairsOf(graph).filter(() => random.below(2))]);
    expect([verdictOn(graph), verdictOn(doubled)]).toEqual([verdict, verdict]);
    const block = runAlone(new LoneBlock({ graph: doubled, survive: 'links' }));
    expect(verdict === 'cycle' ? block.cost : block.certifiedBound - 1).toBe(graph.vertexCount);
  }
});

test('it agrees with the sweep on larger graphs', () => {
  const random = new Random(2);
  const counts = { cycle: 0, refuted: 0 };
  for (let trial = 0; trial < 150; trial++) {
    const graph = randomBlock(random, 30 + random.below(10), random.below(12), 1);
    const verdict = verdictOn(graph);
    expect(verdict).toBe(complete(seekCycle(graph, random)) instanceof Uint8Array ? 'cycle' : 'refuted');
    counts[verdict]++;
  }
  expect(Math.min(counts.cycle, counts.refuted)).toBeGreaterThan(5);
});

test('a proof holds through restarts and the deletion of clauses', () => {
  expect([flower(13), petersen(17), petersen(31)].map((graph) => verdictOn(graph))).toEqual([
    'refuted',
    'refuted',
    'cycle',
  ]);
});

test('short of memory, it gives up, and returns what it took', () => {
  const [graph, memory] = [flower(13), new MemoryBudget(10_000)];
  const starved = new CycleSearch(graph, new Uint8Array(graph.edgeCount), memory);
  expect(complete(starved.run())).toBe('no-memory');
  starved.dispose();
  expect([memory.take(10_001), memory.take(10_000)]).toEqual([false, true]);
});

test('a wide block is refuted by clauses, in short steps that are the same each time', () => {
  const [block, again] = [0, 1].map(() => runAlone(new LoneBlock(widened(flower(7)))));
  expect([block.certifiedBound, block.witness.kind, block.warnings]).toEqual([
    block.graph.vertexCount + 1,
    'clauses',
    [],
  ]);
  expect(Math.max(...block.steps.slice(1))).toBeLessThan(10_000);
  expect(again.steps).toEqual(block.steps);
});

test('a proof that outgrows the memory is left out, with a warning', () => {
  const block = runAlone(Object.assign(new LoneBlock(widened(flower(13))), { memory: new MemoryBudget(1_500_000) }));
  expect([block.lowerBound, block.certifiedBound]).toEqual([451, 450]);
  expect(block.warnings).toEqual([expect.stringMatching(/too large for a certificate/)]);
});

test('it leaves a block with costs alone', () => {
  const block = new LoneBlock({ graph: PETERSEN, survive: 'nodes', costs: new Float64Array(15).fill(1) });
  expect(runAlone(block).steps).toEqual([]);
});

test.each([
  ['narrow', flower(51)],
  ['wide', widened(flower(9))],
])('a %s snark gets a certificate of n + 1', async (name, graph) => {
  const network = numberedNetwork(name, shuffleGraph(graph, new Random(1)));
  const certificate = JSON.parse(JSON.stringify(createCertificate(network, await solve(network, { timeLimit: 100 }))));
  expect(verify(network, certificate)).toMatchObject({
    kept: graph.vertexCount + 1,
    certifiedBound: graph.vertexCount + 1,
  });
  expect(certificate.blocks[0].witness.kind).toBe(name === 'wide' ? 'clauses' : 'sweep');
});

test.each(['clauses', 'sweep'])('a stored proof by %s opens, in an answer and in a certificate', (kind) => {
  const { packed, spelled } = readFixture('refutations-v2.json')[kind];
  const { witness } = decodeProof(Int32Array.from(packed)).proofs[0];
  expect(spellWitness(witness, 10)).toEqual(spelled);
  expect(checkedBound(PETERSEN, readWitness(spelled))).toBe(11);
  const vertices = packLists([Array.from({ length: 10 }, (_, v) => v)]);
  const repacked = encodeProof({ vertices, proofs: [{ deletions: new Int32Array(0), witness }] });
  expect(decodeProof(repacked).proofs[0].witness).toEqual(witness);
});
