import type { Viz } from '@viz-js/viz' with { 'resolution-mode': 'import' };
import { BiconnectError } from '../../base/errors';
import { escapeAs, plain, shown } from '../../base/wording';
import type { AttributeTable } from '../../network/attributes';
import type { Network } from '../../network/network';
import type { Format, Parser } from '../format';
import type { Head } from '../input/head';
import type { Input } from '../input/input';
import { NetworkBuilder } from '../store/builder';
import { renderValues, withFreeNames, type Value } from '../values';
import { Batcher, SHIELD, type Batch } from './batches';

// DOT is read by Graphviz itself, which hands back what it has parsed as JSON.

type Described = Record<string, string | number>;

interface Parsed {
  readonly directed: boolean;
  readonly _subgraph_cnt: number;
  readonly objects: Described[];
  readonly edges: Described[];
}

/** Nodes of our own around each batch. The first has no position, which stops the layout at once. The last shows the defaults in force. */
const [FIRST, LAST] = ['\x01first', '\x01last'];

/** Graphviz leaves these unescaped in its JSON. */
const RAW_CONTROL = /[^\P{Cc}\t\n\r]/gu;

let sharedGraphviz: Promise<Viz> | undefined;

/** DOT's one escape is \". Backslashes that would run into a quote or a line break are doubled. */
function quote(text: string): string {
  if (text.includes('\0'))
    throw new BiconnectError(
      'unwritable-output',
      `DOT cannot hold the zero byte in ${shown(text)}. Write JSON or GML instead.`,
    );
  return `"${text.replace(/(?<!\\)\\+(?=["\r\n]|$)/g, '$&$&').replaceAll('"', '\\"')}"`;
}

function unescaped(value: string | number): string {
  const text = String(value);
  return (text.startsWith(SHIELD) ? text.slice(1) : text).replace(/(?<!\\)(?:\\\\)+(?=["\r\n]|$)/g, (run) =>
    run.slice(run.length / 2),
  );
}

function attributesOf(described: Described): [string, string][] {
  const given = Object.entries(described).filter(
    ([name]) => name.startsWith(SHIELD) || name === 'tailport' || name === 'headport',
  );
  // \N is Graphviz's default label, which stands for the node's name.
  return given.flatMap(([name, value]) =>
    value === '' || (value === '\\N' && name === `${SHIELD}label`) ? [] : [[unescaped(name), unescaped(value)]],
  );
}

class DotReader {
  private builder: NetworkBuilder;
  private defaults = { node: new Map<string, string>(), edge: new Map<string, string>() };

  constructor(
    private readonly input: Input,
    private readonly graphviz: Viz,
  ) {
    this.builder = new NetworkBuilder(input);
  }

  take(batch: Batch): void {
    const { builder, input, defaults } = this;
    const { objects, edges, directed, _subgraph_cnt: subgraphs, ...own } = this.parse(batch);
    const next = { node: new Map(attributesOf(objects.at(-1)!)), edge: new Map(attributesOf(edges.at(-1)!)) };
    const vertices = new Int32Array(objects.length);
    for (let i = subgraphs + 1; i < objects.length - 1; i++) {
      const known = builder.ids.size;
      vertices[i] = builder.ids.ofText(unescaped(objects[i].name));
      // Graphviz takes a node from an earlier batch for new, and gives it the defaults again.
      const isOwn = ([name, value]: [string, string]): boolean =>
        vertices[i] === known || (defaults.node.get(name) !== value && next.node.get(name) !== value);
      keep(attributesOf(objects[i]).filter(isOwn), builder.vertexAttributes, vertices[i]);
    }
    input.checkSize(builder.ids.size);
    for (const edge of edges.slice(0, -1)) {
      keep(
        attributesOf(edge),
        builder.edgeAttributes,
        builder.addEdge(vertices[Number(edge.tail)], vertices[Number(edge.head)]),
      );
      if (directed && !/^(none|both)$/.test(String(edge[`${SHIELD}dir`]))) builder.directedEdges++;
    }
    keep(attributesOf(own as Described), builder.graphAttributes, 0);
    this.defaults = batch.endsGraph ? { node: new Map(), edge: new Map() } : next;
    if (!batch.endsGraph) return;
    const name = /graph\s+(\w+|"[^"\\]*")\s*$/i.exec(batch.opening)?.[1].replaceAll('"', '');
    if (name) builder.dialect = { own: { dot: name } };
    input.emit(builder.finish());
    this.builder = new NetworkBuilder(input);
  }

  private parse({ opening, statements, firstLine }: Batch): Parsed {
    const { input } = this;
    const shielded = (entry: [string, string]): string => entry.map((text) => quote(SHIELD + text)).join('=');
    const defaults = Object.entries(this.defaults).map(
      ([kind, values]) => `${kind} [${[...values].map(shielded).join()}]`,
    );
    const operator = /^\s*(strict\s+)?digraph/i.test(opening) ? '->' : '--';
    const closing = `"${LAST}" ${operator} "${LAST}"; layout=nop2; label=""; charset="UTF-8" }`;
    // A line "# 7" sets Graphviz's line count. The label and layout are overridden, since Graphviz would act on a graph's own.
    const source = `# ${firstLine}\n${opening} { node [label=x]; "${FIRST}"; ${defaults.join(' ')};\n# ${firstLine}\n${statements} graph [] ${closing}`;
    try {
      const { output, errors } = this.graphviz.render(source, { format: 'dot_json', engine: 'nop2' });
      const fault = errors.find(({ message }) => /^syntax|badly delimited/.test(message))?.message;
      if (output !== undefined && fault === undefined) return JSON.parse(escapeAs(output, RAW_CONTROL)) as Parsed;
      const [, line = input.line] = /line (\d+)/.exec(fault ?? '') ?? [];
      const near = /'(.*)'/.exec(fault ?? '')?.[1];
      const advice = /^-[->]$/.test(near ?? '')
        ? 'A graph takes --, and a digraph takes ->.'
        : 'A name that is not one word or number needs double quotes.';
      throw input.malformed(`this is not valid DOT${near ? ` near '${plain(near)}'` : ''}. ${advice}`, Number(line));
    } catch (error) {
      // A failed parse can leave Graphviz in any state.
      sharedGraphviz = undefined;
      throw error instanceof BiconnectError
        ? error
        : input.malformed(`Graphviz could not read this graph (${plain(String(error))}).`);
    }
  }
}

function keep(attributes: [string, string][], table: AttributeTable, owner: number): void {
  for (const [name, text] of attributes) table.set(owner, name, text);
}

async function open(input: Input): Promise<Parser> {
  sharedGraphviz ??= import('@viz-js/viz').then(({ instance }) => instance());
  const reader = new DotReader(input, await sharedGraphviz);
  return new Batcher(input, (batch) => reader.take(batch)).parser;
}

function recognises(head: Head, hinted: boolean): boolean {
  const start = head.content
    .slice(0, 200)
    .map(({ text }) => text)
    .join('\n')
    .replace(/\/\*.*?\*\/|\/\/.*?$/gms, ' ')
    .trimStart();
  return (
    /^(strict\s+)?(di)?graph(\s*"[^"]*"|\s+[^\s{"]+)?\s*\{/i.test(start) ||
    start.startsWith('/*') ||
    (hinted && /^(strict|graph|digraph)\b(?!\s*\[)/i.test(start))
  );
}

function attributeList(rendered: string): string {
  return rendered === '' ? '' : ` [${rendered.slice(2)}]`;
}

function setting(name: string, { text }: Value): string {
  return `, ${word(name)}=${quote(text)}`;
}

function word(text: string): string {
  return /^([a-z_]\w*|\d+)$/i.test(text) && !/^(node|edge|graph|digraph|subgraph|strict)$/i.test(text)
    ? text
    : quote(text);
}

function* write(network: Network, edges: Int32Array): Iterable<string> {
  const { graph, ids, vertexAttributes, edgeAttributes, graphAttributes = [], dialect } = network;
  const ports = ['tailport', 'headport'].map((port) => edgeAttributes.find(({ name }) => name === port));
  const ofVertices = withFreeNames(vertexAttributes, []);
  const ofEdges = withFreeNames(
    edgeAttributes.filter((attribute) => !ports.includes(attribute)),
    [],
  );
  const endOf = (e: number, side: number): string => {
    const port = ports[side]?.get(e);
    return word(ids.get(graph.ends[2 * e + side])) + (port ? `:${word(port)}` : '');
  };
  const [kind, operator] = dialect?.directed ? ['digraph', '->'] : ['graph', '--'];
  const name = dialect?.own?.dot;
  yield `${kind} ${typeof name === 'string' ? `${word(name)} ` : ''}{\n`;
  if (graphAttributes.length > 0)
    yield `  graph${attributeList(renderValues(withFreeNames(graphAttributes, []), 0, setting))};\n`;
  for (let v = 0; v < graph.vertexCount; v++)
    yield `  ${word(ids.get(v))}${attributeList(renderValues(ofVertices, v, setting))};\n`;
  for (const e of edges)
    yield `  ${endOf(e, 0)} ${operator} ${endOf(e, 1)}${attributeList(renderValues(ofEdges, e, setting))};\n`;
  yield '}\n';
}

export const dot: Format = {
  name: 'dot',
  aliases: ['gv', 'graphviz'],
  extensions: ['dot', 'gv'],
  recognises,
  open,
  write,
};
