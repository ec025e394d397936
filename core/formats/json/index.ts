import type { Format } from '../format';
import type { Head } from '../input/head';
import type { Input } from '../input/input';
import { tokenParser } from '../input/scanner';
import type { Network, TextColumn } from '../../network/network';
import { namedPairs } from '../table/names';
import { renderValues, toJson, withFreeNames, type Value } from '../values';
import { NodeLinkGraph } from './node-link';
import { IGNORED, isScalar, JsonReader, type Container, type Json } from './values';

const NODE_LISTS = /^(nodes|vertices)$/i;
const EDGE_LISTS = /^(links|edges|arcs|connections|edge_?list)$/i;
/** Members that may hold the graph, or several. */
const WRAPPERS = /^(graphs?|elements|data|networks?|topology)$/i;

type Found = (network: Network) => void;

function listOf(member: Container['member']): Container {
  return { enter: () => undefined, member, close: () => undefined };
}

/** An object that may be a graph, hold one, or be one edge in a list. */
class GraphObject implements Container {
  private graph: NodeLinkGraph | undefined;
  private hasEdges = false;
  private readonly inner: Network[] = [];
  private readonly others = new Map<string, Json>();

  /** With `otherwise`, the object's members are kept, and it is handed over whole if it is no graph. */
  constructor(private readonly input: Input, private readonly found: Found, private readonly otherwise?: (members: Map<string, Json>) => void) {}

  enter(key: string = '', isArray: boolean): Container | undefined {
    const { input } = this;
    if (NODE_LISTS.test(key)) return listOf((id, node) => this.own().addNode(node, id));
    if (EDGE_LISTS.test(key) || key === 'adjacency') {
      this.hasEdges = true;
      let position = 0;
      return listOf((name, edge) => {
        if (name !== undefined && Array.isArray(edge)) throw input.ambiguous('cannot tell a named pair from a list of neighbours. Give the edges as an array.');
        if (key === 'adjacency') this.own().addNeighbours(position++, edge);
        else this.own().addEdge(edge);
      });
    }
    if (!WRAPPERS.test(key)) return key === 'options' || (this.otherwise && !this.graph) ? undefined : IGNORED;
    const keepInner: Found = (network) => void this.inner.push(network);
    // Old NetworkX wrote a graph's own attributes as an array of pairs.
    if (isArray) return key === 'graph' || key === 'data' ? IGNORED : new ElementList(input, keepInner, false);
    return new GraphObject(input, keepInner, this.otherwise && key === 'data' ? (members) => void this.others.set(key, members) : undefined);
  }

  member(key: string = '', value: Json): void {
    if (this.others.size < 2 ** 16) this.others.set(key, value);
  }

  close(): void {
    const { others, inner } = this;
    if (this.hasEdges) {
      const options = others.get('options');
      const flags = [others.get('directed'), options instanceof Map ? options.get('type') : undefined];
      this.found(this.own().finish(flags.some((flag) => isScalar(flag) && /^(true|directed)$/.test(flag.text))));
    } else if (inner.length > 0) inner.forEach(this.found);
    else if (!this.graph) this.otherwise?.(others);
  }

  private own(): NodeLinkGraph {
    return (this.graph ??= new NodeLinkGraph(this.input));
  }
}

/** An array of edges, of Cytoscape's elements or of graphs; or a file's outermost values, which may be any of those as well. */
class ElementList implements Container {
  private graph: NodeLinkGraph | undefined;
  private holdsGraphs = false;
  private wasEmpty = true;

  constructor(private readonly input: Input, private readonly found: Found, private readonly outermost: boolean) {}

  enter(_: string | undefined, isArray: boolean): Container | undefined {
    this.wasEmpty = false;
    const found: Found = (network) => {
      this.holdsGraphs = true;
      this.found(network);
    };
    if (isArray) return this.outermost ? new ElementList(this.input, found, false) : undefined;
    return this.graph ? undefined : new GraphObject(this.input, found, (members) => this.member(undefined, members));
  }

  member(_: string | undefined, element: Json): void {
    if (this.outermost && !this.graph && element instanceof Map && !looksLikeEdge(element, this.input)) throw noEdges(this.input);
    (this.graph ??= new NodeLinkGraph(this.input)).addElement(element);
  }

  close(): void {
    if (this.graph || (!this.outermost && this.wasEmpty)) this.found((this.graph ?? new NodeLinkGraph(this.input)).finish(false));
    else if (this.outermost && !this.holdsGraphs) throw noEdges(this.input);
  }
}

function looksLikeEdge(members: Map<string, Json>, input: Input): boolean {
  const keys = [...members.keys()].filter((key) => isScalar(members.get(key)));
  return input.options.columns !== undefined || namedPairs(keys).some(({ certainty }) => certainty > 0);
}

function noEdges(input: Input): Error {
  return input.malformed('found no edges. Expected an object with "nodes" and "links" or "edges", or an array of pairs.');
}

/** A list of pairs on separate lines, with no brackets around it, is left to the reader of tables. */
function recognises(head: Head, hinted: boolean): boolean {
  const start = head.content.slice(0, 5).map(({ text }) => text).join('\n');
  if (/^\[[^[\]{}\n]+\],?(\n\[|$)/.test(start) && !hinted) return false;
  return /^(\{\s*("|\}|\w+\s*:|$)|\[\s*([[{\]]|$))/.test(start) || (hinted && /^[[{]/.test(start));
}

function hasNumericIds(ids: TextColumn): boolean {
  for (let v = 0; v < ids.length; v++) if (!/^(0|-?[1-9]\d{0,14})$/.test(ids.get(v))) return false;
  return true;
}

function member(name: string, value: Value): string {
  return `, ${JSON.stringify(name)}: ${toJson(value)}`;
}

function* write({ graph, ids, quotedIds, vertexAttributes, edgeAttributes }: Network, edges: Int32Array): Iterable<string> {
  const idOf = !quotedIds && hasNumericIds(ids) ? (v: number) => ids.get(v) : (v: number) => JSON.stringify(ids.get(v));
  const ofVertices = withFreeNames(vertexAttributes, ['id']);
  const ofEdges = withFreeNames(edgeAttributes, ['source', 'target']);
  yield '{\n  "directed": false,\n  "multigraph": false,\n  "graph": {},\n  "nodes": [';
  for (let v = 0; v < graph.vertexCount; v++) yield `${v === 0 ? '' : ','}\n    {"id": ${idOf(v)}${renderValues(ofVertices, v, member)}}`;
  yield '\n  ],\n  "links": [';
  for (const e of edges) {
    const ends = `"source": ${idOf(graph.ends[2 * e])}, "target": ${idOf(graph.ends[2 * e + 1])}`;
    yield `${e === edges[0] ? '' : ','}\n    {${ends}${renderValues(ofEdges, e, member)}}`;
  }
  yield '\n  ]\n}\n';
}

export const json: Format = {
  name: 'json',
  aliases: ['node-link', 'cytoscape'],
  extensions: ['json', 'cyjs', 'jsonl'],
  recognises,
  open(input) {
    const reader = new JsonReader(input, new ElementList(input, (network) => input.emit(network), true));
    return tokenParser(input, { marks: '[]{}:,', backslashEscapes: true }, reader);
  },
  write,
};
