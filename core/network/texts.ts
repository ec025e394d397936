import { BiconnectError } from '../base/errors';
import { IntList } from '../graph/int-list';

/** A column of text, one entry for each vertex or edge. It need not hold its entries as strings. */
export interface TextColumn {
  readonly length: number;
  get(index: number): string;
}

const MOST_BYTES = 2 ** 31 - 1;

/** Texts end to end as UTF-8, decoded on demand: text i is bytes[starts[i]] … bytes[starts[i + 1] - 1]. */
export class PackedTexts implements TextColumn {
  readonly length: number;

  constructor(
    readonly starts: Int32Array,
    readonly bytes: Buffer,
  ) {
    this.length = starts.length - 1;
  }

  get(index: number): string {
    return this.bytes.toString('utf8', this.starts[index], this.starts[index + 1]);
  }
}

/** A growing list of texts, outside the JavaScript heap. */
export class TextList {
  readonly starts: IntList = new IntList();
  bytes: Buffer = Buffer.allocUnsafe(64);
  private size = 0;

  constructor() {
    this.starts.push(0);
  }

  get length(): number {
    return this.starts.length - 1;
  }

  push(text: string): void {
    this.reserve(3 * text.length);
    this.starts.push((this.size += this.bytes.write(text, this.size)));
  }

  pushBytes(source: Uint8Array, start: number, end: number): void {
    this.reserve(end - start);
    const { bytes } = this;
    let size = this.size;
    for (let i = start; i < end; i++) bytes[size++] = source[i];
    this.starts.push((this.size = size));
  }

  /** The texts so far, without a copy. */
  packed(): PackedTexts {
    return new PackedTexts(this.starts.view(), this.bytes.subarray(0, this.size));
  }

  private reserve(more: number): void {
    const needed = this.size + more;
    if (needed <= this.bytes.length) return;
    if (needed > MOST_BYTES)
      throw new BiconnectError('limit-exceeded', 'the ids, or the values of one attribute, take more than 2 GiB.');
    const larger = Buffer.allocUnsafe(Math.min(MOST_BYTES, Math.max(needed, 2 * this.bytes.length)));
    this.bytes.copy(larger, 0, 0, this.size);
    this.bytes = larger;
  }
}

export function packTexts(column: TextColumn): PackedTexts {
  if (column instanceof PackedTexts) return column;
  const list = new TextList();
  for (let i = 0; i < column.length; i++) list.push(column.get(i));
  return list.packed();
}
