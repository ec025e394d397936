import type { Network } from '../../core/network/network';
import type { Solution } from '../../core/problem/result';
import type { SolveOptions } from '../../core/solver/options';
import { cleanUp, openProducer, spawnWorker, startRedis, type TestRedis } from '../../testing';
import { printTable, type Suite } from '../harness';
import { percent } from '../solver/certified-run';
import { estimateSpeedUp, profileSolve, sum } from '../solver/serial-share';
import { type ParallelCase, parallelCases } from '../solver/threads';

const GIGABIT_BYTES_PER_SECOND = 125e6;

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

export const benchSpread: Suite = (folder) => measureSpread(parallelCases(folder));

export async function measureSpread(cases: ParallelCase[]): Promise<void> {
  const [times, costs, estimates]: string[][][] = [[], [], []];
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
    // Redis takes in each input and each output once, and gives each out once.
    const passage = Math.max(part.seconds, part.bytesIn / GIGABIT_BYTES_PER_SECOND);
    const profile = await profileSolve(network, options);
    estimates.push([name, ...[2, 100].map((workers) => estimateSpeedUp(profile, workers, passage).toFixed(1))]);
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
    "ESTIMATES of how many times sooner, as in the threads suite, with Redis's CPU and a link of 1 Gbit/s",
    ['graph', '2 workers', '100 workers'],
    estimates,
  );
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
