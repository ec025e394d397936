import { generate } from '../graph/generators/generators';
import { buildGraph } from '../graph/graph';
import { Random } from '../graph/random';
import { costOf } from '../problem/instance';
import { firstAnswer } from './first-answer';
import { kernelOfInstance, isKernelFeasible } from './kernels/condense';
import { IntervalCutter } from './kernels/intervals';
import { restrictAnswer, writeBack } from './kernels/kernel';
import { IMPROVE_INTERVAL } from './parts';
import { improve, weightedGrid, randomInstance } from './testing/instances';
import { TUNING } from './tuning';

test.each(['nodes', 'links'])('where %s fail, any valid answers for the intervals fit together', (survive) => {
  const random = new Random(1);
  let changedTogether = 0;
  for (let trial = 0; trial < 40; trial++) {
    const instance = trial % 4 === 0 ? weightedGrid(random, 600, survive) : randomInstance(random, 30, 60, survive);
    const baseAnswer = firstAnswer(instance);
    const kernel = kernelOfInstance(instance, baseAnswer);
    if (kernel === undefined) continue;
    const [cutter, answer] = [new IntervalCutter(kernel), restrictAnswer(kernel, baseAnswer)];
    for (let epoch = 0; epoch < 4; epoch++) {
      let changed = 0;
      for (const interval of cutter.cut(answer, 3 + random.below(kernel.graph.vertexCount / 3), random)) {
        const { vertexCount, ends } = interval;
        const own = restrictAnswer(interval, answer);
        // Costs of its own make each part move.
        const costs = Float64Array.from(own, () => 1 + random.below(20));
        const links = Number(survive === 'links');
        const input = { vertexCount, ends, answer: own, costs, hint: new Float32Array(0), links };
        const output = IMPROVE_INTERVAL.run({ ...input, seed: epoch, rounds: 10, cold: 0 }, () => undefined);
        expect(costOf({ costs }, output.answer)).toBeLessThanOrEqual(costOf({ costs }, own));
        if (output.answer.join() !== own.join()) changed++;
        writeBack(interval, output.answer, answer);
      }
      expect(isKernelFeasible(kernel, answer)).toBe(true);
      if (changed > 1) changedTogether++;
    }
  }
  expect(changedTogether).toBeGreaterThan(50);
});

test('a large block gets the same answer whoever does its parts, and in whatever order', async () => {
  const instance = weightedGrid(new Random(2), TUNING.partition.smallestKernel + 1000, 'nodes');
  let parts = 0;
  const executor = {
    start(kind, inputs) {
      parts += inputs.length;
      const outputs = structuredClone(inputs)
        .reverse()
        .map((input) => kind.run(input, () => undefined));
      return { finish: async () => outputs.reverse(), abandon: () => undefined };
    },
  };
  const [alone, helped] = [await improve(instance, { rounds: 10 }), await improve(instance, { rounds: 10, executor })];
  expect(parts).toBeGreaterThan(4);
  expect(Buffer.compare(alone.answer, helped.answer)).toBe(0);
  expect(alone.cost).toBeLessThan(costOf(instance, firstAnswer(instance)));
  expect(isKernelFeasible({ ...instance, freeCount: instance.graph.edgeCount }, alone.answer)).toBe(true);
});

test('a search that is resumed takes up its schedule, and one that is damaged starts afresh', async () => {
  const instance = { graph: buildGraph(generate('short-ears', 200, 1)), survive: 'nodes' };
  const first = await improve(instance, { rounds: 500 });
  const resume = async (schedule) => (await improve(instance, { rounds: 1, answer: first.answer, schedule })).schedule;
  const [rounds, , scale] = await resume(first.schedule);
  expect(rounds).toBeGreaterThan(500);
  expect(scale).toBeGreaterThan(0);
  expect(await resume([-1, 2, 3, 4])).toEqual(await resume(undefined));
});
