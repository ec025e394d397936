import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { sampleOf } from '../core/testing/sweeps';
import { cleanUp, waitFor } from '../testing';
import { BOWTIE, BROKEN, DIAMOND, edgeList, endless, Folder, jsonLines, ROOT } from './testing/folder';

afterEach(cleanUp);

const SMALL_GRAPHS = readFileSync(join(ROOT, 'core', 'testing', 'two-connected.g6'), 'utf8');

test('a summary says what was kept, and that a graph is not 2-connected', async () => {
  const { status, stdout, stderr } = await new Folder({ 'd.edges': `${DIAMOND}b a\n`, 'b.edges': BOWTIE }).run(
    'solve d.edges b.edges',
  );
  expect(status).toBe(0);
  expect(stdout).toContain('d.edges: kept 4 of 5 edges, proven optimal');
  expect(stdout).toContain('b.edges: 1 weak point remains; kept 6 of 6 edges');
  expect(stderr).toBe('warning: d.edges: read 1 repeated edge as parallel: if they are copies, use --repeats merge\n');
});

test('results come in input order, and bad files stop no other', async () => {
  const folder = new Folder({ 'slow.edges': endless(), 'broken.gml': BROKEN, 'd.edges': DIAMOND });
  const { status, stdout, stderr } = await folder.run(
    'solve slow.edges broken.gml d.edges missing.edges - --time-limit 0.3 --threads 2 --json',
    gzipSync(BOWTIE),
  );
  expect(jsonLines(stdout)).toMatchObject([
    { name: 'slow.edges', stoppedBy: 'time-limit' },
    { name: 'broken.gml', error: { code: 'malformed-input', message: expect.stringContaining('broken.gml') } },
    { name: 'd.edges', version: 1, kept: 4, optimal: true },
    { name: 'missing.edges', error: { code: 'unreadable-file' } },
    { name: 'stdin', kept: 6 },
  ]);
  expect(stderr.match(/^error: /gm)).toHaveLength(2);
  expect(status).toBe(1);
});

test('--strict and the limits refuse, and say why', async () => {
  const folder = new Folder({ 'b.edges': BOWTIE, 'big.edges': edgeList('grid', 100) });
  const { status, stdout } = await folder.run('solve b.edges big.edges --strict --max-vertices 50 --json');
  expect(jsonLines(stdout).map(({ error }) => error)).toEqual([
    { code: 'not-two-connected', message: expect.stringContaining('hub') },
    { code: 'limit-exceeded', message: expect.stringContaining('--max-vertices') },
  ]);
  expect(status).toBe(1);
});

test('the same seed and rounds give the same edges', async () => {
  const folder = new Folder({ 'g.edges': edgeList('road', 2000) });
  const solve = async (seed: number) =>
    (await folder.run(`solve g.edges --until improve --rounds 3 --time-limit 100 --seed ${seed} -o -`)).stdout;
  const first = await solve(1);
  expect(first).toMatch(/^(\d+ \d+\n)+$/);
  expect(await solve(1)).toBe(first);
  expect(await solve(2)).not.toBe(first);
});

test('a folder is searched in depth, past what is no graph', async () => {
  const folder = new Folder({
    'nets/b.edges': BOWTIE,
    'nets/a/d.edges': DIAMOND,
    'nets/notes.md': 'x',
    'nets/.hidden.edges': DIAMOND,
  });
  const { status, stdout, stderr } = await folder.run('solve nets --json');
  expect(jsonLines(stdout).map(({ name }) => name)).toEqual(['a/d.edges', 'b.edges']);
  expect(stderr).toContain('notes.md');
  expect(status).toBe(0);
});

test('each line of graph6 is answered before the next is sent, a bad one too', async () => {
  const cli = new Folder().start('solve - --json');
  for (const [index, line] of ['C~', 'D~', 'D~{'].entries()) {
    cli.child.stdin.write(`${line}\n`);
    await waitFor(`result ${index + 1}`, () => jsonLines(cli.stdout).length > index);
  }
  cli.child.stdin.end();
  expect((await cli.exited).status).toBe(1);
  expect(jsonLines(cli.stdout)).toMatchObject([
    { name: 'stdin#1', kept: 4 },
    { name: 'stdin#2', error: { code: 'malformed-input' } },
    { name: 'stdin#3', kept: 5 },
  ]);
});

test('thousands of small graphs each get their own result, in order', async () => {
  const lines = sampleOf(SMALL_GRAPHS.trim().split('\n'));
  const edgeCount = (line: string) =>
    [...line.slice(1)]
      .map((sextet) => (sextet.charCodeAt(0) - 63).toString(2))
      .join('')
      .replaceAll('0', '').length;
  const results = await new Folder().json('solve - --until paper', lines.join('\n'));
  expect(results.map(({ name, input }) => [name, input.edges])).toEqual(
    lines.map((line, i) => [`stdin#${i + 1}`, edgeCount(line)]),
  );
});

test('a reader that closes the pipe ends it quietly, though more input is to come', async () => {
  const cli = new Folder().start('solve - --json --until paper');
  cli.child.stdout.once('data', () => cli.child.stdout.destroy());
  cli.child.stdin.write(SMALL_GRAPHS);
  expect(await cli.exited).toMatchObject({ status: 141, stderr: '' });
});

test('a signal ends the wait for more input', async () => {
  const cli = new Folder().start('solve - --json');
  cli.child.stdin.write('C~\n');
  await waitFor('the first result', () => cli.stdout);
  expect((await cli.kill('SIGINT')).status).toBe(130);
  expect(jsonLines(cli.stdout)).toHaveLength(1);
});

test('a terminal shows progress, and Ctrl-C writes the best answer so far', async () => {
  const folder = new Folder({ 'g.edges': endless() });
  const cli = folder.startOnTerminal('solve g.edges --time-limit 600 -o kept.edges --certificate g.cert.json');
  await waitFor('progress', () =>
    /g\.edges: (improving|bounding|proving), [\d,]+ edges, bound [\d,]+, gap/.test(cli.stdout),
  );
  cli.child.stdin.write('\x03');
  expect(await cli.exited).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('was cancelled. This is the best answer'),
  });
  expect(await folder.json('verify g.edges g.cert.json --answer kept.edges')).toMatchObject([{ valid: true }]);
});

test('names cannot steer a terminal, and JSON keeps them as they are', async () => {
  const name = 'a\x1b]0;title\x07\x9b\u202e.edges';
  const folder = new Folder({ [name]: BOWTIE.replaceAll('hub', 'h\x9b2Jb') });
  const runs = [await folder.run(['solve', name]), await folder.run(['solve', name, '--strict', '--json'])];
  for (const { stdout, stderr } of runs) expect(stdout + stderr).toMatch(/^[ -~\n]+$/);
  expect(jsonLines(runs[1].stdout)).toMatchObject([{ name, error: { code: 'not-two-connected' } }]);
});

test('generate follows its seed, and feeds solve', async () => {
  const folder = new Folder();
  expect((await folder.run('generate cubic 50 --seed 7')).stdout).toBe(edgeList('cubic', 50, 7));
  await folder.run('generate grid 100 --shuffle -o grid.gml.gz');
  expect(await folder.json('solve grid.gml.gz')).toMatchObject([{ input: { vertices: 100, edges: 180 }, kept: 100 }]);
});
