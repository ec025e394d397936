// Takes a text file's head, and then feeds all of the file to a parser.
import type { Parser } from '../format';
import { Head } from '../input/head';
import type { Input } from '../input/input';
import type { Chunks } from '../input/source';
import { startsWithGraph6 } from '../kinds/graph6';

/** The format is told from this much, or from more where comments or long lines fill it. */
const HEAD_BYTES = 2 ** 16;
const MOST_HEAD_BYTES = 2 ** 22;
const MOST_HEAD_LINES = 20_000;

export async function readHead(chunks: Chunks, extension: string, mayWait: boolean): Promise<[Buffer, Head]> {
  const pieces: Buffer[] = [];
  let size = 0;
  let streaming = mayWait;
  for (let wanted = HEAD_BYTES; ; wanted *= 4) {
    let ended = false;
    while (size <= wanted && !ended) {
      const next = await chunks.next();
      if (next.done) ended = true;
      else size += pieces[pieces.push(next.value) - 1].length;
      if (streaming && !next.done && next.value.includes(10)) {
        // A generator at the other end of a pipe gets each result without filling the head first.
        const start = Buffer.concat(pieces);
        const head = new Head(start.toString('utf8', 0, wanted), false, extension);
        if (startsWithGraph6(head)) return [start, head];
        streaming = false;
      }
    }
    const start = Buffer.concat(pieces);
    const head = new Head(start.toString('utf8', 0, wanted), ended, extension);
    if (ended || head.content.length >= 8 || wanted >= MOST_HEAD_BYTES || head.lines.length > MOST_HEAD_LINES)
      return [start, head];
  }
}

/** Feeds the parser, and gives what it has found after each feed. */
export async function* feed(
  parser: Parser,
  input: Input,
  start: Buffer,
  chunks: Chunks,
): AsyncGenerator<Input['found']> {
  let pending = [start];
  let size = start.length;
  for (let last = false; ;) {
    const bytes = pending.length === 1 ? pending[0] : Buffer.concat(pending);
    let rest: Buffer;
    try {
      rest = bytes.subarray(parser(bytes, last));
    } finally {
      // Graphs that came before a fault are not lost with it.
      yield input.found.splice(0);
    }
    if (last) return;
    if (rest.length > input.limits.lineLength + 1) throw input.tooMuch('lineLength', input.line + 1);
    pending = rest.length > 0 ? [rest] : [];
    size = rest.length;
    // A long unfinished line is scanned again only once it has doubled, which keeps the time linear.
    const wanted = size < HEAD_BYTES ? size : Math.min(2 * size, input.limits.lineLength + 1);
    while (size <= wanted && !last) {
      const next = await chunks.next();
      if (next.done) last = true;
      else size += pending[pending.push(next.value) - 1].length;
    }
  }
}
