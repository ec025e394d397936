import { networkFromEdges } from '../core';
import { cleanUp, openProducer, startRedis } from '../testing';
import { Folder } from './testing/folder';

afterAll(cleanUp);

test('jobs are listed in pages, and cancelled, retried and removed in bulk', async () => {
  const folder = new Folder();
  folder.env.REDIS_URL = (await startRedis()).url;
  const producer = await openProducer({ redis: folder.env.REDIS_URL });
  const names = ['north-1', 'north-2', 'south\x1b[2J'];
  for (const [seed, name] of names.entries()) {
    await producer.submit(networkFromEdges([[name, 'b']], { name }), { seed });
  }
  const namesIn = async (command) => (await folder.json(command)).map(({ name }) => name);

  const { stdout, stderr } = await folder.run('list --limit 2');
  expect(stdout).toMatch(/^job +state .* name +options\n\w{24} +waiting .* south\\u001b\[2J +--seed 2\n.* north-2\n$/);
  expect(await namesIn(`list ${/--cursor \S+/.exec(stderr)[0]}`)).toEqual(['north-1']);
  expect((await folder.run('result --all')).stdout).toMatch(/^north-1 +not finished$.* 0 failed, 3 not finished\./ms);
  expect(await namesIn('cancel --all --name NORTH')).toEqual(['north-1', 'north-2']);
  expect(await namesIn('retry --cancelled --name 2')).toEqual(['north-2']);
  expect((await folder.run('remove --all --state cancelled')).stdout).toMatch(/^north-1: job \w+ is removed\n$/);
  expect(await folder.json('list --all')).toMatchObject([
    { name: 'north-2', state: 'waiting' },
    { name: names[2], state: 'waiting' },
  ]);
});
