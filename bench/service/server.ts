import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { Agent, type IncomingMessage, request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { readGraph } from '../../core/formats/reading/read';
import { generate } from '../../core/graph/generators/generators';
import type { JobPage, JobStatus, Producer, Submission } from '../../producer';
import { cleanUp, openProducer, sampleNetwork, spawnWorker, startRedis, waitFor } from '../../testing';
import { messagesIn, TestServer } from '../../testing/server';
import { printTable, type Suite } from '../harness';

const ROUND_JOBS = 2000;
const ROUNDS = 4;
const IN_FLIGHT = 64;
const STREAMS = 200;

type Row = [what: string, measured: string, target: string];

interface Rig {
  redis: string;
  producer: Producer;
  server: TestServer;
}

/** The server's figures, each on a Redis and a server of its own. */
export const benchServer: Suite = async (folder) => {
  const rows: Row[] = [];
  for (const measure of [tinyJobs, listPages, eventStreams, () => healthDuringUpload(folder)]) {
    rows.push(...(await measure().finally(cleanUp)));
  }
  printTable('The server', ['figure', 'measured', 'target'], rows);
};

async function startRig(): Promise<Rig> {
  const { url: redis } = await startRedis();
  return { redis, producer: await openProducer({ redis }), server: await TestServer.start({ redis, maxRate: 1e9 }) };
}

/** `fetch` takes several times the CPU, which on a small machine the server would then lack. */
const agent = new Agent({ keepAlive: true });

async function call<T>({ url }: TestServer, path: string, body?: Buffer): Promise<T> {
  const sent = request(url + path, { agent, method: body === undefined ? 'GET' : 'POST' }).end(body);
  const [reply] = (await once(sent, 'response')) as [IncomingMessage];
  const content = await text(reply);
  if (reply.statusCode! >= 300) throw new Error(`${path}: ${content}`);
  return (path === '/healthz' ? content : JSON.parse(content)) as T;
}

async function millisecondsFor(work: () => Promise<unknown>): Promise<number> {
  const startedAt = performance.now();
  await work();
  return performance.now() - startedAt;
}

function repeat(count: number, work: (i: number) => Promise<unknown>): Promise<unknown> {
  let next = 0;
  const lane = async (): Promise<void> => {
    while (next < count) await work(next++);
  };
  return Promise.all(Array.from({ length: IN_FLIGHT }, lane));
}

function edgeList(family: string, vertices: number): Buffer {
  return Buffer.from(
    Array.from(generate(family, vertices, 1).ends, (end, i) => `${end}${i % 2 ? '\n' : ' '}`).join(''),
  );
}

/** Both sides start from a file's bytes, and wait for each job. They take turns, and the first round only warms up. */
async function tinyJobs(): Promise<Row[]> {
  const { redis, producer, server } = await startRig();
  await spawnWorker({ redis, logLevel: 'silent' });
  const file = edgeList('road', 20);
  let seed = 0;
  const inLibrary = async (): Promise<JobStatus> =>
    producer.settled(await producer.submit(await readGraph(file), { until: 'paper', seed: ++seed }));
  const overHttp = async (): Promise<JobStatus> => {
    const { id } = await call<Submission>(server, `/v1/jobs?until=paper&seed=${++seed}`, file);
    return call(server, `/v1/jobs/${id}?wait=600`);
  };
  const totals = [0, 0];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [side, solve] of [inLibrary, overHttp].entries()) {
      totals[side] += Math.sign(round) * (await millisecondsFor(() => repeat(ROUND_JOBS, solve)));
    }
  }
  if ((await producer.queueStatus()).counts.completed !== seed) throw new Error('Not all of the tiny jobs completed.');
  const [library, http] = totals.map((total) => Math.round((1000 * (ROUNDS - 1) * ROUND_JOBS) / total));
  const measured = `${(http / library).toFixed(2)} of the library's rate: ${http} against ${library} a second`;
  return [['Tiny jobs over HTTP, submitted and awaited', measured, '0.5 or more']];
}

async function listPages(): Promise<Row[]> {
  const network = sampleNetwork('cycle', 5);
  const queues = [];
  for (const jobs of [1000, 100_000]) {
    const { producer, server } = await startRig();
    await repeat(100, (seed) => producer.submit(network, { seed }));
    await producer.cancelAll();
    await repeat(jobs / 2 - 100, (seed) => producer.submit(network, { seed: 100 + seed }));
    const { cursor } = await producer.list();
    await repeat(jobs / 2, (seed) => producer.submit(network, { seed: jobs + seed }));
    queues.push({ server, queries: ['', `?cursor=${cursor}`, '?state=cancelled'] });
  }
  const rows: Row[] = [];
  for (const [kind, title] of [
    'the first page',
    'a page in the middle',
    'a state that only the oldest have',
  ].entries()) {
    const times: number[][] = [[], []];
    for (let turn = 0; turn < 2 * 101; turn++) {
      const { server, queries } = queues[turn % 2];
      times[turn % 2].push(
        await millisecondsFor(async () => {
          if ((await call<JobPage>(server, `/v1/jobs${queries[kind]}`)).jobs.length !== 50)
            throw new Error('A page is short.');
        }),
      );
    }
    const [few, many] = times.map((each) => each.sort((a, b) => a - b)[50]);
    const measured = `${(many / few).toFixed(2)} times: ${many.toFixed(1)} against ${few.toFixed(1)} ms`;
    rows.push([`The list with 100,000 jobs against 1,000: ${title}`, measured, '1']);
  }
  return rows;
}

/** All streams are open before the worker starts. */
async function eventStreams(): Promise<Row[]> {
  const { redis, producer, server } = await startRig();
  const networks = Array.from({ length: STREAMS }, (_, seed) => sampleNetwork('short-ears', 2000, seed));
  const jobs = await Promise.all(networks.map((network) => producer.submit(network, { until: 'improve', rounds: 3 })));
  const streams = jobs.map(async ({ id }) => messagesIn(await (await server.fetch(`/v1/jobs/${id}/events`)).text()));
  await waitFor('all streams to open', async () => (await server.metric('biconnect_http_followers')) === STREAMS);
  await spawnWorker({ redis, logLevel: 'silent' });
  let [stored, faulty] = [0, 0];
  for (const [i, messages] of (await Promise.all(streams)).entries()) {
    const { events } = await producer.status(jobs[i]);
    const seqs = messages
      .filter(({ id }) => id !== undefined)
      .map(({ data }) => (JSON.parse(data) as { seq: number }).seq);
    stored += events;
    faulty += Number(seqs.length !== events || seqs.some((seq, at) => seq !== at + 1));
  }
  return [[`${STREAMS} event streams at once, with ${stored} events`, `${faulty} lost or repeated an event`, '0']];
}

async function healthDuringUpload(folder: string | undefined): Promise<Row[]> {
  const roads = join(folder ?? '', 'road');
  const name =
    folder !== undefined && existsSync(roads) ? readdirSync(roads).find((file) => file.startsWith('FLA')) : undefined;
  const file = name === undefined ? edgeList('road', 1_000_000) : readFileSync(join(roads, name));
  const { server } = await startRig();
  await call(server, '/healthz');
  let isUploading = true;
  const upload = call<Submission>(server, `/v1/jobs?name=${name ?? 'road.edges'}`, file).finally(
    () => (isUploading = false),
  );
  const waits: number[] = [];
  while (isUploading) {
    waits.push(await millisecondsFor(() => call(server, '/healthz')));
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
  await upload;
  const what = `The longest of ${waits.length} waits for /healthz while ${name ?? 'a large road network'} is submitted`;
  return [[what, `${Math.round(Math.max(...waits))} ms`, '250 ms or less']];
}
