// Sends mixed jobs through workers that are killed, stopped and frozen at random, and through a Redis that restarts,
// fills up, fails over and moves the queue.
// The seed fixes the jobs and the order of the faults; their timing is the machine's.
import { strict as assert } from 'node:assert';
import { setTimeout as sleep } from 'node:timers/promises';
import { Command, InvalidArgumentError, Option } from 'commander';
import { Random } from '../../core/graph/random';
import type { Producer } from '../../producer';
import { cleanUp, openProducer, waitFor } from '../../testing';
import { Fleet } from './fleet';
import { drawJob, type SoakJob, solveAndCheck } from './jobs';
import { outageOf, type Setup, SETUPS } from './setups';
import { spreadThrough } from './spread';

/** So many jobs of each wave are of every size and kind. A long soak fills its waves up with plain ones. */
const MIXED_JOBS = 25;
const MOST_WAVES = 10;
const MOST_JOBS_UNDER_WAY = 1000;
/** Spread jobs come last and alone, as only idle workers take parts. There is one for so many other jobs. */
const JOBS_PER_SPREAD_JOB = 80;
const STRAGGLERS = 5;
const STUCK_SECONDS = 120;

interface Plan {
  jobs: number;
  workers: number;
  seed: number;
  retention: number;
  only?: string;
}

/** One setup's share of the jobs. They come in waves, and each wave meets one fault while it is under way. */
class Trial {
  private readonly fleet: Fleet;
  private readonly attempts: number[] = [];
  private spreadJobs = 0;
  private readonly suffered = new Map<string, number>();

  constructor(
    private readonly setup: Setup,
    private readonly plan: Plan,
    private readonly random: Random,
  ) {
    this.fleet = new Fleet(setup.url, plan.workers, plan.retention);
  }

  async run(jobs: number): Promise<void> {
    const { setup, random, attempts } = this;
    const patience = { reconnectSeconds: STUCK_SECONDS, fullSeconds: STUCK_SECONDS };
    const producer = await openProducer({ redis: setup.url, ...patience });
    const send = (job: SoakJob): void => {
      solveAndCheck(producer, job, setup.mayLoseWrites).then((count) => attempts.push(count), fail);
    };
    const faults = this.deal(Math.min(MOST_WAVES, Math.ceil(jobs / MIXED_JOBS)));
    for (const [wave, fault] of faults.entries()) {
      const [first, end] = [wave, wave + 1].map((waves) => Math.ceil((jobs * waves) / faults.length));
      const faultAt = first + random.below(Math.max(1, end - first)) - STRAGGLERS;
      const [pause, worker] = [200 + random.below(300), random.below(this.plan.workers)];
      const outage = outageOf(random.fraction());
      // It is sent just before the fault, so that the fault meets a running job.
      const victim = drawJob(random, first, 'long');
      const sending = async (): Promise<void> => {
        for (let index = first + 1; index < end; index++) {
          await this.waitForResults(index - MOST_JOBS_UNDER_WAY);
          send(drawJob(random, index, index - first < MIXED_JOBS ? 'mixed' : 'plain'));
        }
      };
      const suffering = async (): Promise<void> => {
        await this.fleet.checkHealth();
        await this.waitForResults(faultAt);
        if (first < end) send(victim);
        await sleep(pause);
        console.error(`${attempts.length} of ${jobs} verified; now: ${fault}`);
        this.suffered.set(fault, (this.suffered.get(fault) ?? 0) + 1);
        await this.faultsFor(worker)[fault](outage);
      };
      await Promise.all([sending(), suffering()]);
    }
    await this.waitForResults(jobs);
    if (this.plan.workers > 1) await this.spread(producer, Math.ceil(jobs / JOBS_PER_SPREAD_JOB));
    await waitFor("BullMQ's lists to empty", async () => (await this.keys('*:active')).length === 0);
    await this.fleet.stopAll();
    await producer.close();
  }

  /** Waits out the retention, and returns a report. */
  async finish(): Promise<string> {
    const isEmpty = async (): Promise<boolean> => (await sleep(1000).then(() => this.keys('*'))).length === 0;
    await waitFor('Redis to empty', isEmpty, this.plan.retention + 30).catch(() => undefined);
    assert.deepEqual(await this.keys('*'), [], 'Stray keys are left in Redis.');
    const again = this.attempts.filter((count) => count > 1).length;
    const faults = [...this.suffered]
      .map(([fault, times]) => `${fault} ${times}`)
      .sort()
      .join(', ');
    const results = `${this.attempts.length} results verified, ${again} after more than one attempt`;
    return `${results}, ${this.spreadJobs} spread jobs, and no key is left. Faults: ${faults}.`;
  }

  /** Each kind of fault at most once. */
  private async spread(producer: Producer, most: number): Promise<void> {
    const { random, plan, fleet } = this;
    for (const fault of [...new Set(this.deal(most))].slice(0, most)) {
      await fleet.checkHealth();
      console.error(`a spread job, and: ${fault}`);
      const suffer = (): Promise<unknown> =>
        this.faultsFor(random.below(plan.workers))[fault](outageOf(random.fraction()));
      await spreadThrough(suffer, producer, plan.seed + this.spreadJobs++, (pattern) => this.keys(pattern));
    }
  }

  private faultsFor(worker: number): Setup['faults'] {
    const { fleet } = this;
    const ofWorkers = {
      'kill a worker': () => fleet.kill(worker),
      'stop a worker': () => fleet.restart(worker),
      'freeze a worker': () => fleet.freeze(worker),
    };
    return { ...this.setup.faults, ...ofWorkers };
  }

  /** From shuffled decks, so that a short soak meets each kind too. With replicas, their faults come first. */
  private deal(least: number): string[] {
    const own = Object.keys(this.setup.faults);
    const dealt = this.setup.mayLoseWrites ? [...own, 'kill a worker'] : [];
    const deck = [...Object.keys(this.faultsFor(0)), ...(this.setup.mayLoseWrites ? own : [])];
    const count = Math.max(least, dealt.length || deck.length);
    while (dealt.length < count) {
      for (const i of this.random.shuffle(Int32Array.from(deck.keys()))) dealt.push(deck[i]);
    }
    return dealt.slice(0, count);
  }

  private async waitForResults(count: number): Promise<void> {
    while (this.attempts.length < count) {
      const before = this.attempts.length;
      await waitFor(`result ${before + 1}`, () => this.attempts.length > before, STUCK_SECONDS);
    }
  }

  private async keys(pattern: string): Promise<string[]> {
    return (await Promise.all(this.setup.nodes.map((node) => node.keys(pattern)))).flat();
  }
}

async function soak(plan: Plan): Promise<void> {
  const random = new Random(plan.seed);
  const names = plan.only === undefined ? Object.keys(SETUPS) : [plan.only];
  const reports: Promise<void>[] = [];
  for (const [i, name] of names.entries()) {
    console.error(`== ${name}`);
    const trial = new Trial(await SETUPS[name](), plan, random);
    await trial.run(Math.ceil((plan.jobs - i) / names.length));
    reports.push(trial.finish().then((report) => console.log(`${name}: ${report}`), fail));
  }
  console.error(`waiting for the retention of ${plan.retention} s to pass`);
  await Promise.all(reports);
}

function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  return Number(text);
}

const command = new Command('npm run soak --')
  .description('Verifies every result of a run of mixed jobs, while workers and Redis suffer faults at random.')
  .option('--jobs <n>', 'how many jobs, shared between the setups', wholeNumber, 1000)
  .option('--workers <n>', 'how many workers, of two threads each', wholeNumber, 2)
  .option('--seed <n>', 'fixes the jobs and the order of the faults', wholeNumber, 1)
  .option('--retention <seconds>', 'how long results are kept; the soak waits that long at its end', wholeNumber, 30)
  .addOption(new Option('--only <setup>', 'just one way of running Redis').choices(Object.keys(SETUPS)));

function fail(error: unknown): Promise<void> {
  console.error(error);
  return cleanUp().finally(() => process.exit(1));
}

soak(command.parse().opts<Plan>()).then(cleanUp, fail);
