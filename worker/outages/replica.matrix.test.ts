import {
  cleanUp,
  collect,
  openProducer,
  sampleNetwork,
  spawnWorker,
  startCli,
  startRedis,
  startReplica,
  verifiedResult,
  waitFor,
} from '../../testing';
import { startRelay } from '../../testing/relay';

const network = sampleNetwork('short-ears', 100);

afterEach(cleanUp);

test('when the primary is demoted, waiters wait on, and a worker is not ready until its address leads to the new one', async () => {
  const old = await startRedis();
  const heir = await startReplica(old);
  const address = await startRelay(old.port);
  const producer = await openProducer({ redis: address.url, queue: 'paused' });
  await old.call('HSET', 'biconnect:{paused}:meta', 'paused', 1);
  const worker = await spawnWorker({ redis: address.url, queue: 'paused' });
  const job = await producer.submit(network, { until: 'paper' });
  const waiting = Promise.all([verifiedResult(producer, job, network), collect(producer.watch(job))]);
  await waitFor('the waiter to block', async () =>
    /flags=b .*cmd=xread/.test(String(await old.call('CLIENT', 'LIST'))),
  );

  await heir.call('REPLICAOF', 'NO', 'ONE');
  await old.call('REPLICAOF', '127.0.0.1', heir.port);
  await waitFor('/readyz to say why', async () =>
    (await (await worker.get('/readyz')).text()).includes('read-only replica'),
  );
  expect((await worker.get('/readyz')).status).toBe(503);
  address.redisPort = heir.port;
  await heir.call('HDEL', 'biconnect:{paused}:meta', 'paused');

  const [, events] = await waiting;
  expect(events).toEqual(await collect(producer.watch(job)));
  await waitFor('/readyz to recover', async () => (await worker.get('/readyz')).ok);
  address.close();
});

test('a worker that is started against a replica says so, and stops when told', async () => {
  const replica = await startReplica(await startRedis());
  const worker = startCli(['worker', '--redis', replica.url, '--threads', '1', '--metrics-port', '0']);
  await waitFor('the warning', () => worker.stderr.includes('read-only replica'));
  expect((await worker.kill('SIGTERM')).status).toBe(0);
});

test('a submission returns only once a replica has the job', async () => {
  const primary = await startRedis();
  const replica = await startReplica(primary);
  await waitFor('the replica to count', async () =>
    String(await primary.call('INFO', 'replication')).includes('state=online'),
  );
  const producer = await openProducer({ redis: primary.url });
  replica.server.signal('SIGSTOP');
  const submitting = producer.submit(network);
  await waitFor('the producer to wait', async () =>
    /flags=b .*cmd=wait/.test(String(await primary.call('CLIENT', 'LIST'))),
  );
  replica.server.signal('SIGCONT');
  const job = await submitting;
  await primary.kill();
  expect(await (await openProducer({ redis: replica.url })).status(job)).toMatchObject({ state: 'waiting' });
});
