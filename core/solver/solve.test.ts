import type { SolveEvent } from '../base/events';
import { networkFromEdges } from '../formats/reading/read';
import { FAMILIES, generate } from '../graph/generators/generators';
import { countEdges } from '../graph/graph';
import { numberedNetwork } from '../network/network';
import { createCertificate } from '../proofs/certificate/create';
import { verify } from '../proofs/checker/verify';
import { bruteForceOptimum } from '../testing/brute-force';
import { isTwoConnected, survivesSameFailures } from '../testing/connectivity';
import { graphOf, smallTwoConnectedGraphs } from '../testing/small-graphs';
import { longTest, sampleOf } from '../testing/sweeps';
import { resolveOptions } from './options';
import { runSolve, solve } from './solve';

/** Long enough never to cut in, so that no test depends on the machine's speed. */
const timeLimit = 1000;
const generated = (family, n, seed = 1) => numberedNetwork(family, generate(family, n, seed, { shuffle: true }));
const solvePairs = (n, pairs) => solve(numberedNetwork('graph', graphOf(n, pairs)));

describe('answers', () => {
  test('2-connected graphs of up to 8 vertices are proven optimal, with certificates that verify', async () => {
    const wrong = [];
    for (const graph of sampleOf(smallTwoConnectedGraphs())) {
      const network = numberedNetwork('small', graph);
      const solution = await solve(network, { timeLimit });
      const { result, keptEdges } = solution;
      const isCertified =
        verify(network, createCertificate(network, solution)).optimal && result.certifiedBound === result.kept;
      const optimum = bruteForceOptimum(graph);
      const isRight =
        result.stoppedBy === 'optimal' && result.lowerBound === optimum && countEdges(keptEdges) === optimum;
      if (!isRight || !isCertified || !isTwoConnected(graph, keptEdges)) wrong.push(graph.ends.join(' '));
    }
    expect(wrong).toEqual([]);
  });

  test.each(FAMILIES.map(({ name }) => name))(
    '%s survives the failures that its input survives, at every stage',
    async (family) => {
      const network = generated(family, 120);
      let earlier;
      for (const until of ['paper', 'improve', 'exact']) {
        const { result, keptEdges } = await solve(network, { until, rounds: 200, timeLimit });
        expect(survivesSameFailures(network.graph, keptEdges)).toBe(true);
        expect(countEdges(keptEdges)).toBe(result.kept);
        expect(result.kept).toBeLessThanOrEqual(result.paper.kept);
        expect(result.certifiedBound).toBeLessThanOrEqual(result.lowerBound);
        expect(result.lowerBound).toBeGreaterThanOrEqual(earlier?.lowerBound ?? result.paper.bounds.best);
        expect(result.gap).toBeCloseTo(result.kept / result.lowerBound - 1, 12);
        earlier = result;
      }
      expect(earlier.optimal).toBe(true);
    },
  );
});

describe('graphs that are not 2-connected', () => {
  const triangle = (a, b, c) => [
    [a, b],
    [b, c],
    [c, a],
  ];
  const k4 = (at) => [...triangle(at, at + 1, at + 2), [at, at + 3], [at + 1, at + 3], [at + 2, at + 3]];

  test.each([
    ['no vertices', 0, [], { blocks: 0, bridges: 0, cutVertices: 0, components: 0 }, 0],
    ['isolated vertices', 3, [], { blocks: 0, bridges: 0, cutVertices: 0, components: 3 }, 0],
    ['a single edge', 2, [[0, 1]], { blocks: 0, bridges: 1, cutVertices: 0, components: 1 }, 1],
    [
      'a path',
      4,
      [
        [0, 1],
        [1, 2],
        [2, 3],
      ],
      { blocks: 0, bridges: 3, cutVertices: 2, components: 1 },
      3,
    ],
    [
      'a bow tie',
      5,
      [...triangle(0, 1, 2), ...triangle(2, 3, 4)],
      { blocks: 2, bridges: 0, cutVertices: 1, components: 1 },
      6,
    ],
    [
      'two parts and a lone vertex',
      9,
      [...k4(0), ...k4(4)],
      { blocks: 2, bridges: 0, cutVertices: 0, components: 3 },
      8,
    ],
    [
      'two blocks and a bridge',
      8,
      [...k4(0), [3, 4], ...k4(4)],
      { blocks: 2, bridges: 1, cutVertices: 2, components: 1 },
      9,
    ],
  ])('%s', async (_name, n, pairs, input, kept) => {
    const { result } = await solvePairs(n, pairs);
    expect(result).toMatchObject({
      input: { ...input, twoConnected: false },
      kept,
      lowerBound: kept,
      gap: 0,
      optimal: true,
      stoppedBy: 'optimal',
    });
  });

  longTest('100,000 tiny blocks', async () => {
    const pairs = Array.from({ length: 100_000 }, (_, block) => k4(3 * block)).flat();
    const { result } = await solve(numberedNetwork('chain', graphOf(300_001, pairs)), { timeLimit });
    expect(result).toMatchObject({ input: { blocks: 100_000, cutVertices: 99_999 }, kept: 400_000, optimal: true });
  });

  test.each([
    ['a cut vertex', [...triangle('a', 'b', 'hub'), ...triangle('hub', 'c', 'd')], /"hub"/],
    ['two unconnected vertices', [...triangle('a', 'b', 'c'), ...triangle('x', 'y', 'z')], /"a".*"x"/],
    ['too few vertices', [['a', 'b']], /it has 2\./],
  ])('strict refuses, and names %s', async (_name, pairs, message) => {
    await expect(solve(networkFromEdges(pairs), { strict: true })).rejects.toMatchObject({
      code: 'not-two-connected',
      message: expect.stringMatching(message),
    });
  });
});

describe('stopping', () => {
  const road = generated('road', 6000);

  test.each([
    ['until', { until: 'paper' }],
    ['time-limit', { timeLimit: 0 }],
    ['rounds', { until: 'improve', rounds: 3, timeLimit }],
    ['gap', { gap: 0.05, timeLimit }],
  ])('by %s', async (stoppedBy, options) => {
    const { result } = await solve(road, options);
    expect(result).toMatchObject({ stoppedBy, optimal: false });
    expect(result.gap).toBeLessThanOrEqual(options.gap ?? 3 / 7);
  });

  test('an abort keeps the best answer so far', async () => {
    const controller = new AbortController();
    const onEvent = (event) => event.type === 'incumbent' && event.stage === 'improve' && controller.abort();
    const { result } = await solve(generated('road', 50_000), { timeLimit, signal: controller.signal, onEvent });
    expect(result.stoppedBy).toBe('cancelled');
    expect(result.kept).toBeLessThan(result.paper.kept);
  });

  test('wherever a stop breaks into a round or a pass, the answer and its certificate hold', async () => {
    const network = generated('sparse-grid', 40_000);
    const brokenOff = [];
    for (const inside of ['Reorderer.round', 'contractPaths', 'MasterDual.assign', 'runPart']) {
      let isHit = false;
      const shouldStop = () => (isHit ||= Boolean(new Error().stack?.includes(inside)));
      const solution = await runSolve(network, resolveOptions({ timeLimit, gap: 0.004 }), { shouldStop });
      const { kept, certifiedBound, stoppedBy } = solution.result;
      expect(verify(network, createCertificate(network, solution))).toMatchObject({ kept, certifiedBound });
      brokenOff.push(stoppedBy);
    }
    expect(brokenOff).toEqual(Array(4).fill('cancelled'));
  });

  test('an abort before the first answer is an error', async () => {
    await expect(solve(road, { signal: AbortSignal.abort() })).rejects.toMatchObject({ code: 'cancelled' });
  });

  test.each([
    { until: 'proof' },
    { timeLimit: -1 },
    { timeLimit: '5' },
    { gap: NaN },
    { gap: 5 },
    { seed: 1.5 },
    { rounds: -1 },
    { strict: 'yes' },
    { time_limit: 1 },
  ])('%j is refused', async (options) => {
    await expect(solve(road, options)).rejects.toMatchObject({ code: 'invalid-option' });
  });
});

test.each(['improve', 'exact'])('the seed fixes the edges with until %s', async (until) => {
  const network = generated('sparse-grid', 400);
  const edgesWith = async (seed) => (await solve(network, { until, seed, rounds: 100, timeLimit })).keptEdges;
  expect(await edgesWith(7)).toEqual(await edgesWith(7));
  expect(await edgesWith(7)).not.toEqual(await edgesWith(8));
});

test('events account for every edge and every bound', async () => {
  const events: SolveEvent[] = [];
  const { result } = await solve(generated('short-ears', 20_000), {
    until: 'improve',
    rounds: 10,
    timeLimit,
    onEvent: (event) => events.push(event),
  });
  const ofType = (type) => events.filter((event) => event.type === type);
  const sum = (list, field) => list.reduce((total, event) => total + event[field], 0);

  expect(events.every(({ seq }, i) => seq === i + 1)).toBe(true);
  expect(result.paper.kept).toBeLessThan(result.paper.initialKept);
  expect(sum(ofType('lemma'), 'gain')).toBe(result.paper.initialKept - result.paper.kept);
  expect(ofType('lemma').at(-1).kept).toBe(result.paper.kept);
  for (const [lemma, count] of Object.entries(result.paper.applications))
    expect(events.filter((event) => event.lemma === lemma)).toHaveLength(count);
  expect(sum(ofType('incumbent'), 'removed')).toBe(result.input.edges - result.kept);
  expect(ofType('bound').at(-1)).toMatchObject({
    lowerBound: result.lowerBound,
    certifiedBound: result.certifiedBound,
  });
  expect(['total', ...ofType('stage').map(({ stage }) => stage)]).toEqual(Object.keys(result.seconds));
});

describe('a later attempt', () => {
  const network = generated('road', 2000);
  const noSearch = resolveOptions({ until: 'improve', rounds: 0, timeLimit });

  test('resumes from a checkpoint', async () => {
    let saved;
    const settings = resolveOptions({ until: 'improve', rounds: 20, timeLimit });
    await runSolve(network, settings, {
      checkpointSeconds: 0,
      onCheckpoint: (solution) => (saved = solution),
      shouldStop: () => saved?.result.kept < saved?.result.paper.kept,
    });
    expect(saved.result).toMatchObject({ stoppedBy: 'running', kept: countEdges(saved.keptEdges) });
    expect(saved.result.kept).toBeLessThan(saved.result.paper.kept);
    const { result } = await runSolve(network, noSearch, { resumeFrom: saved.keptEdges });
    expect(result.kept).toBe(saved.result.kept);
  });

  test('does not take over an answer that is wrong', async () => {
    const { result } = await runSolve(network, noSearch, { resumeFrom: new Uint8Array(network.graph.ends.length / 2) });
    expect(result.kept).toBe(result.paper.kept);
  });
});
