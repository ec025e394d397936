import { shown } from '../../base/wording';
import type { AttributeTable } from '../../network/attributes';
import type { Network } from '../../network/network';
import type { Format } from '../format';
import type { Head } from '../input/head';
import type { Input } from '../input/input';
import { tokenParser, type TokenReader } from '../input/scanner';
import { NetworkBuilder } from '../store/builder';
import { bareValue, isNumeric, renderValues, toJson, withFreeNames, type Value } from '../values';

/** A list in square brackets that is still open. */
interface List {
  readonly key: string;
  readonly line: number;
  readonly entries: Map<string, Value[]>;
}

/** NetworkX puts this first where a list has one item, since a repeated key is GML's only array. */
const LIST_START = '_networkx_list_start';

/** A repeated key makes an array. */
function merged(values: Value[]): Value {
  if (values.length === 1) return values[0];
  return {
    text: `[${values
      .filter(({ text }) => text !== LIST_START)
      .map(toJson)
      .join(',')}]`,
    type: 'json',
  };
}

class GmlReader implements TokenReader {
  private readonly open: List[] = [];
  private key: string | undefined;
  private builder: NetworkBuilder | undefined;

  constructor(
    private readonly input: Input,
    private readonly decodeEntities: (text: string) => string,
  ) {}

  word(text: string, quoted: boolean): void {
    const { key } = this;
    if (key === undefined) {
      if (quoted || /^[-+.\d]+$/.test(text))
        throw this.input.malformed(`expected a GML key, but found ${shown(text)}. A value or a quote may be missing.`);
      this.key = text;
      return;
    }
    this.key = undefined;
    this.add(key, quoted ? { text: this.unescape(text), type: 'string' } : bareValue(text));
  }

  mark(mark: string): void {
    const { key, open, input } = this;
    this.key = undefined;
    if (mark === ']') {
      if (key !== undefined) throw input.malformed(`${shown(key)} has no value.`);
      return this.close();
    }
    if (key === undefined) throw input.malformed('a "[" has no key before it.');
    if (open.length >= input.limits.nesting) throw input.tooMuch('nesting');
    if (open.length === 0 && key.toLowerCase() === 'graph') this.builder = new NetworkBuilder(input);
    else if (
      open.length !== 1 &&
      /^(node|edge)$/i.test(key) &&
      (open.length === 0 || /^(node|edge|graph)$/i.test(open.at(-1)!.key))
    ) {
      throw input.malformed(`this ${key} is not directly inside the graph. A bracket is missing, or is one too many.`);
    }
    open.push({ key, line: input.line, entries: new Map() });
  }

  finish(): void {
    const list = this.open.at(-1);
    if (list) throw this.input.truncated(`inside the ${shown(list.key)} that starts on line ${list.line}`);
    if (this.key !== undefined) throw this.input.truncated(`after ${shown(this.key)}`);
    if (this.input.emitted === 0) throw this.input.truncated('without a "graph [ ... ]"');
  }

  private unescape(text: string): string {
    return /[&\\]/.test(text) ? this.decodeEntities(text.replaceAll('\\"', '"')) : text;
  }

  private add(key: string, value: Value): void {
    const entries = this.open.at(-1)?.entries;
    if (entries?.get(key)?.push(value) === undefined) entries?.set(key, [value]);
  }

  private close(): void {
    const { builder, open, input } = this;
    const list = open.pop();
    if (!list) throw input.malformed('a "]" closes nothing.');
    const kind = builder && open.length === 1 ? list.key.toLowerCase() : '';
    if (builder && kind === 'node') {
      const id = take(list, 'id') ?? list.entries.get('label') ?? list.entries.get('name');
      const name = this.single(id, list, 'id');
      if (list.entries.get('isGroup')?.[0].text !== '1')
        keep(list, builder.vertexAttributes, builder.declare(name, list.line));
      else
        builder.declareGroup(
          name,
          [...list.entries].map(([key, values]) => [key, merged(values)]),
        );
    } else if (builder && kind === 'edge') {
      const [u, v] = ['source', 'target'].map((end) =>
        builder.mention(this.single(take(list, end), list, end), list.line),
      );
      keep(list, builder.edgeAttributes, builder.addEdge(u, v, list.line));
    } else if (builder && open.length === 0) {
      if (/^(1|true)$/i.test(take(list, 'directed')?.[0].text ?? '')) builder.directedEdges = builder.edgeCount;
      take(list, 'multigraph');
      keep(list, builder.graphAttributes, 0);
      input.emit(builder.finish());
      this.builder = undefined;
    } else {
      const members = [...list.entries].map(([key, values]) => `${JSON.stringify(key)}:${toJson(merged(values))}`);
      this.add(list.key, { text: `{${members.join(',')}}`, type: 'json' });
    }
  }

  private single(values: Value[] | undefined, list: List, what: string): string {
    if (values?.length === 1 && values[0].type !== 'json') return values[0].text;
    throw this.input.malformed(`this ${list.key} has ${values ? 'more than one' : 'no'} ${what}.`, list.line);
  }
}

/** Removes a key, written in lower case or any other, and returns its values. */
function take({ entries }: List, name: string): Value[] | undefined {
  const key = entries.has(name) ? name : ([...entries.keys()].find((other) => other.toLowerCase() === name) ?? name);
  const values = entries.get(key);
  entries.delete(key);
  return values;
}

function keep({ entries }: List, table: AttributeTable, owner: number): void {
  for (const [key, values] of entries) {
    const { text, type } = merged(values);
    table.set(owner, key, text, type);
  }
}

/** Numeric references stand for exactly their code point, which HTML's decoder would bend for control characters. */
async function loadEntityDecoder(): Promise<(text: string) => string> {
  const { decodeHTMLStrict } = await import('entities');
  return (text) =>
    text.replace(/&(?:#(\d{1,7})|#x([\da-f]{1,6})|\w{1,32});/gi, (reference, decimal?: string, hex?: string) => {
      const code = decimal ? Number(decimal) : parseInt(hex ?? '', 16);
      return code <= 0x10ffff ? String.fromCodePoint(code) : decodeHTMLStrict(reference);
    });
}

function recognises(head: Head, hinted: boolean): boolean {
  const text = head.content
    .slice(0, 100)
    .map((line) => line.text)
    .join('\n');
  const opensGraph = /^(\w+[ \t]+("[^"]*"|[^\s"]+)\s+){0,100}graph\s*\[/i.test(text);
  return opensGraph || (hinted && /^(Creator|Version|graph)\b/i.test(text)) || (hinted && /^graph\s*\[/im.test(text));
}

/** GML is ASCII, and everything else is written as a character reference. */
function quote(text: string): string {
  return `"${text.replace(/[^ -~]|["&\\]/gu, (character) => `&#${character.codePointAt(0)};`)}"`;
}

function asKey(name: string): string {
  const key = name.normalize('NFKD').replace(/\p{M}/gu, '').replace(/\W/g, '_');
  return /^[a-z]/i.test(key) && !/^(node|edge)$/i.test(key) ? key : `attribute_${key}`;
}

/** A real number needs its point, and those that are not finite have names of their own. */
function asNumber(text: string): string {
  if (/^(NaN|-?Infinity)$/.test(text)) return text === 'NaN' ? 'NAN' : `${text[0] === '-' ? '-' : '+'}INF`;
  return text.replace(/^([-+]?\d+)(?=e)/i, '$1.0');
}

function nested(key: string, value: unknown): string {
  if (value === null) return '';
  if (Array.isArray(value)) {
    const items = value.map((item) => nested(key, Array.isArray(item) ? JSON.stringify(item) : item));
    return (value.length === 1 ? nested(key, LIST_START) : '') + items.join('');
  }
  if (typeof value === 'object')
    return ` ${key} [${Object.entries(value)
      .map(([name, item]) => nested(asKey(name), item))
      .join('')} ]`;
  return ` ${key} ${typeof value === 'string' ? quote(value) : asNumber(String(Number(value)))}`;
}

function entry(key: string, { text, type }: Value): string {
  if (type === 'json') {
    try {
      return `   ${nested(key, JSON.parse(text))}\n`;
    } catch {
      // Python's NaN and Infinity are not JSON, so the value is kept as text.
    }
  }
  if (type === 'boolean') return `    ${key} ${/^true$/i.test(text) ? 1 : 0}\n`;
  return `    ${key} ${isNumeric(type) ? asNumber(text) : quote(text)}\n`;
}

function* write(network: Network, edges: Int32Array): Iterable<string> {
  const { graph, ids, vertexAttributes, edgeAttributes, graphAttributes = [], dialect } = network;
  const idOf = (v: number): string => (/^(0|-?[1-9]\d*)$/.test(ids.get(v)) ? ids.get(v) : quote(ids.get(v)));
  const ofVertices = withFreeNames(vertexAttributes, ['id'], asKey);
  const ofEdges = withFreeNames(edgeAttributes, ['source', 'target'], asKey);
  const labels = ofVertices.find(([name]) => name === 'label')?.[1];
  const ofGraph = withFreeNames(graphAttributes, ['directed', 'multigraph'], asKey);
  yield `graph [\n  directed ${dialect?.directed ? 1 : 0}\n${dialect?.multigraph ? '  multigraph 1\n' : ''}`;
  yield renderValues(ofGraph, 0, (key, value) => entry(key, value).slice(2));
  for (let v = 0; v < graph.vertexCount; v++) {
    // NetworkX names its nodes by their labels, and refuses a node without one.
    const label = labels?.get(v) === undefined ? `    label ${quote(ids.get(v))}\n` : '';
    yield `  node [\n    id ${idOf(v)}\n${label}${renderValues(ofVertices, v, entry)}  ]\n`;
  }
  for (const e of edges) {
    yield `  edge [\n    source ${idOf(graph.ends[2 * e])}\n    target ${idOf(graph.ends[2 * e + 1])}\n${renderValues(ofEdges, e, entry)}  ]\n`;
  }
  yield ']\n';
}

export const gml: Format = {
  name: 'gml',
  extensions: ['gml'],
  recognises,
  open: async (input) =>
    tokenParser(input, { marks: '[]', backslashEscapes: false }, new GmlReader(input, await loadEntityDecoder())),
  write,
};
