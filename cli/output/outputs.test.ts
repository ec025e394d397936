import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { cleanUp } from '../../testing';
import { BOWTIE, BROKEN, DIAMOND, edgeList, Folder, jsonLines } from '../testing/folder';

afterEach(cleanUp);

test('one run writes every kind of file', async () => {
  const input = edgeList('grid', 400);
  const folder = new Folder({ 'g.edges': input });
  const files =
    '-o kept.edges -o kept.gml -o g.svg --dropped dropped.edges --certificate g.json --events g.jsonl --report g.html';
  const [{ kept, paper }] = await folder.json(`solve g.edges --until improve --rounds 2 ${files}`);

  const lines = (text: string) => text.trim().split('\n');
  expect(lines(folder.read('kept.edges'))).toHaveLength(kept);
  expect(lines(folder.read('kept.edges') + folder.read('dropped.edges')).sort()).toEqual(lines(input).sort());
  expect(await folder.json('verify g.edges g.json --answer kept.gml')).toMatchObject([{ valid: true, kept }]);

  const events = jsonLines(folder.read('g.jsonl'));
  expect(events.map(({ seq }) => seq)).toEqual(events.map((_, i) => i + 1));
  expect(events.reduce((sum, { gain = 0 }) => sum + gain, 0)).toBe(paper.initialKept - paper.kept);
  expect(folder.read('g.svg')).toContain('<svg');
  expect(folder.read('g.html')).toMatch(/^<!doctype html>/i);
  expect(folder.list()).toHaveLength(8);
});

test.each(['-', '/dev/stdout'])('-o %s leaves standard output to the edges', async (path) => {
  const { stdout, stderr } = await new Folder().run(`solve - -o ${path}`, DIAMOND);
  expect(stdout).toBe('a b\nb c\nc d\nd a\n');
  expect(stderr).toContain('kept 4 of 5');
});

test.each([
  ['d.edges -o d.edges', 'replace the input'],
  ['d.edges --dropped link.edges', 'replace the input'],
  ['d.edges -o kept.gml --certificate ./kept.gml', 'replace the output'],
  ['d.edges -o nowhere/kept.edges', 'its folder does not exist'],
  ['d.edges link.edges -o kept.edges', '--out-dir'],
  ['two.g6 -o kept.edges', 'several graphs'],
])('solve %s is refused before anything is solved', async (args, message) => {
  const folder = new Folder({ 'd.edges': DIAMOND, 'two.g6': 'C~\nC~\n' });
  symlinkSync('d.edges', join(folder.path, 'link.edges'));
  expect(await folder.run(`solve ${args}`)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(folder.list()).toEqual(['d.edges', 'link.edges', 'two.g6']);
  expect(folder.read('d.edges')).toBe(DIAMOND);
});

test('--out-dir gives each graph a file of its own, in kind', async () => {
  const gml = 'graph [ node [ id 1 label "Oslo" ] node [ id 2 ] edge [ source 1 target 2 ] ]';
  const folder = new Folder({ 'a/net.edges': DIAMOND, 'b/net.edges': BOWTIE, 'one.gml': gml, 'two.g6': 'C~\nD~{\n' });
  const results = await folder.json('solve a/net.edges b/net.edges one.gml two.g6 --out-dir kept');
  expect(results.map(({ name }) => name)).toEqual(['a/net.edges', 'b/net.edges', 'one.gml', 'two.g6#1', 'two.g6#2']);
  expect(folder.list('kept')).toEqual(['net.edges', 'net_2.edges', 'one.gml', 'two-1.edges', 'two-2.edges']);
  expect(folder.read('kept/net_2.edges')).toBe(BOWTIE);
  expect(folder.read('kept/one.gml')).toContain('Oslo');
});

test("--out-dir at the inputs' own folder replaces none of them", async () => {
  const folder = new Folder({ 'd.edges': DIAMOND });
  const { status, stdout } = await folder.run('solve . --out-dir . --json');
  expect(jsonLines(stdout)).toMatchObject([{ name: 'd.edges', error: { code: 'unwritable-output' } }]);
  expect(status).toBe(1);
  expect(folder.read('d.edges')).toBe(DIAMOND);
});

test("a second run does not take the first one's outputs for inputs", async () => {
  const folder = new Folder({ 'd.edges': DIAMOND });
  const command = 'solve . --out-dir kept --certificate {name}.cert.json --summary all.csv';
  await folder.json(command);
  expect(await folder.json(command)).toMatchObject([{ name: 'd.edges' }]);
});

test('--summary has a row for each graph, and no formula', async () => {
  const folder = new Folder({ '=SUM(1,2).edges': DIAMOND, 'broken.gml': BROKEN });
  await folder.run('solve =SUM(1,2).edges broken.gml --summary all.csv');
  expect(parse(folder.read('all.csv'), { columns: true })).toMatchObject([
    {
      name: "'=SUM(1,2).edges",
      edges: '5',
      kept: '4',
      dropped: '1',
      optimal: 'true',
      initialKept: expect.stringMatching(/^[45]$/),
      errorCode: '',
    },
    { name: 'broken.gml', kept: '', errorCode: 'malformed-input' },
  ]);
});
