import { readFileSync } from 'node:fs';
import { createCertificate, keptPairs, networkFromEdges, solve, verify } from '../..';
import { decodeEvents } from '../../base/events';
import { PETERSEN, randomBlock } from '../../bounds/testing/harness';
import { Random } from '../../graph/random';
import { generatedNetwork } from '../../network/generated';
import { numberedNetwork } from '../../network/network';
import { decodeInput, encodeInput } from '../../problem/input';
import { poseProblem } from '../../problem/pose';
import { decodeProof, encodeProof } from '../../proofs/witness/packed';
import { pairsOf } from '../../testing/small-graphs';
import { resolveOptions } from '../options';
import { runSolve } from '../solve';
import { decodeSearchState } from './saved-state';
import { demandSoundSolution } from './soundness';

const timeLimit = 100;
const road = generatedNetwork('road', 800, 1, { lengths: true });
const sites = { ...generatedNetwork('road', 120, 1, { lengths: true }), edgeAttributes: [] };
const CASES = [
  ['counted links', road, {}],
  ['costs', road, { cost: 'length' }],
  ['link failures', road, { cost: 'length', survive: 'links' }],
  ['any pair', { ...sites, graph: { vertexCount: sites.graph.vertexCount, ends: new Int32Array(0) } }, { add: 'any' }],
];

/** A checkpoint from when the answer and the certified bound have both moved. */
async function interrupted(network, goal) {
  const first = (await solve(network, { ...goal, until: 'paper' })).result;
  let saved;
  const hasMoved = () => saved?.result.cost < first.cost && saved.result.certifiedBound > first.certifiedBound;
  const onCheckpoint = (solution) => void (hasMoved() || (saved = solution));
  await runSolve(network, resolveOptions({ ...goal, timeLimit }), {
    checkpointSeconds: 0,
    onCheckpoint,
    shouldStop: hasMoved,
  });
  return saved;
}

describe.each(CASES)('with %s', (_, network, goal) => {
  const noTime = resolveOptions({ ...goal, timeLimit: 0 });
  let saved;
  beforeAll(async () => void (saved = await interrupted(network, goal)));

  test('a checkpoint gives back its answer and its certified bound', async () => {
    const solution = await runSolve(network, noTime, { resumeFrom: saved });
    expect(solution.result.cost).toBeLessThanOrEqual(saved.result.cost);
    expect(verify(network, createCertificate(network, solution), goal).certifiedBound).toBeGreaterThanOrEqual(
      saved.result.certifiedBound,
    );
  });

  test('a solution, a verdict and a certificate are each a place to start from', async () => {
    const certificate = createCertificate(network, saved);
    for (const startFrom of [saved, verify(network, certificate, goal), certificate]) {
      const { result } = await solve(network, { ...goal, timeLimit: 0, startFrom });
      expect(result.cost).toBeLessThanOrEqual(saved.result.cost);
      if (startFrom.vertices === undefined || startFrom === certificate)
        expect(result.certifiedBound).toBeGreaterThanOrEqual(saved.result.certifiedBound);
    }
  });

  test('whatever is damaged in a checkpoint, what comes out verifies', async () => {
    const random = new Random(1);
    const damaged = (values) =>
      values
        .with(random.below(values.length), random.below(4) - 1)
        .with(random.below(values.length), random.below(2) << 20);
    for (let run = 0; run < 5; run++) {
      const design = saved.design && { ...saved.design, fates: damaged(saved.design.fates) };
      const resumeFrom = {
        ...saved,
        design,
        keptEdges: saved.keptEdges.map((kept) => kept & Number(random.below(999) > 0)),
        proof: damaged(saved.proof),
        state: damaged(saved.state),
      };
      const solution = await runSolve(network, noTime, { resumeFrom });
      const { cost, certifiedBound } = solution.result;
      expect(verify(network, createCertificate(network, solution), goal)).toMatchObject({ cost, certifiedBound });
    }
  });

  test('a stored answer is held against its summary', () => {
    const problem = poseProblem(network, noTime);
    const withResult = (change) => () =>
      demandSoundSolution(problem, { ...saved, result: { ...saved.result, ...change } });
    expect(withResult({})).not.toThrow();
    for (const change of [
      { cost: saved.result.cost + 1 },
      { kept: 7 },
      { optimal: !saved.result.optimal },
      { lowerBound: 2 * saved.result.cost },
    ]) {
      expect(withResult(change)).toThrow(expect.objectContaining({ code: 'corrupt-payload' }));
    }
  });
});

test('a checkpoint that claims 10 edges for the Petersen graph is of no use', async () => {
  const network = numberedNetwork('petersen', PETERSEN);
  const sound = await solve(network);
  const keptEdges = sound.keptEdges.with(sound.keptEdges.indexOf(1), 0);
  const resumeFrom = {
    ...sound,
    keptEdges,
    result: { ...sound.result, kept: 10, cost: 10, lowerBound: 10, certifiedBound: 10 },
  };
  expect((await runSolve(network, resolveOptions(), { resumeFrom })).result).toMatchObject({
    kept: 11,
    lowerBound: 11,
    optimal: true,
  });
  expect(() => demandSoundSolution(poseProblem(network, {}), resumeFrom)).toThrow(/damaged: the failure of the node/);
});

describe('an answer to start from', () => {
  const edges = (text) => networkFromEdges(text.split(' ').map((pair) => [...pair]));
  const network = edges('ab bc ca cd de ec ad');

  test.each([
    ['ab bc ca cd de ec', 'nodes', 'the failure of the node "c" cuts it'],
    ['ab bc ca cd de', 'links', 'the failure of the link between "c" and "d" cuts it'],
    ['ab bc ca de', 'nodes', 'no path joins "c" and "d"'],
    ['ab be', 'nodes', 'no link of the input joins "b" and "e"'],
    ['ab bz', 'nodes', 'it has the node "z"'],
  ])('%s is refused against failures of %s', async (answer, survive, message) => {
    await expect(solve(network, { survive, startFrom: edges(answer) })).rejects.toThrow(message);
  });

  test('is taken even where it has edges that Lemma 4 deletes', async () => {
    let needingDeleted = 0;
    for (let seed = 0; seed < 150; seed++) {
      const block = numberedNetwork('block', randomBlock(new Random(seed), 24, 12));
      const [{ vertices, deletions = [] }] = createCertificate(block, await solve(block, { until: 'paper' })).blocks;
      if (deletions.length === 0) continue;
      const isDeleted = (pair) =>
        deletions.some(([, , d, e]) => pair.includes(vertices[d]) && pair.includes(vertices[e]));
      const start = await solve(block, {
        cost: pairsOf(block.graph).map((pair) => Number(!isDeleted(pair))),
        until: 'improve',
        rounds: 20,
      });
      const { result } = await solve(block, { timeLimit: 0, startFrom: networkFromEdges(keptPairs(block, start)) });
      expect(result.kept).toBeLessThanOrEqual(start.result.kept);
      needingDeleted += Number(start.result.cost < start.result.kept && start.result.kept < result.paper.kept);
    }
    expect(needingDeleted).toBeGreaterThan(0);
  });
});

describe('a stored input of version 1', () => {
  const stored = Buffer.from(readFileSync(`${__dirname}/../../problem/testing/input-v1.base64`, 'utf8'), 'base64');

  test('opens with all its attachments', () => {
    const {
      network,
      attachments: { candidates, costs, startPairs, startProof },
    } = decodeInput(stored);
    const lists = [network.graph.ends, candidates.graph.ends, costs, startPairs, startProof];
    expect(lists.map((list) => [...list])).toEqual([[0, 1, 1, 2], [0, 1], [2.5], [0, 2], [1, 1, 0, 0]]);
    expect(decodeInput(encodeInput(network, { costs })).attachments).toEqual({ costs });
  });

  test('is refused when it is damaged', () => {
    for (const bytes of [stored.subarray(0, -1), stored.map((byte, i) => (i === 40 ? byte ^ 1 : byte))]) {
      expect(() => decodeInput(bytes)).toThrow(expect.objectContaining({ code: 'corrupt-payload' }));
    }
  });
});

describe("a resumed solve and the paper's stage", () => {
  const noTime = resolveOptions({ timeLimit: 0 });
  async function run(network, resumeFrom) {
    const events = [];
    const onEvents = (batch) => events.push(...decodeEvents(batch, 1, 1));
    const solution = await runSolve(network, noTime, { resumeFrom, onEvents });
    const lemmas = events.filter(({ type }) => type === 'lemma').map((event) => ({ ...event, seq: 0 }));
    return { solution, lemmas, ranPaper: 'ears' in solution.result.seconds };
  }
  const network = generatedNetwork('preferential', 900, 1, {});
  async function firstCheckpoint(resumeFrom) {
    let first;
    const hooks = { resumeFrom, checkpointSeconds: 0, onCheckpoint: (solution) => void (first ??= solution) };
    await runSolve(network, resolveOptions({ timeLimit }), { ...hooks, shouldStop: () => first !== undefined });
    return first;
  }
  let saved, fresh;
  beforeAll(async () => void ([saved, fresh] = [await firstCheckpoint(), await run(network)]));

  test('it is not run again, however often, and its events and figures are whole', async () => {
    const again = await firstCheckpoint(saved);
    expect(fresh.lemmas.length).toBeGreaterThan(20);
    for (const checkpoint of [saved, again]) {
      const { solution, lemmas, ranPaper } = await run(network, checkpoint);
      expect(ranPaper).toBe(false);
      expect(lemmas).toEqual(fresh.lemmas);
      expect(solution.result).toMatchObject({ paper: fresh.solution.result.paper, kept: checkpoint.result.kept });
    }
  });

  test.each([
    ['a gain that does not add up', () => ({ state: saved.state.with(4, 7) })],
    ["an answer that is worse than the paper's", () => ({ keptEdges: saved.keptEdges.map(() => 1) })],
    ['an answer that is not valid', () => ({ keptEdges: saved.keptEdges.slice().fill(0, 0, 50) })],
    ['no witness', () => ({ proof: encodeProof({ ...decodeProof(saved.proof), proofs: [] }) })],
    ['a state without lemmas', () => ({ state: Int32Array.of(1, ...saved.state.subarray(2 + saved.state[1])) })],
  ])('it is run again after a checkpoint with %s', async (_, change) => {
    const { lemmas, ranPaper } = await run(network, { ...saved, ...change() });
    expect(ranPaper).toBe(true);
    expect(lemmas).toEqual(fresh.lemmas);
  });

  test.each([
    [[1, 5, 2, 0, 3, 2, 0, 0x40000000, 1, 0xff], undefined],
    [[2, 3, 8, 5, 1, 5, 2, 0, 3, 2, 0, 0x40000000, 1, 0xff], Int32Array.of(8, 5, 1)],
  ])('the stored state %j opens', (stored, expected) => {
    const { lemmas, searches } = decodeSearchState(Int32Array.from(stored));
    expect(lemmas).toEqual(expected);
    expect(searches.get(5)).toMatchObject({ addedPairs: Int32Array.of(0, 3), schedule: [2] });
    expect(searches.get(5).hintFor(2)).toEqual(Float32Array.of(1, 0));
  });
});
