import type { Producer } from '../../producer';
import {
  cleanUp,
  ENDLESS,
  FAULTY_SOLVER,
  openProducer,
  sampleNetwork,
  spawnWorker,
  startRedis,
  type TestRedis,
  verifiedResult,
  waitFor,
  waitForAnswer,
} from '../../testing';

const road = sampleNetwork('road', 600);
let redis: TestRedis;
let producer: Producer;

const startWorker = (options = {}) =>
  spawnWorker({ redis: redis.url, lockSeconds: 1, checkpointSeconds: 0.1, ...options }, FAULTY_SOLVER);
const stallsOf = ({ id }: { id: string }) => redis.call('HGET', `biconnect:{default}:${id}`, 'stc');

beforeEach(async () => {
  redis = await startRedis();
  producer = await openProducer({ redis: redis.url });
});
afterEach(cleanUp);

test('a stalled job comes back behind more urgent ones, and before its equals', async () => {
  const doomed = await startWorker();
  const stalled = await producer.submit(road, { ...ENDLESS, priority: 1000 });
  await waitForAnswer(producer, stalled);
  await doomed.kill();
  const blocker = await producer.submit(road, { ...ENDLESS, seed: 2, priority: 1 });
  const equal = await producer.submit(road, { until: 'paper', priority: 1000 });
  const urgent = await producer.submit(road, { until: 'paper', seed: 2, priority: 2 });
  await startWorker();
  await waitFor('the stall', () => stallsOf(stalled));
  await producer.cancel(blocker);
  await waitForAnswer(producer, stalled, 2);
  expect([(await producer.status(urgent)).state, (await producer.status(equal)).state]).toEqual([
    'completed',
    'waiting',
  ]);
});

test('in a full Redis a job keeps its lock, and its worker is not ready', async () => {
  const worker = await startWorker({ maxStalls: 0, lockSeconds: 3 });
  const job = await producer.submit(road, ENDLESS);
  await waitForAnswer(producer, job);
  await redis.call('CONFIG', 'SET', 'maxmemory', 1);
  const expiry = async () => Date.now() + Number(await redis.call('PTTL', `biconnect:{default}:${job.id}:lock`));
  const first = await expiry();
  await waitFor('the lock to outlast its time', async () => (await expiry()) > first + 3200);
  expect(await (await worker.get('/readyz')).text()).toContain('is full');
  await redis.call('CONFIG', 'SET', 'maxmemory', 0);
  await producer.cancel(job);
  await verifiedResult(producer, job, road);
  expect([(await producer.status(job)).attempt, await stallsOf(job)]).toEqual([1, null]);
});
