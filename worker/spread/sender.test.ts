// A real solve's executor and a real Redis. The test plays the other workers, so it decides what becomes of each part.
import { MessageChannel } from 'node:worker_threads';
import { Worker } from 'bullmq';
import { ThreadExecutor } from '../../core/solver/threads/thread-executor';
import { Link } from '../../queue/connection/link';
import { packPart, unpackPart } from '../../queue/parts/codec';
import { readPayload, returnPart } from '../../queue/parts/store';
import { cleanUp, openProducer, sampleNetwork, startRedis, waitFor } from '../../testing';
import { Locks } from '../locks';
import { PartSender } from './sender';

let closers = [];
afterEach(async () => {
  for (const close of closers.reverse()) await close();
  closers = [];
  await cleanUp();
});

/** An active spread job with an open epoch, whose part i doubles i. */
async function spreading({ parts = 4, spareThreads = 2, bytes = 8, redisArgs = [] } = {}) {
  const redis = await startRedis(redisArgs);
  const producer = await openProducer({ redis: redis.url });
  const link = await Link.open({ redis: redis.url }, { patienceSeconds: 10, onNotice: () => undefined });
  const common = { connection: { host: '127.0.0.1', port: redis.port }, skipVersionCheck: true, autorun: false };
  const jobs = new Worker(link.keys.bullName, null, { ...common, prefix: 'biconnect' });
  const children = new Worker(link.keys.parts.name, null, { ...common, prefix: link.keys.parts.prefix });
  const { id } = await producer.submit(sampleNetwork('cycle', 5), { spread: true });
  expect((await jobs.getNextJob('token', { block: false })).name).toBe('spread');
  for (const worker of [
    { id: 'me', spareThreads: 9 },
    { id: 'other', spareThreads },
  ]) {
    const entry = JSON.stringify({ ...worker, startedAt: '', retentionSeconds: 60 });
    await redis.call('ZADD', `${link.keys.base}jobs:workers`, 2 * Date.now(), entry);
  }

  const [outcomes, doneHere, warnings] = [[], [], []];
  const metrics = { countSentPart: (outcome) => outcomes.push(outcome), countPartBytes: () => undefined };
  const { port1, port2 } = new MessageChannel();
  const sender = new PartSender(
    { link, metrics, workerId: 'me', warn: (text) => warnings.push(text) },
    id,
    'token',
    port2,
  );
  const executor = new ThreadExecutor({ expired: () => false }, () => executor.addHelper(port1));
  const kind = { name: 'double', run: ({ value }) => (doneHere.push(value), { doubled: 2 * value }) };
  const epoch = executor.start(
    kind,
    Array.from({ length: parts }, (_, value) => ({ value, load: new Uint8Array(bytes) })),
  );
  closers.push(
    () => link.close(),
    () => jobs.close(true),
    () => children.close(true),
    () => sender.close(),
    () => executor.close(),
  );

  const take = async () => {
    const child = await waitFor('a part', () => children.getNextJob('other', { block: false }));
    expect(child.parent).toEqual({ id, queueKey: 'biconnect:{default}' });
    const { payload } = unpackPart('input', await readPayload(link, child.id));
    const output = packPart('output', { id: child.id, kind: 'double', payload: { doubled: 2 * payload.value } });
    return { output, giveBack: (stored) => returnPart(link, id, child.id, stored) };
  };
  const waiting = (count) =>
    waitFor(`${count} waiting parts`, async () => (await redis.keys('*:parcel')).length === count);
  const finish = async () => (await epoch.finish()).map(({ doubled }) => doubled);
  const keysOfParts = async () => (await redis.keys()).filter((key) => /:(parts|returned|spreading)/.test(key));
  return { redis, producer, link, id, outcomes, doneHere, warnings, take, waiting, finish, keysOfParts };
}

test('two parts are out for each spare thread of another worker, and what returns is used', async () => {
  const { redis, producer, id, outcomes, doneHere, take, waiting, finish } = await spreading({
    parts: 5,
    spareThreads: 1,
  });
  await waiting(2);
  expect((await producer.list()).jobs.map((job) => job.id)).toEqual([id]);
  expect((await producer.queueStatus()).counts).toMatchObject({ waiting: 0, active: 1 });
  for (let left = 5; left > 0; left--) {
    expect((await redis.keys('*:parcel')).length).toBeLessThanOrEqual(2);
    const { output, giveBack } = await take();
    await giveBack(output);
  }
  await waitFor('all parts', () => outcomes.length === 5);
  expect([await finish(), doneHere, outcomes]).toEqual([[0, 2, 4, 6, 8], [], Array(5).fill('used')]);
});

test('a part that is lost, never taken, declined, damaged, swapped or unchanged is done by the solve', async () => {
  const { outcomes, doneHere, warnings, take, waiting, finish, keysOfParts, redis, link, id } = await spreading({
    parts: 6,
    spareThreads: 3,
  });
  const [lost, declined, damaged, swapped] = [await take(), await take(), await take(), await take()];
  await declined.giveBack(undefined);
  damaged.output[damaged.output.length - 1] ^= 1;
  await damaged.giveBack(damaged.output);
  await swapped.giveBack(lost.output);
  await waitFor('the three that returned', () => outcomes.length === 3);
  const part = await redis.call('LINDEX', `${link.keys.base}parts:wait`, -1);
  await redis.call('RPUSH', link.keys.returned(id), `1${part}`);
  await waitFor('the one that is still its input', () => outcomes.length === 4);

  expect([await finish(), doneHere]).toEqual([
    [0, 2, 4, 6, 8, 10],
    [1, 2, 3, 4, 5, 0],
  ]);
  await waiting(0);
  expect([outcomes.sort(), warnings.length]).toEqual([
    ['damaged', 'damaged', 'damaged', 'declined', 'withdrawn', 'withdrawn'],
    3,
  ]);
  expect(await lost.giveBack(lost.output)).toBe(false);
  expect(await keysOfParts()).toEqual([`${link.keys.base}jobs:spreading`]);
});

test('a Redis without room gets no part', async () => {
  const { outcomes, finish, redis } = await spreading({ bytes: 1e6, redisArgs: ['--maxmemory', '5mb'] });
  await waitFor('the refusals', () => outcomes.length === 4);
  expect([outcomes, await redis.keys('*parts*'), await finish()]).toEqual([Array(4).fill('refused'), [], [0, 2, 4, 6]]);
});

test.each([
  ['removed', ({ producer, id }) => producer.remove(id)],
  ['cancelled and retried', async ({ producer, id }) => (await producer.cancel(id), producer.retry(id))],
  ['put back', ({ link, id }) => new Locks(link, 20, {}).letGo(id, 'token', { putBack: true })],
  [
    'cancelled after its worker died',
    async ({ redis, link, producer, id }) => {
      await redis.call('DEL', `${link.keys.job(id)}:lock`);
      await producer.cancel(id);
    },
  ],
])('a job that is %s leaves no key of its parts, even if one returns later', async (_, steer) => {
  const job = await spreading({ parts: 8 });
  const { output, giveBack } = await job.take();
  await job.waiting(4);
  await steer(job);
  expect(await job.keysOfParts()).toEqual([]);
  expect([await giveBack(output), await job.keysOfParts()]).toEqual([false, []]);
});
