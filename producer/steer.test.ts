import { LEMMA_RECORD, type SolveEvent } from '../core/base/events';
import { solve } from '../core/solver/solve';
import { longTest } from '../core/testing/sweeps';
import { packEvents } from '../queue/chunks';
import {
  cleanUp,
  collect,
  ENDLESS,
  FAULTY_SOLVER,
  gainsOf,
  openProducer,
  sampleNetwork,
  spawnWorker,
  startRedis,
  type TestRedis,
  type TestWorker,
  verifiedResult,
  waitFor,
  waitForAnswer,
  waitForState,
} from '../testing';
import type { Producer } from '.';

const road = sampleNetwork('road', 3000);
let redis: TestRedis;
let producer: Producer;
let worker: TestWorker;

beforeAll(async () => {
  redis = await startRedis();
  [producer, worker] = await Promise.all([
    openProducer({ redis: redis.url }),
    spawnWorker({ redis: redis.url, checkpointSeconds: 0.1 }, FAULTY_SOLVER),
  ]);
});
afterAll(cleanUp);

async function startEndlessJob() {
  const job = await producer.submit(road, { ...ENDLESS, force: true });
  await waitForAnswer(producer, job);
  return job;
}

describe('cancel', () => {
  test('keeps a waiting job from running, and leaves a running one its best answer', async () => {
    const running = await startEndlessJob();
    const waiting = await producer.submit(road, { until: 'paper', force: true });
    const elsewhere = await openProducer({ redis: redis.url });
    expect(await elsewhere.cancel(waiting.id)).toMatchObject({ state: 'cancelled' });
    const partial = await verifiedResult(producer, running, road, { partial: true });
    expect(partial.stoppedBy).toBe('running');
    await expect(producer.result(running)).rejects.toMatchObject({
      code: 'job-not-finished',
      message: expect.stringContaining('--partial'),
    });

    await elsewhere.cancel(running.id);
    const result = await verifiedResult(producer, running, road);
    expect(result.stoppedBy).toBe('cancelled');
    expect(result.kept).toBeLessThanOrEqual(partial.kept);
    expect(result.kept).toBe((await producer.status(running)).progress?.kept);

    const later = await producer.submit(road, { until: 'paper', seed: 5 });
    await producer.wait(later);
    expect(await producer.cancel(later)).toMatchObject({ state: 'completed' });
    await expect(producer.wait(waiting)).rejects.toMatchObject({ code: 'cancelled' });
    expect(await producer.status(waiting)).toMatchObject({ state: 'cancelled', events: 0 });
  });

  test("stops a job in the paper's stage, which has no answer yet", async () => {
    const job = await producer.submit({ ...road, name: 'held' }, { until: 'paper', force: true });
    await waitForState(producer, job, 'active');
    await producer.cancel(job);
    await expect(producer.wait(job)).rejects.toMatchObject({ code: 'cancelled' });
    await producer.remove(job);
  });
});

test('retry takes a cancelled job on from its answer, and refuses a completed one', async () => {
  const job = await startEndlessJob();
  await producer.cancel(job);
  const first = await producer.wait(job);
  await producer.retry(job);
  expect((await producer.summary(job, { partial: true })).stoppedBy).toBe('running');
  await waitForAnswer(producer, job, 2);
  expect((await producer.status(job)).progress?.kept).toBeLessThanOrEqual(first.kept);
  await producer.cancel(job);
  expect((await verifiedResult(producer, job, road)).kept).toBeLessThanOrEqual(first.kept);

  const done = await producer.submit(road, { until: 'paper', seed: 6 });
  await producer.wait(done);
  await expect(producer.retry(done)).rejects.toMatchObject({
    code: 'invalid-option',
    message: expect.stringContaining('--force'),
  });
});

test('a job that is told to stop can be retried at once, and a running one can be made more urgent', async () => {
  const job = await startEndlessJob();
  await producer.submit(road, { ...ENDLESS, priority: 3 });
  worker.signal('SIGSTOP');
  const steps = [await producer.cancel(job), await producer.retry(job)];
  worker.signal('SIGCONT');
  expect(steps).toMatchObject([
    { state: 'active', priority: 3 },
    { state: 'waiting', priority: 3 },
  ]);
  await waitForAnswer(producer, job, 2);
  await producer.remove(job);
});

test('status shows workers, running jobs with stage and gap, and failures with their causes', async () => {
  const refused = await producer.submit(road, { strict: true });
  await expect(producer.wait(refused)).rejects.toMatchObject({ code: 'not-two-connected' });
  const running = await startEndlessJob();
  const waiting = await producer.submit(road, { seed: 7 });
  expect(await producer.queueStatus()).toMatchObject({
    counts: { waiting: 1, delayed: 0, active: 1, failed: 1 },
    workers: [{ id: worker.id, pid: worker.child.pid, threads: 1 }],
    running: [
      {
        id: running.id,
        name: road.name,
        worker: worker.id,
        vertices: 3000,
        progress: { stage: expect.any(String), gap: expect.any(Number) },
      },
    ],
    failures: [{ id: refused.id, error: { code: 'not-two-connected', message: expect.stringContaining(road.name) } }],
  });
  for (const job of [waiting, running]) await producer.remove(job);
});

test.each(['nothing', 'active', 'meta', 'jobs:open', '', '*'])('there is no job %j', async (id) => {
  const calls = [
    producer.status,
    producer.wait,
    producer.result,
    producer.cancel,
    producer.retry,
    producer.remove,
    () => collect(producer.watch(id)),
  ];
  for (const call of calls) await expect(call(id)).rejects.toMatchObject({ code: 'job-not-found' });
});

describe('watch', () => {
  longTest(
    "gives all of the solver's events in order, to early and late readers and across lost connections",
    async () => {
      const network = sampleNetwork('tiny-blocks', 100_000);
      const expected: SolveEvent[] = [];
      const {
        result: { paper },
      } = await solve(network, { until: 'paper', onEvent: (event) => expected.push(event) });
      expect(expected.length).toBeGreaterThan(5000);
      const job = await producer.submit(network, { until: 'paper' });

      const early: SolveEvent[] = [];
      for await (const batch of producer.watchBatches(job)) {
        early.push(...batch);
        await redis.use((client) => client.call('CLIENT', 'KILL', 'TYPE', 'normal'));
      }
      const untimed = (events: SolveEvent[]) =>
        JSON.stringify(events, (key, value) => (key === 'seconds' ? undefined : value));
      expect(untimed(early)).toBe(untimed(expected));
      expect(gainsOf(early)).toBe(paper.initialKept - paper.kept);
      expect(JSON.stringify(await collect(producer.watch(job)))).toBe(JSON.stringify(early));
      expect(untimed(await collect(producer.watch(job, { after: 5000 })))).toBe(untimed(expected.slice(5000)));
      expect(await collect(producer.watch(job, { after: early.length }))).toEqual([]);
      await verifiedResult(producer, job, network);
    },
  );

  test('reads a stream of many pages, and notices a hole in it', async () => {
    const idle = await openProducer({ redis: redis.url, queue: 'idle' });
    const job = await idle.cancel(await idle.submit(road));
    const [stream, seqs] = [`biconnect:{idle}:${job.id}:stream`, Array.from({ length: 40 }, (_, i) => i + 1)];
    await redis.use((client) =>
      Promise.all(
        seqs.map((seq) =>
          client.xadd(stream, `${seq}-0`, 'batch', packEvents(Float64Array.of(LEMMA_RECORD, 0, seq, 0, 0), 1)),
        ),
      ),
    );
    expect(await collect(idle.watch(job))).toMatchObject(seqs.map((seq) => ({ seq, block: seq })));
    await redis.use((client) => client.xdel(stream, '20-0'));
    await expect(collect(idle.watch(job))).rejects.toMatchObject({ code: 'corrupt-payload' });
  });

  test.each(['biconnect', 'another tool'])(
    'ends when %s removes the job, and so do the wait and the work',
    async (remover) => {
      const job = await startEndlessJob();
      const events = producer.watch(job);
      expect((await events.next()).value).toMatchObject({ seq: 1, attempt: 1, type: 'stage' });
      const waiting = producer.wait(job).catch((error) => error);
      if (remover === 'biconnect') await producer.remove(job);
      else
        await redis.use((client) => client.del(`biconnect:{default}:${job.id}`, `biconnect:{default}:${job.id}:lock`));
      await collect(events);
      expect(await waiting).toMatchObject({ code: 'job-not-found' });
      await waitFor('the thread to be free', () => worker.metric('biconnect_threads', 'state="idle"'));
      if (remover === 'biconnect') expect(await redis.keys(`*${job.id}*`)).toEqual([]);
    },
  );

  test('ends with its signal or its producer, even while Redis is silent, and the job goes on', async () => {
    const job = await startEndlessJob();
    const [controller, other] = [new AbortController(), await openProducer({ redis: redis.url })];
    const { signal } = controller;
    const begun = producer.watch(job, { signal });
    await begun.next();
    redis.server.signal('SIGSTOP');
    const calls = Promise.allSettled([
      collect(producer.watch(job, { signal })),
      producer.wait(job, { signal }),
      other.wait(job),
    ]);
    controller.abort(new Error('enough'));
    await other.close();
    const endings = await calls.finally(() => redis.server.signal('SIGCONT'));
    expect(endings).toMatchObject([
      { reason: signal.reason },
      { reason: signal.reason },
      { reason: { code: 'cancelled' } },
    ]);
    await expect(begun.next()).rejects.toBe(signal.reason);
    expect(await producer.status(job)).toMatchObject({ state: 'active' });
    await producer.remove(job);
  });
});
