import { crc32 } from 'node:zlib';
import { BiconnectError } from '../base/errors';
import { decodeNetwork, encodeNetwork } from '../network/codec';
import type { Network } from '../network/network';
import type { Attachments } from './goal/goal';

/*
 * Version 1 has 32-bit little-endian numbers:
 *
 *   "BCJI", version, CRC-32 of all that follows, then five parts, each after its length in bytes, which is -1 if it is missing:
 *   the network, the candidates, the costs (doubles), the pairs to start from, and their proof
 */
const MAGIC = 0x494a4342;
const VERSION = 1;
const HEADER_BYTES = 12;

export interface JobInput {
  readonly network: Network;
  readonly attachments: Attachments;
}

/** The same input always gives the same bytes. They own their buffer. */
export function encodeInput(
  network: Network,
  { candidates, costs, startPairs, startProof }: Attachments = {},
): Uint8Array {
  const parts = [encodeNetwork(network), candidates && encodeNetwork(candidates), costs, startPairs, startProof];
  const encoded = new Uint8Array(parts.reduce((size, part) => size + 4 + (part?.byteLength ?? 0), HEADER_BYTES));
  const view = new DataView(encoded.buffer);
  let at = HEADER_BYTES;
  for (const part of parts) {
    view.setInt32(at, part?.byteLength ?? -1, true);
    if (part !== undefined) encoded.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), at + 4);
    at += 4 + (part?.byteLength ?? 0);
  }
  [MAGIC, VERSION, crc32(encoded.subarray(HEADER_BYTES))].forEach((value, i) => view.setUint32(4 * i, value, true));
  return encoded;
}

export function decodeInput(encoded: Uint8Array): JobInput {
  const view = new DataView(encoded.buffer, encoded.byteOffset, encoded.byteLength);
  // Earlier releases stored a network without attachments as it is.
  if (encoded.length < HEADER_BYTES || view.getUint32(0, true) !== MAGIC)
    return { network: decodeNetwork(encoded), attachments: {} };
  const version = view.getUint32(4, true);
  if (version !== VERSION) {
    throw new BiconnectError(
      'unsupported-version',
      `the stored input has version ${version}, which this biconnect cannot read. Upgrade it.`,
    );
  }
  ensure(view.getUint32(8, true) === crc32(encoded.subarray(HEADER_BYTES)));
  let at = HEADER_BYTES;
  const [stored, candidates, costs, pairs, proof] = [1, 1, 8, 8, 4].map((width) => {
    ensure(at + 4 <= encoded.length);
    const length = view.getInt32(at, true);
    at += 4;
    if (length === -1) return undefined;
    ensure(length >= 0 && length % width === 0 && at + length <= encoded.length);
    const part = encoded.subarray(at, (at += length));
    return width === 1 ? part : new Uint8Array(part);
  });
  ensure(stored !== undefined && at === encoded.length);
  const network = decodeNetwork(stored);
  const startPairs = pairs && new Int32Array(pairs.buffer);
  ensure(!startPairs?.some((v) => v < 0 || v >= network.graph.vertexCount));
  const attachments = {
    ...(candidates && { candidates: decodeNetwork(candidates) }),
    ...(costs && { costs: new Float64Array(costs.buffer) }),
    ...(startPairs && { startPairs }),
    ...(proof && { startProof: new Int32Array(proof.buffer) }),
  };
  return { network, attachments };
}

function ensure(holds: boolean): asserts holds {
  if (!holds)
    throw new BiconnectError('corrupt-payload', 'the stored input is corrupt: its parts do not fit together.');
}
