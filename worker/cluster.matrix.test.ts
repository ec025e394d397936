import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  cleanUp,
  collect,
  ENDLESS,
  FAULTY_SOLVER,
  gainsOf,
  openProducer,
  sampleNetwork,
  spawnWorker,
  startCluster,
  TestCluster,
  type TestRedis,
  verifiedResult,
  waitFor,
  waitForAnswer,
} from '../testing';

let nodes: TestRedis[];

beforeAll(async () => {
  nodes = await startCluster();
});
afterAll(cleanUp);

async function nodesHolding(queue: string) {
  const keys = await Promise.all(nodes.map((node) => node.keys(`biconnect:{${queue}}:*`)));
  return nodes.filter((_, i) => keys[i].length > 0);
}

test('queues spread over the nodes, and any node leads to all of them', async () => {
  const homes = new Set<TestRedis>();
  for (const queue of ['a', 'b', 'c']) {
    const worker = await spawnWorker({ redis: nodes[0].url, queue });
    const producer = await openProducer({ redis: nodes[1].url, queue });
    const network = queue === 'a' ? sampleNetwork('cycle', 140_000) : sampleNetwork('short-ears', 500);
    const job = await producer.submit(network, { until: 'paper' });
    const events = await collect(producer.watch(job));
    const { paper } = await verifiedResult(producer, job, network);
    expect(gainsOf(events)).toBe(paper.initialKept - paper.kept);
    expect(await producer.queueStatus()).toMatchObject({ counts: { completed: 1 }, workers: [{ id: worker.id }] });
    const holders = await nodesHolding(queue);
    expect(holders).toHaveLength(1);
    homes.add(holders[0]);
    expect((await worker.kill('SIGTERM')).status).toBe(0);
  }
  expect(homes.size).toBe(3);
});

test("jobs survive a restart of the queue's node, and can be steered", async () => {
  const worker = await spawnWorker({ redis: nodes[0].url, checkpointSeconds: 0.1 }, FAULTY_SOLVER);
  const producer = await openProducer({ redis: nodes[2].url });
  const [road, grid] = [sampleNetwork('road', 3000), sampleNetwork('grid', 100)];
  const running = await producer.submit(road, ENDLESS);
  const waiting = verifiedResult(producer, await producer.submit(grid, { until: 'paper' }), grid);
  await waitForAnswer(producer, running);

  const [home] = await nodesHolding('default');
  await home.kill();
  expect((await worker.get('/readyz')).status).toBe(503);
  await home.start();

  await producer.cancel(running);
  expect(await verifiedResult(producer, running, road)).toMatchObject({ stoppedBy: 'cancelled' });
  await waiting;
  await waitFor('/readyz to recover', async () => (await worker.get('/readyz')).ok);
  expect((await worker.kill('SIGTERM')).status).toBe(0);
});

test('while its slot moves, a queue waits and loses nothing, not even an attempt whose lock runs out', async () => {
  const queue = 'moving';
  const worker = await spawnWorker(
    {
      redis: nodes[0].url,
      queue,
      lockSeconds: 1,
      maxStalls: 0,
      checkpointSeconds: 0.1,
    },
    FAULTY_SOLVER,
  );
  const producer = await openProducer({ redis: nodes[1].url, queue, reconnectSeconds: 0.2 });
  const [road, grid] = [sampleNetwork('road', 600), sampleNetwork('grid', 100)];
  const running = await producer.submit(road, ENDLESS);
  const watching = collect(producer.watch(running));
  await waitForAnswer(producer, running);
  const [before] = await nodesHolding(queue);

  let asked;
  await new TestCluster(nodes).moveQueue(queue, async () => {
    asked = Promise.all([producer.status(running), producer.submit(grid, { until: 'paper' })]);
    await waitFor(
      'the lock to run out',
      async () => (await Promise.all(nodes.map((node) => node.keys('*moving*:lock')))).flat().length === 0,
    );
    expect(await (await worker.get('/readyz')).text()).toContain('slot is moving');
  });

  const [status, submitted] = await asked;
  expect(status.state).toBe('active');
  await waitFor(
    'the lock to be back',
    async () => (await (await nodesHolding(queue))[0].keys('*moving*:lock')).length === 1,
  );
  await producer.cancel(running);
  await Promise.all([verifiedResult(producer, running, road), verifiedResult(producer, submitted, grid)]);
  expect(new Set((await watching).map(({ attempt }) => attempt))).toEqual(new Set([1]));
  expect(await nodesHolding(queue)).not.toContain(before);
  await worker.kill();
});

test("the manual's ACL user finds the queue's node, and a database is refused", async () => {
  const manual = readFileSync(join(__dirname, '..', 'docs', 'operations.md'), 'utf8');
  const rules = /^ACL SETUSER biconnect on >\S+ (.*)$/m.exec(manual)![1].split(' ');
  for (const node of nodes) await node.call('ACL', 'SETUSER', 'biconnect', 'on', '>word', ...rules);
  for (const [i, { port }] of nodes.entries()) {
    const producer = await openProducer({
      redis: `redis://biconnect:word@127.0.0.1:${port}`,
      queue: 'acl',
      reconnectSeconds: 0,
    });
    expect(await producer.submit(sampleNetwork('grid', 9))).toMatchObject({ reused: i > 0 });
  }
  expect(await Promise.all(nodes.map((node) => node.call('ACL', 'LOG')))).toEqual([[], [], []]);
  await expect(openProducer({ redis: `${nodes[0].url}/2` })).rejects.toMatchObject({
    code: 'invalid-option',
    message: expect.stringContaining('database 0'),
  });
});
