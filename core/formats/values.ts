import { typeOfBare, type ValueType } from '../network/attributes';
import type { Attribute } from '../network/network';

/** One attribute's value. With the type `json`, the text is JSON. */
export interface Value {
  readonly text: string;
  readonly type: ValueType;
}

export function bareValue(text: string): Value {
  return { text, type: typeOfBare(text) };
}

export function isNumeric(type: ValueType): boolean {
  return type === 'integer' || type === 'number';
}

/** The value as JSON. Numbers keep their digits, so that 64-bit ones stay exact. */
export function toJson({ text, type }: Value): string {
  if (type === 'json') return text;
  if (type === 'string' || typeOfBare(text) === 'string') return JSON.stringify(text);
  if (type === 'boolean') return text.toLowerCase();
  return text
    .replace(/^\+/, '')
    .replace(/^(-?)\./, '$10.')
    .replace(/\.(?!\d)/, '.0');
}

/** Pairs each attribute with a name that the format allows, and that neither another attribute nor the format itself has taken. */
export function withFreeNames(
  attributes: readonly Attribute[],
  reserved: readonly string[],
  allowed: (name: string) => string = (name) => name,
): [name: string, attribute: Attribute][] {
  const taken = new Set(reserved);
  return attributes.map((attribute) => {
    let name = allowed(attribute.name);
    for (let copy = 2; taken.has(name); copy++) name = `${allowed(attribute.name)}_${copy}`;
    taken.add(name);
    return [name, attribute];
  });
}

/** What `render` makes of each value that this vertex or edge has, end to end. */
export function renderValues(
  attributes: readonly [string, Attribute][],
  index: number,
  render: (name: string, value: Value) => string,
): string {
  let rendered = '';
  for (const [name, attribute] of attributes) {
    const text = attribute.get(index);
    if (text !== undefined) rendered += render(name, { text, type: attribute.type });
  }
  return rendered;
}
