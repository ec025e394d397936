import { shown } from '../../base/wording';
import type { AttributeTable } from '../../network/attributes';
import type { Parser } from '../format';
import type { Input } from '../input/input';
import { tokenParser, type TokenReader } from '../input/scanner';
import { bareValue, toJson, type Value } from '../values';

// JSON as it streams by. JSON.parse would need the whole file in one string, and would round 64-bit ids. The streaming
// libraries (stream-json, @streamparser/json) stop at the NaN that Python writes, and do not tell on which line a value starts.

export type Json = Value | null | Json[] | Map<string, Json>;

export type Members = Map<string, Json>;

/** Takes the members of an array or object that is too large to hold. */
export interface Container {
  /** The container for a member that is itself an array or object, or undefined to get that member whole. */
  enter(key: string | undefined, isArray: boolean): Container | undefined;
  /** `key` is undefined in an array. `input.line` is the line on which the member starts. */
  member(key: string | undefined, value: Json): void;
  close(): void;
}

export const IGNORED: Container = { enter: () => IGNORED, member: () => undefined, close: () => undefined };

/** Gets each member whole. */
export function listOf(member: Container['member']): Container {
  return { enter: () => undefined, member, close: () => undefined };
}

export function isScalar(value: Json | undefined): value is Value {
  return value !== undefined && value !== null && 'text' in value;
}

export function asValue(value: Json): Value {
  if (isScalar(value)) return value;
  const inside = (item: Json): string => (isNonFinite(item) ? 'null' : toJson(asValue(item)));
  if (value === null) return { text: 'null', type: 'json' };
  if (Array.isArray(value)) return { text: `[${value.map(inside).join(',')}]`, type: 'json' };
  const members = [...value].map(([key, item]) => `${JSON.stringify(key)}:${inside(item)}`);
  return { text: `{${members.join(',')}}`, type: 'json' };
}

export function keep(members: Members, table: AttributeTable, owner: number): void {
  for (const [name, member] of members) {
    if (member === null) continue;
    const { text, type } = asValue(member);
    table.set(owner, name, text, type);
  }
}

/** Python writes NaN and Infinity as if they were numbers. */
export function isNonFinite(value: Json | undefined): boolean {
  return isScalar(value) && value.type === 'number' && /^(NaN|-?Infinity)$/.test(value.text);
}

/** Hands a value that was held whole to a container, as if it came from the file. */
export function replay(key: string | undefined, value: Json, container: Container): void {
  const inner = value === null || isScalar(value) ? undefined : container.enter(key, Array.isArray(value));
  if (!inner) return container.member(key, value);
  if (inner === IGNORED) return;
  if (value instanceof Map) for (const [name, member] of value) replay(name, member, inner);
  else for (const item of value as Json[]) replay(undefined, item, inner);
  inner.close();
}

interface Frame {
  readonly isArray: boolean;
  readonly line: number;
  readonly target: Container | Json[] | Map<string, Json>;
  key: string | undefined;
  expects: 'key' | 'colon' | 'value' | 'comma';
}

/** Members of one value that is held whole. This keeps a node or an edge, however malformed, from filling the heap. */
const MOST_HELD = 2 ** 22;

/**
 * Also takes comments, trailing commas, keys without quotes, Python's NaN, and several values one after another.
 */
export function jsonParser(input: Input, root: Container): Parser {
  return tokenParser(input, { marks: '[]{}:,', backslashEscapes: true }, new JsonReader(input, root));
}

class JsonReader implements TokenReader {
  private readonly open: Frame[];
  private held = 0;

  constructor(
    private readonly input: Input,
    root: Container,
  ) {
    this.open = [{ isArray: true, line: 1, target: root, key: undefined, expects: 'value' }];
  }

  word(text: string, quoted: boolean): void {
    const frame = this.open.at(-1)!;
    if (frame.expects === 'key' && (quoted || /^[\w$]+$/.test(text))) {
      frame.key = quoted ? this.unescape(text) : text;
      frame.expects = 'colon';
    } else if (frame.expects === 'value' && this.open.length > 1) {
      this.add(frame, quoted ? { text: this.unescape(text), type: 'string' } : this.literal(text));
    } else {
      throw this.unexpected(text);
    }
  }

  mark(mark: string): void {
    const frame = this.open.at(-1)!;
    if (mark === ':' && frame.expects === 'colon') frame.expects = 'value';
    else if (mark === ',' && (frame.expects === 'comma' || this.open.length === 1))
      frame.expects = frame.isArray ? 'value' : 'key';
    else if ((mark === '[' || mark === '{') && frame.expects === 'value') this.push(frame, mark === '[');
    else if (
      this.open.length > 1 &&
      (frame.isArray ? mark === ']' : mark === '}' && (frame.expects === 'key' || frame.expects === 'comma'))
    )
      this.pop();
    else throw this.unexpected(mark);
  }

  finish(): void {
    const { isArray, line, target } = this.open.at(-1)!;
    if (this.open.length > 1)
      throw this.input.truncated(`inside the ${isArray ? 'array' : 'object'} that starts on line ${line}`);
    (target as Container).close();
  }

  private push(parent: Frame, isArray: boolean): void {
    const { input } = this;
    if (this.open.length > input.limits.nesting) throw input.tooMuch('nesting');
    const target =
      ('enter' in parent.target ? parent.target.enter(parent.key, isArray) : undefined) ??
      (isArray ? [] : new Map<string, Json>());
    this.open.push({ isArray, line: input.line, target, key: undefined, expects: isArray ? 'value' : 'key' });
  }

  private pop(): void {
    const { input } = this;
    const { target, line } = this.open.pop()!;
    const parent = this.open.at(-1)!;
    const reached = input.line;
    input.line = line;
    if ('enter' in target) target.close();
    else this.add(parent, target);
    input.line = reached;
    parent.expects = this.open.length > 1 ? 'comma' : 'value';
  }

  private add(frame: Frame, value: Json): void {
    const { target, key } = frame;
    frame.expects = 'comma';
    if ('enter' in target) {
      this.held = 0;
      return target.member(key, value);
    }
    if (++this.held > MOST_HELD)
      throw this.input.error('limit-exceeded', `one node or edge holds more than ${MOST_HELD} values.`);
    if (Array.isArray(target)) target.push(value);
    else target.set(key!, value);
  }

  private literal(text: string): Value | null {
    if (text === 'null') return null;
    if (/^(NaN|-?Infinity)$/.test(text)) return { text, type: 'number' };
    const value = bareValue(text);
    if (value.type === 'string' && !/^\d+$/.test(text))
      throw this.input.malformed(`${shown(text)} is not a JSON value. Text needs double quotes.`);
    return value;
  }

  private unescape(text: string): string {
    if (!text.includes('\\')) return text;
    try {
      return JSON.parse(`"${text}"`) as string;
    } catch {
      throw this.input.malformed(`the string ${shown(text)} has a backslash that is no JSON escape.`);
    }
  }

  private unexpected(token: string): Error {
    const { expects, isArray } = this.open.at(-1)!;
    const wanted = {
      key: 'a key in double quotes',
      colon: 'a colon',
      value: 'a value',
      comma: `a comma or "${isArray ? ']' : '}'}"`,
    }[expects];
    return this.input.malformed(
      `expected ${this.open.length > 1 ? wanted : 'a JSON object or array'}, but found ${shown(token)}.`,
    );
  }
}
