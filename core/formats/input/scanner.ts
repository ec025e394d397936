import type { Parser } from '../format';
import type { Input } from './input';

/** What a bracketed language is made of, besides words and strings in double quotes. */
export interface Syntax {
  /** Characters that are tokens by themselves. */
  readonly marks: string;
  /** Whether a backslash keeps the quote after it inside a string. */
  readonly backslashEscapes: boolean;
}

export interface TokenReader {
  mark(mark: string): void;
  /** A string comes without its quotes, and with its escapes still in it. */
  word(text: string, quoted: boolean): void;
  finish(): void;
}

const [LF, CR, QUOTE, HASH, SLASH, BACKSLASH] = [10, 13, 34, 35, 47, 92];
/** The token goes on in bytes that have not come yet. */
const UNFINISHED = -1;

/** Splits GML and JSON into tokens as they stream by. Comments run from # or // to the end of the line. */
export function tokenParser(input: Input, syntax: Syntax, reader: TokenReader): Parser {
  const endsWord = new Uint8Array(256).fill(1, 0, 33);
  for (const mark of `${syntax.marks}"`) endsWord[mark.charCodeAt(0)] = 1;
  input.line = 1;

  function scanString(bytes: Buffer, start: number, last: boolean): number {
    let breaks = 0;
    for (let at = start + 1; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) breaks++;
      else if (
        byte === BACKSLASH &&
        (syntax.backslashEscapes || (bytes[at + 1] === QUOTE && quoteIsEscaped(bytes, at + 2)))
      )
        at++;
      else if (byte === QUOTE) {
        if (bytes[at - 1] === BACKSLASH && !last && bytes.length - at < LOOKAHEAD && !syntax.backslashEscapes)
          return UNFINISHED;
        emit(bytes, start + 1, at, true);
        input.line += breaks;
        return at + 1;
      }
    }
    if (last) throw input.truncated('inside a quoted string');
    return UNFINISHED;
  }

  function scanWord(bytes: Buffer, start: number, last: boolean): number {
    const comment = bytes[start] === HASH || (bytes[start] === SLASH && bytes[start + 1] === SLASH);
    let at = start + 1;
    if (comment) while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    else while (at < bytes.length && endsWord[bytes[at]] === 0) at++;
    if (at === bytes.length && !last) return UNFINISHED;
    if (!comment) emit(bytes, start, at, false);
    return at;
  }

  function emit(bytes: Buffer, start: number, end: number, quoted: boolean): void {
    if (end - start > input.limits.lineLength) throw input.tooMuch('lineLength');
    reader.word(bytes.toString('utf8', start, end), quoted);
  }

  return (bytes, last) => {
    for (let at = 0; at < bytes.length;) {
      const byte = bytes[at];
      if (byte <= 32) {
        if (byte === CR && at + 1 === bytes.length && !last) return at;
        if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) input.line++;
        at++;
      } else if (byte !== QUOTE && endsWord[byte] === 1) {
        reader.mark(String.fromCharCode(byte));
        at++;
      } else {
        const end = byte === QUOTE ? scanString(bytes, at, last) : scanWord(bytes, at, last);
        if (end === UNFINISHED) return at;
        at = end;
      }
    }
    if (last) reader.finish();
    return bytes.length;
  };
}

const LOOKAHEAD = 256;

/** GML has no backslash escapes, yet some programs write \". It is one if the line goes on with an odd number of quotes. */
function quoteIsEscaped(bytes: Buffer, from: number): boolean {
  let odd = false;
  for (let at = from; at < bytes.length && bytes[at] !== LF && bytes[at] !== CR; at++) {
    if (at - from === LOOKAHEAD - 2) return false;
    if (bytes[at] === QUOTE && bytes[at - 1] !== BACKSLASH) odd = !odd;
  }
  return odd;
}
