import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generatedNetwork } from '../../core/network/generated';
import { encodeInput } from '../../core/problem/input';
import { attachmentsOf } from '../../core/solver/attachments';
import { resolveOptions } from '../../core/solver/options';
import {
  cleanUp,
  ENDLESS,
  openProducer,
  sampleNetwork,
  spawnWorker,
  startCluster,
  startRedis,
  verifiedResult,
  waitFor,
  waitForAnswer,
} from '../../testing';
import { SolverPool } from '../threads/pool';

const road = generatedNetwork('road', 100_000, 1, { lengths: true });
const partsDone = (worker) => worker.metric('biconnect_parts_taken_total', '"done"');

afterEach(cleanUp);

test("on a cluster and as the manual's user, two workers keep the edges that one thread does, and leave no key", async () => {
  const manual = readFileSync(join(__dirname, '..', '..', 'docs', 'operations.md'), 'utf8');
  const rules = /^ACL SETUSER biconnect on >\S+ (.*)$/m.exec(manual)[1].split(' ');
  const nodes = await startCluster();
  for (const node of nodes) await node.call('ACL', 'SETUSER', 'biconnect', 'on', '>secret', ...rules);
  const redis = nodes[0].url.replace('//', '//biconnect:secret@');
  const workers = await Promise.all([0, 1].map(() => spawnWorker({ redis, logLevel: 'warn' })));
  const producer = await openProducer({ redis });
  const options = { cost: 'length', gap: 0.02, timeLimit: 3600 };
  const job = await producer.submit(road, { ...options, spread: true });
  const { solution } = await producer.result(job, { wait: true });
  const pool = new SolverPool(1);
  const input = encodeInput(road, attachmentsOf(road, options));
  const alone = await pool.run(input, resolveOptions(options)).finally(() => pool.close());
  expect([Buffer.compare(solution.keptEdges, alone.keptEdges), solution.result.lowerBound]).toEqual([
    0,
    alone.result.lowerBound,
  ]);

  const total = async (...series) => (await workers[0].metric(...series)) + (await workers[1].metric(...series));
  expect(await total('biconnect_parts_sent_total', '"used"')).toBeGreaterThan(0);
  expect([await total('biconnect_jobs_total'), workers.flatMap(({ logs }) => logs)]).toEqual([1, []]);
  expect(await producer.submit(road, options)).toMatchObject({ id: job.id, reused: true });
  await producer.remove(job);
  expect(await Promise.all(workers.map(async (worker) => (await worker.kill('SIGTERM')).status))).toEqual([0, 0]);
  expect((await Promise.all(nodes.map((node) => node.keys()))).flat()).toEqual([]);
});

test("a helping worker takes a new job, and goes on alone with the spread job when that one's worker dies", async () => {
  const redis = await startRedis();
  const producer = await openProducer({ redis: redis.url });
  await expect(producer.submit(road, { spread: 'yes' })).rejects.toThrow('spread must be true or false');
  const job = await producer.submit(road, ENDLESS);
  await producer.submit(road, { ...ENDLESS, spread: true });
  const options = { redis: redis.url, lockSeconds: 4, checkpointSeconds: 0 };
  const workers = await Promise.all([0, 1].map(() => spawnWorker(options)));
  const helper = await waitFor('a part to be done', async () => {
    const counts = await Promise.all(workers.map(partsDone));
    return workers.find((_, i) => counts[i] > 0);
  });
  const small = await producer.submit(sampleNetwork('ladder', 20));
  expect(await producer.settled(small)).toMatchObject({ state: 'completed', worker: helper.id });

  const { attempt } = await waitForAnswer(producer, job);
  await workers.find((worker) => worker !== helper).kill();
  expect((await waitForAnswer(producer, job, attempt + 1)).worker).toBe(helper.id);
  await producer.cancel(job);
  expect((await verifiedResult(producer, job, road)).stoppedBy).toBe('cancelled');
  expect((await redis.keys()).filter((key) => /:(parts|returned|spreading)/.test(key))).toEqual([]);
});
