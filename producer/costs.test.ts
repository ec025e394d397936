import { networkFromEdges } from '../core/formats/reading/read';
import { generatedNetwork } from '../core/network/generated';
import { solve } from '../core/solver/solve';
import { encodeAnswer } from '../queue/answer';
import {
  cleanUp,
  ENDLESS,
  openProducer,
  spawnWorker,
  startRedis,
  type TestRedis,
  verifiedResult,
  waitFor,
  waitForAnswer,
} from '../testing';
import type { Producer } from '.';

let redis: TestRedis;
let producer: Producer;

beforeAll(async () => {
  redis = await startRedis();
  producer = await openProducer({ redis: redis.url });
  await spawnWorker({ redis: redis.url, checkpointSeconds: 0.05 });
});
afterAll(cleanUp);

test('each problem is a job of its own, with the answer that solve gives', async () => {
  const network = generatedNetwork('grid', 16, 1, { lengths: true });
  const list = Array.from({ length: network.graph.ends.length / 2 }, (_, i) => 0.5 + (i % 7));
  const goals = [
    {},
    { cost: 'length' },
    { cost: list },
    { cost: list.toReversed() },
    { survive: 'links' },
    { add: 'any' },
  ] as const;
  const ids = new Set();
  for (const goal of goals) {
    const options = { ...goal, until: 'paper' } as const;
    const job = await producer.submit(network, options);
    ids.add(job.id);
    const { kept, cost, lowerBound } = await verifiedResult(producer, job, network, goal);
    expect((await solve(network, options)).result).toMatchObject({ kept, cost, lowerBound });
    expect((await producer.status(job)).progress).toMatchObject({ kept, cost, lowerBound });
  }
  expect(ids.size).toBe(goals.length);
});

test('a bad cost or start is refused before anything is stored, and an unknown option is warned of', async () => {
  const network = generatedNetwork('grid', 9, 1, { lengths: true });
  const elsewhere = await openProducer({ redis: redis.url, queue: 'refused' });
  await expect(elsewhere.submit(network, { cost: 'km' })).rejects.toThrow(/km.*length/);
  await expect(
    elsewhere.submit(network, { startFrom: networkFromEdges([[network.ids.get(0), network.ids.get(1)]]) }),
  ).rejects.toThrow('not valid');
  expect(await redis.keys('*refused*')).toEqual([]);
  const { warnings } = await producer.wait(
    await producer.submit(network, { until: 'paper', price: 'length' } as never),
  );
  expect(warnings).toContainEqual(expect.stringContaining('ignored the option "price"'));
});

test('a job with costs goes on from its saved answer', async () => {
  const network = generatedNetwork('road', 600, 1, { lengths: true });
  const job = await producer.submit(network, { ...ENDLESS, cost: 'length' });
  const costs = [];
  for (const attempt of [1, 2]) {
    await waitForAnswer(producer, job, attempt);
    await producer.cancel(job);
    costs.push((await verifiedResult(producer, job, network, { cost: 'length' })).cost);
    if (attempt === 1) await producer.retry(job);
  }
  expect(costs[1]).toBeLessThanOrEqual(costs[0]);
});

test.each([
  ['contradicts its bound', { kept: 10, cost: 10, added: 10, lowerBound: 11, optimal: true }],
  ['agrees with its summary', { kept: 10, cost: 10, added: 10, lowerBound: 10, certifiedBound: 10, optimal: true }],
])('an invalid stored answer that %s is neither given out nor taken over', async (name, claims) => {
  const petersen = networkFromEdges(
    [0, 1, 2, 3, 4].flatMap((v) => [
      [v, (v + 1) % 5],
      [v, v + 5],
      [v + 5, 5 + ((v + 2) % 5)],
    ]),
  );
  const job = await producer.submit(petersen, { seed: name.length });
  const { solution } = await producer.result(job, { wait: true });
  solution.keptEdges[solution.keptEdges.indexOf(1)] = 0;
  const damaged = encodeAnswer({ ...solution, result: { ...solution.result, ...claims } });
  const key = `biconnect:{default}:${job.id}`;
  await waitFor('BullMQ to be told', () => redis.call('ZSCORE', 'biconnect:{default}:completed', job.id));
  await redis.use((client) =>
    client.pipeline().hset(`${key}:answer`, 0, damaged.chunk(0)).hset(key, 'answer', damaged.checksum).exec(),
  );
  await expect(producer.result(job)).rejects.toMatchObject({ code: 'corrupt-payload' });

  await redis.call('HSET', key, 'outcome', 'cancelled');
  await producer.retry(job);
  expect(await verifiedResult(producer, job, petersen)).toMatchObject({ kept: 11, lowerBound: 11, optimal: true });
});
