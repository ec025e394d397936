import { isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { getEncoding } from 'encoding-sniffer/sniffer';
import { BiconnectError } from '../../base/errors';
import { shown } from '../../base/wording';
import type { Input } from './input';
import { peek, type Chunks } from './source';

/** The same text as UTF-8, without a byte-order mark. No chunk ends inside a character. */
export async function* asUtf8(source: Chunks, input: Input): Chunks {
  const userEncoding = input.options.encoding;
  const [start, chunks] = await peek(source);
  const label = getEncoding(start, { userEncoding, defaultEncoding: 'UTF-8' });
  input.byteOrderMark = label !== 'UTF-8' || start.toString('utf8', 0, 3) === '\ufeff';
  try {
    // The library would pass over a name that it does not know.
    new TextDecoder(userEncoding);
    const decoder = new TextDecoder(label, { fatal: true });
    for await (const chunk of chunks)
      yield !input.byteOrderMark && isUtf8(chunk) ? chunk : Buffer.from(decoder.decode(chunk, { stream: true }));
    decoder.decode();
  } catch (error) {
    if (error instanceof BiconnectError) throw error;
    if ((error as Error).name === 'RangeError')
      throw input.error('invalid-option', `the encoding ${shown(userEncoding ?? label)} is not known.`, 0, {
        option: 'encoding',
      });
    const advice =
      'Save it as UTF-8 ("CSV UTF-8" in Excel), or give its --encoding: windows-1252 in Western Europe and the Americas, or another such as utf-16le.';
    throw input.malformed(`the text is not in the encoding ${label}, or is truncated. ${advice}`, 0, {
      option: 'encoding',
    });
  } finally {
    await chunks.return();
  }
}
