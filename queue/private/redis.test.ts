import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Redis } from 'ioredis';
import {
  cleanUp,
  DIST,
  ENDLESS,
  openProducer,
  sampleNetwork,
  scratchFolder,
  spawnWorker,
  TestProcess,
  verifiedResult,
  waitFor,
  waitForAnswer,
} from '../../testing';
import { startPrivateRedis } from './redis';

const PROGRAM = `
require(process.argv[1]).startPrivateRedis({ resumeKey: process.argv[2] }).then(({ url, lost, stop }) => {
  lost.onabort = () => console.error(lost.reason.message);
  process.once('SIGTERM', () => stop());
  console.log(url);
}, (error) => console.error(error.code, error.message));`;

afterEach(cleanUp);

const spawnOwner = (env: NodeJS.ProcessEnv, ...resumeKey: string[]) =>
  new TestProcess(process.execPath, ['-e', PROGRAM, join(DIST, 'queue', 'private', 'redis'), ...resumeKey], {
    env: { ...process.env, ...env },
  });

async function start(folder: string, ...resumeKey: string[]) {
  const owner = spawnOwner({ TMPDIR: folder }, ...resumeKey);
  const url = await waitFor('the private Redis', () => owner.stdout.trim());
  const socket = decodeURIComponent(new URL(url).pathname);
  const client = new Redis({ path: socket });
  const info = await client.info('server').finally(() => client.disconnect());
  return { owner, url, socket, info, pid: Number(/process_id:(\d+)/.exec(info)![1]) };
}

function isAlive(pid: number) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

test.each(['SIGTERM', 'SIGKILL'] as const)(
  'it has no port, is closed to other users, and goes with its owner after %s',
  async (signal) => {
    const folder = scratchFolder();
    const { owner, socket, info, pid } = await start(folder);
    expect(info).toContain('tcp_port:0');
    expect([socket, dirname(socket)].map((path) => statSync(path).mode & 0o077)).toEqual([0, 0]);
    await owner.kill(signal);
    await waitFor('the server and its folder to go', () => !isAlive(pid) && !existsSync(dirname(socket)));
    expect(readdirSync(folder)).toEqual([]);
  },
);

test('a killed batch is taken up where it was, without waiting for its locks', async () => {
  const folder = scratchFolder();
  const road = sampleNetwork('road', 3000);
  const first = await start(folder, 'night run');
  const worker = await spawnWorker({ redis: first.url, lockSeconds: 3600, checkpointSeconds: 0.1 });
  const before = await openProducer({ redis: first.url });
  await before.wait(await before.submit(road, { until: 'paper' }));
  await waitForAnswer(before, await before.submit(road, ENDLESS));

  const rival = await start(folder, 'night run');
  expect((await (await openProducer({ redis: rival.url })).queueStatus()).counts.completed).toBe(0);
  await Promise.all([worker.kill(), first.owner.kill(), rival.owner.kill('SIGTERM')]);
  await waitFor('the server to go', () => !isAlive(first.pid));

  const second = await start(folder, 'night run');
  const after = await openProducer({ redis: second.url });
  // A job that this batch does not submit again must not run.
  expect((await after.queueStatus()).counts).toMatchObject({ waiting: 0, active: 0, completed: 1, cancelled: 1 });
  expect(await after.submit(road, { until: 'paper' })).toMatchObject({ state: 'completed', reused: true });
  const heir = await spawnWorker({ redis: second.url, lockSeconds: 4 });
  const job = await after.submit(road, ENDLESS);
  await waitForAnswer(after, job, 2);
  await waitFor('the saved answer to be taken over', () => heir.logs.some(({ resumedAt }) => resumedAt !== undefined));
  await after.cancel(job);
  await verifiedResult(after, job, road);

  await heir.kill();
  await second.owner.kill('SIGTERM');
  expect(readdirSync(folder, { recursive: true })).toEqual([expect.stringMatching(/^biconnect-batches-\d+$/)]);
});

test('its owner learns if it dies, or is not installed', async () => {
  const { owner, pid } = await start(scratchFolder());
  process.kill(pid, 'SIGKILL');
  await waitFor('the owner to notice', () => owner.stderr.includes('the private Redis has ended'));
  const { stderr } = await spawnOwner({ PATH: scratchFolder(), TMPDIR: scratchFolder() }).exited;
  expect(stderr).toMatch(/^redis-unreachable .*redis-server is not installed/);
});

test('it starts whatever the locale', async () => {
  const owner = spawnOwner({ LANG: 'xx_XX.UTF-8', LC_ALL: 'xx_XX.UTF-8' });
  await waitFor('the private Redis', () => owner.stdout || owner.stderr);
  expect(owner.stdout).toContain('unix://');
});

test('a data folder keeps its jobs as they are, and serves one owner at a time', async () => {
  const dataFolder = join(scratchFolder(), 'new', 'data');
  const first = await startPrivateRedis({ dataFolder });
  const job = await (await openProducer({ redis: first.url })).submit(sampleNetwork('grid', 9));
  await expect(startPrivateRedis({ dataFolder })).rejects.toThrow('in use');
  // Only an orderly end writes this snapshot, and what Redis has held back from a busy disk.
  const client = new Redis({ path: decodeURIComponent(new URL(first.url).pathname) });
  await client.config('SET', 'save', '3600 1').finally(() => client.disconnect());
  await first.stop();
  expect(readdirSync(dataFolder)).toContain('dump.rdb');
  const second = await startPrivateRedis({ dataFolder });
  expect(await (await openProducer({ redis: second.url })).status(job)).toMatchObject({ state: 'waiting' });
  await second.stop();
});
