import { networkFromEdges, readGraph } from '../core/formats/reading/read';
import type { Attribute, Network } from '../core/network/network';
import { renderReport } from '../core/output/report';
import { solve } from '../core/solver/solve';
import {
  cleanUp,
  collect,
  DIST,
  openProducer,
  sampleNetwork,
  spawnWorker,
  startRedis,
  TestProcess,
  type TestRedis,
  verifiedResult,
  waitFor,
} from '../testing';
import { startRelay } from '../testing/relay';
import type { Producer } from '.';

const PAPER = { until: 'paper' } as const;
const network = sampleNetwork('short-ears', 100);
let redis: TestRedis;
let producer: Producer;

beforeEach(async () => {
  redis = await startRedis();
  producer = await openProducer({ redis: redis.url });
});
afterEach(cleanUp);

function spellOut({ name, graph, ids, vertexAttributes, edgeAttributes, warnings }: Network) {
  const values = (length: number, column: Pick<Attribute, 'get'>) => Array.from({ length }, (_, i) => column.get(i));
  const table = (length: number, attributes: readonly Attribute[]) =>
    attributes.map((column) => [column.name, column.type, values(length, column)]);
  const [vertices, edges] = [table(ids.length, vertexAttributes), table(graph.ends.length / 2, edgeAttributes)];
  return { name, ends: [...graph.ends], ids: values(ids.length, ids), vertices, edges, warnings };
}

test('ids, attributes and warnings come back with the answer, and are enough for its report', async () => {
  const gml = `graph [
    node [ id "007" label "Zürich &amp; 東京" Longitude 8.54 ] node [ id "7" label "=SUM(A1)" ] node [ id "__proto__" ] node [ id "alone" ]
    edge [ source "007" target "7" km 12 ] edge [ source "7" target "__proto__" ] edge [ source "__proto__" target "007" ] edge [ source "7" target "007" ]
  ]`;
  const original = await readGraph(Buffer.from(gml), { name: 'a b/ü.gml' });
  await spawnWorker({ redis: redis.url });
  const job = await producer.submit(original);
  expect((await verifiedResult(producer, job, original)).warnings).toEqual((await solve(original)).result.warnings);

  const fetched = await (await openProducer({ redis: redis.url })).result(job.id);
  expect(spellOut(fetched.network)).toEqual(spellOut(original));
  expect(spellOut(fetched.network)).toMatchObject({
    ids: ['007', '7', '__proto__', 'alone'],
    edges: [['km', 'integer', ['12', undefined, undefined]]],
  });
  expect(await renderReport(fetched.network, fetched.solution, await collect(producer.watch(job)))).toContain('東京');
});

test('graphs with nothing to solve, and graphs and answers of several chunks, make the trip', async () => {
  await spawnWorker({ redis: redis.url });
  for (const graph of [networkFromEdges([]), networkFromEdges([['a', 'b']]), sampleNetwork('k2t', 300_000)]) {
    await verifiedResult(producer, await producer.submit(graph, PAPER), graph);
  }
  const chunks = (part: string) =>
    redis.use(async (client) => Promise.all((await client.keys(`*:${part}`)).map((key) => client.hlen(key))));
  expect(Math.max(...(await chunks('input')))).toBeGreaterThan(1);
  expect(Math.max(...(await chunks('answer')))).toBeGreaterThan(1);
  expect(await redis.keys('*upload*')).toEqual([]);
  expect(await redis.keys('*draft')).toEqual([]);
});

test('the same graph and options join one job, under any name, until it is forced', async () => {
  const [first, twin] = await Promise.all([producer.submit(network, PAPER), producer.submit(network, PAPER)]);
  const copy = await producer.submit({ ...network, name: 'copy' }, { ...PAPER, seed: 1, priority: 200 });
  const other = await producer.submit(network, { ...PAPER, seed: 2 });
  expect([twin.id, copy.id]).toEqual([first.id, first.id]);
  expect(copy).toMatchObject({ reused: true, state: 'waiting' });
  expect(other.id).not.toBe(first.id);

  const worker = await spawnWorker({ redis: redis.url });
  expect((await producer.wait(copy)).name).toBe('copy');
  expect((await producer.wait(first.id)).name).toBe(network.name);
  expect(await producer.submit(network, PAPER)).toMatchObject({ id: first.id, reused: true, state: 'completed' });

  const forced = await producer.submit(network, { ...PAPER, force: true });
  expect(forced.id).not.toBe(first.id);
  await Promise.all([other, forced, first].map((job) => verifiedResult(producer, job, network)));
  expect(await producer.submit(network, PAPER)).toMatchObject({ id: forced.id, reused: true });
  expect(await worker.metric('biconnect_jobs_total')).toBe(3);
});

test('urgent jobs go first, equals in order, and joining can hurry a job', async () => {
  const priorities = [undefined, 500, 1, undefined, 900, 7];
  const jobs = [];
  for (const [seed, priority] of priorities.entries())
    jobs.push(await producer.submit(network, { ...PAPER, seed, priority }));
  await producer.submit(network, { ...PAPER, seed: 4, priority: 2 });
  const worker = await spawnWorker({ redis: redis.url });
  const order = () => worker.logs.filter(({ msg }) => msg === 'job completed').map(({ job }) => job);
  await waitFor('all jobs to end', () => order().length === jobs.length);
  expect(order()).toEqual([2, 4, 5, 0, 3, 1].map((i) => jobs[i].id));
});

test('wrong arguments are refused before anything is stored', async () => {
  for (const options of [{ priority: 0 }, { priority: 1.5 }, { attempts: 0 }, { timeLimit: Infinity }]) {
    await expect(producer.submit(network, options)).rejects.toMatchObject({ code: 'invalid-option' });
  }
  await expect(producer.submit('network.gml' as never)).rejects.toMatchObject({ code: 'invalid-option' });
  await expect(producer.submit(network, { signal: AbortSignal.abort(new Error('enough')) })).rejects.toThrow('enough');
  expect(await redis.keys()).toEqual([]);
});

test("queues do not see each other's jobs, whatever their names", async () => {
  const names = ['a', 'a}:x', '{a}', 'a*', 'ü /%7D'];
  const producers = await Promise.all(names.map((queue) => openProducer({ redis: redis.url, queue })));
  for (const each of producers) expect(await each.submit(network, PAPER)).toMatchObject({ reused: false });
  await spawnWorker({ redis: redis.url, queue: names[1] });
  await verifiedResult(producers[1], await producers[1].submit(network, PAPER), network);
  expect(await Promise.all(producers.map(async (each) => (await each.queueStatus()).counts.waiting))).toEqual([
    1, 0, 1, 1, 1,
  ]);
});

test('a producer that dies mid-upload leaves no job, and chunks that expire', async () => {
  const relay = await startRelay(redis.port, 1.5 * 2 ** 20);
  const program = `
    const [dist, redis] = process.argv.slice(1);
    const network = require(dist + '/core/network/network').numberedNetwork('', require(dist + '/core/graph/generators/generators').generate('cycle', 400000, 1));
    require(dist + '/producer').connect({ redis }).then((producer) => producer.submit(network));`;
  const doomed = new TestProcess(process.execPath, ['-e', program, DIST, relay.url]);
  await waitFor('the upload to stick', async () => relay.isClogged && (await redis.keys()).length > 0);
  await doomed.kill();
  relay.close();

  const keys = await redis.keys();
  expect(keys).toEqual([expect.stringContaining(':uploads:')]);
  expect(await redis.use((client) => client.ttl(keys[0]))).toBeGreaterThan(0);
  expect((await producer.queueStatus()).counts.waiting).toBe(0);
});

describe('a Redis with a memory limit', () => {
  const limitTo = (megabytes: number) => redis.use((client) => client.config('SET', 'maxmemory', `${megabytes}mb`));

  test('refuses what does not fit, and has room to finish all that it took', async () => {
    await limitTo(6);
    const impatient = await openProducer({ redis: redis.url, fullSeconds: 0 });
    await expect(impatient.submit(sampleNetwork('cycle', 400_000))).rejects.toMatchObject({
      code: 'limit-exceeded',
      message: expect.stringContaining('maxmemory'),
    });

    const [taken, graph] = [[], sampleNetwork('short-ears', 5000)];
    const filling = async () => {
      for (let seed = 0; seed < 1000; seed++) taken.push(await impatient.submit(graph, { ...PAPER, seed }));
    };
    await expect(filling()).rejects.toMatchObject({ code: 'redis-full' });
    expect(taken.length).toBeGreaterThan(3);
    await spawnWorker({ redis: redis.url });
    for (const job of taken) await verifiedResult(producer, job, graph);
  });

  test('makes a submission wait until there is room, and lets jobs be cancelled meanwhile', async () => {
    const unwanted = await producer.submit(network);
    await redis.use((client) => client.set('ballast', Buffer.alloc(4 * 2 ** 20)));
    await limitTo(4);
    const notices: string[] = [];
    const patient = await openProducer({ redis: redis.url, onNotice: (message) => notices.push(message) });
    const submitting = patient.submit(network, PAPER);
    await waitFor('the notice', () => notices.some((notice) => notice.includes('is full')));
    expect(await producer.cancel(unwanted)).toMatchObject({ state: 'cancelled' });
    await spawnWorker({ redis: redis.url });

    await redis.use((client) => client.del('ballast'));
    await verifiedResult(producer, await submitting, network);
  });

  test('is warned of if it would evict jobs', async () => {
    await limitTo(100);
    await redis.use((client) => client.config('SET', 'maxmemory-policy', 'allkeys-lru'));
    const onNotice = jest.fn();
    await (await openProducer({ redis: redis.url, onNotice })).submit(network);
    expect(onNotice.mock.calls).toEqual([[expect.stringContaining('noeviction')]]);
  });
});
