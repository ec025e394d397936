import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, constants, existsSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import {
  cleanUp,
  DIST,
  freePort,
  openProducer,
  sampleNetwork,
  scratchFolder,
  startRedis,
  TestProcess,
  verifiedResult,
  waitFor,
} from '../../testing';
import { createLog, LogOutlet } from '../monitoring/log';

afterEach(cleanUp);

function makePipe(): string {
  const path = join(scratchFolder(), 'pipe');
  execFileSync('mkfifo', [path]);
  return path;
}

test.each([
  ...(existsSync('/dev/full') ? [['a full disk', 'exec "$@" 2>/dev/full']] : []),
  ['a file that may not grow', 'ulimit -f 1; exec "$@" 2>"$PIPE.log"'],
  ['a pipe that nobody reads', 'exec "$@" 2<>"$PIPE"'],
])('a worker that logs to %s works on, counts the lines, and stops when told', async (_, script) => {
  const [redis, port] = [await startRedis(), await freePort()];
  const command = [
    process.execPath,
    join(DIST, 'cli', 'main.js'),
    'worker',
    '--redis',
    redis.url,
    '--threads',
    '1',
    '--metrics-port',
    String(port),
  ];
  const worker = new TestProcess('/bin/sh', ['-c', script, 'sh', ...command], {
    env: { ...process.env, PIPE: makePipe() },
  });
  const producer = await openProducer({ redis: redis.url });
  const network = { ...sampleNetwork('grid', 9), name: 'a long name '.repeat(10_000) };
  for (let seed = 0; seed < 12; seed++)
    await verifiedResult(producer, await producer.submit(network, { until: 'paper', seed }), network);
  const metrics = await (await fetch(`http://127.0.0.1:${port}/metrics`)).text();
  expect(Number(/^biconnect_\w*dropped\w*\{.*\} (\d+)/m.exec(metrics)![1])).toBeGreaterThan(0);
  expect((await worker.kill('SIGTERM')).status).toBe(0);
});

test('a reader that comes back gets whole lines in order, and learns how many are missing', async () => {
  const pipe = openSync(makePipe(), constants.O_RDWR | constants.O_NONBLOCK);
  const log = createLog('info', new LogOutlet(pipe));
  for (let line = 0; line < 200; line++) log.info({ line }, 'x'.repeat(9999));
  let text = '';
  await waitFor('the last line', () => {
    const buffer = Buffer.alloc(2 ** 20);
    text += buffer.toString('utf8', 0, readSync(pipe, buffer));
    return text.includes('were dropped');
  });
  closeSync(pipe);
  const lines = text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.pop().lines).toBe(200 - lines.length);
  expect(lines.map(({ line }) => line)).toEqual([...lines.keys()]);
});

test('the last lines before a crash are written', () => {
  const script = `const { createLog, LogOutlet } = require(process.argv[1]);
    const log = createLog('info', new LogOutlet(1));
    log.info('first');
    log.info('last');
    throw new Error('crash');`;
  const { status, stdout } = spawnSync(process.execPath, ['-e', script, join(DIST, 'worker', 'monitoring', 'log.js')], {
    encoding: 'utf8',
  });
  expect([
    status,
    stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line).msg),
  ]).toEqual([1, ['first', 'last']]);
});
