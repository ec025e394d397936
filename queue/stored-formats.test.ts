// queue-v1.json is a queue as version 1 stored it, with four jobs on towns.gml. Every later version must open it: never regenerate it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readGraph } from '../core/formats/reading/read';
import type { Network } from '../core/network/network';
import type { Producer } from '../producer';
import { cleanUp, collect, openProducer, spawnWorker, startRedis, type TestRedis, verifiedResult } from '../testing';

const { jobs, result, events, commands } = JSON.parse(
  readFileSync(join(__dirname, 'testing', 'queue-v1.json'), 'utf8'),
);
let redis: TestRedis;
let producer: Producer;
let towns: Network;

beforeAll(async () => {
  towns = await readGraph(join(__dirname, 'testing', 'towns.gml'));
  redis = await startRedis();
  const revive = (arg: string | { base64: string }) =>
    typeof arg === 'string' ? arg : Buffer.from(arg.base64, 'base64');
  await redis.use((client) => Promise.all(commands.map(([name, ...args]) => client.call(name, ...args.map(revive)))));
  producer = await openProducer({ redis: redis.url });
});
afterAll(cleanUp);

test('a stored result opens, and its proof still makes a certificate', async () => {
  expect(await verifiedResult(producer, jobs.completed, towns)).toMatchObject(result);
});

test('a stored graph opens with its ids, attributes and warnings', async () => {
  const { graph, ids, vertexAttributes, edgeAttributes, warnings } = (await producer.result(jobs.completed)).network;
  expect([...graph.ends]).toEqual([...towns.graph.ends]);
  expect([ids.length, ids.get(0), ids.get(1)]).toEqual([21, 't0', '007']);
  expect(
    [...vertexAttributes, ...edgeAttributes].map((column) => [column.name, column.type, column.get(0), column.get(2)]),
  ).toEqual([
    ['label', 'string', 'Zürich', 'Town 2'],
    ['Longitude', 'number', '8.5', undefined],
    ['km', 'integer', '12', undefined],
  ]);
  expect(warnings).toEqual(result.warnings);
  expect(warnings).toHaveLength(2);
});

test('stored events of every type open', async () => {
  expect(await collect(producer.watch(jobs.completed))).toMatchObject(events);
  expect(new Set(events.map(({ type }) => type))).toEqual(new Set(['stage', 'lemma', 'incumbent', 'bound']));
});

test('a stored failure opens', async () => {
  expect(await producer.status(jobs.failed)).toMatchObject({
    name: 'towns.gml',
    state: 'failed',
    error: { code: 'not-two-connected' },
  });
});

test('a worker solves a stored job, and resumes one from its stored answer', async () => {
  expect(await producer.status(jobs.waiting)).toMatchObject({ state: 'waiting', priority: 7, vertices: 21 });
  const saved = await verifiedResult(producer, jobs.handedBack, towns, { partial: true });
  const worker = await spawnWorker({ redis: redis.url });
  await verifiedResult(producer, jobs.waiting, towns);
  await verifiedResult(producer, jobs.handedBack, towns);
  expect(worker.logs).toContainEqual(
    expect.objectContaining({ job: jobs.handedBack, attempt: 2, resumedAt: saved.kept }),
  );
});
