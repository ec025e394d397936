import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { networkFromEdges } from '../core/formats/reading/read';
import {
  cleanUp,
  collect,
  ENDLESS,
  openProducer,
  sampleNetwork,
  spawnWorker,
  startRedis,
  waitForState,
} from '../testing';

let redis;
let queues = 0;
beforeAll(async () => (redis = await startRedis()));
afterAll(cleanUp);

const freshQueue = async () => {
  const queue = `list-${++queues}`;
  return { queue, base: `biconnect:{${queue}}:`, producer: await openProducer({ redis: redis.url, queue }) };
};
const ring = (name) =>
  networkFromEdges(
    [
      [name, 'b'],
      ['b', 'c'],
      ['c', name],
    ],
    { name },
  );
const path = (name) =>
  networkFromEdges(
    [
      [name, 'b'],
      ['b', 'c'],
    ],
    { name },
  );
const namesOf = (jobs) => jobs.map(({ name }) => name);

async function submitAll(producer, networks, options = {}) {
  const jobs = [];
  for (const network of networks) jobs.push(await producer.submit(network, options));
  return jobs;
}

async function walk(producer, options, between = async () => undefined) {
  const pages = [await producer.list(options)];
  while (pages.at(-1).cursor !== null) {
    await between();
    pages.push(await producer.list({ ...options, cursor: pages.at(-1).cursor }));
  }
  return pages.map(({ jobs }) => namesOf(jobs));
}

test('pages come newest first, and jobs that come, go or change meanwhile shift no other', async () => {
  const { producer } = await freshQueue();
  const jobs = await submitAll(producer, [...'1234567'].map(ring));
  const meanwhile = [
    async () => [await producer.submit(ring('new')), await producer.cancel(jobs[2]), await producer.remove(jobs[5])],
    () => producer.cancel(jobs[6]),
    () => producer.remove(jobs[1]),
  ];
  expect(await walk(producer, { limit: 2 }, () => meanwhile.shift()())).toEqual([
    ['7', '6'],
    ['5', '4'],
    ['3', '2'],
    ['1'],
  ]);
  expect(await walk(producer, { limit: 2, state: 'cancelled' })).toEqual([['7', '3']]);
  await producer.retry(jobs[2]);
  expect(await walk(producer, { state: 'waiting' })).toEqual([['3', 'new', '5', '4', '1']]);
});

test('a name is matched as plain text, in any case, however far back it lies', async () => {
  const { producer } = await freshQueue();
  await submitAll(
    producer,
    ['Zu\u0308rich.gml', '50%*[x]', 'a"b\\c', ...Array.from({ length: 40 }, (_, i) => `other-${i}`)].map(ring),
  );
  for (const [name, found] of [
    ['ZÜR', ['Zu\u0308rich.gml']],
    ['%*[', ['50%*[x]']],
    ['"B\\', ['a"b\\c']],
    ['OTHER-0', ['other-0']],
    ['.*', []],
  ]) {
    expect(await walk(producer, { name, limit: 1 })).toEqual([found]);
  }
});

test('a job that is joined or requeued under a new name is found by each of its names', async () => {
  const { producer } = await freshQueue();
  const named = (name) => ({ ...ring('a'), name });
  const [job] = await submitAll(producer, ['north.csv', 'Plan "B"/süd.csv', 'north.csv'].map(named));
  await producer.cancel(job.id);
  await producer.submit(named('east.csv'));
  for (const name of ['NORTH', '"b"/SÜD', 'east']) {
    expect((await producer.list({ name })).jobs).toMatchObject([
      { id: job.id, name: 'east.csv', names: ['north.csv', 'Plan "B"/süd.csv'] },
    ]);
  }
  expect((await producer.list({ name: 'west' })).jobs).toEqual([]);
});

test.each([[{ state: 'done' }], [{ limit: 0 }], [{ limit: 1001 }], [{ cursor: 'next' }], [{ name: 7 }]])(
  '%j is refused',
  async (options) => {
    await expect((await freshQueue()).producer.list(options)).rejects.toMatchObject({ code: 'invalid-option' });
  },
);

test('jobs that the first release stored are listed', async () => {
  const { jobs, commands } = JSON.parse(
    readFileSync(join(__dirname, '..', 'queue', 'testing', 'queue-v1.json'), 'utf8'),
  );
  const revive = (arg) => (typeof arg === 'string' ? arg : Buffer.from(arg.base64, 'base64'));
  await redis.use((client) => Promise.all(commands.map(([name, ...args]) => client.call(name, ...args.map(revive)))));
  const producer = await openProducer({ redis: redis.url });
  const listed = await collect(producer.listAll());
  expect(listed.map(({ id }) => id).sort()).toEqual(Object.values(jobs).sort());
  expect(listed.map(({ submittedAt }) => submittedAt)).toEqual(
    listed
      .map(({ submittedAt }) => submittedAt)
      .sort()
      .reverse(),
  );
  expect(await producer.list({ state: 'failed' })).toMatchObject({ jobs: [{ id: jobs.failed }], cursor: null });
});

test('a lost index is made again, in a full Redis too, and jobs of one millisecond are each listed once', async () => {
  const { producer, base } = await freshQueue();
  const jobs = await submitAll(producer, [...'12345'].map(ring));
  await redis.use(async (client) => {
    for (const { id } of jobs) await client.hset(base + id, 'timestamp', 1_700_000_000_000);
    await client.del(`${base}jobs:listed:open`);
    await client.config('SET', 'maxmemory', 1);
  });
  const pages = await walk(producer, { limit: 2 }).finally(() =>
    redis.use((client) => client.config('SET', 'maxmemory', 0)),
  );
  expect(pages.flat().sort()).toEqual([...'12345']);
});

test('all failures are found, counted by code and retried, and all jobs are cancelled and removed', async () => {
  const { producer, queue, base } = await freshQueue();
  const worker = await spawnWorker({ redis: redis.url, queue, logLevel: 'silent' });
  const names = Array.from({ length: 138 }, (_, i) => `path-${i}`);
  const jobs = await submitAll(producer, [ring('sound'), ...names.map(path)], { strict: true });
  for (const job of jobs) await producer.settled(job);
  expect(namesOf(await collect(producer.listAll({ state: 'failed' })))).toEqual(names.toReversed());
  expect(await worker.metric('biconnect_job_failures_total', 'code="not-two-connected"')).toBe(138);

  const running = await producer.submit(sampleNetwork('road', 3000), ENDLESS);
  await waitForState(producer, running, 'active');
  expect((await producer.list({ state: 'active' })).jobs).toMatchObject([{ id: running.id }]);
  expect(namesOf(await producer.retryAll())).toEqual(names);
  expect(await producer.cancelAll()).toHaveLength(139);
  await producer.settled(running);
  expect((await producer.queueStatus()).counts).toMatchObject({ waiting: 0, failed: 0, completed: 1, cancelled: 139 });

  expect(namesOf(await producer.removeAll({ state: 'completed' }))).toEqual(['sound']);
  expect(await producer.removeAll()).toHaveLength(139);
  expect(await redis.keys(`${base}jobs:listed:*`)).toEqual([]);
});
