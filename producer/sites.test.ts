// Jobs with sites, risks and rules give through the queue what they give in one process.
import { join } from 'node:path';
import { readGraph, solve } from '../core';
import { generatedNetwork } from '../core/network/generated';
import {
  cleanUp,
  collect,
  ENDLESS,
  openProducer,
  spawnWorker,
  startRedis,
  verifiedResult,
  waitFor,
  waitForAnswer,
} from '../testing';

const SITES = { hubs: 'kind=exchange', protect: 'kind=school,clinic', connect: 'kind=library', weight: 'people' };
let producer, worker, town;

beforeAll(async () => {
  const { url: redis } = await startRedis();
  [producer, worker, town] = await Promise.all([
    openProducer({ redis }),
    spawnWorker({ redis, checkpointSeconds: 0.05 }),
    readGraph(join(__dirname, '..', 'examples', 'river-town.geojson')),
  ]);
});
afterAll(cleanUp);

test.each([
  ['sites and risks', { ...SITES, distance: true, risk: 'crossing' }],
  ['rules', { ...SITES, add: 'any', survive: 'links', maxLength: 0.5, rate: 40, perLink: 3 }],
  ['a budget', { ...SITES, distance: true, budget: 2 }],
  ['lists of ids', () => ({ hubs: [town.ids.get(0)], protect: [town.ids.get(7), town.ids.get(11)] })],
])('a job with %s has the answer, the events and the metrics of its solve', async (_, given) => {
  const goal = typeof given === 'function' ? given() : given;
  const before = await worker.metric('biconnect_design_gap_ratio_count');
  const events = [];
  const job = await producer.submit(town, { ...goal, timeLimit: 100 });
  const { result, ...here } = await solve(town, { ...goal, timeLimit: 100, onEvent: (event) => events.push(event) });

  expect(await verifiedResult(producer, job, town, goal)).toEqual({ ...result, seconds: expect.any(Object) });
  expect((await producer.result(job)).solution.design).toEqual(here.design);
  const { cost, lowerBound, budget } = result;
  const { progress } = await producer.status(job);
  expect(progress).toMatchObject({ cost, lowerBound, optimal: true });
  expect(progress.budget).toEqual(budget && { covered: budget.covered, bound: budget.bound });
  const types = (all) => new Set(all.map(({ type }) => type));
  const stored = await collect(producer.watch(job));
  expect(types(stored)).toEqual(types(events));
  expect(stored.findLast(({ type }) => type === 'incumbent').cost).toBeCloseTo(cost, 9);
  await waitFor('its metrics', async () => (await worker.metric('biconnect_design_gap_ratio_count')) === before + 1);
});

// The LP leaves a gap in both, so neither job ends by itself.
test.each([{}, { budget: 14_000 }])('a job with sites and %j goes on from its saved answer', async (limit) => {
  const road = generatedNetwork('road', 1500, 1, { lengths: true });
  const every = (step) => Array.from({ length: 1400 / step }, (_, i) => road.ids.get(1 + step * i));
  const goal = { cost: 'length', hubs: [road.ids.get(0)], protect: every(20), ...limit };
  const job = await producer.submit(road, { ...ENDLESS, ...goal });
  const results = [];
  for (const attempt of [1, 2]) {
    await waitForAnswer(producer, job, attempt);
    await producer.cancel(job);
    results.push(await verifiedResult(producer, job, road, goal));
    if (attempt === 1) await producer.retry(job);
  }
  expect(results.map(({ stoppedBy }) => stoppedBy)).toEqual(['cancelled', 'cancelled']);
  expect(worker.logs).toContainEqual(expect.objectContaining({ job: job.id, resumedAt: results[0].kept }));
  // More is better in both figures.
  const [first, second] = results.map(({ cost, lowerBound, budget }) =>
    budget ? [budget.covered, -budget.bound] : [-cost, lowerBound],
  );
  expect(second[0]).toBeGreaterThanOrEqual(first[0]);
  expect(second[1]).toBeGreaterThanOrEqual(first[1]);
});
