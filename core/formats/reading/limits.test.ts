import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { removeScratchFolders, scratchFolder } from '../../../testing/scratch';
import { drawn, read, refusal } from '../testing/helpers';
import { SAMPLES } from '../testing/samples';
import { readGraph } from './read';

afterAll(removeScratchFolders);

test.each([
  ['a.col', 'p edge 2000000000 1\n'],
  ['a.gr', 'p tw 5 2000000000\n'],
  ['a.graph', '2000000000 1\n2\n1\n'],
  ['a.mtx', '%%MatrixMarket matrix coordinate pattern general\n2000000000 2000000000 1\n'],
  ['a.hcp', 'DIMENSION: 2000000000\n'],
  ['a.net', '*Vertices 2000000000\n'],
  ['a.s6', ':~~@vLdO?\n'],
  ['a.txt', '2000000000 2000000000 1\n1 2\n'],
])('a header of %s that claims two billion is refused', async (name, text) => {
  expect(await refusal(text, { name })).toMatch(/^limit-exceeded: .*--max-(vertices|edges)/);
});

test.each(Object.entries(SAMPLES))('%s is read at its limits and refused past them', async (_, { text, vertices }) => {
  const bytes = Buffer.byteLength(text);
  expect(await refusal(text, { limits: { vertices, edges: 10, bytes } })).toMatch(/^accepted/);
  expect(await refusal(text, { limits: { vertices: vertices - 1 } })).toMatch(/^limit-exceeded: .*--max-vertices/);
  expect(await refusal(text, { limits: { edges: 4 } })).toMatch(/^limit-exceeded: .*--max-edges/);
  expect(await refusal(text, { limits: { bytes: bytes - 1 } })).toMatch(/^limit-exceeded: .*--max-bytes/);
});

test.each([
  ['1 2\n3 ', '4'],
  ['from,to\n"a', 'b\n'],
  ['graph [ label "', 'a\n'],
  ['{"nodes": ["', 'a'],
  ['<graphml><graph id="', 'a\n'],
  ['<graphml><!--', 'a\n'],
  ['graph { "', 'a\n'],
])('an endless line or value after %j is refused', async (start, filling) => {
  async function* endless(): AsyncGenerator<string> {
    for (yield start; ;) yield filling.repeat(20_000);
  }
  await expect(readGraph(endless(), { limits: { lineLength: 200_000 } })).rejects.toThrow('--max-line-length');
});

test.each([
  ['graph [ ', 'a [ '],
  ['{"nodes": ', '['],
  ['<graphml>', '<a>'],
  ['graph ', '{'],
])('deep nesting after %j is refused', async (start, opener) => {
  expect(await refusal(start + opener.repeat(100_000))).toMatch(/^limit-exceeded: .*--max-nesting/);
});

test('gzip is unpacked only up to the limit', async () => {
  const packed = gzipSync(Buffer.alloc(2 ** 20, '\n'));
  let given = 0;
  async function* endless(): AsyncGenerator<Buffer> {
    for (; ; given++) yield packed;
  }
  await expect(readGraph(endless(), { limits: { bytes: 2 ** 16 } })).rejects.toThrow('--max-bytes');
  expect(given).toBeLessThan(1000);
});

test('a short DOT file that stands for millions of edges is refused', async () => {
  const group = (prefix: string): string => `{${Array.from({ length: 2000 }, (_, i) => prefix + i).join(' ')}}`;
  expect(await refusal(`graph { ${group('a')} -- ${group('b')} }`)).toMatch(/^limit-exceeded/);
});

test.each([
  ['a.csv', 'from,to\n', 'a,'],
  ['a.csv', 'from,to\n"a",', 'a,'],
  ['a.adjlist', 'a: ', 'b,'],
  ['a.graph', '2 1\n', '2 '],
])('a row of too many cells in %s after %j is refused', async (name, start, cell) => {
  const outcome = await refusal(`${start}${cell.repeat(600_000)}\n`, { name, limits: { lineLength: 2 ** 21 } });
  expect(outcome).toMatch(/^limit-exceeded: .*more than [\d,]+ cells/);
});

test("a million brackets on one line do not overflow the stack in GML's detection", async () => {
  expect(await refusal(`graph [ ${'a [ '.repeat(1_000_000)}`)).toMatch(/^limit-exceeded: .*--max-nesting/);
});

test('names or defaults that each node would need a place for are refused', async () => {
  const each = (count: number, render: (i: number) => string): string =>
    Array.from({ length: count }, (_, i) => render(i)).join('\n');
  expect(await refusal(`graph {${each(20_000, (i) => `n${i} [a${i}=1]`)}}`)).toMatch(
    /^limit-exceeded: .*names of attributes/,
  );
  const keys = each(3000, (i) => `<key id="k${i}" for="node"><default>x</default></key>`);
  expect(await refusal(`<graphml>${keys}<graph>${each(3000, (i) => `<node id="${i}"/>`)}</graph></graphml>`)).toMatch(
    /^limit-exceeded: .*default/,
  );
});

describe('XML entities', () => {
  const withDoctype = (declarations: string, id: string): string =>
    `<?xml version="1.0"?>\n<!DOCTYPE graphml [${declarations}]>\n<graphml><graph><edge source="${id}" target="b"/></graph></graphml>`;

  test('are not expanded', async () => {
    const nested = Array.from({ length: 9 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join('');
    expect(await refusal(withDoctype(`<!ENTITY e0 "ha">${nested}`, '&e9;'))).toMatch(
      /^malformed-input: input, line 3: .*not expanded/,
    );
  });

  test('are not fetched', async () => {
    const path = join(scratchFolder(), 'outside.txt');
    writeFileSync(path, 'outside');
    const declaration = `<!ENTITY e SYSTEM "${pathToFileURL(path)}">`;
    expect(await refusal(withDoctype(declaration, '&e;'))).toMatch(/^malformed-input: .*not expanded/);
    expect(drawn(await read(withDoctype(declaration, 'a&amp;&#233;')))).toBe('a&é~b');
  });
});

test('a limit must be a whole number', async () => {
  expect(await refusal('1 2', { limits: { edges: 0.5 } })).toMatch(/^invalid-option: --max-edges/);
});
