import { CHUNK_BYTES, Chunked, joinChunks, unpackChunk } from './chunks';

const bytes = (length: number, step = 7) => new Uint8Array(length).map((_, i) => (i * step) % 251);
const join = (fetch: (index: number) => Buffer | null) =>
  joinChunks('graph', unpackChunk('graph', fetch(0)), async (index) => fetch(index));

test.each([0, 1, CHUNK_BYTES, CHUNK_BYTES + 1, 2 * CHUNK_BYTES])('%d bytes come back whole', async (length) => {
  const stored = new Chunked('graph', bytes(length));
  expect(
    Buffer.compare(await join((index) => (index <= stored.lastIndex ? stored.chunk(index) : null)), stored.whole),
  ).toBe(0);
});

test('any changed byte and any truncation is noticed', () => {
  const chunk = new Chunked('graph', bytes(20)).chunk(0);
  const refusal = expect.objectContaining({ code: expect.stringMatching(/^(corrupt-payload|unsupported-version)$/) });
  for (let at = 0; at < chunk.length; at++) {
    const changed = Buffer.from(chunk);
    changed[at] ^= 16;
    expect(() => unpackChunk('graph', changed)).toThrow(refusal);
    expect(() => unpackChunk('graph', chunk.subarray(0, at))).toThrow(refusal);
  }
  expect(() => unpackChunk('answer', chunk)).toThrow(refusal);
});

test('chunks that are missing, out of order or of another whole are noticed', async () => {
  const [stored, other] = [7, 11].map((step) => new Chunked('graph', bytes(3 * CHUNK_BYTES, step)));
  for (const second of [null, stored.chunk(2), other.chunk(1)]) {
    await expect(join((index) => (index === 1 ? second : stored.chunk(index)))).rejects.toMatchObject({
      code: 'corrupt-payload',
    });
  }
});
