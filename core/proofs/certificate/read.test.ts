import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { networkFromEdges } from '../../formats/reading/read';
import { seeded } from '../../testing/sweeps';
import { readCertificate } from './read';

const triangle = networkFromEdges([
  [1, 2],
  [2, 3],
  [3, 1],
]);

function inPieces(text: string, size: number) {
  const bytes = Buffer.from(text);
  const pieces = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.subarray(i * size, (i + 1) * size),
  );
  return readCertificate(Readable.from(pieces), triangle);
}

test('reads what JSON.parse reads, wherever the pieces end', async () => {
  const edit = fc.option(fc.tuple(fc.nat(), fc.constantFrom(...',:[]{}"\\0-e.\n\x01', '')), { freq: 2 });
  const value = fc.jsonValue({ maxDepth: 3, stringUnit: 'grapheme' });
  const property = fc.asyncProperty(value, edit, fc.integer({ min: 1, max: 9 }), async (json, change, size) => {
    // The padding gets past the first bytes, which are read as one.
    const characters = [...JSON.stringify({ json }, null, size % 2)];
    if (change) characters[change[0] % characters.length] = change[1];
    const text = `   \n${characters.join('')}`;
    const outcome = (read: () => unknown) =>
      Promise.resolve()
        .then(read)
        .then(JSON.stringify, () => 'refused');
    const expected = await outcome(() => JSON.parse(text));
    fc.pre(expected !== 'refused');
    expect(await outcome(() => inPieces(text, size))).toBe(expected);
  });
  await fc.assert(property, seeded(400));
});

test('takes gzip and a byte order mark, and keeps __proto__ as a field', async () => {
  const read = await readCertificate(gzipSync('\ufeff{"__proto__": {"kept": 3}}'), triangle);
  expect(Object.entries(read as object)).toEqual([['__proto__', { kept: 3 }]]);
});

test.each(['', '{"a": [1, 2', '{} {}', '[1 2]', '[0x1]', '[NaN]', '{"a"}'])('%j is no certificate', async (text) => {
  await expect(inPieces(text, 100)).rejects.toMatchObject({ code: 'invalid-certificate' });
});

test.each([
  ['brackets', '', '['],
  ['one text', '{"ids": ["', 'a'],
  ['fields', '{', '"a":1,'],
  ['lists', '[', '[[],[],[],[]],'],
])('stops early in an endless stream of %s', async (_, start, unit) => {
  async function* endless() {
    yield Buffer.from(start);
    for (const chunk = Buffer.from(unit.repeat(2 ** 14)); ;) yield chunk;
  }
  await expect(readCertificate(endless(), triangle)).rejects.toMatchObject({
    code: 'limit-exceeded',
    message: expect.stringMatching(/holds more than a certificate/),
  });
});
