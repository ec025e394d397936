// The pieces of a stored graph: numbers, and arrays that follow their length. All are little-endian.
import { isUtf8 } from 'node:buffer';
import { endianness } from 'node:os';
import { BiconnectError } from '../base/errors';
import { PackedTexts } from './texts';

export type Part = number | Int32Array | Uint8Array | Float64Array;

const BIG_ENDIAN = endianness() === 'BE';

export function joinParts(parts: readonly Part[]): Uint8Array {
  const encoded = new Uint8Array(
    parts.reduce<number>((size, part) => size + 4 + (typeof part === 'number' ? 0 : part.byteLength), 0),
  );
  const bytes = asBuffer(encoded);
  let at = 0;
  for (const part of parts) {
    at = bytes.writeInt32LE(typeof part === 'number' ? part : part.length, at);
    if (typeof part === 'number') continue;
    bytes.set(asBuffer(part), at);
    swapIfBigEndian(bytes.subarray(at, at + part.byteLength), part.BYTES_PER_ELEMENT);
    at += part.byteLength;
  }
  return encoded;
}

function swapIfBigEndian(bytes: Buffer, width: number): void {
  if (BIG_ENDIAN && width === 4) bytes.swap32();
  if (BIG_ENDIAN && width === 8) bytes.swap64();
}

export function asBuffer(view: Exclude<Part, number>): Buffer {
  return Buffer.from(view.buffer, view.byteOffset, view.byteLength);
}

export function ensure(holds: boolean, otherwise: string): void {
  if (!holds) throw new BiconnectError('corrupt-payload', `the stored graph is corrupt: ${otherwise}.`);
}

export class PartReader {
  private at = 0;

  constructor(private readonly source: Buffer) {}

  get finished(): boolean {
    return this.at === this.source.length;
  }

  number(): number {
    return this.source.readInt32LE(this.advance(4));
  }

  bytes(width: number = 1): Buffer {
    return this.source.subarray(this.advance(width * this.number()), this.at);
  }

  ints(): Int32Array {
    return new Int32Array(this.copy(4));
  }

  /** In memory of its own, which is aligned. */
  copy(width: number): ArrayBuffer {
    const copy = new Uint8Array(this.bytes(width));
    swapIfBigEndian(asBuffer(copy), width);
    return copy.buffer;
  }

  texts(): PackedTexts {
    const [starts, bytes] = [this.ints(), this.bytes()];
    let sound = starts[0] === 0 && starts.at(-1) === bytes.length && isUtf8(bytes);
    for (let i = 1; sound && i < starts.length; i++)
      sound = starts[i] >= starts[i - 1] && (bytes[starts[i]] & 0xc0) !== 0x80;
    ensure(sound, 'a list of texts is out of order, or not UTF-8');
    return new PackedTexts(starts, bytes);
  }

  private advance(size: number): number {
    ensure(size >= 0 && size <= this.source.length - this.at, 'it is truncated');
    return (this.at += size) - size;
  }
}
