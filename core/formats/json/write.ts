import type { Attribute, Network, TextColumn } from '../../network/network';
import { renderValues, toJson, withFreeNames, type Value } from '../values';
import { isNonFinite } from './values';

/** How a JSON file differs from NetworkX's node-link shape with "links". */
export interface JsonDialect {
  readonly shape?: 'cytoscape';
  /** The key of the list of edges, and those of an edge's two ends. */
  readonly list?: string;
  readonly ends?: readonly string[];
}

/** What Cytoscape keeps beside an element's "data". */
const OUTSIDE_DATA = /^(position|group|classes|style|selected|selectable|locked|grabbed|grabbable|pannable|removed)$/;

function hasNumericIds(ids: TextColumn): boolean {
  for (let v = 0; v < ids.length; v++) if (!/^(0|-?[1-9]\d{0,14})$/.test(ids.get(v))) return false;
  return true;
}

function member(name: string, value: Value): string {
  return `, ${JSON.stringify(name)}: ${isNonFinite(value) ? value.text : toJson(value)}`;
}

function ownMembers({ graphAttributes = [] }: Network): string {
  return `{${renderValues(withFreeNames(graphAttributes, []), 0, member).slice(2)}}`;
}

function flags({ dialect }: Network): string {
  return `  "directed": ${dialect?.directed === true},\n  "multigraph": ${dialect?.multigraph === true},\n`;
}

/** A stored network may come from anywhere, so its dialect is not taken on trust. */
function dialectOf({ dialect }: Network): JsonDialect & { list: string; ends: readonly string[] } {
  const { shape, list, ends } = (dialect?.own?.json ?? {}) as JsonDialect;
  const isPair = Array.isArray(ends) && ends.length === 2 && ends[0] !== ends[1];
  const keys = isPair ? ends.map(String) : ['source', 'target'];
  return { shape, list: typeof list === 'string' ? list : 'links', ends: keys };
}

export function* writeJson(network: Network, rows: Int32Array): Iterable<string> {
  const { graph, ids, quotedIds } = network;
  const { shape, list, ends } = dialectOf(network);
  if (shape === 'cytoscape') return yield* writeCytoscape(network, rows);
  const bare = !quotedIds && hasNumericIds(ids);
  const idOf = (v: number): string => (bare ? ids.get(v) : JSON.stringify(ids.get(v)));
  const ofVertices = withFreeNames(network.vertexAttributes, ['id']);
  const ofEdges = withFreeNames(network.edgeAttributes, ends);
  const [source, target] = ends.map((key) => JSON.stringify(key));
  yield `{\n${flags(network)}  "graph": ${ownMembers(network)},\n  "nodes": [`;
  for (let v = 0; v < graph.vertexCount; v++) {
    yield `${v === 0 ? '' : ','}\n    {"id": ${idOf(v)}${renderValues(ofVertices, v, member)}}`;
  }
  yield `\n  ],\n  ${JSON.stringify(list)}: [`;
  for (const row of rows) {
    const pair = `${source}: ${idOf(graph.ends[2 * row])}, ${target}: ${idOf(graph.ends[2 * row + 1])}`;
    yield `${row === rows[0] ? '' : ','}\n    {${pair}${renderValues(ofEdges, row, member)}}`;
  }
  yield '\n  ]\n}\n';
}

export function* writeCytoscape(network: Network, rows: Int32Array): Iterable<string> {
  const { graph, ids } = network;
  const idOf = (v: number): string => JSON.stringify(ids.get(v));
  const node = elementWriter(network.vertexAttributes, ['id']);
  const edge = elementWriter(network.edgeAttributes, ['source', 'target']);
  yield `{\n  "data": ${ownMembers(network)},\n${flags(network)}  "elements": {\n    "nodes": [`;
  for (let v = 0; v < graph.vertexCount; v++) yield `${v === 0 ? '' : ','}\n      ${node(`"id": ${idOf(v)}`, v)}`;
  yield '\n    ],\n    "edges": [';
  for (const row of rows) {
    const pair = `"source": ${idOf(graph.ends[2 * row])}, "target": ${idOf(graph.ends[2 * row + 1])}`;
    yield `${row === rows[0] ? '' : ','}\n      ${edge(pair, row)}`;
  }
  yield '\n    ]\n  }\n}\n';
}

/** "group" and "position" are common names for data too. */
function isOutsideData(attribute: Attribute): boolean {
  if (attribute.name === 'group') return /^(nodes|edges)$/.test(attribute.get(0) ?? '');
  return attribute.name === 'position' ? attribute.type === 'json' : OUTSIDE_DATA.test(attribute.name);
}

/** A name that stood both inside "data" and beside it was read as data_NAME and NAME. */
function elementWriter(attributes: readonly Attribute[], reserved: string[]): (start: string, index: number) => string {
  const outside = withFreeNames(attributes.filter(isOutsideData), []);
  const restored = (name: string): string =>
    outside.some(([outer]) => name === `data_${outer}`) ? name.slice(5) : name;
  const inside = withFreeNames(
    attributes.filter((attribute) => !isOutsideData(attribute)),
    reserved,
    restored,
  );
  return (start, index) =>
    `{"data": {${start}${renderValues(inside, index, member)}}${renderValues(outside, index, member)}}`;
}
