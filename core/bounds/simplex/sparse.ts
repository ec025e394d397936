/** Entries this small are rounding errors. */
export const TINY = 1e-12;
/** A vector counts as dense once it takes a line with this many entries for each 32 of its own. */
const DENSE_ENTRIES_PER_WORD = 3;

/** A sparse matrix by rows or by columns: line k has the entries starts[k] … starts[k + 1] - 1. It grows at its end. */
export class Lines {
  count = 0;
  entryCount = 0;
  starts: Int32Array;
  indices: Int32Array;
  values: Float64Array;

  constructor(lines: number, entries: number) {
    this.starts = new Int32Array(lines + 1);
    this.indices = new Int32Array(entries);
    this.values = new Float64Array(entries);
  }

  /** Makes room for this many more calls of `push`. */
  reserve(entries: number): void {
    if (this.entryCount + entries <= this.indices.length) return;
    const { indices, values } = this;
    this.indices = new Int32Array(2 * (this.entryCount + entries));
    this.values = new Float64Array(this.indices.length);
    this.indices.set(indices);
    this.values.set(values);
  }

  push(index: number, value: number): void {
    this.indices[this.entryCount] = index;
    this.values[this.entryCount++] = value;
  }

  endLine(): void {
    this.starts[++this.count] = this.entryCount;
  }

  truncate(lines: number): void {
    this.count = lines;
    this.entryCount = this.starts[lines];
  }

  /** Becomes the transpose of `other`, which has `width` places in a line. */
  transpose(other: Lines, width: number): this {
    this.truncate(0);
    this.reserve(other.entryCount);
    const { starts, indices, values } = this;
    const { starts: fromStarts, indices: fromIndices, values: fromValues, entryCount } = other;
    starts.fill(0, 0, width + 1);
    for (let at = 0; at < entryCount; at++) starts[fromIndices[at]]++;
    for (let k = 0; k < width; k++) starts[k + 1] += starts[k];
    for (let line = other.count - 1, at = entryCount - 1; at >= 0; at--) {
      while (fromStarts[line] > at) line--;
      const to = --starts[fromIndices[at]];
      indices[to] = line;
      values[to] = fromValues[at];
    }
    this.truncate(width);
    return this;
  }
}

/** A vector with a bit for each entry that may not be 0, so that a pass in order skips 32 zeros at a time. */
export class SparseVector {
  readonly values: Float64Array;
  readonly bits: Int32Array;
  /** After `gather`: the first `count` of these are the entries that are not 0. */
  readonly indices: Int32Array;
  count = 0;
  /** Whether all bits are set, so that adding need not mind them. */
  private isDense = false;

  constructor(size: number) {
    this.bits = new Int32Array((size + 31) >> 5);
    this.values = new Float64Array(32 * this.bits.length);
    this.indices = new Int32Array(size);
  }

  add(index: number, value: number): void {
    this.values[index] += value;
    this.bits[index >> 5] |= 1 << index;
  }

  /** Returns the number of entries in the line. */
  addLine({ starts, indices, values: entries }: Lines, line: number, factor: number): number {
    const { values, bits } = this;
    const start = starts[line];
    const end = starts[line + 1];
    if (!this.isDense && end - start > DENSE_ENTRIES_PER_WORD * bits.length) {
      this.isDense = true;
      bits.fill(-1);
    }
    if (this.isDense) {
      for (let at = start; at < end; at++) values[indices[at]] += factor * entries[at];
      return end - start;
    }
    for (let at = start; at < end; at++) {
      const index = indices[at];
      values[index] += factor * entries[at];
      bits[index >> 5] |= 1 << index;
    }
    return end - start;
  }

  /** Lists the entries. Nothing more may be added until `clear`. */
  gather(): void {
    const { values, bits, indices } = this;
    let count = 0;
    for (let word = 0; word < bits.length; word++) {
      for (let left = bits[word]; left !== 0; left &= left - 1) {
        const index = 32 * word + 31 - Math.clz32(left & -left);
        if (Math.abs(values[index]) > TINY) indices[count++] = index;
        else values[index] = 0;
      }
      bits[word] = 0;
    }
    this.count = count;
    this.isDense = false;
  }

  clear(): void {
    const { values, indices, count } = this;
    for (let i = 0; i < count; i++) values[indices[i]] = 0;
    this.count = 0;
  }
}
