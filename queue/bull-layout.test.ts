// If one of these fails after an upgrade of BullMQ, read its scripts again, and mend bull-layout.ts.
import { Queue, Worker } from 'bullmq';
import { cleanUp, startRedis, type TestRedis } from '../testing';
import { BULL_FIELDS } from './bull-layout';
import { Link } from './connection/link';
import { defineScript } from './scripts';

let redis: TestRedis;
let link: Link;
let queue: Queue;
let worker: Worker;
let scripts = 0;

const lua = async (body: string) => String(await link.run(defineScript(`test${scripts++}`, body), []));
const add = (jobId: string, options = {}) => queue.add('solve', { jobId }, { jobId, priority: 5, ...options });
const take = () => worker.getNextJob('token', { block: false });

beforeEach(async () => {
  redis = await startRedis();
  link = await Link.open({ redis: redis.url }, { patienceSeconds: 10, onNotice: () => undefined });
  const options = { prefix: 'biconnect', connection: { host: '127.0.0.1', port: redis.port }, skipVersionCheck: true };
  queue = new Queue('{default}', { ...options, skipMetasUpdate: true });
  worker = new Worker('{default}', null, { ...options, name: 'me', skipStalledCheck: true });
});
afterEach(async () => {
  link.close();
  await Promise.all([queue.close(), worker.close(true)]);
  await cleanUp();
});

test('the version is pinned', () => {
  expect(jest.requireActual('../package.json').dependencies.bullmq).toBe(
    jest.requireActual('bullmq/package.json').version,
  );
});

test('our scripts read what BullMQ writes, and know all the keys that it leaves', async () => {
  const ids = ['failed-one', 'done', 'running', 'later', 'next'];
  for (const id of ids) await add(id, { delay: id === 'later' ? 60_000 : 0 });
  await (await take()).moveToFailed(new Error('why'), 'token', false);
  await (await take()).moveToCompleted('', 'token', false);
  await (await take()).updateProgress({ kept: 3 });

  const each = (call: string) => lua(`return { ${ids.map((id) => `tostring(${call.replace('ID', `'${id}'`)})`)} }`);
  expect(await each('bull.stateOf(ID)')).toBe('failed,waiting,active,delayed,waiting');
  expect(await each('not bull.hasEnded(ID)')).toBe('false,false,true,true,true');
  expect(await each("holdsLock(ID, 'token')")).toBe('false,false,true,false,false');
  expect(await each('bull.hasReadableOptions(ID)')).toBe('true,true,true,true,true');
  expect(
    await lua("return { bull.countWaiting(), bull.countDelayed(), bull.activeIds(), bull.firstIds('delayed', 9) }"),
  ).toBe('1,1,running,later');
  const fieldsOf = (id: string) => redis.use((client) => client.hgetall(link.keys.job(id)));
  const { timestamp, processedOn } = (await queue.getJob('running'))!;
  const fields = { ...(await fieldsOf('failed-one')), ...(await fieldsOf('running')) };
  expect(Object.values(BULL_FIELDS).map((name) => fields[name])).toEqual([
    '{"jobId":"running"}',
    '5',
    String(timestamp),
    String(processedOn),
    'me',
    '{"kept":3}',
    'why',
  ]);

  expect(await lua('return tostring(bull.isIdle())')).toBe('false');
  await each('purge(ID) or 0');
  expect(await lua('return tostring(bull.isIdle())')).toBe('true');
  await lua('windDown()');
  expect(await redis.keys()).toEqual([]);
});

test('BullMQ reads what our scripts write', async () => {
  for (const id of ['again', 'stuck', 'equal', 'hurried']) await add(id);
  await (await take()).moveToFailed(new Error('why'), 'token', false);
  await take();
  await add('last', { priority: 6 });
  await lua(`
    bull.unlist('again') bull.forgetAttempts('again', 7) bull.setData('again', '{}') bull.enqueue('again')
    bull.unlist('stuck') bull.countStall('stuck') bull.enqueue('stuck', true)
    bull.setPriority('hurried', 4) bull.enqueue('hurried')
  `);
  const fresh = { attemptsMade: 0, timestamp: 7, data: {} };
  expect([await take(), await take(), await take(), await take(), await take()]).toMatchObject([
    { id: 'hurried', priority: 4 },
    { id: 'stuck', stalledCounter: 1 },
    { id: 'equal' },
    { id: 'again', ...fresh },
    { id: 'last' },
  ]);
  await lua(
    "bull.unlist('last') bull.listAsEnded('last', false, 1) bull.unlist('equal') bull.listAsEnded('equal', true, 1)",
  );
  expect([await queue.getJobState('last'), await queue.getJobState('equal')]).toEqual(['completed', 'failed']);
});
