import type { AttributeTable } from '../../network/attributes';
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

interface Declaration {
  readonly title: string;
  readonly type: string | undefined;
  fallback?: string;
}

/** A node or an edge whose element is still open. Nodes inside nodes are flattened. */
interface Item {
  readonly index: number;
  readonly table: AttributeTable;
  readonly declarations: Map<string, Declaration>;
  readonly given: Set<string>;
}

class GexfReader implements XmlReader {
  private readonly builder: NetworkBuilder;
  private readonly declarations = { node: new Map<string, Declaration>(), edge: new Map<string, Declaration>() };
  /** Those of each kind that have a default. */
  private readonly defaults = new Map(Object.values(this.declarations).map((kind) => [kind, [] as Declaration[]]));
  private declaring = this.declarations.node;
  private lastDeclared: Declaration | undefined;
  private readonly items: Item[] = [];
  private graph: XmlAttributes | undefined;
  private promisedEdges: { count: string | undefined; line: number } | undefined;

  constructor(private readonly input: Input) {
    this.builder = new NetworkBuilder(input);
  }

  open(name: string, attributes: XmlAttributes, path: readonly string[]): void {
    const { builder, input, declarations } = this;
    if (name === 'graph') {
      if (this.graph) throw input.malformed('a GEXF file holds one <graph>, and this is a second.');
      this.graph = attributes;
    } else if (name === 'attributes')
      this.declaring = attributes.class === 'edge' ? declarations.edge : declarations.node;
    else if (name === 'attribute') {
      const id = required(input, name, attributes, 'id');
      this.declaring.set(id, (this.lastDeclared = { title: attributes.title ?? id, type: attributes.type }));
    } else if (name === 'edges' && path.at(-1) === 'graph')
      this.promisedEdges = { count: attributes.count, line: input.line };
    else if (name === 'node') {
      const index = builder.declare(required(input, name, attributes, 'id'));
      this.items.push({ index, table: builder.vertexAttributes, declarations: declarations.node, given: new Set() });
      this.set('label', attributes.label);
    } else if (name === 'edge') this.openEdge(attributes);
    else if (name === 'attvalue') {
      const id = attributes.for ?? attributes.id ?? '';
      const declared = this.items.at(-1)?.declarations.get(id);
      this.set(declared?.title ?? id, attributes.value, declared?.type);
    } else if (name === 'position') for (const axis of ['x', 'y', 'z']) this.set(axis, attributes[axis], 'double');
    else if (name === 'size' || name === 'thickness') this.set(name, attributes.value, 'double');
    else if (name === 'color') this.set(name, attributes.hex ?? hexColour(attributes));
  }

  close(name: string, text: string): void {
    if (name === 'default' && this.lastDeclared) {
      this.lastDeclared.fallback = text;
      this.defaults.get(this.declaring)?.push(this.lastDeclared);
    }
    if (name !== 'node' && name !== 'edge') return;
    const { declarations, given } = this.items.at(-1)!;
    const defaults = this.defaults.get(declarations) ?? [];
    this.builder.countDefaults(defaults.length);
    for (const { title, type, fallback } of defaults) if (!given.has(title)) this.set(title, fallback, type);
    this.items.pop();
  }

  finish(): void {
    const { builder, input, promisedEdges } = this;
    if (!this.graph) throw input.malformed('the file holds no <graph>.');
    if (promisedEdges)
      builder.warnings.push(...checkCount(promisedEdges.count, builder.edgeCount, 'edge', promisedEdges.line));
    input.emit(builder.finish());
  }

  private openEdge(attributes: XmlAttributes): void {
    const { builder } = this;
    const [u, v] = ['source', 'target'].map((end) => builder.mention(required(this.input, 'edge', attributes, end)));
    this.items.push({
      index: builder.addEdge(u, v),
      table: builder.edgeAttributes,
      declarations: this.declarations.edge,
      given: new Set(),
    });
    if ((attributes.type ?? this.graph?.defaultedgetype) === 'directed') builder.directedEdges++;
    for (const name of ['id', 'label', 'kind']) this.set(name, attributes[name]);
    this.set('weight', attributes.weight, 'double');
  }

  private set(name: string, text: string | undefined, type?: string): void {
    const item = this.items.at(-1);
    const value = text === undefined ? undefined : declaredValue(text, type);
    if (!item || !value) return;
    item.given.add(name);
    item.table.set(item.index, name, value.text, value.type);
  }
}

function hexColour({ r, g, b }: XmlAttributes): string {
  return `#${Buffer.from([r, g, b].map(Number)).toString('hex')}`;
}

export const gexf: Format = {
  name: 'gexf',
  extensions: ['gexf'],
  recognises: (head) => rootElement(head) === 'gexf',
  open: (input) => xmlParser(input, new GexfReader(input)),
};
