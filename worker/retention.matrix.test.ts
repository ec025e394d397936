import {
  cleanUp,
  ENDLESS,
  openProducer,
  sampleNetwork,
  spawnWorker,
  startRedis,
  verifiedResult,
  waitFor,
  waitForAnswer,
} from '../testing';

afterEach(cleanUp);

/** Long enough to fetch a result on a busy machine. */
const SHORT_SECONDS = 6;

async function endJobsInEveryWay(retentionSeconds: number) {
  const redis = await startRedis();
  const producer = await openProducer({ redis: redis.url });
  const worker = await spawnWorker({ redis: redis.url, retentionSeconds, checkpointSeconds: 0.1 });
  const network = sampleNetwork('road', 3000);
  const running = await producer.submit(network, ENDLESS);
  await waitForAnswer(producer, running);
  const waiting = await producer.submit(network, { seed: 2 });
  const refused = await producer.submit(network, { strict: true });
  const done = await producer.submit(network, { until: 'paper' });
  const endings = Promise.all([running, refused].map((job) => producer.settled(job)));
  const verified = verifiedResult(producer, done, network);
  const cancelled = await producer.cancel(waiting);
  await producer.cancel(running);
  await verified;
  const statuses = [cancelled, ...(await endings)];
  expect(statuses.map(({ state }) => state)).toEqual(['cancelled', 'cancelled', 'failed']);
  for (const { finishedAt, expiresAt } of statuses)
    expect(Date.parse(expiresAt!) - Date.parse(finishedAt!)).toBe(1000 * retentionSeconds);
  return { redis, producer, worker, done, network };
}

test('after the retention, only the signs of a live worker are left', async () => {
  const { redis, producer, done, network } = await endJobsInEveryWay(SHORT_SECONDS);
  await waitFor('Redis to empty', async () =>
    (await redis.keys()).every((key) => /:(jobs:workers|stalled-check)$/.test(key)),
  );
  await expect(producer.status(done)).rejects.toMatchObject({ code: 'job-not-found' });
  const again = await producer.submit(network, { until: 'paper' });
  expect(again).toMatchObject({ id: done.id, reused: false });
  await verifiedResult(producer, again, network);
});

test('Redis empties with no worker left to sweep it', async () => {
  const { redis, worker } = await endJobsInEveryWay(SHORT_SECONDS);
  await worker.kill('SIGTERM');
  await waitFor('Redis to empty', async () => (await redis.keys()).length === 0);
});

test('nothing expires while a job waits, also after a retry', async () => {
  const { redis, producer, worker, done, network } = await endJobsInEveryWay(3600);
  await worker.kill('SIGTERM');
  const [failed] = (await producer.queueStatus()).failures;
  const jobs = [await producer.retry(failed), await producer.submit(network, { seed: 3 })];

  const lifeOf = (name: string) => redis.use((client) => client.pttl(`biconnect:{default}:${name}`));
  const lasting = [...jobs.flatMap(({ id }) => [id, `${id}:input`]), 'prioritized', 'pc', 'jobs:completed'];
  expect(await Promise.all(lasting.map(lifeOf))).toEqual(lasting.map(() => -1));
  expect(await lifeOf(`${done.id}:input`)).toBeGreaterThan(0);
});

test('workers clear away the graph of a job that another tool deleted, or that was never added', async () => {
  const redis = await startRedis();
  const producer = await openProducer({ redis: redis.url });
  const { id } = await producer.submit(sampleNetwork('grid', 100));
  await redis.use(async (client) => {
    await client.del(`biconnect:{default}:${id}`, 'biconnect:{default}:prioritized');
    await client.zadd('biconnect:{default}:jobs:open', 'XX', 0, id);
  });
  expect(await redis.keys(`*${id}*`)).toHaveLength(1);
  await spawnWorker({ redis: redis.url });
  await waitFor('the graph to go', async () => (await redis.keys(`*${id}*`)).length === 0);
});
