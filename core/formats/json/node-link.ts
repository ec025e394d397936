import { shown } from '../../base/wording';
import { IntList } from '../../graph/int-list';
import { IdTable, type CodedIds } from '../../network/ids';
import type { Network, TextColumn } from '../../network/network';
import type { Input } from '../input/input';
import type { NodeLayer } from '../layers/layer';
import { NetworkBuilder } from '../store/builder';
import { givenColumns } from '../table/columns';
import { isDate } from '../table/layout/contents';
import { namedPairs, rivalOf } from '../table/names';
import { NumberRows } from './number-rows';
import { asValue, isNonFinite, isScalar, keep, type Json, type Members } from './values';
import type { JsonDialect } from './write';

/** Where graphology, Cytoscape and JSON Graph Format keep an element's own fields. */
const WRAPPERS = ['data', 'attributes', 'metadata'];
const ID_KEYS = ['id', 'key', 'Id', 'ID', '_id'];

/** The members of an element, with those of its wrapper beside them. */
function flattened(element: Members): Members {
  const wrapper = WRAPPERS.find((name) => element.get(name) instanceof Map);
  if (wrapper === undefined) return element;
  // NetworkX's nodes have their id outside, and `data` is then an attribute like any other.
  const inner = element.get(wrapper) as Members;
  if (wrapper === 'data' && (element.has('id') || element.has('source'))) return element;
  element.delete(wrapper);
  for (const [key, value] of inner) element.set(element.has(key) ? `${wrapper}_${key}` : key, value);
  return element;
}

/** Collects nodes and edges in either order. What an edge's ends refer to is settled once both lists are known. */
export class NodeLinkGraph {
  private readonly builder: NetworkBuilder;
  private nodeCount = 0;
  /** The ends as written, and the line on which each first occurs. */
  private readonly ends = new IdTable();
  private readonly endLines = new IntList();
  private numericEnds = true;
  private readonly numberRows = new NumberRows();
  private endKeys: readonly string[];
  /** Every edge so far had its fields under "data", as Cytoscape's have. */
  private wrapsData = true;

  constructor(private readonly input: Input) {
    this.builder = new NetworkBuilder(input);
    this.endKeys = givenColumns(input) ?? ['source', 'target'];
  }

  /** An entry of a list that may mix nodes and edges, as Cytoscape's does. */
  addElement(element: Json): void {
    const [data, group] = ['data', 'group'].map((key) => (element instanceof Map ? element.get(key) : undefined));
    const endless = data instanceof Map && data.has('id') && !data.has('source') && !data.has('target');
    if (endless && asValue(group ?? null).text !== 'edges') this.addNode(element);
    else this.addEdge(element);
  }

  /** `key` is the node's id where the nodes are members of an object. */
  addNode(node: Json, key?: string): void {
    const { builder, input } = this;
    // NetworkX gives a node as [id, {attributes}] in some of its views.
    const isPair = Array.isArray(node) && node.length === 2 && node[1] instanceof Map;
    // graphology's key is the id, even where one of the attributes is called so.
    const idKeys =
      node instanceof Map && node.has('key') && node.has('attributes') && !node.has('id') ? ['key'] : ID_KEYS;
    const members = node instanceof Map ? flattened(node) : isPair ? (node[1] as Members) : new Map<string, Json>();
    const idKey = node instanceof Map && key === undefined ? idKeys.find((name) => members.has(name)) : undefined;
    const ownId = node instanceof Map ? (idKey ? members.get(idKey) : undefined) : isPair ? node[0] : node;
    const id = key === undefined ? ownId : { text: key, type: 'string' as const };
    if (id === null || isNonFinite(id) || (this.nodeCount > 0 && (id === undefined) !== (builder.ids.size === 0))) {
      throw input.malformed('some nodes have an id and others have none.');
    }
    if (id !== undefined) builder.declare(this.idText(id));
    if (idKey) members.delete(idKey);
    keep(members, builder.vertexAttributes, this.nodeCount++);
    input.checkSize(this.nodeCount);
  }

  addEdge(edge: Json): void {
    const { builder, input } = this;
    if (Array.isArray(edge)) return this.addPair(edge);
    if (!(edge instanceof Map))
      throw input.malformed(`expected an edge as a pair or an object, but found ${shown(asValue(edge).text)}.`);
    this.wrapsData &&= edge.get('data') instanceof Map && !edge.has('source');
    const members = flattened(edge);
    if (builder.edgeCount === 0 && !this.endKeys.some((key) => members.has(key)))
      this.endKeys = this.findEndKeys([...members.keys()]);
    const [u, v] = this.endKeys.map((key) => this.end(members.get(key)));
    for (const key of this.endKeys) members.delete(key);
    keep(members, builder.edgeAttributes, builder.addEdge(u, v));
  }

  /** A row of NetworkX's adjacency_data: the neighbours of the node in this position. */
  addNeighbours(position: number, neighbours: Json): void {
    if (position >= this.builder.ids.size || !Array.isArray(neighbours)) {
      throw this.input.malformed('"adjacency" must follow "nodes", with one list for each node.');
    }
    this.builder.listsBothDirections = true;
    const source: Json = { text: this.builder.ids.column().get(position), type: 'json' };
    for (const neighbour of neighbours) {
      const target = neighbour instanceof Map ? (neighbour.get('id') ?? null) : neighbour;
      this.addPair([
        source,
        target,
        new Map(neighbour instanceof Map ? [...neighbour].filter(([key]) => key !== 'id') : []),
      ]);
    }
  }

  get edgeCount(): number {
    return this.builder.edgeCount;
  }

  /** The nodes alone, for links that were listed under a name of their own. */
  nodeLayer(): NodeLayer | undefined {
    const { builder, nodeCount: count } = this;
    const ids = builder.ids.column();
    const id = ids.length === count ? [{ name: 'id', type: 'string' as const, get: (v: number) => ids.get(v) }] : [];
    const attributes = [...id, ...builder.vertexAttributes.finish()];
    return count === 0 ? undefined : { name: 'its list of nodes', count, attributes };
  }

  /** `list` is the key under which the edges stood, and `own` has the graph's own attributes. */
  finish(directed: boolean, list?: string, own?: Members): Network {
    const { builder } = this;
    const json: JsonDialect = {
      ...(this.wrapsData && builder.edgeCount > 0 ? { shape: 'cytoscape' } : list && list !== 'links' ? { list } : {}),
      ...(`${this.endKeys}` === 'source,target' ? {} : { ends: this.endKeys }),
    };
    if (Object.keys(json).length > 0) builder.dialect = { own: { json } };
    if (own) keep(own, builder.graphAttributes, 0);
    const lookalike = this.numberRows.lookalike(builder.edgeCount);
    if (lookalike !== undefined) throw this.notPairs(lookalike);
    const written = this.ends.column();
    this.refuseDates(written);
    const byPosition = this.referToPositions(written);
    if (builder.ids.size < this.nodeCount) this.nameNodes(written, byPosition);
    const vertices = written.codes.map((code, i) =>
      byPosition ? code : this.vertexNamed(written.get(i), this.endLines.items[i]),
    );
    const ends = builder.ends.view();
    for (let i = 0; i < ends.length; i++) ends[i] = vertices[ends[i]];
    if (directed) builder.directedEdges = builder.edgeCount;
    return builder.finish();
  }

  /** "from" and "to" may be a period. Nodes that the file lists are no dates. */
  private refuseDates(ends: TextColumn): void {
    const { endKeys, input } = this;
    const isGuess = input.options.columns === undefined && endKeys[0] !== 'source' && this.nodeCount === 0;
    if (!isGuess || ends.length < 4) return;
    for (let i = 0; i < ends.length; i++) if (!isDate(ends.get(i))) return;
    const keys = endKeys.map(shown).join(' and ');
    throw input.ambiguous(`${keys} hold dates. Name the keys of the two ends with --columns.`, 0);
  }

  /** A table turned into JSON has "" for an empty cell. */
  private vertexNamed(id: string, line: number): number {
    const vertex = this.builder.mention(id, line);
    if (id === '' && !this.builder.isDeclared(vertex))
      throw this.input.malformed('one end of an edge is missing.', line);
    return vertex;
  }

  private addPair(items: Json[]): void {
    const { builder } = this;
    const [source, target, extra] = items;
    this.wrapsData = false;
    const numbers = items.every((item) => isScalar(item) && item.type !== 'string');
    if (numbers && items.length > 3) throw this.notPairs('an adjacency matrix or lists of neighbours');
    if (numbers) this.numberRows.add(items.map((item) => Number(asValue(item).text)));
    const header = builder.edgeCount === 0 && items.every(isScalar) && namedPairs(items.map(({ text }) => text))[0];
    if (header && header.certainty >= 3 && `${header.columns}` === '0,1') return;
    const edge = builder.addEdge(this.end(source), this.end(target));
    const last = items.at(-1);
    const extraName = isScalar(extra) && extra.type === 'string' ? 'label' : 'weight';
    if (items.length > 2)
      keep(last instanceof Map ? last : new Map([[extraName, extra]]), builder.edgeAttributes, edge);
  }

  private notPairs(lookalike: string): Error {
    return this.input.ambiguous(
      `these arrays look like ${lookalike}, not like pairs. Give an edge as [u, v], or save a matrix as CSV.`,
    );
  }

  private findEndKeys(keys: string[]): string[] {
    const [best, next] = this.input.options.columns === undefined ? namedPairs(keys) : [];
    if (best && best.certainty > (next?.certainty ?? -1) && !rivalOf(best, keys))
      return best.columns.map((column) => keys[column]);
    throw this.input.ambiguous(
      `cannot tell which keys are the two ends of an edge (${shown(keys.join(', '))}). Name them with --columns.`,
    );
  }

  private end(given: Json | undefined): number {
    // Once d3 has run, an edge holds its two nodes whole.
    const id =
      given instanceof Map
        ? [...ID_KEYS, 'index', 'name'].map((key) => given.get(key)).find((value) => value !== undefined)
        : given;
    if (id === undefined || id === null || isNonFinite(id)) {
      throw this.input.malformed('one end of an edge is missing.');
    }
    this.numericEnds &&= isScalar(id) && id.type === 'integer';
    const end = this.ends.ofText(this.idText(id));
    if (end === this.endLines.length) this.endLines.push(this.input.line);
    this.input.checkSize(this.ends.size);
    return end;
  }

  private idText(id: Json): string {
    const { text, type } = asValue(id);
    this.builder.quotedIds ||= type === 'string';
    return text;
  }

  /** d3 and old NetworkX give an end as a position in the list of nodes. Ids come first, where they fit. */
  private referToPositions(written: CodedIds): boolean {
    const { builder, nodeCount } = this;
    if (!this.numericEnds || !written.codes.every((code) => code >= 0 && code < nodeCount)) return false;
    if (builder.ids.size === 0) return true;
    const ids = builder.ids.column();
    const isId = new Uint8Array(nodeCount);
    for (const code of ids.codes) if (code >= 0 && code < nodeCount) isId[code] = 1;
    const stranger = written.codes.findIndex((code) => isId[code] === 0);
    if (stranger >= 0 && isId.includes(1)) {
      const example = `${written.get(stranger)} on line ${this.endLines.items[stranger]}`;
      // One wrong end must not turn all the others into positions.
      if (written.codes.filter((code) => isId[code] === 0).length === 1 && written.length > 3) {
        throw this.input.ambiguous(
          `the end ${example} is no node's id, though all other ends are. Correct it, or ` +
            'add that node. If the ends are positions in the list of nodes, remove the ids.',
          0,
        );
      }
      builder.warnings.push(
        `took the edges' ends for positions in the list of nodes, since ${example} is no node's id`,
      );
    }
    return stranger >= 0;
  }

  /** Nodes without ids go by their positions, or by the attribute whose values the ends are. */
  private nameNodes(written: TextColumn, byPosition: boolean): void {
    const { builder, nodeCount } = this;
    const names = byPosition
      ? undefined
      : builder.vertexAttributes
          .finish()
          .find(({ values }) => values.length === nodeCount && holdsAll(values, written));
    if (!byPosition && !names) {
      const outside = this.numericEnds
        ? Math.max(
            0,
            this.ends.column().codes.findIndex((code) => code < 0 || code >= nodeCount),
          )
        : 0;
      const fault = `the nodes have no "id", and the ends are neither all positions among the ${nodeCount} nodes nor all their names.`;
      throw this.input.malformed(fault, this.endLines.items[outside]);
    }
    for (let v = 0; v < nodeCount; v++) builder.declare(names?.get(v) ?? String(v));
  }
}

function holdsAll(values: TextColumn, wanted: TextColumn): boolean {
  const table = new IdTable();
  for (let i = 0; i < values.length; i++) table.ofText(values.get(i));
  const known = table.size;
  for (let i = 0; i < wanted.length; i++) if (table.ofText(wanted.get(i)) >= known) return false;
  return true;
}
