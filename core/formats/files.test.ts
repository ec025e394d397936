import {
  chmodSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { removeScratchFolders, scratchFolder } from '../../testing/scratch';
import { OutputGuard, writeWhole } from './files';

let folder: string;
const at = (name: string): string => join(folder, name);

beforeEach(() => {
  folder = scratchFolder();
  writeFileSync(at('old'), 'before');
});
afterAll(removeScratchFolders);

test('a write that fails leaves the old file, and nothing else', async () => {
  function* failing(): Generator<string> {
    yield 'x'.repeat(200_000);
    expect(readFileSync(at('old'), 'utf8')).toBe('before');
    throw new Error('halfway');
  }
  await expect(writeWhole(at('old'), failing())).rejects.toThrow('halfway');
  expect([readdirSync(folder), readFileSync(at('old'), 'utf8')]).toEqual([['old'], 'before']);
});

test('a replaced file keeps its mode, and a link to it stays a link', async () => {
  chmodSync(at('old'), 0o600);
  symlinkSync('old', at('link'));
  await writeWhole(at('link'), 'after');
  expect([
    readFileSync(at('old'), 'utf8'),
    statSync(at('old')).mode & 0o777,
    lstatSync(at('link')).isSymbolicLink(),
  ]).toEqual(['after', 0o600, true]);
});

test('a missing folder is a named error', async () => {
  await expect(writeWhole(at('none/new'), '')).rejects.toMatchObject({ code: 'unwritable-output' });
  await expect(new OutputGuard().claim(at('none/new'))).rejects.toThrow('its folder does not exist');
});

test('no output replaces an input or another output, under any name', async () => {
  symlinkSync('old', at('soft'));
  linkSync(at('old'), at('hard'));
  symlinkSync('new', at('dangling'));
  const guard = new OutputGuard();
  await guard.protect(at('old'));
  for (const name of ['old', 'soft', 'hard'])
    await expect(guard.claim(at(name))).rejects.toThrow('would replace the input');
  await guard.claim(at('new'));
  for (const name of ['new', 'dangling'])
    await expect(guard.claim(at(name))).rejects.toThrow('would replace the output');
});
