import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import fc from 'fast-check';
import { shuffleGraph } from '../../graph/generators/generators';
import { Random } from '../../graph/random';
import { numberedNetwork } from '../../network/network';
import { bruteForceOptimum } from '../../testing/brute-force';
import { survivesSameFailures } from '../../testing/connectivity';
import { seeded } from '../../testing/sweeps';
import { networkOf, readFixture, SAMPLE_EDGES, sampleNetwork } from '../certificate/testing/sample';
import { verify } from './verify';

const good = () => readFixture('certificate-v1.json');
const refusal = (message, code = 'invalid-certificate') =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });

function certificateOf({ graph, ids }, claims) {
  const names = Array.from({ length: ids.length }, (_, v) => ids.get(v));
  return {
    format: 'biconnect-certificate',
    version: 1,
    vertices: ids.length,
    edges: graph.ends.length / 2,
    ids: names,
    bridges: [],
    ...claims,
  };
}

test('the stored certificate of version 1 passes', () => {
  const verdict = verify(sampleNetwork(), good());
  expect(verdict).toMatchObject({
    vertices: 22,
    edges: 29,
    blocks: 5,
    bridges: 1,
    kept: 28,
    certifiedBound: 28,
    optimal: true,
  });
  expect(SAMPLE_EDGES.split(' ').filter((_, edge) => verdict.keptEdges[edge] === 0)).toEqual(['fh']);
});

test('a reader may number the vertices and edges in any order', () => {
  const { graph } = sampleNetwork();
  const order = new Random(1).shuffle(Int32Array.from({ length: 22 }, (_, v) => v));
  const renumbered = numberedNetwork('renumbered', {
    vertexCount: 22,
    ends: graph.ends.map((v) => order[v]).reverse(),
  });
  const ids = { length: 22, get: (v) => String(order.indexOf(v)) };
  expect(verify({ ...renumbered, ids }, good()).keptEdges.indexOf(0)).toBe(3);
});

test.each([
  ['format', (c) => (c.format = 'other'), /not a biconnect certificate/],
  ['an unchecked claim', (c) => (c.optimal = true), /unknown field "optimal"/],
  ['vertices', (c) => c.vertices++, /"vertices": 23, but the input has 22/],
  ['edges', (c) => c.edges--, /"edges": 28, but the input has 29/],
  ['kept', (c) => c.kept--, /"kept": 27, but its answer has 28/],
  ['a higher bound', (c) => c.certifiedBound++, /claims the bound 29, but proves only 28/],
  ['a bound too weak for the guarantee', (c) => (c.certifiedBound = 19), /more than 10\/7/],
  ['a foreign id', (c) => (c.ids[21] = '021'), /not those of the input/],
  ['a repeated id', (c) => (c.ids[21] = '20'), /not those of the input/],
  ['an id that is a number', (c) => (c.ids[21] = 21), /list of strings/],
  ['a missing bridge', (c) => (c.bridges = []), /1 of the input's edges lie in no block/],
  ['an invented bridge', (c) => c.bridges.push(20, 21), /bridge 1 is not an edge/],
  ['half a bridge', (c) => c.bridges.push(21), /bridge 1 is not an edge/],
  ["a block's edge as a bridge", (c) => c.bridges.push(0, 2), /close a cycle/],
  ['a missing block', (c) => c.blocks.pop(), /3 of the input's edges lie in no block/],
  ['a repeated block', (c) => c.blocks.push(c.blocks[4]), /block 5: .*close a cycle/],
  ['a repeated vertex', (c) => c.blocks[4].vertices.push(19), /close a cycle/],
  ['a vertex too many', (c) => c.blocks[4].vertices.push(21), /ears miss vertex 3/],
  ['a block of two vertices', (c) => c.blocks[4].vertices.pop(), /three vertices or more/],
  ['a missing ear', (c) => c.blocks[0].ears.pop(), /ears miss vertex 4/],
  ['ears out of order', (c) => c.blocks[0].ears.reverse(), /ear 0 must be closed/],
  ['a closed later ear', (c) => (c.blocks[0].ears[1] = [0, 4, 0]), /ear 1 must be open/],
  ['a dangling ear', (c) => (c.blocks[0].ears[1] = [0, 4]), /start and end on earlier ears/],
  ['an ear through an old vertex', (c) => (c.blocks[0].ears[1] = [0, 4, 1, 2]), /not new/],
  ['an edge used twice', (c) => c.blocks[0].ears.push([0, 2]), /uses an edge again/],
  ['an invented edge', (c) => c.blocks[0].ears.push([0, 1]), /not in the input/],
  ['a deleted edge in the answer', (c) => c.blocks[3].ears.push([2, 4]), /or is deleted/],
  ['a deletion off a cycle', (c) => (c.blocks[3].deletions[0] = [0, 1, 2, 3, 5]), /not a cycle of five/],
  ['a deletion on a closed walk', (c) => (c.blocks[3].deletions[0] = [2, 3, 2, 4, 3]), /not a cycle of five/],
  ['a deletion turned round', (c) => (c.blocks[3].deletions[0] = [1, 2, 4, 5, 0]), /degree 2 in the input block/],
  ['a repeated deletion', (c) => c.blocks[3].deletions.push([0, 5, 4, 2, 1]), /deletes an edge again/],
  ['a missing witness', (c) => delete c.blocks[1].witness, /proves only 27/],
  ['an unknown witness', (c) => (c.blocks[1].witness.kind = 'trust'), /no known kind/],
  ['a denominator of 0', (c) => (c.blocks[0].witness.denominator = 0), /denominator/],
  ['a negative weight', (c) => (c.blocks[0].witness.vertexWeights[0] = -1), /vertexWeights/],
  ['a fractional weight', (c) => (c.blocks[0].witness.cuts[0].weight = 2.5), /weight/],
  ['a weight that overloads its edges', (c) => (c.blocks[0].witness.vertexWeights[0] = 9), /proves only 27/],
  ['weights past exact integers', (c) => (c.blocks[0].witness.cuts[0].weight = 2 ** 53 - 1), /too large/],
  ['an empty cut', (c) => (c.blocks[0].witness.cuts[0].set = []), /empty set/],
  ['a cut of all vertices', (c) => (c.blocks[0].witness.cuts[0].set = [0, 1, 2, 3, 4]), /leave some vertex out/],
  ['an empty nested set', (c) => (c.blocks[0].witness.nested.setOfVertex[3] = 1), /holds no vertex/],
  ['a nested set of all vertices', (c) => (c.blocks[0].witness.nested.setOfVertex = [1, 1, 1, 0, 1]), /every vertex/],
  ['nested sets in a cycle', (c) => (c.blocks[0].witness.nested.parent[1] = 0), /before its parent/],
  ['a split whose sets overlap', (c) => c.blocks[1].witness.splits[0].sets.push([2]), /twice/],
  ['a split that holds its centre', (c) => c.blocks[1].witness.splits[0].sets.push([0]), /twice/],
  ['a split that leaves nothing out', (c) => c.blocks[1].witness.splits[0].sets.push([1]), /leave some vertex out/],
  ['a pocket without its vertex of degree 2', (c) => (c.blocks[2].witness.pockets[0] = [2, 0, 3]), /degree 2/],
  ['an empty pocket', (c) => (c.blocks[2].witness.pocketOfVertex[4] = -1), /is empty/],
  ['a pocket that leaves no rest', (c) => (c.blocks[2].witness.pocketOfVertex[2] = 0), /no rest/],
  ['a pocket that holds its pole', (c) => (c.blocks[2].witness.pocketOfVertex[0] = 0), /does not nest/],
  ['two pockets on the same poles', (c) => c.blocks[2].witness.pockets.push([1, 2, 0]), /pole of an earlier one/],
])('refuses %s', (_, corrupt, message) => {
  const certificate = good();
  corrupt(certificate);
  expect(() => verify(sampleNetwork(), certificate)).toThrow(refusal(message));
});

test('refuses a later version by name', () => {
  expect(() => verify(sampleNetwork(), { ...good(), version: 4, more: 1 })).toThrow(
    refusal(/version 4/, 'unsupported-version'),
  );
});

test.each([
  ['an edge between two blocks', '15', /lie in no block/],
  ['an edge out of a pocket', 'bd', /leaves a pocket/],
  ['an edge that lowers the optimum', '23', /proves only 27/],
  ['an edge at a deletion', 'eg', /degree 2 in the input block/],
])('refuses an input with %s', (_, edge, message) => {
  expect(() => verify(networkOf(`${SAMPLE_EDGES} ${edge}`, 22), { ...good(), edges: 30 })).toThrow(refusal(message));
});

test('refuses a block passed off as its bridges', () => {
  const triangle = networkOf('01 12 20');
  const claims = { kept: 3, certifiedBound: 3, bridges: [0, 1, 1, 2, 2, 0], blocks: [] };
  expect(() => verify(triangle, certificateOf(triangle, claims))).toThrow(refusal(/close a cycle/));
});

test('refuses deletions that rest on degrees in the reduced graph', () => {
  const network = networkOf('03 13 04 24 15 25 35 06 16 46');
  const reduced = networkOf('03 04 24 15 25 35 16 46');
  expect([bruteForceOptimum(network.graph), bruteForceOptimum(reduced.graph)]).toEqual([7, 8]);
  const witness = {
    kind: 'rows',
    denominator: 2,
    vertexWeights: [1, 1, 2, 1, 0, 0, 1],
    cuts: [
      { weight: 1, set: [0, 3] },
      { weight: 1, set: [1, 6] },
    ],
  };
  const block = {
    vertices: [0, 1, 2, 3, 4, 5, 6],
    ears: [
      [4, 0, 3, 5, 2, 4],
      [4, 6, 1, 5],
    ],
    witness,
  };
  expect(verify(reduced, certificateOf(reduced, { kept: 8, certifiedBound: 8, blocks: [block] })).optimal).toBe(true);
  const blocks = [
    {
      ...block,
      deletions: [
        [5, 3, 0, 6, 1],
        [4, 6, 1, 3, 0],
      ],
    },
  ];
  expect(() => verify(network, certificateOf(network, { kept: 8, certifiedBound: 8, blocks }))).toThrow(
    refusal(/degree 2 in the input block/),
  );
});

describe('with any one value replaced', () => {
  const pathsOf = (value) =>
    typeof value === 'object'
      ? Object.keys(value).flatMap((key) => [[key], ...pathsOf(value[key]).map((path) => [key, ...path])])
      : [];
  const stored = JSON.stringify(good());
  const network = sampleNetwork();

  function expectTrueOrRefused(path, replacement) {
    const root = { certificate: JSON.parse(stored) };
    path.slice(0, -1).reduce((value, key) => value[key], root)[path.at(-1)] = replacement;
    let verdict;
    try {
      verdict = verify(network, root.certificate);
    } catch (error) {
      return expect(['invalid-certificate', 'unsupported-version']).toContain(error.code);
    }
    expect(verdict.certifiedBound).toBeLessThanOrEqual(28);
    expect(verdict.keptEdges.reduce((sum, kept) => sum + kept)).toBe(root.certificate.kept);
    expect(survivesSameFailures(network.graph, verdict.keptEdges)).toBe(true);
  }

  const paths = pathsOf({ certificate: good() });

  test('by a nearby or an awkward one, nothing false passes and nothing crashes', () => {
    for (const path of paths) {
      for (const value of [-2, -1, 0, 1, 2, 4, 5, 22, 0.5, 2 ** 31, 2 ** 53, '1', null, undefined, [], [[]], {}])
        expectTrueOrRefused(path, value);
    }
  });

  test('by random JSON, the same holds', () => {
    fc.assert(
      fc.property(fc.constantFrom(...paths), fc.jsonValue(), (path, value) => void expectTrueOrRefused(path, value)),
      seeded(2000),
    );
  });
});

test('refuses the same graph with its ids permuted', () => {
  const network = numberedNetwork('shuffled', shuffleGraph(sampleNetwork().graph, new Random(2)));
  expect(() => verify(network, good())).toThrow(refusal(/./));
});

test('the checker imports nothing of the solver', () => {
  const sources = readdirSync(__dirname, { recursive: true, encoding: 'utf8' }).filter((file) =>
    /^[^.]+\.ts$/.test(file),
  );
  const imports = sources.flatMap((file) =>
    [...readFileSync(join(__dirname, file), 'utf8').matchAll(/from '([^']*)';/g)].map(([, path]) =>
      relative(join(__dirname, '../..'), join(__dirname, file, '..', path)),
    ),
  );
  const readers = /^problem\/(goal\/(goal|options|links|roles|which)|answer|requirement|spanning-pairs)$/;
  const others = /^(base\/|network\/|graph\/metric$|proofs\/(checker\/|certificate\/format$))/;
  expect(imports.filter((path) => !readers.test(path) && !others.test(path))).toEqual([]);
  expect(imports).toContain('problem/goal/goal');
});

test('no rounding lifts the bound of a ring above its cost, even near 2^53', () => {
  const cost = [2 ** 51 + 1, 2 ** 51 + 1, 2 ** 51 + 1, 1, 3, 3, 3, 3];
  const ends = new Int32Array(16).map((_, i) => ((i + 1) >> 1) % 8);
  const network = numberedNetwork('ring', { vertexCount: 8, ends });
  const total = 3 * 2 ** 51 + 16;
  const vertices = [...cost.keys()];
  const problem = { survive: 'nodes', pricing: 'list', existing: 0, decimals: 0 };
  const claims = { version: 2, problem, kept: 8, cost: total, blocks: [{ vertices, ears: [[...vertices, 0]] }] };
  const check = (certifiedBound) => verify(network, certificateOf(network, { ...claims, certifiedBound }), { cost });
  expect(check(total).optimal).toBe(true);
  expect(() => check(total + 1)).toThrow(refusal(/proves only/));
});
