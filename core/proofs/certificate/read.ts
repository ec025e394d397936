import { BiconnectError } from '../../base/errors';
import { Input, type Source } from '../../formats/input/input';
import { peek, unpackedChunks } from '../../formats/input/source';
import { jsonParser, type Container } from '../../formats/json/values';
import { feed } from '../../formats/reading/feed';
import type { Value } from '../../formats/values';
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

/** What V8 takes for a value's slot, and besides for each kind of value. */
const [SLOT, STRING, ARRAY, OBJECT] = [8, 32, 56, 96];
const BYTE_ORDER_MARK = Buffer.from('\ufeff');

interface Bounds {
  /** Roughly, the bytes of the heap that the value may fill. */
  readonly memory: number;
  /** In one array. */
  readonly entries: number;
  /** Bytes in one string or number. */
  readonly token: number;
}

/** What a certificate for this network can need at most. */
function boundsFor(network: Network): Bounds {
  const { ids } = network;
  let characters = 0;
  for (let v = 0; v < ids.length; v++) characters += ids.get(v).length;
  const size = ids.length + rowCount(network);
  const memory = LEAST_MEMORY + MEMORY_EACH * size + ESCAPE_BYTES * characters;
  const entries = LEAST_LIST + ENTRIES_EACH * size;
  // An option may list every id, in quotes and with a comma.
  const token = 2 ** 16 + ESCAPE_BYTES * (characters + ids.length);
  return { memory, entries, token: Math.min(token, 2 ** 28) };
}

/** Collects plain values into `found`, and throws once they outgrow the bounds. */
function plainValues(found: unknown[], { memory, entries }: Bounds): Container {
  const collect = (isArray: boolean, done: (value: unknown) => void): Container => {
    const items: unknown[] = [];
    const add = (key: string | undefined, value: unknown, bytes: number): void => {
      const count = items.push(isArray ? value : [key, value]);
      memory -= SLOT + bytes + (isArray ? 0 : STRING + key!.length);
      if (count > (isArray ? entries : MOST_FIELDS) || memory < 0) throw new BiconnectError('limit-exceeded', '');
    };
    return {
      enter: (key, isList) => collect(isList, (value) => add(key, value, isList ? ARRAY : OBJECT)),
      member(key, member) {
        const { text, type } = (member ?? { text: 'null' }) as Value;
        if (type === 'string') add(key, text, STRING + text.length);
        else add(key, type === 'integer' ? Number(text) : JSON.parse(text), 0);
      },
      // A copy has no room to spare.
      close: () => done(isArray ? items.slice() : Object.fromEntries(items as [string, unknown][])),
    };
  };
  return collect(true, (values) => found.push(...(values as unknown[]).slice(0, 2)));
}

/** Parses a certificate as it streams by, gzipped or not. Whether it is a certificate at all is for `verify` to say. */
export async function readCertificate(source: Source, network: Network): Promise<unknown> {
  const label = typeof source === 'string' ? source : 'the certificate';
  const bounds = boundsFor(network);
  const input = new Input(label, { limits: { bytes: 2 * bounds.memory, lineLength: bounds.token, nesting: DEEPEST } });
  try {
    const found: unknown[] = [];
    await parseUntil(() => false, source, input, plainValues(found, bounds));
    if (found.length !== 1) throw new SyntaxError('it must hold one value');
    return found[0];
  } catch (cause) {
    if (cause instanceof BiconnectError && cause.code === 'limit-exceeded') {
      throw input.error('limit-exceeded', 'holds more than a certificate for this graph can.', 0);
    }
    if (cause instanceof BiconnectError && cause.code === 'unreadable-file') throw cause;
    const fault = (cause as Error).message
      .slice((cause as Error).message.startsWith(label) ? label.length + 2 : 0)
      .replace(/\.$/, '');
    throw new BiconnectError('invalid-certificate', `it is cut short, or is not JSON (${fault})`, { cause });
  }
}

export async function parseUntil(isDone: () => boolean, source: Source, input: Input, root: Container): Promise<void> {
  const [start, chunks] = await peek(unpackedChunks(source, input));
  try {
    await chunks.next();
    const text = start.subarray(start.indexOf(BYTE_ORDER_MARK) === 0 ? BYTE_ORDER_MARK.length : 0);
    const steps = feed(jsonParser(input, root), input, text, chunks);
    while (!isDone() && !(await steps.next()).done);
  } finally {
    await chunks.return();
  }
}
