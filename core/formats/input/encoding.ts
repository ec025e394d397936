import { isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { BiconnectError } from '../../base/errors';
import { shown } from '../../base/wording';
import type { Input } from './input';
import { peek, type Chunks } from './source';

/** Bytes 0x80 to 0x9f of Windows-1252. Node 20's own decoder takes them for Latin-1's control codes. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const BYTE_ORDER_MARK = Buffer.from('\ufeff');

/** The same text as UTF-8, without a byte-order mark. No chunk ends inside a character. */
export async function* asUtf8(source: Chunks, input: Input): Chunks {
  const [start, chunks] = await peek(source);
  try {
    const decoder = chooseDecoder(start, input);
    let atStart = true;
    input.byteOrderMark = decoder !== undefined || BYTE_ORDER_MARK.equals(start.subarray(0, 3));
    for await (let chunk of decoder ? decoded(chunks, decoder, input) : mended(chunks, input)) {
      while (atStart && BYTE_ORDER_MARK.equals(chunk.subarray(0, 3))) chunk = chunk.subarray(3);
      atStart &&= chunk.length === 0;
      yield chunk;
    }
  } finally {
    await chunks.return();
  }
}

/** Undefined for UTF-8 and Windows-1252, which are told apart as they come. */
function chooseDecoder(start: Buffer, input: Input): TextDecoder | undefined {
  const { encoding } = input.options;
  const label = encoding ?? detectEncoding(start);
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    return decoder.encoding === 'utf-8' || decoder.encoding === 'windows-1252' ? undefined : decoder;
  } catch {
    if (encoding === undefined) return undefined;
    throw new BiconnectError(
      'invalid-option',
      `--encoding ${shown(encoding)} is not known. Try a name such as utf-16le or shift_jis.`,
    );
  }
}

function detectEncoding(start: Buffer): string {
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le';
  if (start[0] === 0xfe && start[1] === 0xff) return 'utf-16be';
  const zeros = [0, 0];
  const sample = start.subarray(0, 300);
  sample.forEach((byte, i) => (zeros[i & 1] += byte === 0 ? 1 : 0));
  if (zeros[1] > sample.length / 16 + 4 * zeros[0]) return 'utf-16le';
  if (zeros[0] > sample.length / 16 + 4 * zeros[1]) return 'utf-16be';
  // A declaration that can be read as ASCII and says UTF-16 is left over from before the file was saved again.
  return /^<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(sample.toString('latin1'))?.[1] ?? 'utf-8';
}

async function* decoded(chunks: Chunks, decoder: TextDecoder, input: Input): Chunks {
  const decode = (chunk?: Buffer): Buffer => {
    try {
      return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw input.malformed(
        `the text is not valid ${decoder.encoding}. The file may be truncated, or need another --encoding.`,
        0,
      );
    }
  };
  for await (const chunk of chunks) yield decode(chunk);
  yield decode();
}

/** Passes UTF-8 through, and takes each word that is not UTF-8 for Windows-1252. */
async function* mended(chunks: Chunks, input: Input): Chunks {
  let held: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = held.length === 0 ? chunk : Buffer.concat([held, chunk]);
    const cut = lastBreak(bytes);
    held = bytes.subarray(cut);
    yield mend(bytes.subarray(0, cut), input);
  }
  yield mend(held, input);
}

/** A place near the end that splits no character, and no word unless it is very long. */
function lastBreak(bytes: Buffer): number {
  let cut = bytes.length;
  while (cut > 0 && isWordByte(bytes[cut - 1]) && bytes.length - cut < 1024) cut--;
  if (bytes.length - cut === 1024) for (let steps = 0; steps < 3 && (bytes[cut] & 0xc0) === 0x80; steps++) cut++;
  return cut;
}

function isWordByte(byte: number): boolean {
  return byte >= 0x80 || ((byte | 32) >= 97 && (byte | 32) <= 122);
}

function mend(bytes: Buffer, input: Input): Buffer {
  if (isUtf8(bytes)) return bytes;
  input.byteOrderMark = true;
  const text = bytes.toString('latin1').replace(/[\x80-\xff][a-zA-Z\x80-\xff]*/g, (word) => {
    const own = Buffer.from(word, 'latin1');
    return isUtf8(own)
      ? own.toString()
      : word.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
  });
  return Buffer.from(text);
}
