import { FAMILIES, generate } from '../../graph/generators/generators';
import { numberedNetwork } from '../../network/network';
import { solve } from '../../solver/solve';
import { smallTwoConnectedGraphs } from '../../testing/small-graphs';
import { sampleOf } from '../../testing/sweeps';
import { verify } from '../checker/verify';
import { decodeProof, encodeProof } from '../witness/packed';
import { createCertificate } from './create';
import { certificateText } from './serialize';
import { networkOf, readFixture, sampleNetwork } from './testing/sample';

async function solveAndVerify(network, options) {
  const solution = await solve(network, options);
  const certificate = JSON.parse([...certificateText(createCertificate(network, solution))].join(''));
  const verdict = verify(network, certificate);
  const { kept, certifiedBound, input } = solution.result;
  expect([verdict.kept, verdict.certifiedBound, verdict.blocks, verdict.bridges]).toEqual([
    kept,
    certifiedBound,
    input.blocks,
    input.bridges,
  ]);
  expect(verdict.keptEdges.join('')).toBe(solution.keptEdges.join(''));
  return certificate;
}

describe("the solver's certificates", () => {
  test('pass for the 2-connected graphs of up to 7 vertices', async () => {
    for (const graph of sampleOf(smallTwoConnectedGraphs(7)))
      await solveAndVerify(numberedNetwork('small', graph), { until: 'paper' });
  });

  test.each(FAMILIES.map((family) => family.name))(
    'pass for %s, after the paper and after the search',
    async (family) => {
      const network = numberedNetwork(family, generate(family, 200, 1, { shuffle: true }));
      await solveAndVerify(network, { until: 'paper' });
      await solveAndVerify(network, { timeLimit: 0.1 });
    },
  );

  test.each([
    ['', 0],
    ['', 3],
    ['01', 2],
    ['01 12 20 34 45 53', 7],
  ])('pass for the edges "%s" on %i vertices', async (edges, vertexCount) => {
    await solveAndVerify(networkOf(edges, vertexCount), {});
  });

  test('hold the edges of an answer that is not minimal as trivial ears', async () => {
    const network = networkOf('01 02 03 12 13 23');
    const { result, proof } = await solve(network);
    const certificate = createCertificate(network, {
      result: { ...result, kept: 5, cost: 5 },
      keptEdges: Uint8Array.of(1, 1, 1, 1, 1, 0),
      proof,
    });
    expect(verify(network, certificate)).toMatchObject({ kept: 5, certifiedBound: 4, optimal: false });
  });

  test("are not made from another network's solution", async () => {
    const solution = await solve(networkOf('01 12 20'));
    expect(() => createCertificate(sampleNetwork(), solution)).toThrow(/not one of this network/);
  });

  test('are written in small chunks that make up their JSON', async () => {
    const network = numberedNetwork('large', generate('grid', 40_000, 1));
    const certificate = createCertificate(network, await solve(network, { until: 'paper' }));
    const chunks = [...certificateText(certificate)];
    expect(chunks.join('')).toBe(`${JSON.stringify(certificate)}\n`);
    expect(Math.max(...chunks.map((chunk) => chunk.length))).toBeLessThan(chunks.join('').length / 2);
  });
});

describe('a stored proof of version 1', () => {
  const stored = Int32Array.from(readFixture('proof-v1.json'));

  test('gives the stored certificate, however the blocks are numbered today', () => {
    const expected = readFixture('certificate-v1.json');
    const { keptEdges } = verify(sampleNetwork(), expected);
    const result = { input: { vertices: 22 }, kept: 28, cost: 28, certifiedBound: 28 };
    const certificate = createCertificate(sampleNetwork(), { result, keptEdges, proof: stored });
    const withoutEars = ({ blocks }) => blocks.map((block) => ({ ...block, ears: undefined }));
    expect(withoutEars(certificate)).toEqual(withoutEars(expected));
    expect(verify(sampleNetwork(), certificate).optimal).toBe(true);
  });

  test('is encoded as it was decoded', () => {
    expect(decodeProof(encodeProof(decodeProof(stored)))).toEqual(decodeProof(stored));
  });

  test('is refused when it is cut short, or of a later version', () => {
    expect(() => decodeProof(stored.subarray(0, -2))).toThrow(expect.objectContaining({ code: 'corrupt-payload' }));
    expect(() => decodeProof(stored.with(0, 4))).toThrow(expect.objectContaining({ code: 'unsupported-version' }));
  });
});
