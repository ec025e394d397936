import { Random } from '../graph/random';
import { costOf } from '../problem/instance';
import { firstAnswer } from './first-answer';
import { kernelOfInstance, isKernelFeasible } from './kernels/condense';
import { Crossover } from './kernels/crossover';
import { restrictAnswer, restrictKernel, writeBack } from './kernels/kernel';
import { drawWindow, kernelOfWindow } from './kernels/window';
import { WeightedReorderer } from './rounds/weighted-reorder';
import { cheapestCost, improve, isValid, weightedGrid, randomInstance } from './testing/instances';

/** Walks on random instances, each with a way back to the instance's own edges. */
function* walks(survive, seed, count, size, draw = randomInstance) {
  const random = new Random(seed);
  for (let trial = 0; trial < count; trial++) {
    const instance = draw(random, 3 + random.below(size), random.below(size), survive);
    const baseAnswer = firstAnswer(instance);
    const kernel = kernelOfInstance(instance, baseAnswer);
    if (kernel === undefined) continue;
    const lift = (answer) => (writeBack(kernel, answer, baseAnswer), baseAnswer);
    yield {
      instance,
      kernel,
      lift,
      random,
      walk: new WeightedReorderer(kernel, restrictAnswer(kernel, baseAnswer), random),
    };
  }
}

describe.each(['nodes', 'links'])('with costs, where %s fail', (survive) => {
  test('every round leaves a valid answer, and no cold round a dearer one', () => {
    for (const { instance, kernel, lift, walk } of walks(survive, 1, 80, 20)) {
      for (let round = 0; round < 9; round++) {
        const [before, temperature] = [walk.cost, round % 3 === 1 ? 2 : 0];
        walk.step(temperature);
        expect(isValid(instance, lift(walk.answer()))).toBe(true);
        expect(walk.cost).toBe(costOf(kernel, walk.answer()));
        if (temperature === 0) expect(walk.cost).toBeLessThanOrEqual(before);
      }
    }
  });

  test('a crossover accepts exactly the valid mixes, and ends no dearer than either answer', () => {
    const seen = { refused: 0, betterThanBoth: 0 };
    for (const { kernel, walk } of walks(survive, 2, 15, 0, (random) => weightedGrid(random, 400, survive))) {
      for (let trial = 0; trial < 10; trial++) {
        const second = walk.answer();
        for (const temperature of [1, 0, 0]) walk.step(temperature);
        const first = walk.answer();
        const part = restrictKernel(kernel, first, (e) => first[e] !== second[e]);
        if (part === undefined) continue;
        const crossover = new Crossover(part, restrictAnswer(part, first));
        const mix = first.slice();
        for (let isSound = false, attempts = 0; !isSound; attempts++) {
          expect(attempts).toBeLessThanOrEqual(part.freeCount);
          isSound = crossover.attempt();
          writeBack(part, crossover.mix, mix);
          expect(isKernelFeasible(kernel, mix)).toBe(isSound);
          if (!isSound) seen.refused++;
        }
        const saved = Math.min(walk.cost, costOf(kernel, second)) - costOf(kernel, mix);
        expect(saved).toBeGreaterThanOrEqual(0);
        if (saved > 0) seen.betterThanBoth++;
      }
    }
    expect(Math.min(seen.refused, seen.betterThanBoth)).toBeGreaterThan(5);
  });

  test('a choice of edges suits a window exactly when it suits the whole block', () => {
    const verdicts = { true: 0, false: 0 };
    for (const { instance, kernel, lift, random, walk } of walks(survive, 3, 150, 30)) {
      const answer = walk.answer();
      const inside = drawWindow(kernel, answer, 10, random);
      const window = inside && kernelOfWindow(kernel, answer, inside);
      if (window === undefined) continue;
      const part = restrictAnswer(window, answer).map((kept) => (random.below(5) === 0 ? 1 - kept : kept));
      writeBack(window, part, answer);
      expect(isValid(instance, lift(answer))).toBe(isKernelFeasible(window, part));
      verdicts[isKernelFeasible(window, part)]++;
    }
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(20);
  });

  test('improving alone reaches the optimum of small multigraphs', async () => {
    const random = new Random(4);
    const missed = [];
    for (let trial = 0; trial < 60; trial++) {
      const dearest = trial % 4 === 0 ? 1 : 20;
      const instance = randomInstance(random, 4 + random.below(5), 2 + random.below(4), survive, dearest);
      const least = cheapestCost(instance);
      const block = await improve(instance, { rounds: 500, lowerBound: least });
      expect(isValid(instance, block.answer)).toBe(true);
      if (block.cost !== least) missed.push(trial);
    }
    expect(missed).toEqual([]);
  });
});
