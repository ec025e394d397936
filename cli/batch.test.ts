import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { sampleOf } from '../core/testing/sweeps';
import { cleanUp, startRedis, waitFor } from '../testing';
import { BOWTIE, BROKEN, DIAMOND, ENDLESS_FLAGS, Folder, jsonLines, stubborn } from './testing/folder';

afterEach(cleanUp);

/** The private Redis shows the path of its socket, which lies in this folder's own TMPDIR. */
const hasPrivateRedis = (folder: Folder) =>
  execFileSync('ps', ['-A', '-ww', '-o', 'args'], { encoding: 'utf8' }).includes(folder.env.TMPDIR!);

test('a batch writes its answers, ends with a table, and leaves nothing behind', async () => {
  const folder = new Folder({
    'nets/b.edges': BOWTIE,
    'nets/broken.gml': BROKEN,
    'nets/copy.edges': DIAMOND,
    'nets/d.edges': DIAMOND,
  });
  const { status, stdout } = await folder.run('batch nets --out-dir kept --summary all.csv');
  expect(stdout).toMatch(/^copy\.edges +4 +5 +4 +4 +0 % +[\d.]+ +optimal$/m);
  expect(stdout).toMatch(/^broken\.gml +failed: malformed-input$/m);
  expect(stdout).toMatch(/4 graphs: 3 solved \(3 proven optimal\), 1 failed\. Kept 14 of 16 edges\.\n$/);
  expect(status).toBe(1);
  expect(folder.list('kept')).toEqual(['b.edges', 'copy.edges', 'd.edges']);
  expect(folder.read('all.csv').trim().split('\n')).toHaveLength(5);
  expect(hasPrivateRedis(folder)).toBe(false);
  expect(readdirSync(folder.env.TMPDIR!, { recursive: true })).toEqual([
    expect.stringMatching(/^biconnect-batches-\d+$/),
  ]);
});

test.each(sampleOf(['SIGKILL', 'SIGINT'] as const))(
  'after %s, the private Redis is gone and the same batch does only what is missing',
  async (signal) => {
    const folder = new Folder({ 'nets/a.edges': DIAMOND, 'nets/b.edges': stubborn() });
    const command = `batch nets ${ENDLESS_FLAGS} --threads 1`;
    const cli = folder.start(`${command} --json`);
    const first = await waitFor('the first result', () => jsonLines(cli.stdout)[0]);
    expect(hasPrivateRedis(folder)).toBe(true);
    expect((await cli.kill(signal)).status).toBe(signal === 'SIGINT' ? 130 : null);
    await waitFor('the private Redis to end', () => !hasPrivateRedis(folder));

    // No second solve would take the same microseconds in every stage.
    const again = folder.start(`${command} --json`);
    expect(await waitFor('the stored result', () => jsonLines(again.stdout)[0])).toEqual(first);
  },
);

test('a batch keeps its results until it has written them, also through a rerun that cannot start', async () => {
  const folder = new Folder({ 'a.edges': DIAMOND, 'b.edges': BOWTIE, 'kept/b.edges/in-the-way': '' });
  const [first, blocked] = jsonLines((await folder.run('batch a.edges b.edges --out-dir kept --json')).stdout);
  expect(blocked.error.code).toBe('unwritable-output');
  expect((await folder.run('batch a.edges b.edges --threads 0')).status).toBe(2);
  expect((await folder.json('batch a.edges b.edges --out-dir elsewhere'))[0]).toEqual(first);
});

test('a batch uses the Redis that is named, and finds its results there again', async () => {
  const { url } = await startRedis();
  const folder = new Folder({ 'd.edges': DIAMOND });
  const flags = `--redis ${url} --queue night`;
  const results = await folder.json(`batch d.edges ${flags}`);
  expect(await folder.json(`batch d.edges ${flags}`)).toEqual(results);
  expect(await folder.json(`status ${flags}`)).toMatchObject([{ counts: { completed: 1 }, workers: [] }]);
});

test('without redis-server, a batch exits 3 and says what is missing', async () => {
  const folder = new Folder({ 'd.edges': DIAMOND });
  folder.env.PATH = folder.path;
  expect(await folder.run('batch d.edges')).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('redis-server is not installed'),
  });
});
