import { networkFromEdges } from '../core';
import { cleanUp, freePort, openProducer, startRedis, type TestProcess, waitFor, waitForAnswer } from '../testing';
import { BOWTIE, BROKEN, DIAMOND, edgeList, ENDLESS_FLAGS, Folder, jsonLines, stubborn } from './testing/folder';

afterEach(cleanUp);

async function withRedis(files: Record<string, string>) {
  const { url } = await startRedis();
  const folder = new Folder(files);
  folder.env.REDIS_URL = url;
  return { folder, producer: await openProducer({ redis: url }) };
}

async function startWorker(folder: Folder, flags = ''): Promise<{ worker: TestProcess; metricsUrl: string }> {
  const worker = folder.start(`worker --threads 1 --metrics-port 0 --checkpoint 0.1 ${flags}`.trim());
  const ready = await waitFor('the worker', () => jsonLines(worker.stderr).find(({ msg }) => msg === 'worker ready'));
  return { worker, metricsUrl: ready.metrics };
}

test("submit --wait gives what solve gives, and its events' gains are those of the result and the metrics", async () => {
  const { folder } = await withRedis({ 'g.edges': edgeList('road', 5000) });
  const { metricsUrl } = await startWorker(folder);
  const flags = (to: string) => `g.edges --until paper -o ${to}.edges --certificate ${to}.json --events ${to}.jsonl`;
  const [queued] = await folder.json(`submit --wait ${flags('queued')}`);
  const [local] = await folder.json(`solve ${flags('local')}`);
  expect({ ...queued, seconds: 0 }).toEqual({ ...local, seconds: 0 });
  for (const extension of ['edges', 'json'])
    expect(folder.read(`queued.${extension}`)).toBe(folder.read(`local.${extension}`));

  const gains = queued.paper.initialKept - queued.paper.kept;
  expect(gains).toBeGreaterThan(0);
  expect(jsonLines(folder.read('queued.jsonl')).reduce((sum, { gain = 0 }) => sum + gain, 0)).toBe(gains);
  const series = (await (await fetch(metricsUrl)).text()).matchAll(/^biconnect_trivial_ear_gains_total\S* (\d+)$/gm);
  expect([...series].reduce((sum, [, value]) => sum + Number(value), 0)).toBe(gains);
});

test('a job is submitted, cancelled, retried, watched and fetched', async () => {
  const { folder } = await withRedis({ 'd.edges': DIAMOND, 'broken.gml': BROKEN });
  const submitted = await folder.run('submit broken.gml d.edges --priority 5 --json');
  const [failure, job] = jsonLines(submitted.stdout);
  expect([submitted.status, failure.error.code, job]).toEqual([
    1,
    'malformed-input',
    { id: expect.any(String), name: 'd.edges' },
  ]);
  const { id } = job;
  expect((await folder.run('submit d.edges --priority 5')).stdout).toBe(`${id}\n`);
  expect(await folder.json(`status ${id}`)).toMatchObject([{ id, state: 'waiting', priority: 5 }]);
  expect(await folder.run(`result ${id} --json`)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('job-not-finished'),
  });

  const cancelled = await folder.run(`cancel unknown ${id} --json`);
  expect(jsonLines(cancelled.stdout)).toMatchObject([{ error: { code: 'job-not-found' } }, { state: 'cancelled' }]);
  expect(cancelled.status).toBe(1);
  expect((await folder.run(`retry ${id}`)).stdout).toBe(`d.edges: job ${id} is waiting\n`);

  const early = folder.start(`watch ${id} --json`);
  await startWorker(folder);
  const events = jsonLines((await early.exited).stdout);
  expect(events[0]).toMatchObject({ seq: 1, attempt: 1, type: 'stage' });
  expect(await folder.json(`watch ${id} --after 2`)).toEqual(events.slice(2));
  expect((await folder.run(`watch ${id}`)).stdout).toMatch(/finding blocks[^]*has completed\n$/);

  expect(await folder.json(`result ${id} --dropped spare.edges`)).toMatchObject([{ name: 'd.edges', kept: 4 }]);
  expect(folder.read('spare.edges')).toBe('a c\n');
  expect(await folder.run(`result ${id} --out-dir .`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("replace the job's input"),
  });
  expect(folder.read('d.edges')).toBe(DIAMOND);
  expect((await folder.json('submit d.edges --force'))[0].id).not.toBe(id);
});

test('submit --wait says when there is no worker, and a signal leaves its job in the queue', async () => {
  const { folder, producer } = await withRedis({ 'd.edges': DIAMOND });
  const cli = folder.start('submit d.edges --wait');
  await waitFor(
    'the notice',
    async () => cli.stderr.includes('no worker') && (await producer.queueStatus()).counts.waiting === 1,
  );
  expect(await cli.kill('SIGINT')).toMatchObject({ status: 130, stdout: '' });
  expect((await producer.queueStatus()).counts.waiting).toBe(1);
});

test('status shows workers, running jobs and failures, and a running job gives up its best answer', async () => {
  const { folder, producer } = await withRedis({ 'b.edges': BOWTIE, 'g.edges': stubborn() });
  await startWorker(folder);
  const [{ id: failed }] = await folder.json('submit b.edges --strict');
  expect(await folder.run(`watch ${failed}`)).toMatchObject({ status: 1, stderr: expect.stringContaining('hub') });
  expect((await folder.run(`status ${failed}`)).stdout).toMatch(/worker .*\n +error +not-two-connected/);
  const [{ id }] = await folder.json(`submit g.edges ${ENDLESS_FLAGS}`);
  await waitForAnswer(producer, id);
  await waitFor("the worker's next sign of life", async () => (await producer.queueStatus()).workers[0].busyThreads);

  const { stdout } = await folder.run('status');
  expect(stdout).toMatch(
    /1 of 1 thread busy[^]*Running:\n.*g\.edges.*gap [\d.]+ %[^]*Failed:\n.*b\.edges +not-two-connected/,
  );
  expect(await folder.json(`result ${id} --partial`)).toMatchObject([{ stoppedBy: 'running' }]);
  await folder.json(`cancel ${id}`);
  expect(await folder.json(`result ${id} --wait --certificate g.json`)).toMatchObject([{ stoppedBy: 'cancelled' }]);
  expect(await folder.json('verify g.edges g.json')).toMatchObject([{ valid: true }]);
});

test("a job's name does not choose where its answer is written", async () => {
  const { folder, producer } = await withRedis({});
  await startWorker(folder);
  const { id } = await producer.submit(networkFromEdges([[1, 2]], { name: '../../up.edges' }));
  await folder.json(`result ${id} --wait --out-dir a/b`);
  expect(folder.list()).toEqual(['a', 'a/b', 'a/b/up.edges']);
});

test('a worker hands its job back on SIGTERM, and exits at once on a second signal', async () => {
  const { folder, producer } = await withRedis({ 'g.edges': stubborn() });
  const [{ id }] = await folder.json(`submit g.edges ${ENDLESS_FLAGS}`);
  const { worker: first } = await startWorker(folder, '--grace 0');
  await waitForAnswer(producer, id);
  expect((await first.kill('SIGTERM')).status).toBe(0);
  expect(await producer.status(id)).toMatchObject({ state: 'waiting', hasAnswer: true });

  const { worker: second } = await startWorker(folder, '--grace 600');
  await waitFor('the job to go on', async () => (await producer.status(id)).attempt === 2);
  second.signal('SIGTERM');
  await waitFor('the grace period', () => second.stderr.includes('worker stopping'));
  expect((await second.kill('SIGTERM')).status).toBe(143);
});

test('with Redis out of reach, every command exits 3 and names the address but not the password', async () => {
  const address = `127.0.0.1:${await freePort()}`;
  const folder = new Folder({ 'd.edges': DIAMOND });
  const commands = [
    'submit d.edges',
    'batch d.edges',
    'worker --no-metrics',
    'status',
    'watch x',
    'result x',
    'cancel x',
    'retry x',
  ];
  for (const { status, stdout, stderr } of await Promise.all(
    commands.map((command) => folder.run(`${command} --redis redis://me:hunter2@${address}`)),
  )) {
    expect({ status, stdout, stderr }).toEqual({ status: 3, stdout: '', stderr: expect.stringContaining(address) });
    expect(stderr).not.toContain('hunter2');
  }
});

test('a URL in the wrong place is not repeated with its password', async () => {
  const url = `redis://me:hunter2@127.0.0.1:${await freePort()}`;
  const { folder } = await withRedis({});
  for (const command of [`submit ${url}`, `status --reddis=${url}`, `status ${url} --json`]) {
    const { status, stdout, stderr } = await folder.run(command);
    expect(status).toBe(2);
    expect(stdout + stderr).not.toContain('hunter2');
  }
});
