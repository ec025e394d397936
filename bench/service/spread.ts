import { join } from 'node:path';
import { ThreadExecutor } from '../../core/solver/threads/thread-executor';
import { readGraph } from '../../core/formats/read';
import { generatedNetwork } from '../../core/network/generated';
import type { Network } from '../../core/network/network';
import { resolveOptions, type SolveOptions } from '../../core/solver/options';
import { attachmentsOf } from '../../core/solver/attachments';
import type { Solution } from '../../core/problem/result';
import { runSolve } from '../../core/solver/solve';
import type { Epoch, Payload, PartKind } from '../../core/strategy/executor';
import { cleanUp, openProducer, spawnWorker, startRedis, type TestRedis } from '../../testing';
import { percent } from '../solver/certified-run';
import { printTable, type Suite } from '../harness';

const GIGABIT_BYTES_PER_SECOND = 125e6;

export type SpreadCase = [name: string, load: () => Promise<Network> | Network, options: SolveOptions];

interface Cost {
  bytesIn: number;
  bytesOut: number;
  commands: number;
  seconds: number;
}

interface Run {
  solution: Solution;
  sent: number;
  used: number;
  redis: Cost;
}

/** A solve on one thread, taken apart. It is timed by the CPU's clock. */
interface Profile {
  /** The seconds of each part of each epoch. */
  epochs: number[][];
  /** Until the first epoch, and outside parts from then on. */
  opening: number;
  serial: number;
}

export const benchSpread: Suite = (folder) => {
  const cases: SpreadCase[] = [
    ['road 500,000', () => generatedNetwork('road', 500_000, 1, {}), { gap: 0.0002 }],
    [
      'road 300,000 with lengths',
      () => generatedNetwork('road', 300_000, 1, { lengths: true }),
      { cost: 'length', gap: 0.0003 },
    ],
  ];
  if (folder !== undefined) cases.push(['road/NY', () => readGraph(join(folder, 'road', 'NY.gr.gz')), { gap: 0.001 }]);
  return measureSpread(cases);
};

export async function measureSpread(cases: SpreadCase[]): Promise<void> {
  const [times, costs, shares]: string[][][] = [[], [], []];
  for (const [name, load, goal] of cases) {
    const [network, options] = [await load(), { ...goal, timeLimit: 600 }];
    const [one, two] = [await runOnWorkers(network, options, 1), await runOnWorkers(network, options, 2)];
    const [alone, spread] = [one, two].map(({ solution }) => solution.result.seconds.total);
    const isSame = Buffer.compare(one.solution.keptEdges, two.solution.keptEdges) === 0;
    const { gap } = two.solution.result;
    times.push([
      name,
      percent(gap),
      alone.toFixed(1),
      spread.toFixed(1),
      (alone / spread).toFixed(2),
      isSame ? 'yes' : 'no',
    ]);

    const part = costOfPart(one, two);
    const sizes = [part.bytesIn, part.bytesOut].map((bytes) => (bytes / 1000).toFixed(0));
    costs.push([
      name,
      `${two.sent}`,
      `${two.used}`,
      ...sizes,
      part.commands.toFixed(0),
      (1000 * part.seconds).toFixed(2),
    ]);
    shares.push([name, ...describe(await profile(network, options), part)]);
  }
  printTable(
    'Time to the same gap on workers of one thread',
    ['graph', 'gap', 'one worker, s', 'two with --spread, s', 'times sooner', 'same edges'],
    times,
  );
  printTable(
    'What a part costs Redis',
    ['graph', 'parts sent', 'used', 'kB in', 'kB out', 'commands, those inside scripts too', 'CPU, ms'],
    costs,
  );
  printTable(
    'The serial share, and ESTIMATES from it of how many times sooner more would be',
    [
      'graph',
      'before the first epoch, s',
      'serial share after it',
      'parts in an epoch',
      'ms a part',
      'estimate: 2 workers',
      'estimate: 16 cores',
      'estimate: 100 workers',
    ],
    shares,
  );
  console.log(`
The estimates deal out each epoch's measured parts, one epoch at a time, and add the serial time. With workers, an epoch
also waits for Redis's CPU and for a link of 1 Gbit/s. They assume that cores do not slow each other down.`);
}

async function runOnWorkers(network: Network, options: SolveOptions, count: number): Promise<Run> {
  try {
    const redis = await startRedis();
    const workers = await Promise.all(Array.from({ length: count }, () => spawnWorker({ redis: redis.url })));
    const producer = await openProducer({ redis: redis.url });
    const job = await producer.submit(network, { ...options, spread: count > 1 });
    const { solution } = await producer.result(job, { wait: true });
    const countSent = async (label: string): Promise<number> => {
      return sum(await Promise.all(workers.map((worker) => worker.metric('biconnect_parts_sent_total', label))));
    };
    return { solution, redis: await costSoFar(redis), sent: await countSent(''), used: await countSent('"used"') };
  } finally {
    await cleanUp();
  }
}

async function costSoFar(redis: TestRedis): Promise<Cost> {
  const info = String(await redis.call('INFO'));
  const field = (name: string): number => Number(new RegExp(`^${name}:(.*)`, 'm').exec(info)?.[1]);
  return {
    bytesIn: field('total_net_input_bytes'),
    bytesOut: field('total_net_output_bytes'),
    commands: field('total_commands_processed'),
    seconds: field('used_cpu_sys') + field('used_cpu_user'),
  };
}

/** All that the spread run cost beyond the other, shared between its parts. */
function costOfPart(alone: Run, spread: Run): Cost {
  const each = (name: keyof Cost): number => (spread.redis[name] - alone.redis[name]) / spread.sent;
  return { bytesIn: each('bytesIn'), bytesOut: each('bytesOut'), commands: each('commands'), seconds: each('seconds') };
}

async function profile(network: Network, options: SolveOptions): Promise<Profile> {
  const now = (): number => sum(Object.values(process.cpuUsage())) / 1e6;
  const epochs: number[][] = [];
  let firstEpochAt: number | undefined;
  const { start } = ThreadExecutor.prototype;
  ThreadExecutor.prototype.start = function <In extends Payload, Out extends Payload>(
    kind: PartKind<In, Out>,
    inputs: In[],
  ) {
    firstEpochAt ??= now();
    const seconds: number[] = [];
    epochs.push(seconds);
    const run: PartKind['run'] = (input, poll) => {
      const begunAt = now();
      try {
        return kind.run(input as In, poll);
      } finally {
        seconds.push(now() - begunAt);
      }
    };
    return start.call(this, { name: kind.name, run }, inputs) as Epoch<Out>;
  };
  try {
    const startedAt = now();
    await runSolve(network, resolveOptions(options), { recruit: () => undefined }, attachmentsOf(network, options));
    firstEpochAt ??= now();
    const serial = now() - firstEpochAt - sum(epochs.flat());
    return { epochs: epochs.filter((parts) => parts.length > 0), opening: firstEpochAt - startedAt, serial };
  } finally {
    ThreadExecutor.prototype.start = start;
  }
}

function describe({ epochs, opening, serial }: Profile, part: Cost): string[] {
  const [inParts, count] = [sum(epochs.flat()), epochs.flat().length];
  // Redis takes in each input and each output once, and gives each out once.
  const passage = Math.max(part.seconds, part.bytesIn / GIGABIT_BYTES_PER_SECOND);
  const estimate = (threads: number, secondsToPass: number): string => {
    const spans = epochs.map((parts) => span(parts, threads, secondsToPass));
    return ((opening + serial + inParts) / (opening + serial + sum(spans))).toFixed(1);
  };
  return [
    opening.toFixed(1),
    percent(serial / (serial + inParts)),
    (count / epochs.length).toFixed(0),
    ((1000 * inParts) / count).toFixed(0),
    estimate(2, passage),
    estimate(16, 0),
    estimate(100, passage),
  ];
}

/** How long an epoch takes if each part goes to the thread that ends it first. All but one are behind a shared link. */
function span(parts: number[], threads: number, secondsToPass: number): number {
  const freeAt = new Array<number>(threads).fill(0);
  let linkFreeAt = 0;
  for (const seconds of parts) {
    const starts = freeAt.map((at, thread) => (thread === 0 ? at : Math.max(at, linkFreeAt + secondsToPass)));
    const thread = starts.indexOf(Math.min(...starts));
    if (thread > 0) linkFreeAt += secondsToPass;
    freeAt[thread] = starts[thread] + seconds;
  }
  return Math.max(...freeAt);
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
