import type { Producer } from '../../producer';
import {
  cleanUp,
  collect,
  ENDLESS,
  FAULTY_SOLVER,
  freePort,
  openProducer,
  sampleNetwork,
  spawnWorker,
  startCluster,
  startRedis,
  TestCluster,
  TestSentinel,
  verifiedResult,
  waitFor,
  waitForAnswer,
} from '../../testing';

const [road, grid] = [sampleNetwork('road', 600), sampleNetwork('grid', 100)];
const STRICT = { lockSeconds: 1, maxStalls: 0, checkpointSeconds: 0.1 };

afterEach(cleanUp);

/** One job runs and one waits through the fault, and neither may be blamed for it. `fault` calls `carryOn` once there is a primary. */
async function rideOut(
  redis: string,
  fault: (carryOn: () => Promise<void>, producer: Producer) => Promise<unknown>,
  options = STRICT,
) {
  const [worker, producer] = [await spawnWorker({ redis, ...options }, FAULTY_SOLVER), await openProducer({ redis })];
  const running = await producer.submit(road, ENDLESS);
  await waitForAnswer(producer, running);
  const watching = collect(producer.watch(running));
  const waiting = verifiedResult(producer, await producer.submit(grid, { until: 'paper' }), grid);
  await fault(async () => {
    await waitFor('/readyz to recover', async () => (await worker.get('/readyz')).ok);
    await verifiedResult(
      producer,
      await producer.submit(grid, { until: 'paper', seed: 2 }).finally(() => producer.cancel(running)),
      grid,
    );
  }, producer);
  await Promise.all([waiting, verifiedResult(producer, running, road)]);
  const events = await watching;
  expect(events.map(({ seq }) => seq)).toEqual(events.map((_, i) => i + 1));
  expect(await worker.metric('biconnect_stalled_jobs_total')).toBe(0);
  expect((await worker.kill('SIGTERM')).status).toBe(0);
}

test.each(['kill', 'order'] as const)(
  'the queue follows a Sentinel failover by %s, though the first sentinel is gone',
  async (how) => {
    const servers = await TestSentinel.start();
    await rideOut(servers.url.replace('//', `//127.0.0.1:${await freePort()},`), async (carryOn) => {
      await servers.failOver(how);
      await waitFor('the sentinel to announce it', () => servers.sentinel.server.stdout.includes('+switch-master'));
      await carryOn();
    });
    expect(await (await servers.primary()).call('ZCARD', 'biconnect:{default}:jobs:completed')).toBe(2);
  },
);

test("a sentinel's own address, a wrong master and a sentinel's password are each explained", async () => {
  const { sentinel, url } = await TestSentinel.start();
  await expect(openProducer({ redis: sentinel.url })).rejects.toThrow(/is a Sentinel.*redis\+sentinel:/);
  await sentinel.call('ACL', 'SETUSER', 'watcher', 'on', '>hunter2', '+@all', 'allchannels');
  await sentinel.call('ACL', 'SETUSER', 'default', 'off');
  const login = '?sentinelUsername=watcher&sentinelPassword=hunter2';
  await Promise.all([
    expect(openProducer({ redis: `${url}-other${login}` })).rejects.toThrow('No such master'),
    expect(openProducer({ redis: url })).rejects.toThrow('NOAUTH'),
  ]);
  expect(await (await openProducer({ redis: url + login })).submit(grid)).toMatchObject({ state: 'waiting' });
});

test('the queue follows a cluster failover, though its URL names the node that dies', async () => {
  const cluster = new TestCluster(await startCluster({ withReplicas: true }));
  await rideOut((await cluster.homeOf('default')).url, (carryOn) => cluster.failOver('default', carryOn));
});

test("a Redis that freezes past the locks costs no stall, also in another worker's eyes", async () => {
  const redis = await startRedis();
  // Here a second worker would take a slow one's job, so the locks are longer.
  const options = { ...STRICT, lockSeconds: 3 };
  const freeze = async (carryOn) => {
    await redis.call('HSET', 'biconnect:{default}:meta', 'concurrency', 1);
    const other = await spawnWorker({ redis: redis.url, ...options }, FAULTY_SOLVER);
    // The pause is the fault itself.
    await redis.call('CLIENT', 'PAUSE', 4500);
    await redis.call('PING');
    await waitFor(
      'a second attempt',
      async () => (await (await openProducer({ redis: redis.url })).queueStatus()).running[0].attempt === 2,
    );
    await carryOn();
    expect(await other.metric('biconnect_stalled_jobs_total')).toBe(0);
  };
  await rideOut(redis.url, freeze, options);
});

test('a worker that is stopped while Redis is full gives its job back, and no stall is counted', async () => {
  const redis = await startRedis();
  const [worker, producer] = [
    await spawnWorker({ redis: redis.url, graceSeconds: 0 }),
    await openProducer({ redis: redis.url }),
  ];
  const job = await producer.submit(road, ENDLESS);
  await waitForAnswer(producer, job);
  await redis.call('CONFIG', 'SET', 'maxmemory', 1);
  expect((await worker.kill('SIGTERM')).status).toBe(0);
  expect(await producer.status(job)).toMatchObject({ state: 'waiting' });
  expect(await redis.call('HGET', `biconnect:{default}:${job.id}`, 'stc')).toBeNull();
});
