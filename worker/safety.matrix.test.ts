import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import {
  cleanUp,
  collect,
  freePort,
  openProducer,
  sampleNetwork,
  scratchFolder,
  spawnWorker,
  startRedis,
  TestWorker,
  verifiedResult,
  waitFor,
} from '../testing';

const SECRET = 'hunter2';
const PASSWORD = `${SECRET}@:/?#%ü`;
const network = sampleNetwork('short-ears', 100);

afterEach(cleanUp);

const urlOf = (port: number, user = '', password = PASSWORD, scheme = 'redis') =>
  `${scheme}://${user}:${encodeURIComponent(password)}@127.0.0.1:${port}`;

async function solveThrough(redis: string) {
  const worker = await spawnWorker({ redis, logLevel: 'debug' });
  const producer = await openProducer({ redis });
  const job = await producer.submit(network, { until: 'paper' });
  expect((await collect(producer.watch(job))).length).toBeGreaterThan(0);
  await verifiedResult(producer, job, network);
  expect(
    inspect(await producer.queueStatus(), { depth: null }) + (await (await worker.get('/metrics')).text()),
  ).not.toContain(SECRET);
  expect(worker.stderr).not.toMatch(/"level":"(warn|error)"|^[^{\n]/m);
  return worker;
}

async function refusal(redis: string) {
  const error = await openProducer({ redis })
    .then((producer) => producer.submit(network))
    .then(
      () => undefined,
      (cause) => cause,
    );
  expect(inspect(error, { depth: null, showHidden: true })).not.toContain(SECRET);
  return error;
}

test('a password works, and is in no log, even when Redis stops accepting it', async () => {
  const redis = await startRedis(['--requirepass', PASSWORD]);
  const worker = await solveThrough(`${urlOf(redis.port)}/3`);
  await redis.kill();
  await waitFor('the worker to notice', () => worker.stderr.includes('lost Redis'));
  redis.args.push('--requirepass', 'another');
  await redis.start();
  await waitFor('the worker to be refused', () => /WRONGPASS|refused the login/.test(worker.stderr));
  expect((await worker.get('/readyz')).status).toBe(503);
  const { status, stderr } = await worker.kill('SIGTERM');
  expect(stderr).not.toContain(SECRET);
  expect(status).toBe(0);
});

test('a wrong or missing password is named as the cause', async () => {
  const redis = await startRedis(['--requirepass', 'another']);
  for (const url of [urlOf(redis.port), urlOf(redis.port, 'nobody'), redis.url]) {
    expect(await refusal(url)).toMatchObject({
      code: 'redis-refused',
      message: expect.stringContaining(`127.0.0.1:${redis.port} refused the login`),
    });
  }
  const { stderr } = await new TestWorker({ redis: urlOf(redis.port) }).exited;
  expect(stderr).toContain('refused the login');
  expect(stderr).not.toContain(SECRET);
});

test('a database that Redis does not have is refused', async () => {
  expect(await refusal(`${(await startRedis()).url}/99`)).toMatchObject({
    code: 'redis-refused',
    message: expect.stringContaining('DB index'),
  });
});

test("the manual's ACL user can do everything, and a lesser one is told what it lacks", async () => {
  const manual = readFileSync(join(__dirname, '..', 'docs', 'operations.md'), 'utf8');
  const rules = /^ACL SETUSER biconnect on >\S+ (.*)$/m.exec(manual)![1].split(' ');
  const redis = await startRedis();
  await redis.use(async (client) => {
    await client.call('ACL', 'SETUSER', 'biconnect', 'on', `>${PASSWORD}`, ...rules);
    await client.call('ACL', 'SETUSER', 'reader', 'on', `>${PASSWORD}`, '~*', '+@read');
    await client.call('ACL', 'SETUSER', 'default', 'off');
  });
  await solveThrough(urlOf(redis.port, 'biconnect'));
  expect(await refusal(urlOf(redis.port, 'reader'))).toMatchObject({
    code: 'redis-refused',
    message: expect.stringContaining('NOPERM'),
  });
});

test('TLS works with a client certificate, and an unknown server is refused', async () => {
  const folder = scratchFolder();
  const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const subject = ['-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1'];
  execFileSync('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-keyout', key, '-out', cert, ...subject], {
    stdio: 'ignore',
  });
  const port = await freePort();
  await startRedis([
    '--tls-port',
    String(port),
    '--tls-cert-file',
    cert,
    '--tls-key-file',
    key,
    '--tls-ca-cert-file',
    cert,
    '--requirepass',
    PASSWORD,
  ]);
  const url = urlOf(port, '', PASSWORD, 'rediss');

  await solveThrough(`${url}?${new URLSearchParams({ ca: cert, cert, key })}`);
  expect(await refusal(url)).toMatchObject({
    code: 'redis-unreachable',
    message: expect.stringMatching(/self.signed certificate/),
  });
});

test('a Redis that is gone, or that never answers, is named within seconds', async () => {
  const [gone, frozen] = [await startRedis(), await startRedis()];
  await gone.kill();
  frozen.server.signal('SIGSTOP');
  await Promise.all(
    [gone, frozen].map(async ({ port }) => {
      expect(await refusal(urlOf(port))).toMatchObject({
        code: 'redis-unreachable',
        message: expect.stringContaining(`127.0.0.1:${port}`),
      });
    }),
  );
});
