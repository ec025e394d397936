import { BiconnectError } from '../../base/errors';
import { BoundedJson, type JsonBounds } from '../../formats/json/bounded';
import { Input, type Source } from '../../formats/input/input';
import { unpackedChunks } from '../../formats/input/source';
import type { Network } from '../../network/network';
import { rowCount } from '../../network/rows';

/** A proof by branching may be large on a small graph: this is room for some 64 MB of its text. */
const LEAST_MEMORY = 200 * 2 ** 20;
const LEAST_LIST = 2 ** 22;
/** For each node and link. The answer itself takes a tenth of these, and the rest is for the proof. */
const [MEMORY_EACH, ENTRIES_EACH] = [1024, 16];
const [DEEPEST, MOST_FIELDS] = [64, 256];
/** JSON may spell a character with this many bytes. */
const ESCAPE_BYTES = 6;

/** What a certificate for this network can need at most. */
function boundsFor(network: Network): JsonBounds {
  const { ids } = network;
  let [characters, longest] = [0, 0];
  for (let v = 0; v < ids.length; v++) {
    const { length } = ids.get(v);
    characters += length;
    longest = Math.max(longest, length);
  }
  const size = ids.length + rowCount(network);
  const memory = LEAST_MEMORY + MEMORY_EACH * size + ESCAPE_BYTES * characters;
  const entries = LEAST_LIST + ENTRIES_EACH * size;
  const token = 2 ** 16 + ESCAPE_BYTES * longest;
  return { memory, bytes: 2 * memory, entries, fields: MOST_FIELDS, depth: DEEPEST, token };
}

/** Parses a certificate as it streams by, gzipped or not. Whether it is a certificate at all is for `verify` to say. */
export async function readCertificate(source: Source, network: Network): Promise<unknown> {
  const label = typeof source === 'string' ? source : 'the certificate';
  const input = new Input(label, { limits: { bytes: Number.MAX_SAFE_INTEGER } });
  const parser = new BoundedJson(boundsFor(network));
  try {
    for await (const chunk of unpackedChunks(source, input)) parser.write(chunk);
    return parser.end();
  } catch (cause) {
    if (cause instanceof RangeError) {
      throw input.error('limit-exceeded', `${cause.message} than a certificate for this graph can.`);
    }
    if (cause instanceof BiconnectError && cause.code === 'unreadable-file') throw cause;
    const fault = (cause as Error).message.replace(`${label}: `, '').replace(/\.$/, '');
    throw new BiconnectError('invalid-certificate', `it is cut short, or is not JSON (${fault})`, { cause });
  }
}
