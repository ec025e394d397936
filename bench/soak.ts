// Sends mixed jobs through workers that are killed, stopped and frozen at random, and a Redis that is killed and restarted.
// The seed fixes the jobs and the order of the faults; their timing is the machine's.
import { strict as assert } from 'node:assert';
import { setTimeout as sleep } from 'node:timers/promises';
import { Command, InvalidArgumentError } from 'commander';
import type { Network } from '../core/network/network';
import { FAMILIES } from '../core/graph/generators';
import { Random } from '../core/graph/random';
import type { Producer, SubmitOptions } from '../producer';
import {
  cleanUp, collect, ENDLESS, gainsOf, openProducer, sampleNetwork, startRedis, type TestRedis, TestWorker, verifiedResult, waitFor,
} from '../testing';

const LOCK_SECONDS = 2;
const WAVE_JOBS = 25;
const STRAGGLERS = 5;
const STUCK_SECONDS = 120;
const FAULTS = ['kill a worker', 'kill a worker', 'stop a worker', 'freeze a worker', 'restart Redis'] as const;
type Fault = (typeof FAULTS)[number];

interface Plan {
  jobs: number;
  workers: number;
  seed: number;
  retention: number;
}

interface SoakJob {
  network: Network;
  options: SubmitOptions;
}

class Fleet {
  private readonly workers: TestWorker[];

  constructor(private readonly redis: TestRedis, private readonly plan: Plan) {
    this.workers = Array.from({ length: plan.workers }, () => this.spawn());
  }

  async suffer(fault: Fault, index: number): Promise<void> {
    await this.checkHealth();
    const worker = this.workers[index];
    if (fault === 'restart Redis') {
      await this.redis.kill();
      await sleep(1000 * LOCK_SECONDS * (index / this.workers.length + 0.25));
      await this.redis.start();
    } else if (fault === 'freeze a worker') {
      worker.signal('SIGSTOP');
      await sleep(2000 * LOCK_SECONDS);
      worker.signal('SIGCONT');
    } else {
      await (fault === 'kill a worker' ? worker.kill() : this.stop(worker));
      this.workers[index] = this.spawn();
    }
  }

  async stopAll(): Promise<void> {
    await this.checkHealth();
    await Promise.all(this.workers.map((worker) => this.stop(worker)));
  }

  /** Fails if a worker has ended by itself. */
  private async checkHealth(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.ready()));
  }

  private async stop(worker: TestWorker): Promise<void> {
    const { status, stderr } = await worker.kill('SIGTERM');
    assert.equal(status, 0, `A worker did not stop cleanly:\n${stderr}`);
  }

  private spawn(): TestWorker {
    // No job is to blame for these faults, however often it meets one.
    const patience = { lockSeconds: LOCK_SECONDS, graceSeconds: 0.2, checkpointSeconds: 0.2, maxStalls: 1000 };
    return new TestWorker({ redis: this.redis.url, threads: 2, logLevel: 'warn', retentionSeconds: this.plan.retention, ...patience });
  }
}

/** Mostly small graphs; some that search until their time is up; and now and then one of several chunks. */
function drawJob(random: Random, index: number): SoakJob {
  if (index % 8 === 0) return { network: sampleNetwork('road', 3000, index), options: { ...ENDLESS, timeLimit: 1, priority: 1 } };
  const isLarge = index % 100 === 21;
  const vertices = isLarge ? 150_000 : 2 * (5 + random.below(random.below(10) === 0 ? 3000 : 60));
  const network = sampleNetwork(FAMILIES[random.below(FAMILIES.length)].name, vertices, index);
  const until = (['paper', 'improve', 'exact'] as const)[random.below(3)];
  return { network, options: { until, timeLimit: isLarge ? 3 : 0.5, seed: index, priority: 1 + random.below(5) } };
}

/** Returns how many attempts the job took. */
async function solveAndCheck(producer: Producer, { network, options }: SoakJob): Promise<number> {
  const job = await producer.submit(network, options);
  const events = await collect(producer.watch(job));
  const { paper, stoppedBy } = await verifiedResult(producer, job, network);
  const attempts = events[events.length - 1].attempt;
  const isInOrder = events.every(({ seq, attempt }, i) => seq === i + 1 && attempt >= (events[i - 1]?.attempt ?? 1));
  assert.ok(isInOrder, `${network.name}: its events have a gap or a repeat, or mix two attempts.`);
  assert.ok(stoppedBy !== 'running' && stoppedBy !== 'cancelled', `${network.name}: its result says ${stoppedBy}.`);
  assert.equal(gainsOf(events.filter(({ attempt }) => attempt === attempts)), paper!.initialKept - paper!.kept, `${network.name}: its gains do not add up.`);
  return attempts;
}

/** Jobs come in waves, and each wave meets one fault while it is under way. The next does not wait for its stragglers. */
async function sendWaves(plan: Plan, producer: Producer, fleet: Fleet): Promise<void> {
  const random = new Random(plan.seed);
  const waveJobs = Math.min(WAVE_JOBS, Math.ceil(plan.jobs / FAULTS.length));
  const attempts: number[] = [];
  const faults: Fault[] = [];
  const waitForResults = async (count: number): Promise<void> => {
    while (attempts.length < count) {
      const before = attempts.length;
      await waitFor(`result ${before + 1}`, () => attempts.length > before, STUCK_SECONDS);
    }
  };

  for (let first = 0, deck: number[] = []; first < plan.jobs; first += waveJobs) {
    const end = Math.min(first + waveJobs, plan.jobs);
    for (let index = first; index < end; index++) solveAndCheck(producer, drawJob(random, index)).then((count) => attempts.push(count), fail);
    await waitForResults(first + random.below(end - first) - STRAGGLERS);
    await sleep(random.below(300));
    // Faults are dealt from a shuffled deck, so that a short soak meets each kind too.
    if (deck.length === 0) deck = [...random.shuffle(Int32Array.from(FAULTS.keys()))];
    const fault = FAULTS[deck.pop() ?? 0];
    faults.push(fault);
    console.error(`${attempts.length} of ${plan.jobs} verified; now: ${fault}`);
    await fleet.suffer(fault, random.below(plan.workers));
  }
  await waitForResults(plan.jobs);
  console.log(`${attempts.length} results verified; ${attempts.filter((count) => count > 1).length} of them took more than one attempt.`);
  for (const fault of new Set(FAULTS)) console.log(`${fault}: ${faults.filter((other) => other === fault).length} times`);
}

async function soak(plan: Plan): Promise<void> {
  const redis = await startRedis(['--appendonly', 'yes']);
  const fleet = new Fleet(redis, plan);
  const producer = await openProducer({ redis: redis.url, reconnectSeconds: STUCK_SECONDS });
  await sendWaves(plan, producer, fleet);

  const isSettled = async (): Promise<boolean> => (await redis.keys('*:active')).length + (await redis.keys('*:wait')).length === 0;
  await waitFor("BullMQ's lists to empty", isSettled);
  await fleet.stopAll();
  console.error(`waiting for the retention of ${plan.retention} s to pass`);
  await waitFor('Redis to empty', async () => (await redis.keys()).length === 0, plan.retention + 15).catch(() => undefined);
  assert.deepEqual(await redis.keys(), [], 'Stray keys are left in Redis.');
  console.log('No key is left in Redis.');
}

function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  return Number(text);
}

const command = new Command('npm run soak --')
  .description('Verifies every result of a run of mixed jobs, while workers and Redis are killed at random.')
  .option('--jobs <n>', 'how many jobs', wholeNumber, 1000)
  .option('--workers <n>', 'how many workers, of two threads each', wholeNumber, 2)
  .option('--seed <n>', 'fixes the jobs and the order of the faults', wholeNumber, 1)
  .option('--retention <seconds>', 'how long results are kept; the soak waits that long at its end', wholeNumber, 20);

function fail(error: unknown): void {
  console.error(error);
  void cleanUp().finally(() => process.exit(1));
}

soak(command.parse().opts<Plan>()).then(cleanUp, fail);
