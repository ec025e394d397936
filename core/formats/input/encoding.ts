import { isAscii } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { BiconnectError } from '../../base/errors';
import { shown } from '../../base/wording';
import type { Input } from './input';
import { peek, type Chunks } from './source';

/** A few names are too little to tell other code pages apart. */
const DETECTED = ['utf-8', 'utf-16', 'utf-16-le', 'utf-16-be', 'windows-1252'];
/** Editors leave "UTF-8" standing in whatever they save. */
const DECLARED = /^<\?xml[^>]+encoding=["'](?!utf)([\w-]+)/i;

/**
 * The same text as UTF-8, without a byte-order mark. No chunk ends inside a character.
 * The libraries that detect and decode in one call judge a stream by its start, and a table's first accent may come in its last row.
 */
export async function* asUtf8(source: Chunks, input: Input): Chunks {
  let [start, chunks] = await peek(source);
  let label = input.options.encoding ?? DECLARED.exec(start.toString('latin1', 0, 200))?.[1];
  try {
    if (label === undefined) {
      // The library takes 0.1 s to start, and learns nothing from plain ASCII, so it gets the text from where that ends.
      let next = await chunks.next();
      for (; !next.done && !start.includes(0) && isAscii(next.value); next = await chunks.next()) yield next.value;
      if (next.done) return;
      [start, chunks] = await peek(chunks, next.value);
      const { encoding } = (await import('jschardet')).detect(start, { detectEncodings: DETECTED });
      // Its names are Python's.
      label = encoding === 'UTF-16' && start[0] === 0xfe ? 'utf-16be' : encoding?.replace('16-', '16');
    }
    const decoder = new TextDecoder(label, { fatal: true });
    input.byteOrderMark = decoder.encoding !== 'utf-8' || start.toString('utf8', 0, 3) === '\ufeff';
    for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
    decoder.decode();
  } catch (error) {
    if (error instanceof BiconnectError) throw error;
    const advice = 'Name it with --encoding, such as windows-1252 or shift_jis.';
    const [code, fault] =
      (error as Error).name === 'RangeError'
        ? (['invalid-option', `the encoding ${shown(label!)} is not known`] as const)
        : (['malformed-input', `the text is truncated, or its encoding is not ${label ?? 'utf-8'}`] as const);
    throw input.error(code, `${fault}. ${advice}`, 0, { option: 'encoding' });
  } finally {
    await chunks.return();
  }
}
