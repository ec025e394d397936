// What `biconnect serve` does by default: it keeps its jobs, and lets nobody else at them.
import { chmodSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DIAMOND, edgeList } from '../cli/testing/folder';
import { longTest } from '../core/testing/sweeps';
import { cleanUp, scratchFolder, startRedis, waitFor } from '../testing';
import { TestServer } from '../testing/server';

afterEach(cleanUp);

const serve = (flags = [], env = {}) => TestServer.serve(['--threads', '1', ...flags], env);
const solved = async (server, query = '', body = DIAMOND) => {
  const { body: job } = await server.ask(`POST /v1/jobs?${query}`, body);
  return job.error ? job : (await server.ask(`GET /v1/jobs/${job.id}?wait=60`)).body;
};
const newUser = () => ({ HOME: scratchFolder(), XDG_DATA_HOME: undefined, BICONNECT_DATA: undefined });

test('with no flag, its jobs and its token outlast a kill, and what the killed server left is cleared away', async () => {
  const env = { ...newUser(), TMPDIR: scratchFolder() };
  const first = await serve([], env);
  const folder = /jobs are kept in (.*)\.$/m.exec(first.stderr)[1];
  expect(folder).toMatch(new RegExp(`^${env.HOME}/(.local/share|Library/Application Support)/biconnect$`));
  expect(first.stdout).toContain(`${first.url}/#token=${readFileSync(join(folder, 'token'), 'utf8').trim()}\n`);
  expect((await fetch(`${first.url}/v1/jobs`)).status).toBe(401);
  const job = await solved(first);
  expect(job).toMatchObject({ state: 'completed' });
  expect(job).not.toHaveProperty('expiresAt');

  const spooled = () => readdirSync(env.TMPDIR, { recursive: true }).filter((name) => /server-.*\/\d+$/.test(name));
  const headers = { 'content-length': 200_000, authorization: `Bearer ${first.token}` };
  first.open('POST /v1/inspect', headers).write('a b\n'.repeat(25_000));
  await waitFor('the upload to reach the disk', () => spooled().length === 1);
  await first.kill();

  const second = await serve([], env);
  expect([second.token, spooled()]).toEqual([first.token, []]);
  expect((await second.ask(`GET /v1/jobs/${job.id}`)).body).toEqual(job);
  await second.kill('SIGTERM');
  expect(readdirSync(env.TMPDIR)).toEqual([]);
});

test('of two that start together on one folder, one runs, and all that it writes there is private', async () => {
  const data = scratchFolder();
  chmodSync(data, 0o755);
  const starts = await Promise.allSettled([serve(['--data', data]), serve(['--data', data])]);
  expect(starts.flatMap(({ reason }) => reason?.message ?? [])).toEqual([expect.stringContaining('in use by another')]);
  await solved(starts.find(({ value }) => value).value);
  const modes = readdirSync(data, { recursive: true }).map((name) => statSync(join(data, name)).mode & 0o077);
  expect([modes.length > 3, new Set(modes), statSync(data).mode & 0o777]).toEqual([true, new Set([0]), 0o755]);
});

test('it can be told to keep nothing, to let jobs expire, and to ask for no token', async () => {
  const env = newUser();
  const server = await serve(['--temporary', '--no-token', '--retention', '600'], env);
  const { finishedAt, expiresAt } = await solved(server);
  expect([server.token, Date.parse(expiresAt) - Date.parse(finishedAt)]).toEqual([undefined, 600_000]);
  expect(existsSync(join(env.HOME, '.local')) || existsSync(join(env.HOME, 'Library'))).toBe(false);
});

longTest(
  'once its storage is full it refuses new jobs, keeps the old, and takes one again after a removal',
  async () => {
    const server = await serve(['--temporary', '--storage', '4']);
    const body = edgeList('cycle', 5000);
    const jobs = [];
    while (!jobs.at(-1)?.error) jobs.push(await solved(server, `until=paper&seed=${jobs.length}`, body));
    expect(jobs.pop().error).toMatchObject({
      code: 'redis-full',
      message: expect.stringMatching(/no room.*--storage/),
    });
    expect((await server.ask('GET /v1/jobs')).body.jobs).toEqual(jobs.toReversed());
    for (const { id } of jobs) await server.ask(`DELETE /v1/jobs/${id}`);
    expect(await solved(server, 'until=paper', body)).toMatchObject({ state: 'completed' });
  },
);

longTest('so it does when its disk is nearly full', async () => {
  const { url: redis } = await startRedis();
  const server = await TestServer.start({ redis, ownRedis: { folder: scratchFolder() }, spareDiskBytes: 2 ** 60 });
  expect(await server.ask('POST /v1/jobs', DIAMOND)).toMatchObject({
    status: 503,
    body: { error: { code: 'redis-full', message: expect.stringMatching(/no room.*disk/) } },
  });
});
