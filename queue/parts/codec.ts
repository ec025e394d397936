import type { Payload } from '../../core/strategy/executor';
import { bytesOf, corrupt, packWhole, unpackChunk } from '../chunks';

/**
 * A stored input or output of a part is one chunk, of any size. Its content is the length of a header (u32), the
 * header as JSON, and the bytes of each field in turn. A number lies there as a double, which JSON could not always say.
 */
interface Header {
  side: Side;
  id: string;
  kind: string;
  fields: [name: string, type: keyof typeof TYPES, length: number][];
}

type Side = 'input' | 'output';

export interface StoredPart {
  id: string;
  kind: string;
  payload: Payload;
}

const TYPES = { number: Float64Array, Int32Array, Uint8Array, Float32Array, Float64Array };

export function packPart(side: Side, { id, kind, payload }: StoredPart): Buffer {
  const fields: Header['fields'] = [];
  const pieces = Object.entries(payload).map(([name, value]) => {
    const values = typeof value === 'number' ? Float64Array.of(value) : value;
    fields.push([name, typeof value === 'number' ? 'number' : value[Symbol.toStringTag], values.length]);
    return bytesOf(values);
  });
  const header = Buffer.from(JSON.stringify({ side, id, kind, fields } satisfies Header));
  return packWhole('part', Buffer.concat([bytesOf(Uint32Array.of(header.length)), header, ...pieces]));
}

export function unpackPart(side: Side, stored: Uint8Array | null): StoredPart {
  const { content } = unpackChunk('part', stored && bytesOf(stored));
  let at = 4 + content.readUInt32LE(0);
  const header = JSON.parse(content.toString('utf8', 4, at)) as Header;
  if (header.side !== side) throw corrupt('part', `it is no ${side}`);
  const bytes = header.fields.reduce((sum, [, type, length]) => sum + length * TYPES[type].BYTES_PER_ELEMENT, at);
  if (bytes !== content.length) throw corrupt('part', 'its fields do not add up');
  const fields = header.fields.map(([name, type, length]) => {
    const values = new TYPES[type](length);
    at += content.copy(bytesOf(values), 0, at);
    return [name, type === 'number' ? values[0] : values] as const;
  });
  return { id: header.id, kind: header.kind, payload: Object.fromEntries(fields) };
}
