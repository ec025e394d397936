import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { addAbortSignal, pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { BiconnectError } from '../../base/errors';
import { describeSystemError } from '../files';
import type { Input, Source } from './input';

export type Chunks = AsyncGenerator<Buffer, void>;

const CHUNK_BYTES = 2 ** 17;
const MOST_GZIP_LAYERS = 3;

/** Files that people bring by mistake, known by their first bytes. */
const FOREIGN_FILES: [RegExp, string][] = [
  [
    /^(425a683.314159265359|fd377a585a00|28b52ffd|377abcaf271c|526172211a07)/,
    'this is packed with something other than gzip. Unpack it first.',
  ],
  [/^.{514}7573746172(00|2020)/, 'this is a tar archive. Unpack it first.'],
  [/^(255044462d|89504e47|ffd8ff)/, 'this is a picture or a PDF, not a graph file.'],
];

/** The source's bytes, unpacked, in chunks of bounded size. */
export async function* unpackedChunks(source: Source, input: Input): Chunks {
  let [start, chunks] = await peek(storedChunks(source, input));
  try {
    for (let layers = 0; layers < MOST_GZIP_LAYERS && start[0] === 0x1f && start[1] === 0x8b; layers++) {
      [start, chunks] = await peek(gunzipped(chunks, input));
    }
    const hex = start.toString('hex', 0, 300);
    const foreign = FOREIGN_FILES.find(([magic]) => magic.test(hex));
    if (foreign) throw input.error('unknown-format', foreign[1], 0);
    let total = 0;
    for await (const chunk of chunks) {
      if ((total += chunk.length) > input.limits.bytes) throw input.tooMuch('bytes', 0);
      if (input.options.signal?.aborted) throw input.cancelled();
      yield chunk;
    }
  } finally {
    await chunks.return();
  }
}

/**
 * The first bytes, and all the chunks still to be read. `taken` is put back in front of both.
 * It stops at a line's end, so that a slow pipe is not kept waiting.
 */
export async function peek(chunks: Chunks, taken: Buffer = Buffer.alloc(0)): Promise<[Buffer, Chunks]> {
  let start = taken;
  while (start.length < taken.length + 300 && !(start.length > 2 && start.includes(10, taken.length))) {
    const next = await chunks.next();
    if (next.done) break;
    start = start.length === 0 ? next.value : Buffer.concat([start, next.value]);
  }
  async function* again(): Chunks {
    try {
      yield Buffer.alloc(0);
      yield start;
      yield* chunks;
    } finally {
      await chunks.return();
    }
  }
  // A generator that was never started would not close its source.
  const all = again();
  await all.next();
  return [start, all];
}

async function* storedChunks(source: Source, input: Input): Chunks {
  const { onProgress, signal } = input.options;
  let read = 0;
  try {
    const [pieces, total] = await openSource(source, signal);
    for await (const piece of pieces) {
      const bytes =
        typeof piece === 'string' ? Buffer.from(piece) : Buffer.from(piece.buffer, piece.byteOffset, piece.byteLength);
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
        const chunk = bytes.subarray(at, at + CHUNK_BYTES);
        read += chunk.length;
        onProgress?.(read, total);
        yield chunk;
      }
    }
  } catch (error) {
    throw signal?.aborted
      ? input.cancelled()
      : input.error('unreadable-file', `cannot be read: ${describeSystemError(error)}.`, 0);
  }
}

type Pieces = Iterable<Uint8Array> | AsyncIterable<Uint8Array | string>;

async function openSource(
  source: Source,
  signal: AbortSignal | undefined,
): Promise<[pieces: Pieces, size: number | undefined]> {
  if (typeof source === 'string' || source instanceof URL) {
    const status = await stat(source);
    return [
      createReadStream(source, { highWaterMark: 4 * CHUNK_BYTES, signal }),
      status.isFile() ? status.size : undefined,
    ];
  }
  if (ArrayBuffer.isView(source)) return [[source], source.length];
  return [signal && source instanceof Readable ? addAbortSignal(signal, source) : source, undefined];
}

async function* gunzipped(chunks: Chunks, input: Input): Chunks {
  // Errors of both streams surface in the loop.
  const unpacked = pipeline(
    Readable.from(chunks, { objectMode: false }),
    createGunzip({ chunkSize: CHUNK_BYTES }),
    () => undefined,
  );
  try {
    yield* unpacked as AsyncIterable<Buffer>;
  } catch (error) {
    if (error instanceof BiconnectError) throw error;
    throw input.malformed(`the gzip data is truncated or damaged (${(error as Error).message}).`);
  }
}
