import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Producer } from '../producer';
import {
  cleanUp,
  ENDLESS,
  FAULTY_SOLVER,
  openProducer,
  sampleNetwork,
  scratchFolder,
  spawnWorker,
  startRedis,
  type TestRedis,
  TestWorker,
  verifiedResult,
  waitFor,
  waitForAnswer,
  waitForState,
} from '../testing';
import { estimateBytes, MEGABYTE } from './intake';

const PAPER = { until: 'paper' } as const;
const good = sampleNetwork('short-ears', 60);
let redis: TestRedis;
let producer: Producer;

beforeEach(async () => {
  redis = await startRedis();
  producer = await openProducer({ redis: redis.url });
});
afterEach(cleanUp);

const keyOf = ({ id }: { id: string }) => `biconnect:{default}:${id}`;

const editData = (edit: (data: Record<string, object>) => unknown) => async (client: Redis, key: string) =>
  client.hset(key, 'data', JSON.stringify(edit(JSON.parse((await client.hget(key, 'data'))!))));

const editChunk = (edit: (chunk: Buffer) => unknown) => async (client: Redis, key: string) => {
  const chunk = (await client.hgetBuffer(`${key}:input`, '0'))!;
  edit(chunk);
  await client.hset(`${key}:input`, '0', chunk);
};

const DAMAGE: [code: string, message: RegExp, harm: (client: Redis, key: string) => Promise<unknown>][] = [
  ['corrupt-payload', /malformed/, (client, key) => client.hset(key, 'data', '{"version":1,')],
  ['corrupt-payload', /malformed/, editData(() => [])],
  ['corrupt-payload', /malformed.*path/, editData((data) => ({ ...data, path: 'network.gml' }))],
  ['corrupt-payload', /malformed.*vertices/, editData((data) => ({ ...data, graph: { ...data.graph, vertices: -1 } }))],
  ['corrupt-payload', /until/, editData((data) => ({ ...data, settings: { ...data.settings, until: 'tomorrow' } }))],
  [
    'corrupt-payload',
    /not the one that was submitted/,
    editData((data) => ({ ...data, graph: { ...data.graph, bytes: 12 } })),
  ],
  ['unsupported-version', /job has version 99/, editData((data) => ({ ...data, version: 99 }))],
  ['unsupported-version', /graph has version 9/, editChunk((chunk) => chunk.writeUInt16LE(9, 2))],
  ['corrupt-payload', /checksum/, editChunk((chunk) => (chunk[100] ^= 1))],
  [
    'corrupt-payload',
    /stored (graph|input)/,
    editChunk((chunk) => chunk.fill(255, 60).writeUInt32LE(crc32(chunk.subarray(8)), 4)),
  ],
  ['corrupt-payload', /missing/, (client, key) => client.del(`${key}:input`)],
  ['corrupt-payload', /no header/, (client, key) => client.set(`${key}:input`, 'text')],
];

test('a damaged job fails alone, at once and with its cause, and submitting it again mends it', async () => {
  const networks = DAMAGE.map((_, i) => sampleNetwork('grid', 30 + i));
  const jobs = await Promise.all(networks.map((network) => producer.submit(network, PAPER)));
  for (const [i, [, , harm]] of DAMAGE.entries()) await redis.use((client) => harm(client, keyOf(jobs[i])));
  const last = await producer.submit(good, PAPER);
  const worker = await spawnWorker({ redis: redis.url });

  for (const [i, [code, message]] of DAMAGE.entries()) {
    await expect(producer.wait(jobs[i])).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  }
  await verifiedResult(producer, last, good);
  expect(await worker.metric('biconnect_jobs_total', 'outcome="retried"')).toBe(0);
  const { counts, failures } = await producer.queueStatus();
  expect(counts).toMatchObject({ failed: DAMAGE.length, completed: 1 });
  expect(failures.map(({ error }) => error?.code).sort()).toEqual(DAMAGE.map(([code]) => code).sort());

  for (const network of networks) await verifiedResult(producer, await producer.submit(network, PAPER), network);
});

test("a stranger's job in the same queue fails, and so does one that BullMQ itself cannot read", async () => {
  const unreadable = await producer.submit(sampleNetwork('grid', 9), PAPER);
  await redis.use(async (client) => {
    await client.hset(keyOf(unreadable), 'opts', '{');
    await client.zadd('biconnect:{default}:jobs:open', 0, unreadable.id);
  });
  const queue = new Queue('{default}', { prefix: 'biconnect', connection: { host: '127.0.0.1', port: redis.port } });
  const stranger = await queue.add('mail', { to: 'someone' }).finally(() => queue.close());
  await spawnWorker({ redis: redis.url });

  for (const job of [unreadable, stranger.id!])
    await expect(producer.wait(job)).rejects.toMatchObject({ code: 'corrupt-payload' });
  await verifiedResult(producer, await producer.submit(good, PAPER), good);
});

test('a damaged checkpoint costs only time', async () => {
  const job = await producer.submit(good, PAPER);
  await redis.use(async (client) =>
    client
      .pipeline()
      .hset(keyOf(job), 'answer', 1)
      .hset(`${keyOf(job)}:answer`, 0, 'rubbish')
      .exec(),
  );
  const worker = await spawnWorker({ redis: redis.url });
  await verifiedResult(producer, job, good);
  await waitFor('the warning', () => worker.stderr.includes('starting afresh'));
});

test('a crashed thread is retried with back-off, a bounded number of times, and harms no other job', async () => {
  const worker = await spawnWorker({ redis: redis.url, threads: 2, checkpointSeconds: 0.1 }, FAULTY_SOLVER);
  const road = sampleNetwork('road', 3000);
  const bystander = await producer.submit(road, { ...ENDLESS, timeLimit: 1 });
  const submit = (name: string, seed: number) => producer.submit({ ...good, name }, { ...PAPER, seed, attempts: 2 });
  const [always, once, bug] = [
    await submit('crash', 1),
    await submit(`crash-once@${join(scratchFolder(), 'crashed')}`, 2),
    await submit('bug', 3),
  ];

  await expect(producer.wait(always)).rejects.toMatchObject({
    code: 'thread-crashed',
    message: expect.stringContaining('a stray exception'),
  });
  await expect(producer.wait(bug)).rejects.toMatchObject({
    code: 'internal',
    message: expect.stringContaining('a bug'),
  });
  await verifiedResult(producer, once, good);
  await verifiedResult(producer, bystander, road);

  expect(await producer.status(once)).not.toHaveProperty('error');
  expect(await producer.status(bystander)).toMatchObject({ attempt: 1 });
  expect(await worker.metric('biconnect_jobs_total', 'outcome="retried"')).toBe(2);
  const [retried, failed] = worker.logs
    .filter(({ job, level }) => job === always.id && level === 'warn')
    .map(({ time }) => Date.parse(String(time)));
  expect(failed - retried).toBeGreaterThanOrEqual(1000);

  await worker.kill();
  expect(await producer.retry(always)).toMatchObject({ state: 'waiting' });
  await spawnWorker({ redis: redis.url });
  await verifiedResult(producer, always, good);
});

test('a job that kills its workers fails in the end, and takes no other job with it', async () => {
  const road = sampleNetwork('road', 3000);
  const bystander = await producer.submit(road, { ...ENDLESS, timeLimit: 1.5 });
  const killer = await producer.submit({ ...good, name: 'kill-worker' }, PAPER);
  let worker: TestWorker | undefined;
  await waitFor(
    'both jobs to end',
    async () => {
      if (!worker?.isRunning)
        worker = new TestWorker({ redis: redis.url, threads: 2, lockSeconds: 2, maxStalls: 2 }, FAULTY_SOLVER);
      const { completed, failed } = (await producer.queueStatus()).counts;
      return completed + failed === 2;
    },
    100,
  );

  await expect(producer.wait(killer)).rejects.toMatchObject({
    code: 'job-failed',
    message: expect.stringContaining('lost its worker 3 times'),
  });
  await verifiedResult(producer, bystander, road);
});

test('a thread that ignores a cancellation is killed, and its last saved answer stays', async () => {
  await spawnWorker({ redis: redis.url, checkpointSeconds: 0.1 }, FAULTY_SOLVER);
  const deaf = { ...sampleNetwork('road', 3000), name: 'deaf' };
  const job = await producer.submit(deaf, ENDLESS);
  await waitForAnswer(producer, job);
  await producer.cancel(job);
  expect(await verifiedResult(producer, job, deaf)).toMatchObject({ stoppedBy: 'cancelled' });
  await verifiedResult(producer, await producer.submit(good, PAPER), good);
});

describe('admission by memory', () => {
  const roads = [1, 2].map((seed) => sampleNetwork('road', 20_000, seed));
  const estimateOf = async (job: { id: string }) =>
    estimateBytes(JSON.parse((await redis.use((client) => client.hget(keyOf(job), 'data')))!)) / MEGABYTE;

  test('two large jobs take turns although a thread is free', async () => {
    const jobs = [
      await producer.submit(roads[0], { ...ENDLESS, timeLimit: 1 }),
      await producer.submit(roads[1], { ...ENDLESS, timeLimit: 1 }),
    ];
    await spawnWorker({ redis: redis.url, threads: 2, memoryMegabytes: 1.5 * (await estimateOf(jobs[0])) });
    for (const [i, job] of jobs.entries()) await verifiedResult(producer, job, roads[i]);
    const [first, second] = await Promise.all(jobs.map((job) => producer.status(job)));
    expect(Date.parse(second.startedAt!)).toBeGreaterThanOrEqual(Date.parse(first.finishedAt!));
  });

  test('a job that is too large waits for a larger worker, and fails if there is none', async () => {
    const job = await producer.submit(roads[0], PAPER);
    await spawnWorker({ redis: redis.url, memoryMegabytes: 0.9 * (await estimateOf(job)) });
    await expect(producer.wait(job)).rejects.toMatchObject({
      code: 'limit-exceeded',
      message: expect.stringContaining('--memory'),
    });

    const large = await spawnWorker({ redis: redis.url, checkpointSeconds: 0.1 });
    const blocker = await producer.submit(roads[1], ENDLESS);
    await waitForAnswer(producer, blocker);
    await producer.retry(job);
    await waitForState(producer, job, 'delayed');
    await producer.cancel(blocker);
    await verifiedResult(producer, job, roads[0]);
    expect(await producer.status(job)).toMatchObject({ worker: large.id });
  });
});
