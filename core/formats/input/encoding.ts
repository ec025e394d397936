import { isAscii, isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { BiconnectError } from '../../base/errors';
import { plain, shown } from '../../base/wording';
import type { Input } from './input';
import { peek, type Chunks } from './source';

/** A few names are too little to tell other code pages apart. XML declares its own. */
const DETECTED = ['utf-8', 'utf-8-sig', 'utf-16', 'utf-16-le', 'utf-16-be', 'windows-1252'];
const MARK_START = 0xef;
/** UTF-8's accents as Windows-1252 shows them. Such a name would be a second node. */
const GARBLED = /Ã[\xa0-\xbf]/;
const ADVICE = { option: 'encoding' };

/** The same text as UTF-8, without a byte-order mark. No chunk ends inside a character. */
export async function* asUtf8(source: Chunks, input: Input): Chunks {
  const [start, chunks] = await peek(source);
  const label = input.options.encoding ?? (await encodingOf(start));
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    const isOurs = decoder.encoding === 'utf-8';
    input.byteOrderMark = !isOurs || start.toString('utf8', 0, 3) === '\ufeff';
    for await (const chunk of chunks) {
      const text =
        isOurs && chunk[0] !== MARK_START && isUtf8(chunk) ? undefined : decoder.decode(chunk, { stream: true });
      if (label === 'Windows-1252' && !input.options.encoding && GARBLED.test(text!)) {
        throw input.malformed('the text mixes the encodings UTF-8 and Windows-1252. Save it again in one.', 0, ADVICE);
      }
      yield text === undefined ? chunk : Buffer.from(text);
    }
    decoder.decode();
  } catch (error) {
    if (error instanceof BiconnectError) throw error;
    const isUnknown = (error as Error).name === 'RangeError' && input.options.encoding !== undefined;
    const advice = 'Name it with --encoding, such as windows-1252 or shift_jis.';
    if (isUnknown)
      throw input.error('invalid-option', `the encoding ${shown(label)} is not known. ${advice}`, 0, ADVICE);
    throw input.malformed(`the text is truncated, or its encoding is not ${plain(label)}. ${advice}`, 0, ADVICE);
  } finally {
    await chunks.return();
  }
}

/** The library takes long to load, and plain ASCII does not need it. */
async function encodingOf(start: Buffer): Promise<string> {
  if (isAscii(start) && !start.includes(0)) return 'utf-8';
  const { detect } = await import('jschardet');
  const { encoding } = detect(start, start.indexOf('<?xml') === 0 ? {} : { detectEncodings: DETECTED });
  // Its names are Python's.
  if (encoding === 'UTF-16' && start[0] === 0xfe) return 'utf-16be';
  return encoding?.replace(/(?<=16)-|-SIG/, '') ?? 'utf-8';
}
