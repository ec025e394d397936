import { IntList } from '../graph/int-list';
import { plainNumber } from './ids';
import type { Attribute } from './network';
import { TextList, type PackedTexts } from './texts';

export type ValueType = Attribute['type'];

/** Writers visit every attribute of every element, so more names than this are not carried. */
export const MOST_ATTRIBUTES = 1000;

/** The type of a value that the file wrote without quotes. "007" is text, since as a number it would lose its zeros. */
export function typeOfBare(text: string): ValueType {
  if (/^-?(0|[1-9]\d*)$/.test(text)) return 'integer';
  if (/^[-+]?((0|[1-9]\d*)\.\d*|\.\d+|(0|[1-9]\d*)(?=[eE]))([eE][-+]?\d+)?$/.test(text)) return 'number';
  return /^(true|false)$/i.test(text) ? 'boolean' : 'string';
}

function commonType(a: ValueType | undefined, b: ValueType): ValueType {
  if (a === undefined || a === b) return b;
  return (a === 'integer' && b === 'number') || (a === 'number' && b === 'integer') ? 'number' : 'string';
}

/** Value i belongs to element owners[i], and the owners rise. */
export class PackedAttribute implements Attribute {
  constructor(
    readonly name: string,
    readonly type: ValueType,
    readonly owners: Int32Array,
    readonly values: PackedTexts,
  ) {}

  get(index: number): string | undefined {
    const { owners } = this;
    if (owners[index] === index) return this.values.get(index);
    let low = 0;
    for (let high = owners.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (owners[middle] < index) low = middle + 1;
      else high = middle;
    }
    return owners[low] === index ? this.values.get(low) : undefined;
  }
}

/** One attribute while it is read. Values may come in any order; an element's last one counts. */
export class AttributeColumn {
  type: ValueType | undefined;
  private readonly owners = new IntList();
  private readonly values = new TextList();

  constructor(readonly name: string) {}

  get size(): number {
    return this.owners.length;
  }

  set(owner: number, text: string, type: ValueType = typeOfBare(text)): void {
    this.type = commonType(this.type, type);
    this.owners.push(owner);
    this.values.push(text);
  }

  setBytes(owner: number, bytes: Buffer, start: number, end: number): void {
    if (this.type !== 'string') {
      this.type = commonType(
        this.type,
        plainNumber(bytes, start, end) >= 0 ? 'integer' : typeOfBare(bytes.toString('latin1', start, end)),
      );
    }
    this.owners.push(owner);
    this.values.pushBytes(bytes, start, end);
  }

  /** `renumbered` gives each element's final index, or -1 if it is gone. */
  finish(renumbered?: Int32Array): PackedAttribute {
    const owners = renumbered ? this.owners.view().map((owner) => renumbered[owner]) : this.owners.view();
    const values = this.values.packed();
    if (rises(owners, 0)) return new PackedAttribute(this.name, this.type ?? 'string', owners, values);
    const latest = latestByOwner(owners);
    const chosen = new TextList();
    for (const i of latest) chosen.pushBytes(values.bytes, values.starts[i], values.starts[i + 1]);
    return new PackedAttribute(
      this.name,
      this.type ?? 'string',
      latest.map((i) => owners[i]),
      chosen.packed(),
    );
  }
}

/** The place of each owner's last value, by rising owner. Owners below 0 are left out. */
function latestByOwner(owners: Int32Array): Int32Array {
  let range = 0;
  for (let i = 0; i < owners.length; i++) range = Math.max(range, owners[i] + 1);
  if (range > 8 * owners.length) {
    const order = owners
      .map((_, i) => i)
      .filter((i) => owners[i] >= 0)
      .sort((i, j) => owners[i] - owners[j] || i - j);
    return order.filter((i, at) => at + 1 === order.length || owners[order[at + 1]] !== owners[i]);
  }
  const latest = new Int32Array(range).fill(-1);
  for (let i = 0; i < owners.length; i++) if (owners[i] >= 0) latest[owners[i]] = i;
  let count = 0;
  for (let owner = 0; owner < range; owner++) if (latest[owner] >= 0) latest[count++] = latest[owner];
  return latest.subarray(0, count);
}

/** Whether the values start at `least` or above, and each is larger than the one before. */
export function rises(values: Int32Array, least: number): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] < (i === 0 ? least : values[i - 1] + 1)) return false;
  return true;
}

/** The attributes of the vertices, or of the edges, while they are read. */
export class AttributeTable {
  readonly columns: Map<string, AttributeColumn> = new Map();
  overflowed = false;

  /** Undefined once there are too many names. */
  column(name: string): AttributeColumn | undefined {
    let column = this.columns.get(name);
    if (column) return column;
    if (this.columns.size < MOST_ATTRIBUTES) this.columns.set(name, (column = new AttributeColumn(name)));
    else this.overflowed = true;
    return column;
  }

  set(owner: number, name: string, text: string, type?: ValueType): void {
    this.column(name)?.set(owner, text, type);
  }

  finish(renumbered?: Int32Array): PackedAttribute[] {
    return [...this.columns.values()].map((column) => column.finish(renumbered));
  }
}

export function packAttribute(attribute: Attribute, elements: number): PackedAttribute {
  if (attribute instanceof PackedAttribute) return attribute;
  const column = new AttributeColumn(attribute.name);
  for (let i = 0; i < elements; i++) {
    const value = attribute.get(i);
    if (value !== undefined) column.set(i, value, attribute.type);
  }
  const { name, owners, values } = column.finish();
  return new PackedAttribute(name, attribute.type, owners, values);
}
