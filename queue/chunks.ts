import { crc32 } from 'node:zlib';
import { BiconnectError } from '../core/base/errors';
import { type EventBatch, RECORD_SIZE } from '../core/base/events';

/**
 * Everything binary goes into Redis as chunks, so that no single value holds up Redis or an event loop. Little-endian:
 *
 *   0  'B', then the kind: 'G', 'A', 'E', 'P' 8  label (u32): the whole's CRC-32, or the attempt for events
 *   2  the kind's version (u16)              12  index (u32)
 *   4  CRC-32 of all that follows            16  the whole's length (u64)        24  up to 1 MiB of content
 */
const HEADER_BYTES = 24;
export const CHUNK_BYTES: number = 2 ** 20;

const MAGIC = { graph: 'BG', answer: 'BA', events: 'BE', part: 'BP' } as const;
export type ChunkKind = keyof typeof MAGIC;

/** The newest version of each kind. A graph's content says more of its own. */
const NEWEST: Record<ChunkKind, number> = { graph: 1, answer: 2, events: 2, part: 1 };

export interface Chunk {
  label: number;
  index: number;
  wholeBytes: number;
  content: Buffer;
}

export function corrupt(what: string, how: string): BiconnectError {
  return new BiconnectError(
    'corrupt-payload',
    `the stored ${what} is damaged: ${how}. Submit the graph again, with --force.`,
  );
}

export function unsupportedVersion(what: string, version: unknown): BiconnectError {
  return new BiconnectError(
    'unsupported-version',
    `the stored ${what} has version ${version}, which this biconnect does not know. Upgrade it.`,
  );
}

function packChunk(kind: ChunkKind, { label, index, wholeBytes, content }: Chunk): Buffer {
  const chunk = Buffer.allocUnsafe(HEADER_BYTES + content.length);
  chunk.write(MAGIC[kind], 'latin1');
  chunk.writeUInt16LE(NEWEST[kind], 2);
  chunk.writeUInt32LE(label, 8);
  chunk.writeUInt32LE(index, 12);
  chunk.writeBigUInt64LE(BigInt(wholeBytes), 16);
  chunk.set(content, HEADER_BYTES);
  chunk.writeUInt32LE(crc32(chunk.subarray(8)), 4);
  return chunk;
}

export function unpackChunk(kind: ChunkKind, chunk: Buffer | null): Chunk & { version: number } {
  if (chunk === null) throw corrupt(kind, 'a chunk is missing');
  if (chunk.length < HEADER_BYTES || chunk.toString('latin1', 0, 2) !== MAGIC[kind])
    throw corrupt(kind, 'a chunk has no header');
  const version = chunk.readUInt16LE(2);
  if (version < 1 || version > NEWEST[kind]) throw unsupportedVersion(kind, version);
  if (chunk.readUInt32LE(4) !== crc32(chunk.subarray(8))) throw corrupt(kind, "a chunk's checksum is wrong");
  const wholeBytes = Number(chunk.readBigUInt64LE(16));
  const [label, index] = [chunk.readUInt32LE(8), chunk.readUInt32LE(12)];
  return { version, label, index, wholeBytes, content: chunk.subarray(HEADER_BYTES) };
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}

/** A whole, to be stored chunk by chunk. Each chunk is made when it is asked for. */
export class Chunked {
  readonly checksum: number;
  readonly lastIndex: number;

  constructor(
    private readonly kind: ChunkKind,
    readonly whole: Uint8Array,
  ) {
    this.checksum = crc32(whole);
    this.lastIndex = Math.max(0, Math.ceil(whole.length / CHUNK_BYTES) - 1);
  }

  chunk(index: number): Buffer {
    const content = bytesOf(this.whole.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES));
    return packChunk(this.kind, { label: this.checksum, index, wholeBytes: this.whole.length, content });
  }
}

/** Fetches the chunks after `first`, and puts the whole together in a buffer of its own. */
export async function joinChunks(
  kind: ChunkKind,
  first: Chunk,
  fetch: (index: number) => Promise<Buffer | null>,
): Promise<Uint8Array> {
  const whole = new Uint8Array(first.wholeBytes);
  for (let index = 0, at = 0; at < whole.length; index++, at += CHUNK_BYTES) {
    const chunk = index === 0 ? first : unpackChunk(kind, await fetch(index));
    const fits =
      chunk.label === first.label &&
      chunk.index === index &&
      chunk.content.length === Math.min(CHUNK_BYTES, whole.length - at);
    if (!fits) throw corrupt(kind, 'its chunks do not belong together');
    whole.set(chunk.content, at);
  }
  return whole;
}

/** For what is never split. */
export function packWhole(kind: ChunkKind, content: Buffer, label = 0): Buffer {
  return packChunk(kind, { label, index: 0, wholeBytes: content.length, content });
}

export function packEvents(batch: EventBatch, attempt: number): Buffer {
  return packWhole('events', bytesOf(batch), attempt);
}

export function unpackEvents(stored: Buffer): { batch: EventBatch; attempt: number } {
  const { version, label, content } = unpackChunk('events', stored);
  // Version 1 has the same records in 32 bits.
  const Numbers = version === 1 ? Int32Array : Float64Array;
  const eventBytes = RECORD_SIZE * Numbers.BYTES_PER_ELEMENT;
  if (content.length % eventBytes !== 0) throw corrupt('events', 'a batch ends within an event');
  return { batch: new Float64Array(new Numbers(new Uint8Array(content).buffer)), attempt: label };
}
