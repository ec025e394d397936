import { BiconnectError } from '../../base/errors';
import { shown } from '../../base/wording';
import type { AttributeTable } from '../../network/attributes';
import type { Attribute, Network } from '../../network/network';
import type { Format } from '../format';
import type { Input } from '../input/input';
import {
  checkCount,
  declaredValue,
  required,
  rootElement,
  xmlParser,
  type XmlAttributes,
  type XmlReader,
} from '../input/xml';
import { NetworkBuilder } from '../store/builder';
import { renderValues, type Value } from '../values';

type Kind = 'node' | 'edge' | 'graph';

interface Key {
  readonly name: string;
  readonly type: string | undefined;
  readonly kinds: Kind[];
}

/** A node or an edge whose element is still open. */
interface Item {
  readonly kind: 'node' | 'edge';
  readonly index: number;
  /** A group has none yet. */
  readonly table?: AttributeTable;
  readonly values: Map<string, Value>;
}

const EDGES_HAVE_IDS = { own: { graphml: 'edge ids' } };

class GraphMlReader implements XmlReader {
  /** A node's key and an edge's may have the same id. */
  private readonly keys = { node: new Map<string, Key>(), edge: new Map<string, Key>(), graph: new Map<string, Key>() };
  private readonly defaults = {
    node: new Map<string, Value>(),
    edge: new Map<string, Value>(),
    graph: new Map<string, Value>(),
  };
  private lastKey: Key | undefined;
  private builder: NetworkBuilder | undefined;
  /** The open graphs. Those inside a node are flattened into the outermost. */
  private readonly graphs: { attributes: XmlAttributes; line: number }[] = [];
  private readonly items: Item[] = [];
  private endpoints: string[] = [];
  private data: { key: string; depth: number; hasChildren: boolean } | undefined;

  constructor(private readonly input: Input) {}

  open(name: string, attributes: XmlAttributes, path: readonly string[]): void {
    const { input } = this;
    if (this.data) return this.openDrawing(name, attributes, this.data);
    if (name === 'data' || name === 'default')
      this.data = { key: attributes.key ?? '', depth: path.length, hasChildren: false };
    else if (name === 'key') this.declareKey(attributes);
    else if (name === 'graph') this.openGraph(attributes);
    else if (name === 'endpoint') this.endpoints.push(required(input, name, attributes, 'node'));
    else if (name === 'locator') throw input.malformed('a <locator> points to another file, which is not followed.');
    else if (name === 'node') this.openNode(attributes);
    else if (name === 'edge') this.openEdge(attributes);
  }

  close(name: string, text: string, path: readonly string[]): void {
    const { data } = this;
    if (data && path.length > data.depth) {
      if (/^(nodelabel|edgelabel|label\.text)$/.test(name) && text.trim() !== '')
        this.offer('label', { text: text.trim(), type: 'string' });
    } else if (data) {
      this.data = undefined;
      if (!data.hasChildren) this.closeData(name, data.key, text, path.at(-1));
    } else if (name === 'desc' && path.at(-1) === this.items.at(-1)?.kind)
      this.offer('description', { text, type: 'string' });
    else if (name === 'node' || name === 'edge') this.closeItem(this.items.pop()!);
    else if (name === 'hyperedge') this.closeHyperedge();
    else if (name === 'graph') this.closeGraph();
  }

  finish(): void {
    if (this.input.emitted === 0) throw this.input.malformed('the file holds no <graph>.');
  }

  private within(element: string): NetworkBuilder {
    if (!this.builder) throw this.input.malformed(`this <${element}> is not inside a <graph>.`);
    return this.builder;
  }

  private declareKey(attributes: XmlAttributes): void {
    const id = required(this.input, 'key', attributes, 'id');
    const kinds = (['node', 'edge', 'graph'] as const).filter((kind) =>
      [kind, 'all'].includes(attributes.for ?? 'all'),
    );
    this.lastKey = { name: attributes['attr.name'] ?? id, type: attributes['attr.type'], kinds };
    for (const kind of kinds) this.keys[kind].set(id, this.lastKey);
  }

  private openNode(attributes: XmlAttributes): void {
    const builder = this.within('node');
    const [id, values] = [required(this.input, 'node', attributes, 'id'), new Map<string, Value>()];
    if (attributes['yfiles.foldertype'] === undefined) {
      this.items.push({ kind: 'node', index: builder.declare(id), table: builder.vertexAttributes, values });
    } else {
      builder.declareGroup(id, values);
      this.items.push({ kind: 'node', index: -1, values });
    }
  }

  private openGraph(attributes: XmlAttributes): void {
    this.builder ??= new NetworkBuilder(this.input);
    this.graphs.push({ attributes, line: this.input.line });
  }

  private closeGraph(): void {
    const builder = this.within('graph');
    const { attributes, line } = this.graphs.pop()!;
    if (this.graphs.length > 0) return;
    builder.warnings.push(...checkCount(attributes['parse.nodes'], builder.ids.size, 'node', line));
    builder.warnings.push(...checkCount(attributes['parse.edges'], builder.edgeCount, 'edge', line));
    this.input.emit(builder.finish());
    this.builder = undefined;
  }

  private openEdge(attributes: XmlAttributes): void {
    const builder = this.within('edge');
    const [u, v] = ['source', 'target'].map((end) => builder.mention(required(this.input, 'edge', attributes, end)));
    this.items.push({ kind: 'edge', index: builder.addEdge(u, v), table: builder.edgeAttributes, values: new Map() });
    if (
      attributes.directed ? attributes.directed === 'true' : this.graphs.at(-1)?.attributes.edgedefault === 'directed'
    )
      builder.directedEdges++;
    if (attributes.id !== undefined) builder.dialect = EDGES_HAVE_IDS;
    for (const name of ['id', 'label'])
      if (attributes[name] !== undefined) this.offer(name, { text: attributes[name], type: 'string' });
  }

  private closeHyperedge(): void {
    const builder = this.within('hyperedge');
    const ends = this.endpoints.splice(0).map((id) => builder.mention(id));
    if (ends.length !== 2)
      throw this.input.malformed(`this <hyperedge> has ${ends.length} ends, where an edge has two.`);
    builder.addEdge(ends[0], ends[1]);
  }

  /** Of yEd's drawing instructions, the label and the place are kept. */
  private openDrawing(name: string, attributes: XmlAttributes, data: { hasChildren: boolean }): void {
    data.hasChildren = true;
    if (name === 'label' && attributes.Text) this.offer('label', { text: attributes.Text, type: 'string' });
    if (name !== 'geometry' && name !== 'rectd') return;
    for (const axis of ['x', 'y'])
      this.offer(axis, declaredValue(attributes[axis] ?? attributes[axis.toUpperCase()] ?? '', 'double'));
  }

  private closeData(element: string, id: string, text: string, parent: string | undefined): void {
    const item = this.items.at(-1);
    if (element === 'default')
      return parent === 'key' && this.lastKey ? this.setDefault(this.lastKey, text) : undefined;
    if (parent === 'graph' && this.graphs.length === 1) return this.setGraphValue(id, text);
    if (!item || item.kind !== parent) return;
    const key = this.keys[item.kind].get(id);
    const value = declaredValue(text, key?.type);
    if (value) item.values.set(key?.name ?? id, value);
  }

  private setDefault({ name, type, kinds }: Key, text: string): void {
    const value = declaredValue(text, type);
    if (value) for (const kind of kinds) this.defaults[kind].set(name, value);
  }

  private setGraphValue(id: string, text: string): void {
    const key = this.keys.graph.get(id);
    const value = declaredValue(text, key?.type);
    if (value && text !== '') this.builder?.graphAttributes.set(0, key?.name ?? id, value.text, value.type);
  }

  /** Sets a value of the open item, unless it has one by that name. */
  private offer(name: string, value: Value | undefined): void {
    const values = this.items.at(-1)?.values;
    if (value && values && !values.has(name)) values.set(name, value);
  }

  private closeItem({ kind, index, table, values }: Item): void {
    this.builder?.countDefaults(this.defaults[kind].size);
    for (const [name, value] of this.defaults[kind]) if (!values.has(name)) values.set(name, value);
    for (const [name, { text, type }] of values) table?.set(index, name, text, type);
  }
}

const NOT_IN_XML = /[^\t\n\r -\ufffd\u{10000}-\u{10ffff}]/gu;
const TYPE_NAMES: Record<Attribute['type'], string> = {
  string: 'string',
  integer: 'long',
  number: 'double',
  boolean: 'boolean',
  json: 'string',
};
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escaped(text: string): string {
  return text
    .replace(/[&<>"\t\n\r\x85\u2028]/g, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`)
    .replace(NOT_IN_XML, '\ufffd');
}

function escapedId(id: string): string {
  if (id.search(NOT_IN_XML) < 0) return escaped(id);
  throw new BiconnectError(
    'unwritable-output',
    `XML cannot hold the control character in the id ${shown(id)}. Write JSON or GML instead.`,
  );
}

function dataElement(key: string, { text, type }: Value): string {
  return `<data key="${key}">${escaped(type === 'boolean' ? text.toLowerCase() : text)}</data>`;
}

function element(name: string, attributes: string, content: string): string {
  return `    <${name} ${attributes}${content === '' ? '/>' : `>${content}</${name}>`}\n`;
}

function* write(network: Network, edges: Int32Array): Iterable<string> {
  const { graph, ids, vertexAttributes, graphAttributes = [], dialect } = network;
  const edgeIds = network.edgeAttributes.find(
    ({ name }) => name === 'id' && dialect?.own?.graphml === EDGES_HAVE_IDS.own.graphml,
  );
  const edgeAttributes = network.edgeAttributes.filter((attribute) => attribute !== edgeIds);
  const keyed = {
    graph: graphAttributes.map((attribute, i): [string, Attribute] => [`g${i}`, attribute]),
    node: vertexAttributes.map((attribute, i): [string, Attribute] => [`n${i}`, attribute]),
    edge: edgeAttributes.map((attribute, i): [string, Attribute] => [`e${i}`, attribute]),
  };
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n';
  for (const [kind, keys] of Object.entries(keyed)) {
    for (const [key, { name, type }] of keys)
      yield `  <key id="${key}" for="${kind}" attr.name="${escaped(name)}" attr.type="${TYPE_NAMES[type]}"/>\n`;
  }
  yield `  <graph edgedefault="${dialect?.directed ? 'directed' : 'undirected'}">\n`;
  yield renderValues(keyed.graph, 0, (key, value) => `    ${dataElement(key, value)}\n`);
  for (let v = 0; v < graph.vertexCount; v++)
    yield element('node', `id="${escapedId(ids.get(v))}"`, renderValues(keyed.node, v, dataElement));
  for (const e of edges) {
    const ends = `source="${escaped(ids.get(graph.ends[2 * e]))}" target="${escaped(ids.get(graph.ends[2 * e + 1]))}"`;
    const id = edgeIds?.get(e);
    yield element(
      'edge',
      id === undefined ? ends : `${ends} id="${escaped(id)}"`,
      renderValues(keyed.edge, e, dataElement),
    );
  }
  yield '  </graph>\n</graphml>\n';
}

export const graphml: Format = {
  name: 'graphml',
  extensions: ['graphml', 'xml'],
  recognises(head, hinted) {
    const root = rootElement(head);
    return (
      root === 'graphml' ||
      (root === undefined && (head.first.startsWith('<?xml') || (hinted && head.first.startsWith('<'))))
    );
  },
  open: (input) => xmlParser(input, new GraphMlReader(input)),
  write,
};
