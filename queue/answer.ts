import { type Result, RESULT_VERSION, type Solution } from '../core/problem/result';
import { bytesOf, Chunked, corrupt, joinChunks, unpackChunk, unsupportedVersion } from './chunks';
import type { CallOptions, Link } from './connection/link';

/**
 * A result and a checkpoint are stored alike.
 *
 *   the lengths of the three parts in bytes (3 × u32), the result as JSON, the proof, one byte for each edge
 *
 * Further parts follow, each as its place in PARTS (u32), its length in bytes (u32), and those. Version 1 had none.
 */
const HEADER_BYTES = 12;
const PART_HEADER_BYTES = 8;

/** Stored answers hold places in this list, so it is only ever added to. */
const PARTS = [
  { name: 'newEnds', Numbers: Int32Array },
  { name: 'fates', Numbers: Uint8Array },
  { name: 'costs', Numbers: Float64Array },
  { name: 'state', Numbers: Int32Array },
  { name: 'copies', Numbers: Int32Array },
  { name: 'stepOfLink', Numbers: Int32Array },
  { name: 'stepOfSite', Numbers: Int32Array },
] as const;
type Parts = Partial<NonNullable<Solution['design']>> & { state?: Int32Array };

export function encodeAnswer({ result, proof, keptEdges, design, state }: Solution): Chunked {
  const first = [Buffer.from(JSON.stringify(result)), bytesOf(proof), keptEdges];
  const parts: Parts = { ...design, state };
  const further = PARTS.flatMap(({ name }, place) => {
    const part = parts[name];
    return part === undefined ? [] : [words([place, part.byteLength]), bytesOf(part)];
  });
  const whole = Buffer.concat([words(first.map(({ length }) => length)), ...first, ...further]);
  return new Chunked('answer', whole);
}

/** Needs only the start of the answer. */
export function decodeSummary(start: Uint8Array): Result {
  const bytes = bytesOf(start);
  let result: Result;
  try {
    result = JSON.parse(bytes.toString('utf8', HEADER_BYTES, HEADER_BYTES + bytes.readUInt32LE(0))) as Result;
  } catch {
    throw corrupt('answer', 'its summary is not JSON');
  }
  if (result?.version !== RESULT_VERSION) throw unsupportedVersion('result', result?.version);
  // The first results knew only counted links, none of which existed.
  return { ...result, added: result.added ?? result.kept, cost: result.cost ?? result.kept };
}

function decodeAnswer(whole: Uint8Array): Solution {
  const result = decodeSummary(whole);
  const bytes = bytesOf(whole);
  const proofAt = HEADER_BYTES + bytes.readUInt32LE(0);
  const edgesAt = proofAt + bytes.readUInt32LE(4);
  const edges = bytes.readUInt32LE(8);
  if (edges !== result.input?.edges) throw wrongLengths();
  const proof = new Int32Array(copyOf(bytes, proofAt, edgesAt - proofAt, Int32Array));
  const keptEdges = new Uint8Array(copyOf(bytes, edgesAt, edges, Uint8Array));
  const { state, newEnds, fates, ...rest } = decodeParts(bytes, edgesAt + edges);
  const design = newEnds && fates && { newEnds, fates, ...rest };
  return { result, proof, keptEdges, ...(design && { design }), ...(state && { state }) };
}

function decodeParts(bytes: Buffer, from: number): Parts {
  const parts: Record<string, ArrayBufferView> = {};
  for (let at = from; at < bytes.length;) {
    if (at + PART_HEADER_BYTES > bytes.length) throw wrongLengths();
    const [part, length] = [PARTS[bytes.readUInt32LE(at)], bytes.readUInt32LE(at + 4)];
    if (part === undefined) throw corrupt('answer', 'it has a part of an unknown kind');
    parts[part.name] = new part.Numbers(copyOf(bytes, at + PART_HEADER_BYTES, length, part.Numbers));
    at += PART_HEADER_BYTES + length;
  }
  return parts;
}

function copyOf(bytes: Buffer, from: number, length: number, type: { BYTES_PER_ELEMENT: number }): ArrayBuffer {
  if (from + length > bytes.length || length % type.BYTES_PER_ELEMENT !== 0) throw wrongLengths();
  return new Uint8Array(bytes.subarray(from, from + length)).buffer;
}

function words(values: number[]): Buffer {
  return bytesOf(Uint32Array.from(values));
}

function wrongLengths(): Error {
  return corrupt('answer', 'its parts have the wrong lengths');
}

/** Reads the stored answer. If a running job replaces it meanwhile, starts again with the new one. */
export async function loadAnswer(link: Link, id: string, options?: CallOptions): Promise<Solution> {
  const fetch = (index: number): Promise<Buffer | null> =>
    link.call((client) => client.hgetBuffer(link.keys.answer(id), String(index)), options);
  for (;;) {
    const first = unpackChunk('answer', await fetch(0));
    try {
      return decodeAnswer(await joinChunks('answer', first, fetch));
    } catch (error) {
      if (unpackChunk('answer', await fetch(0)).label === first.label) throw error;
    }
  }
}
