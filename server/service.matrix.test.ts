// The server as a service: its token, its limits, clients that misbehave, restarts and signals.
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { DIAMOND, Folder, stubborn } from '../cli/testing/folder';
import { LEMMA_RECORD, RECORD_SIZE } from '../core/base/events';
import { packEvents } from '../queue/chunks';
import { cleanUp, ENDLESS, openProducer, sampleNetwork, scratchFolder, startRedis, waitFor } from '../testing';
import { messagesIn, TestServer } from '../testing/server';

afterAll(cleanUp);

describe('with a Redis and no worker', () => {
  let redis;
  let server;
  let impatient;
  let job;
  beforeAll(async () => {
    redis = await startRedis(['--appendonly', 'yes']);
    server = await TestServer.start({ redis: redis.url, stallSeconds: 600 });
    impatient = await TestServer.start({ redis: redis.url, stallSeconds: 3 });
    job = (await server.ask('POST /v1/jobs', DIAMOND)).body;
  });
  const followers = (count, at = server) =>
    waitFor(`${count} followers`, async () => (await at.metric('biconnect_http_followers')) === count);
  const spooled = (at = server) => readdirSync(at.folder, { recursive: true }).length - 2;
  const startUpload = async (at = server) => {
    const request = at.open('POST /v1/inspect', { 'content-length': 200_000 });
    request.write('a b\n'.repeat(25_000));
    await waitFor('the upload to reach the disk', () => spooled(at) === 1);
    return request;
  };

  test('followers share its connections to Redis, and those that vanish leave nothing', async () => {
    const clients = async () => (await redis.use((client) => client.client('LIST'))).trim().split('\n').length;
    const before = await clients();
    const requests = Array.from({ length: 40 }, (_, i) =>
      server.open(`GET /v1/jobs/${job.id}${i % 2 ? '/events' : '?wait=600'}`).end(),
    );
    await followers(40);
    expect(await clients()).toBeLessThanOrEqual(before + 1);
    for (const request of requests) request.destroy();
    await followers(0);
  });

  test('an upload that is broken off, or that stalls, leaves no file', async () => {
    (await startUpload()).destroy();
    await waitFor('the file to go', () => spooled() === 0);
    const stalled = await startUpload(impatient);
    await waitFor('the stalled upload to be dropped', () => stalled.destroyed && spooled(impatient) === 0);
  });

  test('a reader that takes nothing is dropped, and its events were never all fetched', async () => {
    const { id } = await (await openProducer({ redis: redis.url })).submit(sampleNetwork('cycle', 5));
    const [batches, size] = [200, 4096];
    const stored = packEvents(new Float64Array(size * RECORD_SIZE).fill(LEMMA_RECORD), 1);
    const sent = async () =>
      Number(/total_net_output_bytes:(\d+)/.exec(await redis.use((client) => client.info('stats')))[1]);
    await redis.use(async (client) => {
      for (let i = 1; i <= batches; i++)
        await client.xadd(`biconnect:{default}:${id}:stream`, `${i * size}-0`, 'batch', stored);
    });
    const before = await sent();
    const [response] = await once(impatient.open(`GET /v1/jobs/${id}/events`).end(), 'response');
    await followers(0, impatient);
    expect((await sent()) - before).toBeLessThan((batches * stored.length) / 2);
    await expect(text(response)).rejects.toThrow();
  });

  test('a full Redis is a reason to try again, and its jobs can still be listed', async () => {
    await redis.use((client) => client.setrange('ballast', 8_000_000, 'x'));
    await redis.use((client) => client.config('SET', 'maxmemory', 6_000_000));
    const reply = await server.fetch('/v1/jobs?seed=99', { method: 'POST', body: DIAMOND });
    const listed = await server.ask('GET /v1/jobs');
    await redis.use((client) => client.config('SET', 'maxmemory', 0));
    const { error } = await reply.json();
    expect([reply.status, reply.headers.get('retry-after'), error.code]).toEqual([503, '2', 'redis-full']);
    expect(listed.body.jobs).toContainEqual(expect.objectContaining({ id: job.id }));
  });

  test('while Redis is away it says to try again, and afterwards a stream goes on', async () => {
    const stream = await server.fetch(`/v1/jobs/${job.id}/events`);
    await redis.kill();
    const replies = await Promise.all([
      server.fetch('/v1/queue'),
      server.fetch('/v1/jobs', { method: 'POST', body: DIAMOND }),
      server.fetch('/readyz'),
    ]);
    for (const reply of replies) {
      expect([reply.status, reply.headers.get('retry-after'), (await reply.json()).error.code]).toEqual([
        503,
        '2',
        'redis-unreachable',
      ]);
    }
    expect((await server.fetch('/healthz')).status).toBe(200);
    await redis.start();
    await waitFor('it to take jobs again', async () => (await server.ask('POST /v1/jobs', DIAMOND)).status === 200);
    await waitFor('it to be ready', async () => (await server.fetch('/readyz')).ok);
    await server.ask(`POST /v1/jobs/${job.id}/cancel`);
    expect(JSON.parse(messagesIn(await stream.text()).at(-1).data)).toMatchObject({ state: 'cancelled' });
  });

  test('on SIGTERM an upload is finished, a wait is answered, a stream can resume, and an unused connection is closed', async () => {
    await server.ask(`POST /v1/jobs/${job.id}/retry`);
    const [stream, wait] = [
      await server.fetch(`/v1/jobs/${job.id}/events`),
      server.ask(`GET /v1/jobs/${job.id}?wait=600`),
    ];
    await followers(2);
    const unused = server.open('GET /healthz');
    await once((await once(unused, 'socket'))[0], 'connect');
    const upload = await startUpload();
    server.signal('SIGTERM');
    await once(unused, 'error');
    expect(await wait).toMatchObject({ status: 200, body: { state: 'waiting' } });
    const [response] = await once(upload.end('b c\n'.repeat(25_000)), 'response');
    expect(JSON.parse(await text(response))).toMatchObject({ vertices: 3 });
    // At most heartbeats.
    expect(await stream.text()).toMatch(/^(:\n\n)*$/);
    expect([(await server.exited).status, readdirSync(server.folder)]).toEqual([0, []]);
  });
});

test('`serve` is a whole service, which needs its token, keeps to its rate, and keeps its jobs across a restart', async () => {
  const data = join(scratchFolder(), 'jobs');
  const first = await TestServer.serve(['--data', data, '--threads', '1', '--max-rate', '2'], {
    BICONNECT_TOKEN: 'sesame',
  });
  const statusOf = async (path, headers) => (await fetch(first.url + path, { headers })).status;
  for (const path of ['/v1/queue', '/v1/jobs/a/events', '/metrics', '/openapi.json', '/v1/queue?token=sesame']) {
    expect([await statusOf(path), await statusOf(path, { authorization: 'Bearer sesam' })]).toEqual([401, 401]);
  }
  expect([await statusOf('/healthz'), await statusOf('/readyz')]).toEqual([200, 200]);
  expect((await fetch(`${first.url}/v1/jobs`, { method: 'POST', body: DIAMOND })).status).toBe(401);

  const done = (await first.ask('POST /v1/jobs', DIAMOND)).body;
  const running = (await first.ask(`POST /v1/jobs?${new URLSearchParams(ENDLESS)}`, stubborn())).body;
  const tooMany = await first.fetch('/v1/inspect', { method: 'POST', body: DIAMOND });
  expect([tooMany.status, Number(tooMany.headers.get('retry-after')) > 0, (await tooMany.json()).error.code]).toEqual([
    429,
    true,
    'too-many-requests',
  ]);
  await waitFor('an answer', async () => (await first.ask(`GET /v1/jobs/${running.id}`)).body.hasAnswer);
  expect((await first.kill('SIGTERM')).status).toBe(0);

  const second = await TestServer.serve(['--data', data, '--threads', '1']);
  expect((await second.ask(`GET /v1/jobs/${done.id}/result`)).body.kept).toBe(4);
  await waitFor('the job to go on', async () => (await second.ask(`GET /v1/jobs/${running.id}`)).body.attempt === 2);
  await second.kill();
});

test.each([
  ['serve --host 0.0.0.0 --no-token', 'needs a token'],
  ['serve --temporary --data jobs', 'cannot be used with'],
  ['serve --redis redis://127.0.0.1:1 --data jobs', '--data is for'],
  ['cancel', 'give job ids, or --all'],
  ['remove a --all', 'not both'],
  ['remove --state failed', 'needs it'],
])('%s is wrong usage', async (command, message) => {
  const folder = new Folder();
  folder.env.BICONNECT_TOKEN = '';
  expect(await folder.run(command)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
