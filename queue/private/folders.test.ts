import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cleanUp, scratchFolder } from '../../testing';
import { own } from './folders';

afterEach(cleanUp);

test('of four that ask for a folder at once, one gets it, 25 times in a row', async () => {
  const folder = scratchFolder();
  for (let round = 0; round < 25; round++) {
    const owners = (await Promise.all([1, 2, 3, 4].map(() => own(folder)))).filter(Boolean);
    expect(owners).toHaveLength(1);
    await owners[0].lock.close();
  }
});

test("a process id counts for nothing, since another container's means another process here", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'owner'), String(process.ppid));
  const { lock } = await own(folder);
  writeFileSync(join(folder, 'owner'), '999999999');
  expect(await own(folder)).toBeUndefined();
  await lock.close();
});
