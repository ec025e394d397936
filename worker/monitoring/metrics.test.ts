import { spawnSync } from 'node:child_process';
import type { Producer } from '../../producer';
import {
  cleanUp,
  collect,
  ENDLESS,
  gainsOf,
  openProducer,
  sampleNetwork,
  spawnWorker,
  startRedis,
  TestWorker,
  verifiedResult,
  waitForAnswer,
} from '../../testing';

let producer: Producer;
let worker: TestWorker;
let url: string;

beforeAll(async () => {
  ({ url } = await startRedis());
  [producer, worker] = await Promise.all([
    openProducer({ redis: url }),
    spawnWorker({ redis: url, threads: 2, checkpointSeconds: 0.1 }),
  ]);
});
afterAll(cleanUp);

test('the counters rise while a job runs, and agree with its events and its result', async () => {
  const network = sampleNetwork('short-ears', 30_000);
  expect(await worker.metric('biconnect_trivial_ear_gains_total')).toBe(0);
  const job = await producer.submit(network, ENDLESS);
  await waitForAnswer(producer, job);

  const { paper } = await producer.summary(job, { partial: true });
  expect(paper.initialKept).toBeGreaterThan(paper.kept);
  expect(await worker.metric('biconnect_trivial_ear_gains_total')).toBe(paper.initialKept - paper.kept);
  expect(await worker.metric('biconnect_threads', 'state="busy"')).toBe(1);
  expect(await worker.metric('biconnect_queue_jobs', 'state="active"')).toBe(1);

  await producer.cancel(job);
  const { input } = await verifiedResult(producer, job, network);
  const events = await collect(producer.watch(job));
  expect(gainsOf(events)).toBe(paper.initialKept - paper.kept);
  // A thread that is slow to stop is killed, and then its events are ahead of its saved answer.
  const { kept } = events.findLast(({ type }) => type === 'incumbent');
  expect(await worker.metric('biconnect_edges_removed_total')).toBe(input.edges - kept);
  for (const [lemma, count] of Object.entries(paper.applications)) {
    expect(await worker.metric('biconnect_lemma_applications_total', `lemma="${lemma}"`)).toBe(count);
  }
  expect(await worker.metric('biconnect_jobs_total', 'outcome="cancelled"')).toBe(1);
});

test('a completed job is timed, and no label names it', async () => {
  const network = sampleNetwork('ladder', 500);
  const removedBefore = await worker.metric('biconnect_edges_removed_total');
  const job = await producer.submit(network);
  const { input, kept } = await verifiedResult(producer, job, network);
  expect(await worker.metric('biconnect_edges_removed_total')).toBe(removedBefore + input.edges - kept);
  expect(await worker.metric('biconnect_job_duration_seconds_count', 'size="small"')).toBe(1);
  expect(await worker.metric('biconnect_stage_duration_seconds_count', 'stage="ears"')).toBe(1);
  expect(await worker.metric('biconnect_optimality_gap_ratio_bucket', 'le="0"')).toBe(1);
  expect(await worker.metric('biconnect_queue_wait_seconds_count')).toBeGreaterThan(0);
  expect(await (await worker.get('/metrics')).text()).not.toMatch(new RegExp(`${job.id}|${network.name}`));
});

(spawnSync('promtool', ['--version']).error ? test.skip : test)('promtool finds no fault', async () => {
  const { status, stderr } = spawnSync('promtool', ['check', 'metrics'], {
    input: await (await worker.get('/metrics')).text(),
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

test('other paths are not found, and a port in use is named', async () => {
  const response = await worker.get('/nothing');
  expect(response.status).toBe(404);
  const { stderr } = await new TestWorker({ redis: url, metricsPort: Number(new URL(response.url).port) }).exited;
  expect(stderr).toMatch(/EADDRINUSE.*--metrics-port/);
});
