import { join } from 'node:path';
import type { SolveEvent } from '../core/base/events';
import { generate } from '../core/graph/generators/generators';
import { type Network, numberedNetwork } from '../core/network/network';
import type { GoalOptions } from '../core/problem/goal/options';
import type { Result } from '../core/problem/result';
import { createCertificate } from '../core/proofs/certificate/create';
import { verify } from '../core/proofs/checker/verify';
import { connect, type JobRef, type JobState, type JobStatus, type Producer, type ProducerOptions } from '../producer';
import type { WorkerOptions } from '../worker';
import { DIST, TestProcess } from './process';
import { waitFor } from './wait';

const producers: Producer[] = [];

/** Connects a producer that `cleanUp` closes. */
export async function openProducer(options: ProducerOptions & { redis: string }): Promise<Producer> {
  const producer = await connect(options);
  producers.push(producer);
  return producer;
}

export async function closeProducers(): Promise<void> {
  await Promise.all(producers.splice(0).map((producer) => producer.close()));
}

/** What a program that embeds a worker would do. It ends by itself after `close`, so a handle left open shows as a hang. */
const WORKER_PROGRAM = `
require(process.argv[1]).startWorker(JSON.parse(process.argv[2])).then((worker) => {
  process.once('SIGTERM', () => worker.close());
  process.on('SIGUSR2', () => (gc(), console.error('collected')));
  process.stdin.on('end', () => process.exit(1)).resume().unref();
  console.log(JSON.stringify(worker));
});`;

/** A worker in a process of its own, with one thread unless told otherwise. */
export class TestWorker extends TestProcess {
  constructor(options: WorkerOptions & { redis: string }, nodeArgs: string[] = []) {
    super(process.execPath, [
      ...nodeArgs,
      '--expose-gc',
      '-e',
      WORKER_PROGRAM,
      join(DIST, 'worker'),
      JSON.stringify({ threads: 1, metricsPort: 0, ...options }),
    ]);
  }

  get id(): string {
    return JSON.parse(this.stdout).id;
  }

  get logs(): Record<string, unknown>[] {
    return this.stderr
      .split('\n')
      .slice(0, -1)
      .filter((line) => line.startsWith('{'))
      .map((line) => JSON.parse(line));
  }

  async ready(): Promise<this> {
    await waitFor('the worker to start', () => this.stdout.includes('\n') || !this.isRunning);
    if (!this.isRunning) throw new Error(`The worker did not start:\n${this.stderr}`);
    return this;
  }

  get(path: string): Promise<Response> {
    return fetch(new URL(path, JSON.parse(this.stdout).metricsUrl));
  }

  /** What the main thread holds once its garbage is collected. */
  async liveBytes(): Promise<number> {
    const from = this.stderr.length;
    this.signal('SIGUSR2');
    await waitFor('a garbage collection', () => this.stderr.includes('collected', from));
    return this.metric('nodejs_heap_size_used_bytes');
  }

  /** The sum of a metric's series, or of those that have a label such as `outcome="lost"`. */
  async metric(name: string, label = ''): Promise<number> {
    const lines = (await (await this.get('/metrics')).text())
      .split('\n')
      .filter((line) => line.startsWith(`${name}{`) && line.includes(label));
    if (lines.length === 0) throw new Error(`There is no series ${name} with ${label}.`);
    return lines.reduce((sum, line) => sum + Number(line.slice(line.lastIndexOf(' '))), 0);
  }
}

export function spawnWorker(options: WorkerOptions & { redis: string }, nodeArgs?: string[]): Promise<TestWorker> {
  return new TestWorker(options, nodeArgs).ready();
}

/** Node's arguments for a worker whose solver fails as a network's name tells it to, and dozes in endless jobs. */
export const FAULTY_SOLVER: string[] = ['--require', join(__dirname, 'faulty-solver.js')];

export function sampleNetwork(family: string, vertices: number, seed = 1): Network {
  return numberedNetwork(`${family}-${vertices}-${seed}`, generate(family, vertices, seed, { shuffle: true }));
}

/** Keeps a job on a `road` network busy until it is stopped: the degree bound never meets its answer. */
export const ENDLESS = { until: 'improve', rounds: Number.MAX_SAFE_INTEGER, timeLimit: 3600 } as const;

export function waitForAnswer(producer: Producer, job: JobRef, attempt = 1): Promise<JobStatus> {
  return waitFor(`an answer in attempt ${attempt}`, async () => {
    const status = await producer.status(job);
    return status.hasAnswer && status.attempt >= attempt && status.progress?.gap !== undefined && status;
  });
}

export function waitForState(producer: Producer, job: JobRef, state: JobState): Promise<JobStatus> {
  return waitFor(`the job to be ${state}`, async () => {
    const status = await producer.status(job);
    return status.state === state && status;
  });
}

export function gainsOf(events: SolveEvent[]): number {
  return events.reduce((sum, event) => sum + (event.type === 'lemma' ? event.gain : 0), 0);
}

/** Fetches a job's answer, and has the certificate checker confirm it against the network that the caller submitted. */
export async function verifiedResult(
  producer: Producer,
  job: JobRef,
  network: Network,
  options: GoalOptions & { partial?: boolean } = {},
): Promise<Result> {
  const { partial = false, ...goal } = options;
  const { network: stored, solution } = await producer.result(job, { wait: !partial, partial });
  const { kept, cost, certifiedBound, keptEdges } = verify(network, createCertificate(stored, solution), goal);
  const { result } = solution;
  const agrees = kept === result.kept && cost === result.cost && certifiedBound === result.certifiedBound;
  if (!agrees || Buffer.compare(keptEdges, solution.keptEdges) !== 0) {
    throw new Error(`${result.name}: the result is not the one that its certificate proves.`);
  }
  return result;
}

export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}
