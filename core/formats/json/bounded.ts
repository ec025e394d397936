// JSON.parse for text that comes in pieces, may be longer than a string can be, and is not trusted.

export interface JsonBounds {
  /** Roughly, the bytes of the heap that the value may fill. */
  readonly memory: number;
  readonly bytes: number;
  /** In one array, and in one object. */
  readonly entries: number;
  readonly fields: number;
  readonly depth: number;
  /** Bytes in one string or number. */
  readonly token: number;
}

/** What V8 takes for a value's slot, and besides for each kind of value. */
const [SLOT, STRING, ARRAY, OBJECT] = [8, 32, 56, 96];
const [QUOTE, COMMA, ZERO, NINE, COLON, BACKSLASH] = [34, 44, 48, 57, 58, 92];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];
const ENDS_WORD = new Uint8Array(256).fill(1, 0, 33);
for (const mark of ',:[]{}"') ENDS_WORD[mark.charCodeAt(0)] = 1;
const BYTE_ORDER_MARK = '\ufeff';
const UNFINISHED = -1;

interface Frame {
  readonly isArray: boolean;
  /** An object's keys and values, in turn. */
  readonly items: unknown[];
}

/** Throws a SyntaxError, or a RangeError whose message ends in a comparative, such as "nests deeper". */
export class BoundedJson {
  private frame: Frame = { isArray: true, items: [] };
  private readonly outer: Frame[] = [];
  /** The comma or colon that must come before the next value, or 0. */
  private separator = 0;
  private mayClose = false;
  private rest: Buffer = Buffer.alloc(0);
  private bytesBefore = 0;
  private memory = 0;

  constructor(private readonly bounds: JsonBounds) {}

  write(chunk: Buffer): void {
    const bytes = this.rest.length === 0 ? chunk : Buffer.concat([this.rest, chunk]);
    const used = this.scan(bytes);
    this.rest = Buffer.from(bytes.subarray(used));
    this.bytesBefore += used;
    if (this.rest.length > this.bounds.token) throw new RangeError('holds a longer text');
    if (this.bytesBefore > this.bounds.bytes || this.memory > this.bounds.memory) throw new RangeError('holds more');
  }

  end(): unknown {
    this.write(Buffer.from(' '));
    if (this.rest.length > 0 || this.outer.length > 0 || this.frame.items.length === 0) {
      throw new SyntaxError('it ends too soon');
    }
    return this.frame.items[0];
  }

  private scan(bytes: Buffer): number {
    for (let at = 0; at < bytes.length;) {
      const byte = bytes[at];
      if (byte === 32 || byte === 10 || byte === 13 || byte === 9) {
        at++;
      } else if (byte === COMMA || byte === COLON) {
        if (byte !== this.separator || this.outer.length === 0) throw this.unexpected(at);
        this.separator = 0;
        this.mayClose = false;
        at++;
      } else if (byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) {
        this.close(byte === CLOSE_ARRAY, at++);
      } else {
        const wantsKey = !this.frame.isArray && this.frame.items.length % 2 === 0;
        if (this.separator !== 0 || (wantsKey && byte !== QUOTE)) throw this.unexpected(at);
        const opens = byte === OPEN_ARRAY || byte === OPEN_OBJECT;
        const end = opens
          ? this.open(byte === OPEN_ARRAY, at)
          : byte === QUOTE
            ? this.string(bytes, at)
            : this.word(bytes, at);
        if (end === UNFINISHED) return at;
        at = end;
      }
    }
    return bytes.length;
  }

  private open(isArray: boolean, at: number): number {
    if (this.outer.push(this.frame) > this.bounds.depth) throw new RangeError('nests deeper');
    this.frame = { isArray, items: [] };
    this.mayClose = true;
    return at + 1;
  }

  private close(isArray: boolean, at: number): void {
    const {
      frame: { items },
      outer,
    } = this;
    if (!this.mayClose || isArray !== this.frame.isArray || outer.length === 0) throw this.unexpected(at);
    this.frame = outer.pop()!;
    // A copy has no room to spare.
    if (isArray) return this.add(items.slice(), ARRAY);
    const fields = Array.from({ length: items.length / 2 }, (_, i) => [items[2 * i], items[2 * i + 1]]);
    this.add(Object.fromEntries(fields), OBJECT);
  }

  private string(bytes: Buffer, start: number): number {
    let isPlain = true;
    for (let at = start + 1; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        const text = isPlain ? bytes.toString('utf8', start + 1, at) : this.parsed(bytes, start, at + 1);
        this.add(text, STRING + at - start);
        return at + 1;
      }
      if (byte === BACKSLASH || byte < 32) isPlain = false;
      if (byte === BACKSLASH) at++;
    }
    return UNFINISHED;
  }

  private word(bytes: Buffer, start: number): number {
    let at = start;
    let value = 0;
    while (at < bytes.length && bytes[at] >= ZERO && bytes[at] <= NINE) value = 10 * value + bytes[at++] - ZERO;
    const digitsEnd = at;
    while (at < bytes.length && ENDS_WORD[bytes[at]] === 0) at++;
    if (at === bytes.length) return UNFINISHED;
    if (at === start) throw this.unexpected(at);
    const isSmallWhole = at === digitsEnd && at - start <= 15 && (bytes[start] !== ZERO || at - start === 1);
    const isMark = this.bytesBefore + start === 0 && bytes.toString('utf8', 0, at) === BYTE_ORDER_MARK;
    if (!isMark) this.add(isSmallWhole ? value : this.parsed(bytes, start, at), 0);
    return at;
  }

  private parsed(bytes: Buffer, start: number, end: number): unknown {
    try {
      return JSON.parse(bytes.toString('utf8', start, end));
    } catch {
      throw this.unexpected(start);
    }
  }

  private add(value: unknown, memory: number): void {
    const { isArray, items } = this.frame;
    const count = items.push(value);
    if (count > (isArray ? this.bounds.entries : 2 * this.bounds.fields)) throw new RangeError('holds a longer list');
    this.memory += SLOT + memory;
    this.mayClose = isArray || count % 2 === 0;
    this.separator = this.mayClose ? COMMA : COLON;
  }

  private unexpected(at: number): SyntaxError {
    return new SyntaxError(`byte ${this.bytesBefore + at + 1} is not expected`);
  }
}
