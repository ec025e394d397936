// testing/release-1.json.gz holds the data folder that a server of release 1 left, every key of its Redis 6.2 just before
// it stopped, and what it replied about each job. Its jobs were given ten years to live. Never regenerate it.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Folder, jsonLines } from '../cli/testing/folder';
import { cleanUp, spawnWorker, startRedis } from '../testing';
import { TestServer } from '../testing/server';

const { ids, jobs, files, keys } = JSON.parse(
  gunzipSync(readFileSync(join(__dirname, 'testing', 'release-1.json.gz'))),
);

afterEach(cleanUp);

async function expectAllJobs(server, { expire }) {
  const get = async (id, route) =>
    (await server.fetch(`/v1/jobs/${id}${route}`, { headers: { accept: 'application/json' } })).text();
  for (const { status, result, events, answer } of Object.values(jobs)) {
    const { expiresAt, error, ...lasting } = status;
    const now = JSON.parse(await get(status.id, ''));
    expect(now).toMatchObject({ ...lasting, options: { ...status.options, survive: 'nodes' } });
    expect(now.error?.message).toBe(error?.message.replace('--strict', 'strict=true'));
    expect(now.expiresAt).toBe(expire ? expiresAt : undefined);
    if (result === undefined) continue;
    expect(JSON.parse(await get(status.id, '/result'))).toMatchObject(result);
    expect(jsonLines(await get(status.id, '/events'))).toEqual(events);
    expect(await get(status.id, '/answer')).toBe(answer);
    expect(JSON.parse(await get(status.id, '/certificate'))).toMatchObject({ format: 'biconnect-certificate' });
  }
  for (const id of [ids.interrupted, ids.waiting])
    expect(JSON.parse(await get(id, '?wait=60')).state).toBe('completed');
  // Only nodes fail in it, so the spur's second circuit goes.
  expect(JSON.parse(await get(ids.waiting, '/result'))).toMatchObject({ kept: 4, cost: 9 });
  expect((await server.ask('GET /v1/jobs')).body.jobs).toHaveLength(Object.keys(ids).length);
}

test('a data folder of release 1 opens whole, becomes private, and its jobs no longer expire', async () => {
  const folder = new Folder(
    Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes, 'base64')])),
  );
  await expectAllJobs(await TestServer.serve(['--data', folder.path, '--threads', '1']), { expire: false });
  const isOpen = (name) => (statSync(join(folder.path, name)).mode & 0o077) !== 0;
  expect(folder.list().filter(isOpen)).toEqual([]);
});

test('a Redis of release 1 opens whole', async () => {
  const redis = await startRedis();
  await redis.use((client) =>
    Promise.all(keys.map(([key, life, dump]) => client.restore(key, life, Buffer.from(dump, 'base64')))),
  );
  const [server] = await Promise.all([
    TestServer.start({ redis: redis.url }),
    spawnWorker({ redis: redis.url, lockSeconds: 1 }),
  ]);
  await expectAllJobs(server, { expire: true });
});
