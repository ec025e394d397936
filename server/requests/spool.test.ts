import { readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { cleanUp, scratchFolder } from '../../testing';
import { gather, SMALL_BYTES } from './spool';

afterAll(cleanUp);

test('an output that comes line by line is written in large pieces', async () => {
  const path = join(scratchFolder(), 'output');
  const file = await open(path, 'w');
  const writes = jest.spyOn(Object.getPrototypeOf(file), 'appendFile');
  await file.close();
  const lines = Array.from({ length: 50_000 }, (_, i) => `${i},Zürich\n`);
  const written = readFileSync(await gather(lines, () => path));
  expect(written.toString() === lines.join('')).toBe(true);
  expect(writes).toHaveBeenCalledTimes(Math.ceil(written.length / SMALL_BYTES));
  writes.mockRestore();
});
