import { generatedNetwork } from '../../core/network/generated';
import type { SubmitOptions } from '../../producer';
import { roomForChunks, roomToFinish } from '../../queue/room';
import { cleanUp, openProducer, sampleNetwork, spawnWorker, startRedis, verifiedResult, waitFor } from '../../testing';

afterEach(cleanUp);

test('tiny jobs fill Redis until one is refused, and then all of them finish', async () => {
  const redis = await startRedis(['--maxmemory', '16mb']);
  const producer = await openProducer({ redis: redis.url, fullSeconds: 0 });
  const network = sampleNetwork('cubic', 12);
  let [seed, accepted] = [0, 0];
  const fill = async () => {
    for (;;) await producer.submit(network, { until: 'paper', seed: seed++ }).then(() => accepted++);
  };
  // The second round comes while the first is being finished.
  for (const round of [1, 2]) {
    expect(await Promise.allSettled(Array.from({ length: 16 }, fill))).toMatchObject(
      Array(16).fill({ reason: { code: 'redis-full' } }),
    );
    if (round === 1) await spawnWorker({ redis: redis.url, logLevel: 'warn' });
    await waitFor('some to finish', async () => (await producer.queueStatus()).counts.completed > 200);
  }
  expect(accepted).toBeGreaterThan(1000);
  await waitFor('all to finish', async () => (await producer.queueStatus()).counts.completed === accepted);
});

test('a job takes no more than it set aside, over shapes, sizes and options', async () => {
  const redis = await startRedis();
  await spawnWorker({ redis: redis.url, threads: 2, checkpointSeconds: 0.1 });
  const producer = await openProducer({ redis: redis.url });
  const kinds: SubmitOptions[] = [
    { until: 'paper' },
    {},
    { cost: 'length' },
    { add: 'any' },
    { survive: 'links', until: 'improve' },
  ];
  for (const family of ['road', 'subdivided-ladder', 'preferential', 'tiny-blocks']) {
    for (const vertices of [12, 300, 8000]) {
      const network = generatedNetwork(family, vertices, 1, { lengths: true });
      await Promise.all(
        kinds.map(async (options) => {
          const job = await producer.submit(network, { ...options, timeLimit: 0.3 });
          await producer.wait(job);
          const key = `biconnect:{default}:${job.id}`;
          const sizes = await Promise.all(
            (await redis.keys(`${key}*`)).map((name) => redis.call('MEMORY', 'USAGE', name, 'SAMPLES', 0)),
          );
          const data = JSON.parse(String(await redis.call('HGET', key, 'data')));
          // The job's entries in the queue's own lists are not among its keys.
          const taken = sizes.reduce((sum: number, size) => sum + Number(size), 1000);
          const excess = Math.max(0, taken - roomForChunks(data.graph.bytes) - roomToFinish(data));
          expect({ name: network.name, options, excess }).toEqual({ name: network.name, options, excess: 0 });
        }),
      );
    }
  }
});

test("a graph's own upload does not count against it", async () => {
  const redis = await startRedis(['--maxmemory', '28mb']);
  const producer = await openProducer({ redis: redis.url, fullSeconds: 0 });
  const note = { name: 'note', type: 'string', get: (v: number) => String(v).repeat(4000) } as const;
  const network = { ...sampleNetwork('cycle', 1200), vertexAttributes: [note] };
  const job = await producer.submit(network, { until: 'paper' });
  expect(await redis.call('HLEN', `biconnect:{default}:${job.id}:input`)).toBeGreaterThan(13);
  await spawnWorker({ redis: redis.url });
  await verifiedResult(producer, job, network);
});

test('a retry sets room aside again, or is refused', async () => {
  // One job's room needs 17 MB, and two need 25 MB. Redis's buffers come and go, so this keeps away from both.
  const redis = await startRedis(['--maxmemory', '21mb']);
  const producer = await openProducer({ redis: redis.url, fullSeconds: 0 });
  const network = sampleNetwork('road', 240_000);
  const first = await producer.submit(network, { until: 'paper' });
  await producer.cancel(first);
  const second = await producer.submit(network, { until: 'paper', seed: 2 });
  await expect(producer.retry(first)).rejects.toMatchObject({ code: 'redis-full' });
  await producer.cancel(second);
  await producer.retry(first);
  await expect(producer.retry(second)).rejects.toMatchObject({ code: 'redis-full' });
});
