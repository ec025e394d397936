import { generate, shuffleGraph } from '../graph/generators/generators';
import { buildGraph, countEdges } from '../graph/graph';
import { Random } from '../graph/random';
import { numberedNetwork } from '../network/network';
import { solve } from '../solver/solve';
import { bruteForceOptimum } from '../testing/brute-force';
import { isTwoConnected } from '../testing/connectivity';
import { graphOf, pairsOf, smallTwoConnectedGraphs } from '../testing/small-graphs';
import { Crossover } from './kernels/crossover';
import { kernelOfBlock, restrictAnswer, restrictKernel, writeBack } from './kernels/kernel';
import { drawWindow, kernelOfWindow } from './kernels/window';
import { rinsKernel } from './moves/guided-annealing';
import { Reorderer } from './rounds/reorder';
import { StOrder } from './rounds/st-order';

const FAMILIES = ['grid', 'cubic', 'preferential', 'bipartite', 'wheel', 'short-ears', 'subdivided-ladder'];
const samples = FAMILIES.flatMap((family) =>
  [1, 2, 3].map((seed) => buildGraph(generate(family, 60, seed, { shuffle: true }))),
);
const everyEdge = (count) => new Uint8Array(count).fill(1);

/** The block's answer, given the kernel's. */
function lift(graph, kernel, answer) {
  const whole = everyEdge(graph.edgeCount);
  writeBack(kernel, answer, whole);
  return whole;
}

const withKernels = (graphs) =>
  graphs.map((graph) => ({ graph, kernel: kernelOfBlock(graph) })).filter(({ kernel }) => kernel !== undefined);

test('an st-order gives every other vertex a neighbour before it and one after it', () => {
  const random = new Random(1);
  for (const { kernel } of withKernels(samples)) {
    const { vertexCount } = kernel.graph;
    const pairs = pairsOf(kernel.graph);
    const order = new StOrder(kernel);
    for (const [s, t] of pairs.slice(0, 10)) {
      order.compute(
        new Int32Array(kernel.freeCount).map((_, e) => e),
        kernel.freeCount,
        s,
        t,
        random,
      );
      const { position } = order;
      expect([position[s], position[t], new Set(position).size]).toEqual([0, vertexCount - 1, vertexCount]);
      expect(new Set(pairs.map(([u, v]) => Math.min(position[u], position[v]))).size).toBe(vertexCount - 1);
      expect(new Set(pairs.map(([u, v]) => Math.max(position[u], position[v]))).size).toBe(vertexCount - 1);
    }
  }
});

test('every round leaves a 2-connected answer, and no cold round a larger one', () => {
  const random = new Random(2);
  const faults = [];
  for (const { graph, kernel } of withKernels([...samples, ...smallTwoConnectedGraphs(7)])) {
    const reorderer = new Reorderer(kernel, everyEdge(kernel.freeCount), random);
    for (let round = 0; round < 20; round++) {
      const [before, breaks] = [reorderer.count, round % 4 === 3 ? 3 : 0];
      reorderer.round(breaks);
      const answer = reorderer.answer();
      const isRight =
        countEdges(answer) === reorderer.count &&
        reorderer.count <= before + breaks &&
        isTwoConnected(graph, lift(graph, kernel, answer));
      if (!isRight) faults.push(graph.ends.join(' '));
    }
  }
  expect(faults).toEqual([]);
});

test('a choice of edges suits a window exactly when it suits the whole block', () => {
  const random = new Random(3);
  const verdicts = { true: 0, false: 0 };
  for (const { graph, kernel } of withKernels(samples)) {
    const reorderer = new Reorderer(kernel, everyEdge(kernel.freeCount), random);
    for (let trial = 0; trial < 10; trial++) {
      reorderer.round(2);
      const answer = reorderer.answer();
      const inside = drawWindow(kernel, answer, 12, random);
      const window = inside && kernelOfWindow(kernel, answer, inside);
      if (window === undefined) continue;
      const inWindow = new Reorderer(window, restrictAnswer(window, answer), random);
      for (let round = 0; round < 4; round++) {
        inWindow.round(1);
        const part = inWindow.answer();
        if (round % 2 === 1) part[random.below(part.length)] = 0;
        writeBack(window, part, answer);
        const suitsWindow = isTwoConnected(subdivideFixedEdges(window, part));
        expect(isTwoConnected(graph, lift(graph, kernel, answer))).toBe(suitsWindow);
        verdicts[suitsWindow]++;
      }
    }
  }
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(50);
});

test('a guided search changes only edges on which the relaxation dissents, and keeps the block 2-connected', () => {
  const random = new Random(5);
  let changes = 0;
  for (const { graph, kernel } of withKernels(samples)) {
    const reorderer = new Reorderer(kernel, everyEdge(kernel.freeCount), random);
    reorderer.round(0);
    const answer = reorderer.answer();
    const before = lift(graph, kernel, answer);
    const hint = Float32Array.from(before, (kept) => (random.below(3) === 0 ? kept : 0.5));
    const part = rinsKernel(kernel, answer, hint, 0, random);
    if (part === undefined) continue;
    const inPart = new Reorderer(part, restrictAnswer(part, answer), random);
    for (let round = 0; round < 10; round++) inPart.round(1);
    writeBack(part, inPart.answer(), answer);
    const after = lift(graph, kernel, answer);
    const changed = [...after.keys()].filter((e) => after[e] !== before[e]);
    expect(isTwoConnected(graph, after)).toBe(true);
    expect(changed.filter((e) => hint[e] !== 0.5)).toEqual([]);
    changes += changed.length;
  }
  expect(changes).toBeGreaterThan(50);
});

test('a crossover accepts exactly the mixes that are 2-connected, and ends with no more edges than either answer', () => {
  const random = new Random(6);
  const seen = { refused: 0, betterThanBoth: 0 };
  const larger = Array.from({ length: 40 }, (_, seed) =>
    buildGraph(generate(seed % 2 ? 'grid' : 'short-ears', 200, seed)),
  );
  for (const { graph, kernel } of withKernels([...samples, ...larger, ...smallTwoConnectedGraphs(6)])) {
    const reorderer = new Reorderer(kernel, everyEdge(kernel.freeCount), random);
    for (let trial = 0; trial < 12; trial++) {
      const second = reorderer.answer();
      for (let round = 0; round < 4; round++) reorderer.round(round === 0 ? kernel.graph.vertexCount >> 3 : 0);
      const first = reorderer.answer();
      const part = restrictKernel(kernel, first, (e) => first[e] !== second[e]);
      if (part === undefined) continue;
      const crossover = new Crossover(part, restrictAnswer(part, first));
      const mix = first.slice();
      for (let isSound = false, attempts = 0; !isSound; attempts++) {
        expect(attempts).toBeLessThan(part.freeCount);
        isSound = crossover.attempt();
        writeBack(part, crossover.mix, mix);
        expect(isTwoConnected(graph, lift(graph, kernel, mix))).toBe(isSound);
        if (!isSound) seen.refused++;
      }
      const saved = Math.min(countEdges(first), countEdges(second)) - countEdges(mix);
      expect(saved).toBeGreaterThanOrEqual(0);
      if (saved > 0) seen.betterThanBoth++;
    }
  }
  expect(Math.min(seen.refused, seen.betterThanBoth)).toBeGreaterThan(20);
});

/** The simple graph that a kernel's answer stands for. */
function subdivideFixedEdges({ graph, freeCount }, answer) {
  let count = graph.vertexCount;
  const pairs = pairsOf(graph).flatMap(([u, v], e) =>
    e >= freeCount
      ? [
          [u, count],
          [count++, v],
        ]
      : answer[e]
        ? [[u, v]]
        : [],
  );
  return graphOf(count, pairs);
}

const improve = async (graph) =>
  (await solve(numberedNetwork('graph', graph), { until: 'improve', timeLimit: 1000 })).result;

test('improving alone reaches the optimum of small graphs', async () => {
  for (let seed = 1; seed <= 60; seed++) {
    const graph = generate(['short-ears', 'preferential', 'sparse-grid'][seed % 3], 11, seed);
    if (isTwoConnected(graph)) expect((await improve(graph)).kept).toBe(bruteForceOptimum(graph));
  }
});

test('a ring that is hidden among as many random edges is found', async () => {
  const [n, random] = [2000, new Random(4)];
  const chords = new Set(
    Array.from({ length: n }, () => [random.below(n), random.below(n)].sort((a, b) => a - b))
      .filter(([u, v]) => v - u > 1 && v - u < n - 1)
      .map(String),
  );
  const pairs = [...pairsOf(generate('cycle', n, 1)), ...[...chords].map((chord) => chord.split(',').map(Number))];
  expect(await improve(shuffleGraph(graphOf(n, pairs), random))).toMatchObject({ kept: n, optimal: true });
});
