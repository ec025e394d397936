// Connections that are quiet, and the server behind nginx.
import { once } from 'node:events';
import { connect } from 'node:net';
import { DIAMOND } from '../cli/testing/folder';
import { cleanUp, startRedis } from '../testing';
import { startNginx } from '../testing/nginx';
import { TestServer } from '../testing/server';

const headers = { authorization: 'Bearer sesame' };
let server;
let proxy;

beforeAll(async () => {
  server = await TestServer.start({
    redis: (await startRedis()).url,
    token: 'sesame',
    stallSeconds: 1,
    maxUpload: 2e6,
  });
  proxy = await startNginx(server.url);
});
afterAll(cleanUp);

const submit = (body) => fetch(`${proxy}/v1/jobs`, { method: 'POST', body, headers });

test("a job's Location keeps the proxy's prefix, and the job needs the token", async () => {
  const reply = await submit(DIAMOND);
  const location = new URL(reply.headers.get('location'), reply.url);
  expect(await (await fetch(location, { headers })).json()).toMatchObject({ id: (await reply.json()).id });
  expect((await fetch(location)).status).toBe(401);
});

test("the server's own refusal of a large upload gets through", async () => {
  const reply = await submit('a b\n'.repeat(1e6));
  expect([reply.status, (await reply.json()).error.code]).toEqual([413, 'limit-exceeded']);
});

test.concurrent("a quiet stream of JSON Lines outlasts the proxy's patience", async () => {
  const { id } = await (await submit(DIAMOND)).json();
  const impatient = await startNginx(server.url, { '}': 'proxy_read_timeout 3s; }' });
  const { body } = await fetch(`${impatient}/v1/jobs/${id}/events`, {
    headers: { ...headers, accept: 'application/x-ndjson' },
  });
  let text = '';
  for await (const chunk of body) if ((text += Buffer.from(chunk)).length >= 7) break;
  expect(text).toMatch(/^\n{7,}$/);
});

test.concurrent.each(['', 'GET /healthz HTTP/1.1\r\nHost: a\r\n\r\n', 'GET /healthz HT'])(
  'a connection that is idle after %j is closed',
  async (sent) => {
    const socket = connect(new URL(server.url).port, '127.0.0.1').resume();
    socket.write(sent);
    // Node's own limits are a minute or more.
    await expect(once(socket, 'close', { signal: AbortSignal.timeout(30_000) })).resolves.toBeDefined();
  },
);

test.concurrent('a request that waits for a job is not idle', async () => {
  const { id } = await (await submit(DIAMOND)).json();
  expect((await server.ask(`GET /v1/jobs/${id}?wait=2`)).body.state).toBe('waiting');
});
