import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { BiconnectError } from '../../base/errors';
import { decodeNetwork, encodeNetwork } from '../../network/codec';
import { seeded } from '../../testing/sweeps';
import { readAll, refusal, written } from '../testing/helpers';
import { SAMPLES } from '../testing/samples';
import { WRITABLE_FORMATS } from '../write';

const limits = { vertices: 10_000, edges: 10_000 };

const files: [string, Buffer][] = [
  ...Object.entries(SAMPLES).map(([name, { text }]): [string, Buffer] => [name, Buffer.from(text)]),
  ['a.g6', Buffer.from('Bw\n:Fa@x^\n&DI?AO?\n')],
  ['a.txt', Buffer.from('Title\n4 3\n1 2 {\'w\': 1}\n"2" 3 {}\n(3, 4) 1\n')],
  [
    'a.cyjs',
    Buffer.from(
      '{"elements": [{"data": {"id": "a"}}, {"data": {"source": "a", "target": [1]}}], "graphs": [{"edges": [[1, 2, {}]]}]}',
    ),
  ],
  ['a.csv.gz', gzipSync(SAMPLES['a.csv'].text)],
];

const insertions = fc.oneof(
  fc.uint8Array({ maxLength: 3 }),
  fc.constantFrom(...'"\'\\\n\r\t ,;|#%<>/&[](){}:=-*0', '99999999999', '-1', '\0').map((text) => Buffer.from(text)),
);
/** Replaces a stretch of the file by other bytes, or by a copy of another stretch. */
const edits = fc.array(
  fc.record({ at: fc.nat(), cut: fc.oneof(fc.nat(2), fc.nat(60)), put: fc.oneof(insertions, fc.nat()) }),
  { minLength: 1, maxLength: 4 },
);

test.each(['1 ', '{" ', '" ', '(', '#\n', '<!--', '/*', 'a,'])('a long run of %j is dealt with', async (piece) => {
  expect(await refusal(`${piece.repeat(150_000)}\n`.repeat(2))).toMatch(/^(accepted|malformed-input|ambiguous-input)/);
});

test.each(files)('a damaged %s gives a sound graph or a named error', async (name, original) => {
  const property = fc.asyncProperty(
    edits,
    fc.boolean(),
    fc.constantFrom(...WRITABLE_FORMATS),
    async (list, named, format) => {
      const damaged = list.reduce((bytes, { at, cut, put }) => {
        const start = at % (bytes.length + 1);
        const inserted = typeof put === 'number' ? original.subarray(put % original.length).subarray(0, 30) : put;
        return Buffer.concat([bytes.subarray(0, start), inserted, bytes.subarray(start + cut)]);
      }, original);
      try {
        // Decoding checks that the graph is simple, its ids distinct and its attributes in range.
        for (const network of await readAll(damaged, { name: named ? name : 'input', limits }))
          await written(decodeNetwork(encodeNetwork(network)), format);
      } catch (error) {
        if (!(error instanceof BiconnectError)) throw error;
        expect(error.code).toMatch(
          /^(malformed-input|ambiguous-input|unknown-format|limit-exceeded|unwritable-output)$/,
        );
        expect(error.message).not.toMatch(/\p{Cc}/u);
      }
    },
  );
  await fc.assert(property, seeded(120));
});
