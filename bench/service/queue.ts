import { join } from 'node:path';
import { Queue } from 'bullmq';
import { encodeNetwork } from '../../core/network/codec';
import type { Network } from '../../core/network/network';
import { resolveOptions, type SolveOptions } from '../../core/solver/options';
import type { Producer } from '../../producer';
import {
  cleanUp,
  openProducer,
  sampleNetwork,
  spawnWorker,
  startRedis,
  TestProcess,
  type TestRedis,
  type TestWorker,
  waitFor,
} from '../../testing';
import { SolverPool } from '../../worker/threads/pool';
import { printTable, type Suite } from '../harness';
import { NO_OP_QUEUE } from './queue-no-op';

const PAPER = { until: 'paper' } as const;
const PATIENCE_SECONDS = 900;
const ROUND_JOBS = 2500;
const ROUNDS = 5;
const LARGE_RUNS = 15;

type Row = [what: string, measured: string, target: string];

interface Rig {
  redis: TestRedis;
  producer: Producer;
  workers: TestWorker[];
}

/** The queue's figures, each on a Redis and on one-thread workers of its own. */
export const benchQueue: Suite = async () => {
  // Ladders take many lemma applications for their size.
  const million = sampleNetwork('ladder', 1_000_000);
  const rows = [
    ...(await secondWorker(40, { gap: 0.003, timeLimit: PATIENCE_SECONDS }, '--gap 0.003')),
    ...(await secondWorker(200, PAPER, '--until paper')),
    ...(await withRig(1, smallJobs)),
    ...(await withRig(1, (rig) => largeJob(rig, million))),
  ];
  printTable('The queue', ['figure', 'measured', 'target'], rows);

  const costs = [];
  for (const [vertices, jobs] of [
    [20, 1000],
    [1000, 200],
    [30_000, 20],
    [1_000_000, 1],
  ]) {
    costs.push([vertices, ...(await withRig(1, (rig) => redisCost(rig, sampleNetwork('road', vertices), jobs)))]);
  }
  const header = ['vertices', 'scripts', 'commands, those in scripts too', 'kB in', 'kB out', 'kB kept', 'ms of CPU'];
  printTable('What a job costs Redis: a road network, --until paper, submitted, awaited and fetched', header, costs);
};

async function withRig<T>(workerCount: number, use: (rig: Rig) => Promise<T>): Promise<T> {
  try {
    const redis = await startRedis();
    const workers = await Promise.all(Array.from({ length: workerCount }, () => spawnWorker({ redis: redis.url })));
    return await use({ redis, workers, producer: await openProducer({ redis: redis.url }) });
  } finally {
    await cleanUp();
  }
}

async function secondsFor(work: () => Promise<unknown>): Promise<number> {
  const startedAt = performance.now();
  await work();
  return (performance.now() - startedAt) / 1000;
}

/** Fills the queue while the workers are frozen, and times how long they take to empty it. */
async function drainSeconds(
  workers: TestProcess[],
  fill: () => Promise<unknown>,
  isDone: () => Promise<boolean>,
): Promise<number> {
  for (const worker of workers) worker.signal('SIGSTOP');
  await fill();
  for (const worker of workers) worker.signal('SIGCONT');
  return secondsFor(() => waitFor('the queue to empty', isDone, PATIENCE_SECONDS));
}

async function solveSeconds({ producer, workers }: Rig, networks: Network[], options: SolveOptions): Promise<number> {
  const completed = async (): Promise<number> => (await producer.queueStatus()).counts.completed;
  const total = (await completed()) + networks.length;
  const fill = (): Promise<unknown> =>
    Promise.all(networks.map((network) => producer.submit(network, { ...options, force: true })));
  return drainSeconds(workers, fill, async () => (await completed()) === total);
}

/**
 * A seed fixes the work that a gap takes, so all sides do the same. They take turns, since a machine's speed drifts, and the first
 * round only warms up. Threads with no queue show what the machine itself gains from a second core.
 */
async function secondWorker(jobs: number, options: SolveOptions, flags: string): Promise<Row[]> {
  const networks = Array.from({ length: jobs }, (_, seed) => sampleNetwork('road', 20_000, seed));
  const pools = [new SolverPool(1), new SolverPool(2)];
  const onThreads = (pool: SolverPool): Promise<unknown> =>
    Promise.all(networks.map((network) => pool.run(encodeNetwork(network), resolveOptions(options))));
  const seconds = [0, 0, 0, 0];
  await withRig(1, (one) =>
    withRig(2, async (two) => {
      for (let round = 0; round < ROUNDS; round++) {
        const times = [];
        for (const rig of [one, two]) times.push(await solveSeconds(rig, networks, options));
        for (const pool of pools) times.push(await secondsFor(() => onThreads(pool)));
        if (round > 0) times.forEach((time, side) => (seconds[side] += time));
      }
    }),
  );
  await Promise.all(pools.map((pool) => pool.close()));
  const speedUp = (slow: number, fast: number): string =>
    `${(slow / fast).toFixed(2)} times faster (${slow.toFixed(1)} s, ${fast.toFixed(1)} s)`;
  return [
    [
      `two workers against one, on ${(ROUNDS - 1) * jobs} graphs of 20,000 vertices with ${flags}`,
      speedUp(seconds[0], seconds[1]),
      'at least 1.7',
    ],
    ['two threads against one, on the same with no queue', speedUp(seconds[2], seconds[3]), ''],
  ];
}

/** Rounds of real jobs and of no-op jobs take turns. The first of each only warms up. */
async function smallJobs(rig: Rig): Promise<Row[]> {
  const noOpWorker = new TestProcess(process.execPath, [join(__dirname, 'queue-no-op.js'), String(rig.redis.port)]);
  await waitFor('the no-op worker', () => noOpWorker.stdout);
  const noOps = new Queue(NO_OP_QUEUE, { connection: { host: '127.0.0.1', port: rig.redis.port } });
  const seconds = { real: 0, noOp: 0 };
  const [resident, live]: number[][] = [[], []];
  const inMegabytes = (sizes: number[]): string => `${sizes.map((bytes) => Math.round(bytes / 2 ** 20)).join(', ')} MB`;
  for (let round = 0; round < ROUNDS; round++) {
    const networks = Array.from({ length: ROUND_JOBS }, (_, i) =>
      sampleNetwork('short-ears', 20, round * ROUND_JOBS + i),
    );
    const real = await solveSeconds(rig, networks, PAPER);
    resident.push(await rig.workers[0].metric('process_resident_memory_bytes'));
    if (round === 0 || round === ROUNDS - 1) live.push(await rig.workers[0].liveBytes());
    const fill = (): Promise<unknown> => noOps.addBulk(networks.map(() => ({ name: 'nothing', data: {} })));
    const noOp = await drainSeconds(
      [noOpWorker],
      fill,
      async () => (await noOps.getCompletedCount()) === (round + 1) * ROUND_JOBS,
    );
    if (round === 0) continue;
    seconds.real += real;
    seconds.noOp += noOp;
  }
  await noOps.close();
  const rate = (spent: number): number => Math.round(((ROUNDS - 1) * ROUND_JOBS) / spent);
  return [
    [
      '20-vertex graphs against no-op jobs',
      `${(seconds.noOp / seconds.real).toFixed(2)} of the rate (${rate(seconds.real)}/s, ${rate(seconds.noOp)}/s)`,
      'at least 0.33',
    ],
    [`the worker's resident memory after every ${ROUND_JOBS} jobs`, inMegabytes(resident), 'flat'],
    [`its live heap before and after the last ${(ROUNDS - 1) * ROUND_JOBS}`, inMegabytes(live), 'flat'],
  ];
}

/**
 * One job in turns: on a thread with no queue, on a worker whose solver records no events, and on a worker as it is. A queued job
 * is timed from its upload's end until a reader has seen it end. Each side's best run counts.
 */
async function largeJob({ redis, producer, workers: [worker] }: Rig, network: Network): Promise<Row[]> {
  const pool = new SolverPool(1);
  const silentQueue = { redis: redis.url, queue: 'silent' };
  await spawnWorker(silentQueue, ['--require', join(__dirname, 'queue-silence.js')]);
  const silentProducer = await openProducer(silentQueue);
  const follow = async (from: Producer): Promise<{ seconds: number; events: number }> => {
    const job = await from.submit(network, { ...PAPER, force: true });
    let events = 0;
    const seconds = await secondsFor(async () => {
      for await (const batch of from.watchBatches(job)) events += batch.length;
    });
    await from.wait(job);
    await from.remove(job);
    return { seconds, events };
  };
  // A scrape gives the longest delay since the one before.
  const longestStall = (): Promise<number> => worker.metric('nodejs_eventloop_lag_max_seconds');
  await longestStall();
  const best = { alone: Infinity, silent: Infinity, streamed: Infinity };
  let events = 0;
  for (let run = 0; run < LARGE_RUNS; run++) {
    const encoded = encodeNetwork(network);
    best.alone = Math.min(best.alone, await secondsFor(() => pool.run(encoded, resolveOptions(PAPER))));
    const [silent, streamed] = [await follow(silentProducer), await follow(producer)];
    if (silent.events > 0) throw new Error('The silenced worker sent events.');
    best.silent = Math.min(best.silent, silent.seconds);
    best.streamed = Math.min(best.streamed, streamed.seconds);
    events = streamed.events;
  }
  await pool.close();
  const addedTo = (seconds: number): string =>
    `${(100 * (best.streamed / seconds - 1)).toFixed(1)} % (${seconds.toFixed(2)} s, ${best.streamed.toFixed(2)} s)`;
  return [
    [
      `time that streaming ${events} events to a reader adds to a million-vertex job`,
      addedTo(best.silent),
      'at most 10 %',
    ],
    ['time that the whole queue adds: loading the graph, the events, storing the answer', addedTo(best.alone), ''],
    [
      "the longest stall of the worker's event loop meanwhile",
      `${Math.round(1000 * (await longestStall()))} ms`,
      'at most 250 ms',
    ],
  ];
}

async function redisCost({ redis, producer }: Rig, network: Network, jobs: number): Promise<string[]> {
  const solveOne = async (graph: Network, seed: number): Promise<unknown> =>
    producer.result(await producer.submit(graph, { ...PAPER, seed }), { wait: true });
  // The first job loads the scripts.
  await solveOne(sampleNetwork('cycle', 3), 0);
  const before = await readTotals(redis);
  await Promise.all(Array.from({ length: jobs }, (_, seed) => solveOne(network, seed)));
  return (await readTotals(redis)).map((total, i) =>
    Number(((total - before[i]) / jobs).toPrecision(2)).toLocaleString('en'),
  );
}

async function readTotals(redis: TestRedis): Promise<number[]> {
  const info = await redis.use((client) => client.info('everything'));
  const field = (name: string): number => Number(new RegExp(`^${name}:(?:calls=)?([\\d.]+)`, 'm').exec(info)?.[1] ?? 0);
  return [
    field('cmdstat_evalsha') + field('cmdstat_eval'),
    field('total_commands_processed'),
    field('total_net_input_bytes') / 1000,
    field('total_net_output_bytes') / 1000,
    (field('used_memory') - field('mem_clients_normal')) / 1000,
    1000 * (field('used_cpu_user') + field('used_cpu_sys')),
  ];
}
