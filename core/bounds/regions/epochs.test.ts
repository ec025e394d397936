import { Random } from '../../graph/random';
import type { Instance } from '../../problem/instance';
import type { RowWitness } from '../../proofs/witness/witness';
import type { Executor } from '../../strategy/executor';
import { CuttingPlanes } from '../first-order/cutting-planes';
import { buildModel } from '../lp/model';
import { roadBlock } from '../testing/costed';
import { complete, LoneBlock } from '../testing/harness';
import { planEpochs } from './epochs';

const SMALL_REGIONS = { edges: 400, borderShare: 1 };
const graph = roadBlock(2000);
const random = new Random(1);
const costs = new Float64Array(graph.edgeCount).map(() => (random.below(20) === 0 ? 0 : 1e9 + random.below(1e9)));
const INSTANCES: Record<string, Instance> = {
  'counted links': { graph, survive: 'nodes' },
  costs: { graph, costs, survive: 'nodes' },
  'link failures': { graph, costs, survive: 'links' },
};

/** The block has the checker confirm every bound that it is offered. */
async function runEpochs(block: LoneBlock, count: number, executor?: Executor) {
  const runtime = { expired: () => false, warn: block.warn, executor };
  const steps = planEpochs(block, 1, runtime, SMALL_REGIONS)!.run(block);
  for (let step = 0; step <= count; step++) await steps.next();
  return block;
}

/** It does the last part first, on copies, and loses some. */
function executorThatLoses(isLost: (part: number) => boolean): Executor {
  return {
    start: (kind, inputs) => ({
      finish: async () =>
        inputs
          .map((input, part) => ({ input, part }))
          .reverse()
          .map(({ input, part }) => {
            const before = Object.values(input).map((value) => String(value));
            const output = isLost(part) ? undefined : kind.run(input, () => undefined);
            expect(Object.values(input).map((value) => String(value))).toEqual(before);
            return output;
          })
          .reverse(),
      abandon: () => undefined,
    }),
  };
}

test.each(Object.keys(INSTANCES))('with %s, regions come within 0.1 % of a model of the whole', async (name) => {
  const whole = new LoneBlock(INSTANCES[name]);
  complete(new CuttingPlanes(whole, complete(buildModel(whole)), 1).run(true, 12));
  const { certifiedBound, witness, hint } = await runEpochs(new LoneBlock(INSTANCES[name]), 6);
  expect(certifiedBound / whole.certifiedBound).toBeGreaterThan(0.999);
  expect((witness as RowWitness).parity!.weights.length).toBeGreaterThan(0);
  expect(hint!.every((value) => value >= 0 && value <= 1)).toBe(true);
});

test('the executor changes nothing, and a part that it loses costs only its own gain', async () => {
  const alone = await runEpochs(new LoneBlock(INSTANCES.costs), 3);
  const helped = await runEpochs(
    new LoneBlock(INSTANCES.costs),
    3,
    executorThatLoses(() => false),
  );
  expect(helped.witness).toEqual(alone.witness);
  const losses = new Random(2);
  const unlucky = await runEpochs(
    new LoneBlock(INSTANCES.costs),
    6,
    executorThatLoses(() => losses.below(3) === 0),
  );
  expect(unlucky.certifiedBound / alone.certifiedBound).toBeGreaterThan(0.995);
});

test("an attempt goes on from an earlier one's witness", async () => {
  const { witness, hint, certifiedBound } = await runEpochs(new LoneBlock(INSTANCES.costs), 4);
  const resumed = Object.assign(new LoneBlock(INSTANCES.costs), { witness, hint });
  const executor = executorThatLoses((part) => part > 0);
  const steps = planEpochs(resumed, 2, { ...resumed, executor }, SMALL_REGIONS)!.run(resumed);
  while (resumed.certifiedBound === 0) await steps.next();
  expect(resumed.certifiedBound / certifiedBound).toBeGreaterThan(0.9999);
});

test('a block whose regions would have long borders gets none', () => {
  const block = new LoneBlock(INSTANCES.costs);
  expect(planEpochs(block, 1, block, { edges: 20, borderShare: 0.08 })).toBeUndefined();
});

test('with counted links, a first epoch that does only half of its regions gains about half as much', async () => {
  const gainWith = async (isLost) => {
    const block = await runEpochs(new LoneBlock(INSTANCES['counted links']), 1, executorThatLoses(isLost));
    return block.certifiedBound - graph.vertexCount;
  };
  const [half, all] = [await gainWith((part) => part % 2 === 1), await gainWith(() => false)];
  expect(half).toBeGreaterThan(0.3 * all);
  expect(half).toBeLessThan(all);
});
