import type { Attribute } from '../../network/network';
import { bareValue, type Value } from '../values';

const STRING = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`;
const BRACKETED = String.raw`[\w.]*[[({](?:[^[\](){}]|[[({][^[\](){}]*[\])}])*[\])}]`;
const PLAIN_SEQUENCE = /^(\[[-\d., ]*\]|\([-\d., ]*\))$/;
const ENTRY = new RegExp(String.raw`[{,]\s*(${STRING})\s*:\s*(${STRING}|${BRACKETED}|[^,}]+)`, 'g');

/** The entries of the dictionary that NetworkX writes after an edge. Nested values stay as they are written. */
export function dictionaryEntries(dictionary: string): [string, Value][] {
  return [...dictionary.matchAll(ENTRY)].flatMap(([, key, written]): [string, Value][] => {
    const value = written.trim().replace(/^np\.\w+\((.*)\)$/, '$1');
    if (value === 'None') return [];
    return [[unescaped(key), /^['"]/.test(value) ? { text: unescaped(value), type: 'string' } : bareValue(value)]];
  });
}

/** One row's attributes, as NetworkX writes and reads them. */
export function asDictionary(attributes: readonly Attribute[], row: number): string {
  const entries = attributes.flatMap((attribute) => {
    const { name, type } = attribute;
    const text = attribute.get(row);
    if (text === undefined) return [];
    if (type === 'boolean') return [`${literal(name)}: ${/^true$/i.test(text) ? 'True' : 'False'}`];
    return [`${literal(name)}: ${type !== 'string' || PLAIN_SEQUENCE.test(text) ? text : literal(text)}`];
  });
  return `{${entries.join(', ')}}`;
}

function literal(text: string): string {
  return `'${text
    .replace(/[\\']/g, '\\$&')
    .replace(/\r\n?|\n/g, '\\n')
    .replaceAll('\t', '\\t')}'`;
}

function unescaped(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(/\\([\\'"nt])/g, (_, escaped: string) => ({ n: '\n', t: '\t' })[escaped] ?? escaped);
}
