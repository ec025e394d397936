// Each snapshot holds every key of a real Redis 6.2, as DUMP gave it. The first was written by release 1.0, whose worker
// was killed in the middle of a job. The second has jobs with costs. The third, of release 2.0, has the newest version of
// each format that a job is stored in. Never regenerate any.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readGraph } from '../core/formats/reading/read';
import { decodeSearchState } from '../core/solver/state/saved-state';
import {
  cleanUp,
  collect,
  openProducer,
  sampleNetwork,
  spawnWorker,
  startRedis,
  verifiedResult,
  waitFor,
} from '../testing';

afterEach(cleanUp);

/** Its jobs have as long to live as they had then. */
async function restore(file: string) {
  const { takenAt, jobs, keys } = JSON.parse(readFileSync(join(__dirname, 'testing', file), 'utf8'));
  const redis = await startRedis();
  await redis.use(async (client) => {
    for (const [key, life, dump] of keys) {
      await client.restore(key, life, Buffer.from(dump, 'base64'));
      if (!/:jobs:(completed|failed)$/.test(key)) continue;
      for (const id of await client.zrange(key, '0', '-1')) await client.zincrby(key, Date.now() - takenAt, id);
    }
  });
  return { jobs, redis, producer: await openProducer({ redis: redis.url }) };
}

test('a Redis of the first release opens, and its jobs run to their end', async () => {
  const { jobs, redis, producer } = await restore('snapshot-v1.json');
  const [towns, road] = [await readGraph(join(__dirname, 'testing', 'towns.gml')), sampleNetwork('road', 600)];
  expect((await producer.queueStatus()).counts).toMatchObject({ waiting: 1, active: 1, failed: 1, completed: 1 });
  expect(await producer.status(jobs.interrupted)).toMatchObject({ progress: { kept: 623, cost: 623 } });
  expect(await verifiedResult(producer, jobs.finished, towns)).toMatchObject({ kept: 23, added: 23, cost: 23 });
  await expect(producer.wait(jobs.failed)).rejects.toMatchObject({ code: 'not-two-connected' });
  const saved = await verifiedResult(producer, jobs.interrupted, road, { partial: true });

  const worker = await spawnWorker({ redis: redis.url, lockSeconds: 1 });
  await verifiedResult(producer, jobs.waiting, towns);
  expect((await verifiedResult(producer, jobs.interrupted, road)).kept).toBeLessThanOrEqual(saved.kept);
  expect(worker.logs).toContainEqual(
    expect.objectContaining({ job: jobs.interrupted, attempt: 2, resumedAt: saved.kept }),
  );
  const events = await collect(producer.watch(jobs.interrupted));
  expect(events.map(({ seq }) => seq)).toEqual(events.map((_, i) => i + 1));
  expect((await producer.list()).jobs.map(({ state }) => state).sort()).toEqual([
    'completed',
    'completed',
    'completed',
    'failed',
  ]);
});

test('stored jobs, answers and events with costs open', async () => {
  const { jobs, redis, producer } = await restore('snapshot-v2.json');
  const {
    network,
    candidates,
    solution: { result, design },
  } = await producer.result(jobs.finished);
  expect(result).toMatchObject({ kept: 5, added: 2, cost: 3.75, problem: { unit: 'km' } });
  expect([design!.newEnds, design!.fates, design!.costs!].map((part) => [...part])).toEqual([
    [0, 2, 1, 3, 0, 3],
    [2, 2, 2, 3, 3, 0],
    [0, 0, 0, 1.25, 2.5, 4.75],
  ]);
  expect((await collect(producer.watch(jobs.finished))).slice(2, 4)).toMatchObject([
    { type: 'incumbent', stage: 'improve', kept: 5, cost: 3.75 },
    { type: 'bound', lowerBound: 1.88 },
  ]);
  await spawnWorker({ redis: redis.url });
  const goal = { add: candidates, cost: 'km', survive: 'links' } as const;
  expect(await verifiedResult(producer, jobs.waiting, network, goal)).toMatchObject({ cost: 3.75 });
});

test('stored jobs with sites, a budget, a build order and the state of a search open', async () => {
  const { jobs, redis, producer } = await restore('snapshot-v3.json');
  const sites = { hubs: 'kind=hub', protect: 'kind=school', weight: 'people', cost: 'km' };
  const { network, solution } = await producer.result(jobs.budget);
  expect(await verifiedResult(producer, jobs.sites, network, { ...sites, risk: 'duct' })).toMatchObject({
    cost: 22.5,
    sites: { hubs: 1, protected: 3, junctionsUsed: 3 },
  });
  expect(await verifiedResult(producer, jobs.budget, network, { ...sites, risk: 'duct', budget: 17 })).toMatchObject({
    budget: { covered: 420, certifiedBound: 420 },
    buildOrder: { steps: [{ links: 6, cost: 11.5, sites: 2, weight: 420 }] },
  });
  const { stepOfLink, stepOfSite } = solution.design;
  expect([stepOfLink.join(' '), stepOfSite.join(' ')]).toEqual(['1 1 0 0 1 0 1 1 1 0 0', '0 0 1 0 0 1 0 -1']);
  expect((await collect(producer.watch(jobs.budget))).at(-1)).toMatchObject({
    type: 'budget',
    covered: 420,
    bound: 420,
  });

  const { state, result } = (await producer.result(jobs.stopped)).solution;
  const { searches, lemmas } = decodeSearchState(state);
  const applications = Object.values(result.paper.applications).reduce((sum, count) => sum + count);
  expect([searches.size, lemmas.length]).toEqual([3, 3 * applications]);
  const worker = await spawnWorker({ redis: redis.url });
  expect(await producer.wait(jobs.waiting)).toMatchObject({ added: 1, cost: 6, optimal: true });
  await producer.retry(jobs.stopped);
  const isResumed = ({ job, resumedAt }) => job === jobs.stopped && resumedAt === result.kept;
  await waitFor('the saved answer to be taken over', () => worker.logs.some(isResumed));
});
