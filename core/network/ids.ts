import { IntList } from '../graph/int-list';
import { TextList, type PackedTexts, type TextColumn } from './texts';

/** The ids first, first + 1 and so on. */
export class CountingIds implements TextColumn {
  constructor(
    readonly length: number,
    readonly first: number,
  ) {}

  get(index: number): string {
    return String(this.first + index);
  }
}

/** Ids of any kind: a code of 0 or more is the id itself, and any other is the complement of an index into `texts`. */
export class CodedIds implements TextColumn {
  readonly length: number;

  constructor(
    readonly codes: Int32Array,
    readonly texts: PackedTexts,
  ) {
    this.length = codes.length;
  }

  get(index: number): string {
    const code = this.codes[index];
    return code >= 0 ? String(code) : this.texts.get(~code);
  }
}

/** The number that these bytes spell in its one plain way (up to 9 digits, no sign, no leading zero), or -1. */
export function plainNumber(bytes: Uint8Array, start: number, end: number): number {
  if (end === start || end - start > 9 || (bytes[start] === 48 && end - start > 1)) return -1;
  let value = 0;
  for (let i = start; i < end; i++) {
    const digit = bytes[i] - 48;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** `plainNumber` for a string. */
export function plainNumberOf(text: string): number {
  return /^(0|[1-9]\d{0,8})$/.test(text) ? Number(text) : -1;
}

/** Texts that have the same are one name: Unicode's composed form, with plain spaces between words, and none of zero width. */
export function composedForm(text: string): string {
  return text
    .normalize()
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/(?<=\S)[\xa0\u202f](?=\S)/g, ' ');
}

/** It has no no-break space, and nothing from U+0300 on, where the combining marks start. */
function isPlainlyComposed(bytes: Uint8Array, start: number, end: number): boolean {
  for (let i = start; i < end; i++) if (bytes[i] >= 0xcc || bytes[i] === 0xa0) return false;
  return true;
}

/** Numbers below this index an array directly. Pages of it that are never touched cost no memory. */
const DIRECT_RANGE = 2 ** 25;
/** Differs from run to run, so that no file can be made to collide. Vertex numbers do not depend on it. */
const HASH_SEED = (Math.random() * 2 ** 32) | 0;

function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/**
 * Numbers ids in the order of their first appearance. A `Map` would stop at 16 million, and is several times slower.
 * Texts with one composed form are one id, which keeps its first spelling.
 */
export class IdTable {
  private readonly codes = new IntList();
  private readonly texts = new TextList();
  /** For each small number, its vertex + 1, or 0. */
  private direct = new Int32Array(16);
  /** Open addressing for all other ids: pairs of hash and vertex + 1. */
  private slots = new Int32Array(16);
  private hashed = 0;
  private scratch = Buffer.allocUnsafe(64);

  /** The ids that are not in Unicode's composed form, by that form. */
  private readonly decomposed = new Map<string, number>();

  /** `exact` tells the forms apart, as a stored network may. */
  constructor(private readonly exact: boolean = false) {}

  get size(): number {
    return this.codes.length;
  }

  /** The vertex whose id is this plain number; a new one if there is none. */
  ofNumber(value: number): number {
    if (value >= this.direct.length) {
      if (value >= DIRECT_RANGE) return this.ofLargeNumber(value);
      this.growDirect(value);
    }
    const known = this.direct[value];
    if (known !== 0) return known - 1;
    this.codes.push(value);
    return (this.direct[value] = this.codes.length) - 1;
  }

  ofBytes(bytes: Uint8Array, start: number, end: number): number {
    const value = plainNumber(bytes, start, end);
    if (value >= 0) return this.ofNumber(value);
    let hash = HASH_SEED;
    for (let i = start; i < end; i++) hash = mix(hash, bytes[i]);
    const slot = this.slotOf(hash, bytes, start, end);
    if (this.slots[slot + 1] !== 0) return this.slots[slot + 1] - 1;
    const mayDiffer = !this.exact && (this.decomposed.size > 0 || !isPlainlyComposed(bytes, start, end));
    const known = mayDiffer ? this.inOtherForm(Buffer.from(bytes.subarray(start, end)).toString()) : undefined;
    if (known !== undefined) return known;
    this.texts.pushBytes(bytes, start, end);
    return this.insert(slot, hash, ~(this.texts.length - 1));
  }

  private slotOf(hash: number, bytes: Uint8Array, start: number, end: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    while (slots[slot + 1] !== 0 && !(slots[slot] === hash && this.spells(slots[slot + 1] - 1, bytes, start, end))) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  /** The vertex that has this text in another form. Without one, the text is about to be added. */
  private inOtherForm(text: string): number | undefined {
    const composed = composedForm(text);
    if (composed === text || this.decomposed.has(composed)) return this.decomposed.get(composed);
    const bytes = Buffer.from(composed);
    const found = this.slots[this.slotOf(bytes.reduce(mix, HASH_SEED), bytes, 0, bytes.length) + 1];
    if (found !== 0) return found - 1;
    this.decomposed.set(composed, this.size);
    return undefined;
  }

  ofText(text: string): number {
    if (3 * text.length > this.scratch.length) this.scratch = Buffer.allocUnsafe(6 * text.length);
    return this.ofBytes(this.scratch, 0, this.scratch.write(text));
  }

  /** The ids so far, without a copy. */
  column(): CodedIds {
    return new CodedIds(this.codes.view(), this.texts.packed());
  }

  private ofLargeNumber(value: number): number {
    const hash = mix(mix(HASH_SEED, value), 0);
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && this.codes.items[slots[slot + 1] - 1] === value) return slots[slot + 1] - 1;
    }
    return this.insert(slot, hash, value);
  }

  private spells(vertex: number, bytes: Uint8Array, start: number, end: number): boolean {
    const index = ~this.codes.items[vertex];
    if (index < 0) return false;
    const own = this.texts.bytes;
    let at = this.texts.starts.items[index];
    if (this.texts.starts.items[index + 1] - at !== end - start) return false;
    for (let i = start; i < end; i++) if (own[at++] !== bytes[i]) return false;
    return true;
  }

  private insert(slot: number, hash: number, code: number): number {
    this.codes.push(code);
    this.slots[slot] = hash;
    this.slots[slot + 1] = this.codes.length;
    if (++this.hashed * 4 > this.slots.length) this.growSlots();
    return this.codes.length - 1;
  }

  private growSlots(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 2;
    for (let i = 0; i < old.length; i += 2) {
      if (old[i + 1] === 0) continue;
      let slot = (old[i] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[i];
      slots[slot + 1] = old[i + 1];
    }
  }

  private growDirect(value: number): void {
    const direct = (this.direct = new Int32Array(2 ** (32 - Math.clz32(value))));
    const { items, length } = this.codes;
    for (let v = 0; v < length; v++) if (items[v] >= 0 && items[v] < direct.length) direct[items[v]] = v + 1;
  }
}

/** Whether every id is a plain number, and together they are 1 … n in some order. */
export function runsFromOne(ids: TextColumn): boolean {
  for (let v = 0; v < ids.length; v++) {
    const value = plainNumberOf(ids.get(v));
    if (value < 1 || value > ids.length) return false;
  }
  return true;
}
