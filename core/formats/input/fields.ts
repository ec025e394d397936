import { shown } from '../../base/wording';
import { plainNumber } from '../../network/ids';
import type { Parser } from '../format';
import { isComment } from './head';
import type { Input } from './input';
import { scanPairs, type PairSink } from './pairs';

const LF = 10;
const CR = 13;
const SPACE = 32;
/** As a delimiter: any run of spaces and tabs. */
const BLANKS = 32;

/** One line, split in place. No string is made unless one is asked for. */
export class Fields {
  count = 0;
  bytes: Buffer = Buffer.alloc(0);
  starts: Int32Array = new Int32Array(16);
  ends: Int32Array = new Int32Array(16);
  /** Each field's `plainNumber`, or -1. */
  numbers: Int32Array = new Int32Array(16);
  private lineStart = 0;
  private lineEnd = 0;
  private scratch = Buffer.alloc(0);
  /** The line as written, if its fields were split elsewhere. */
  private loaded: string | undefined;

  /** A cell takes far more memory than its two bytes in the file, so their number has a limit of its own. */
  constructor(
    private readonly input: Input,
    private readonly delimiter: number = BLANKS,
    readonly mostCells: number = Math.max(2 ** 16, input.limits.lineLength >> 4),
  ) {}

  /** Calls `visit` on each line of bytes[0 … stop - 1], blank ones too, but for those that the reader takes as pairs. */
  eachLine(bytes: Buffer, stop: number, visit: (fields: Fields) => void, reader: { readonly pairs?: PairSink }): void {
    const { input } = this;
    for (let at = 0; at < stop;) {
      if (reader.pairs && (at = scanPairs(bytes, at, stop, this.delimiter, reader.pairs, input)) === stop) return;
      input.line++;
      this.bytes = bytes;
      this.loaded = undefined;
      this.lineStart = at;
      const end = (this.lineEnd =
        this.delimiter === BLANKS ? this.splitAtBlanks(bytes, at, stop) : this.splitAtDelimiter(bytes, at, stop));
      if (end - at > input.limits.lineLength) throw input.tooMuch('lineLength');
      visit(this);
      at = end + (end + 1 < stop && bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
    }
  }

  /** Takes fields that were split elsewhere. */
  load(texts: readonly string[], line: string): this {
    this.loaded = line;
    const room = 3 * texts.reduce((sum, text) => sum + text.length, 0);
    if (room > this.scratch.length) this.scratch = Buffer.allocUnsafe(2 * room);
    const bytes = (this.bytes = this.scratch);
    this.count = 0;
    let at = 0;
    for (const text of texts) {
      const end = at + bytes.write(text, at);
      this.add(at, end, plainNumber(bytes, at, end));
      at = end;
    }
    return this;
  }

  text(i: number): string {
    return i < this.count ? this.bytes.toString('utf8', this.starts[i], this.ends[i]) : '';
  }

  line(): string {
    return this.loaded ?? this.bytes.toString('utf8', this.lineStart, this.lineEnd);
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, i) => this.text(i));
  }

  /** Whether the line starts with a comment mark outside quotes. */
  isComment(): boolean {
    return this.loaded === undefined ? this.numbers[0] < 0 && this.startsComment(0) : isComment(this.loaded);
  }

  isEmpty(i: number): boolean {
    return i >= this.count || this.starts[i] === this.ends[i];
  }

  /** The field's first byte, or 0. */
  initial(i: number): number {
    return this.isEmpty(i) ? 0 : this.bytes[this.starts[i]];
  }

  /** Whether field i starts with #, % or //. */
  startsComment(i: number): boolean {
    const byte = this.initial(i);
    return (
      byte === 35 ||
      byte === 37 ||
      (byte === 47 && this.ends[i] > this.starts[i] + 1 && this.bytes[this.starts[i] + 1] === 47)
    );
  }

  /** Forgets the fields from the first comment mark on, and tells whether any are left. */
  dropComment(from: number = 0): boolean {
    for (let i = from; i < this.count; i++) if (this.numbers[i] < 0 && this.startsComment(i)) this.count = i;
    return this.count > 0;
  }

  /** Field i as a count or an index, or an error that says `what` was expected. */
  whole(i: number, what: string): number {
    if (i < this.count && this.numbers[i] >= 0) return this.numbers[i];
    const text = this.text(i);
    if (/^\+?\d+(\.0*)?$/.test(text)) return Number(text);
    throw this.input.malformed(i < this.count ? `expected ${what}, but found ${shown(text)}.` : `${what} is missing.`);
  }

  /** Field i as a vertex numbered 1 … vertexCount, counted from 0. */
  vertex(i: number, vertexCount: number): number {
    const value = this.whole(i, 'one end of an edge');
    if (value < 1 || value > vertexCount)
      throw this.input.malformed(`vertex ${value} is outside the header's range of 1 to ${vertexCount}.`);
    return value - 1;
  }

  private splitAtBlanks(bytes: Buffer, from: number, stop: number): number {
    this.count = 0;
    let at = from;
    while (at < stop) {
      let byte = bytes[at];
      if (byte <= SPACE) {
        if (byte === LF || byte === CR) break;
        if (byte === 0) throw this.input.zeroBytes();
        at++;
        continue;
      }
      const start = at;
      let value = 0;
      // Turns negative at the first byte that is no digit.
      let digitsOnly = 0;
      do {
        value = (value * 10 + byte - 48) | 0;
        digitsOnly |= (byte - 48) | (57 - byte);
      } while (++at < stop && (byte = bytes[at]) > SPACE);
      this.add(start, at, digitsOnly < 0 || at - start > 9 || (bytes[start] === 48 && at - start > 1) ? -1 : value);
    }
    return at;
  }

  private splitAtDelimiter(bytes: Buffer, from: number, stop: number): number {
    const { delimiter } = this;
    this.count = 0;
    for (let at = from; ; at++) {
      let start = at;
      let byte = LF;
      while (at < stop && (byte = bytes[at]) !== delimiter && byte > CR) at++;
      for (; at < stop && (byte = bytes[at]) !== delimiter && byte !== LF && byte !== CR; at++) {
        if (byte === 0) throw this.input.zeroBytes();
      }
      let end = at;
      while (start < end && bytes[start] <= SPACE) start++;
      while (start < end && bytes[end - 1] <= SPACE) end--;
      this.add(start, end, plainNumber(bytes, start, end));
      if (at === stop || byte !== delimiter) return at;
    }
  }

  private add(start: number, end: number, value: number): void {
    if (this.count === this.mostCells) throw this.input.tooManyCells(this.mostCells);
    if (this.count === this.starts.length)
      [this.starts, this.ends, this.numbers] = [this.starts, this.ends, this.numbers].map(doubled);
    this.starts[this.count] = start;
    this.ends[this.count] = end;
    this.numbers[this.count++] = value;
  }
}

function doubled(values: Int32Array): Int32Array {
  const larger = new Int32Array(2 * values.length);
  larger.set(values);
  return larger;
}

/** How many bytes are whole lines. A CR at the very end waits, since an LF may follow. */
export function wholeLines(bytes: Buffer, last: boolean): number {
  if (last) return bytes.length;
  let stop = bytes.length - (bytes[bytes.length - 1] === CR ? 1 : 0);
  while (stop > 0 && bytes[stop - 1] !== LF && bytes[stop - 1] !== CR) stop--;
  return stop;
}

/** A reader of a format that is made of lines of words. */
export interface LineReader {
  /** Set once a line of two numbers can only be an edge. */
  readonly pairs?: PairSink;
  line(fields: Fields): void;
  finish(): void;
}

export function lineParser(input: Input, reader: LineReader): Parser {
  const fields = new Fields(input);
  const visit = reader.line.bind(reader);
  return (bytes, last) => {
    const stop = wholeLines(bytes, last);
    fields.eachLine(bytes, stop, visit, reader);
    if (last) reader.finish();
    return stop;
  };
}
