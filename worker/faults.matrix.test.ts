import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SolveEvent } from '../core/base/events';
import type { Producer } from '../producer';
import {
  cleanUp,
  collect,
  ENDLESS,
  FAULTY_SOLVER,
  gainsOf,
  openProducer,
  sampleNetwork,
  scratchFolder,
  spawnWorker,
  startRedis,
  type TestRedis,
  verifiedResult,
  waitFor,
  waitForAnswer,
  waitForState,
} from '../testing';

const road = sampleNetwork('road', 3000);
let redis: TestRedis;
let producer: Producer;
let notices: string[];

const startWorker = (options = {}) =>
  spawnWorker({ redis: redis.url, lockSeconds: 3, checkpointSeconds: 0.1, ...options }, FAULTY_SOLVER);

beforeEach(async () => {
  redis = await startRedis(['--appendonly', 'yes']);
  notices = [];
  producer = await openProducer({ redis: redis.url, onNotice: (message) => notices.push(message) });
});
afterEach(cleanUp);

function expectOneAttemptAfterAnother(events: SolveEvent[]) {
  expect(events.map(({ seq }) => seq)).toEqual(events.map((_, i) => i + 1));
  const attempts = events.map(({ attempt }) => attempt);
  expect(attempts).toEqual(attempts.toSorted());
}

async function waitForImprovedAnswer(job: { id: string }) {
  return waitFor('a saved answer that beats the paper', async () => {
    const result = await producer.summary(job, { partial: true });
    return result.kept < result.paper.kept && result;
  });
}

test("another worker resumes a killed worker's job from its saved answer", async () => {
  const doomed = await startWorker();
  const job = await producer.submit(road, ENDLESS);
  const watching = collect(producer.watch(job));
  await waitForImprovedAnswer(job);
  await doomed.kill();
  const saved = await verifiedResult(producer, job, road, { partial: true });

  const heir = await startWorker();
  await waitFor('the second attempt to take the answer over', async () => {
    const events = await collect(producer.watch(job, { follow: false }));
    return events.some((event) => event.attempt === 2 && event.type === 'incumbent' && event.kept === saved.kept);
  });
  await producer.cancel(job);

  const result = await verifiedResult(producer, job, road);
  const events = await watching;
  expect(heir.logs).toContainEqual(expect.objectContaining({ msg: 'job started', attempt: 2, resumedAt: saved.kept }));
  expect(result.kept).toBeLessThanOrEqual(saved.kept);
  expect(result.seconds.total).toBeGreaterThan(saved.seconds.total);
  expectOneAttemptAfterAnother(events);
  expect(gainsOf(events.filter(({ attempt }) => attempt === 2))).toBe(result.paper.initialKept - result.paper.kept);
  expect(await heir.metric('biconnect_stalled_jobs_total')).toBe(1);
});

test.each(['running', 'over'])(
  'a frozen worker that wakes when the next attempt is %s writes nothing',
  async (moment) => {
    const sleeper = await startWorker();
    const job = await producer.submit(road, ENDLESS);
    await waitForAnswer(producer, job);
    sleeper.signal('SIGSTOP');
    const heir = await startWorker();
    await waitForAnswer(producer, job, 2);
    const firstEvents = (await collect(producer.watch(job, { follow: false }))).filter(({ attempt }) => attempt === 1);
    const finish = async () => {
      await producer.cancel(job);
      return verifiedResult(producer, job, road);
    };
    const before = moment === 'over' ? await finish() : undefined;

    sleeper.signal('SIGCONT');
    await waitFor('the sleeper to give up', () => sleeper.metric('biconnect_jobs_total', 'outcome="lost"'));
    const after = await finish();

    if (before !== undefined) expect(after).toEqual(before);
    const events = await collect(producer.watch(job));
    expectOneAttemptAfterAnother(events);
    expect(events.filter(({ attempt }) => attempt === 1)).toEqual(firstEvents);
    expect(await producer.status(job)).toMatchObject({ worker: heir.id, attempt: 2 });

    await heir.kill();
    const next = sampleNetwork('grid', 30);
    await verifiedResult(producer, await producer.submit(next, { until: 'paper' }), next);
  },
);

describe('a worker that is told to stop', () => {
  test('finishes its job within the grace period, and takes no other', async () => {
    const worker = await startWorker({ graceSeconds: 3600 });
    const release = join(scratchFolder(), 'release');
    const running = await producer.submit({ ...road, name: `held@${release}` }, { ...ENDLESS, timeLimit: 0.2 });
    await waitForState(producer, running, 'active');
    const waiting = await producer.submit(road, { until: 'paper' });
    worker.signal('SIGTERM');
    await waitFor('/readyz to say so', async () => (await (await worker.get('/readyz')).text()).includes('stopping'));
    writeFileSync(release, '');

    expect((await worker.exited).status).toBe(0);
    expect(await verifiedResult(producer, running, road)).toMatchObject({ stoppedBy: 'time-limit' });
    expect(await producer.status(waiting)).toMatchObject({ state: 'waiting', attempt: 0 });
    expect((await producer.queueStatus()).workers).toEqual([]);
  });

  test('hands a longer job back with its best answer, and uses up no attempt', async () => {
    const job = await producer.submit(road, { ...ENDLESS, attempts: 1 });
    let best = Infinity;
    for (const attempt of [1, 2]) {
      // No checkpoint is due and no stall is allowed, so only the hand-back can save the answer and the job.
      const worker = await startWorker({ graceSeconds: 0, checkpointSeconds: 3600, maxStalls: 0, lockSeconds: 3600 });
      await waitFor('the search to start', async () => {
        const status = await producer.status(job);
        return status.attempt === attempt && status.progress?.stage !== 'blocks' && status.progress?.gap !== undefined;
      });
      expect((await worker.kill('SIGTERM')).status).toBe(0);

      const status = await producer.status(job);
      const saved = await verifiedResult(producer, job, road, { partial: true });
      expect(status.state).toBe('waiting');
      expect(saved.stoppedBy).toBe('running');
      expect(saved.kept).toBeLessThanOrEqual(Math.min(best, status.progress!.kept));
      best = saved.kept;
    }
    expect(await redis.use((client) => client.hmget(`biconnect:{default}:${job.id}`, 'atm', 'stc'))).toEqual([
      null,
      null,
    ]);
  });

  test('ends although Redis is gone', async () => {
    const [idle, busy] = [
      await startWorker({ queue: 'other', graceSeconds: 3600 }),
      await startWorker({ graceSeconds: 0 }),
    ];
    await waitForAnswer(producer, await producer.submit(road, ENDLESS));
    await redis.kill();
    const exits = await Promise.all([idle.kill('SIGTERM'), busy.kill('SIGTERM')]);
    expect(exits.map(({ status }) => status)).toEqual([0, 0]);
  });
});

test.each([
  ['keep their locks', 600],
  ['lose their locks', 1],
])('workers and producers carry on when Redis restarts and running jobs %s', async (_, lockSeconds) => {
  const worker = await startWorker({ lockSeconds, maxStalls: 100 });
  const long = await producer.submit(road, ENDLESS);
  const watching = collect(producer.watch(long));
  const networks = [1, 2, 3, 4].map((seed) => sampleNetwork('short-ears', 200, seed));
  const jobs = await Promise.all(networks.slice(1).map((network) => producer.submit(network, { until: 'paper' })));
  const results = jobs.map((job, i) => verifiedResult(producer, job, networks[i + 1]));
  await waitForAnswer(producer, long);
  expect((await worker.get('/readyz')).status).toBe(200);

  await redis.kill();
  const submitting = producer.submit(networks[0], { until: 'paper' });
  await waitFor('both sides to notice', () => notices.length > 0 && worker.stderr.includes('lost Redis'));
  expect([(await worker.get('/readyz')).status, (await worker.get('/healthz')).status]).toEqual([503, 200]);
  expect(await worker.metric('biconnect_redis_up')).toBe(0);
  // However soon Redis could be back, the outage must outlast a short lock.
  if (lockSeconds === 1) await sleep(1000);
  await redis.start();
  if (lockSeconds === 1) await waitForAnswer(producer, long, 2);
  await producer.cancel(long);

  await Promise.all([
    ...results,
    verifiedResult(producer, await submitting, networks[0]),
    verifiedResult(producer, long, road),
  ]);
  const events = await watching;
  expectOneAttemptAfterAnother(events);
  expect(events).toEqual(await collect(producer.watch(long)));
  expect(events.at(-1)!.attempt > 1).toBe(lockSeconds === 1);
  expect(await redis.call('HGET', `biconnect:{default}:${long.id}`, 'stc')).toBeNull();
  await waitFor('/readyz to recover', async () => (await worker.get('/readyz')).ok);
  expect(notices[0]).toContain(`lost Redis at 127.0.0.1:${redis.port}`);
  expect(notices.at(-1)).toContain('is back');
});

test('a slow job among quick ones does not hold up those that were taken ahead of their turn', async () => {
  const small = sampleNetwork('cycle', 5);
  const submitSmall = (first: number) =>
    Promise.all(Array.from({ length: 100 }, (_, i) => producer.submit(small, { until: 'paper', seed: first + i })));
  const [early, slow, late] = [
    await submitSmall(0),
    await producer.submit(sampleNetwork('road', 600), ENDLESS),
    await submitSmall(100),
  ];
  await startWorker();
  await waitForAnswer(producer, slow);
  await waitFor('the others to be handed back', async () => (await producer.queueStatus()).counts.active === 1);
  await startWorker();
  await Promise.all([...early, ...late].map((job) => verifiedResult(producer, job, small)));
  expect(await producer.status(slow)).toMatchObject({ state: 'active', attempt: 1 });
});

test('/readyz fails while Redis is connected but silent', async () => {
  const worker = await startWorker();
  redis.server.signal('SIGSTOP');
  expect((await worker.get('/readyz')).status).toBe(503);
  redis.server.signal('SIGCONT');
  await waitFor('/readyz to recover', async () => (await worker.get('/readyz')).ok);
});
