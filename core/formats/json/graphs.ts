// Finds the graphs in a JSON file, wherever their lists are.
import { shown } from '../../base/wording';
import { AttributeTable } from '../../network/attributes';
import type { Network } from '../../network/network';
import { Features, isFeature, refusePage } from '../geojson/features';
import type { Input } from '../input/input';
import type { NodeLayer } from '../layers/layer';
import { LINKS_NAME, NODES_NAME } from '../layers/list-names';
import { listsMost, networkOfSites, withNodes } from '../layers/nodes';
import { listedInQuotes } from '../table/columns';
import { squashed } from '../table/names';
import { NodeLinkGraph } from './node-link';
import { hasEnds, OtherList } from './other-list';
import { asValue, IGNORED, isScalar, keep, listOf, replay, type Container, type Json, type Members } from './values';

const NODE_LISTS = /^(nodes|vertices)$/i;
const EDGE_LISTS = /^(links|edges|arcs|connections|edge_?list)$/i;
/** Members that may hold the graph, or several. */
const WRAPPERS = /^(graphs?|elements|data|networks?|topology)$/i;
/** Members that describe the graph, and are held whole. */
const DESCRIPTIONS = /^(options|crs|spatialReference|attributes|metadata)$/;
const MOST_MEMBERS = 2 ** 16;

interface Reading {
  readonly input: Input;
  /** Those of a second file. */
  readonly nodes?: NodeLayer;
}

type Found = (network: Network) => void;

function keysOf(lists: readonly OtherList[]): string {
  return listedInQuotes(lists.map(({ key }) => key));
}

/** A grid has "lines" and "links", and only one list is read. */
function withRivals(network: Network, key: string = '', rivals: readonly OtherList[]): Network {
  const warning = `read the links in ${shown(key)}, and not ${keysOf(rivals)}: choose with --sheet`;
  return rivals.length === 0 ? network : { ...network, warnings: [warning, ...network.warnings] };
}

/** An object that may be a graph, hold one, or be one edge in a list. */
class GraphObject implements Container {
  private graph: NodeLinkGraph | undefined;
  private features: Features | undefined;
  /** The key of the list that is named for edges, and the first element of one that turned out to hold none. */
  private edgeList: string | undefined;
  private strangeEdge: { element: Json; line: number } | undefined;
  /** Graphs under a key such as "graph", and under any other. */
  private readonly inner: Network[] = [];
  private readonly deeper: Network[] = [];
  private readonly lists: OtherList[] = [];
  private readonly others: Members = new Map();
  private searching: boolean;

  /** With `otherwise`, the object's members are kept, and it is handed over whole if it is no graph. */
  constructor(
    private readonly reading: Reading,
    private readonly found: Found,
    private readonly otherwise?: (members: Members) => void,
  ) {
    this.searching = otherwise === undefined;
  }

  enter(key: string = '', isArray: boolean): Container | undefined {
    const {
      reading,
      reading: { input },
    } = this;
    if (key === 'features' && isArray && !this.graph && !hasEnds(this.others, input, true)) {
      return listOf((_, feature) => {
        if (feature instanceof Map && feature.has('geometry')) this.features ??= new Features(input);
        this.features?.add(feature);
      });
    }
    const isCollection = this.features || asValue(this.others.get('type') ?? null).text === 'FeatureCollection';
    if (isCollection && /^(links|properties)$/.test(key)) return undefined;
    const { sheet } = input.options;
    if (NODE_LISTS.test(key)) return listOf((id, node) => this.own().addNode(node, id));
    if (sheet === undefined ? EDGE_LISTS.test(key) || key === 'adjacency' : key === sheet) return this.edgesUnder(key);
    if (WRAPPERS.test(key)) return this.wrapped(key, isArray);
    const namedForLinks = isArray && LINKS_NAME.test(squashed(key)) && !hasEnds(this.others, input);
    if (DESCRIPTIONS.test(key) || !(this.searching || this.graph || namedForLinks)) return undefined;
    if (this.graph?.edgeCount && !namedForLinks) return IGNORED;
    return isArray ? this.listUnder(key) : new GraphObject(reading, (network) => void this.deeper.push(network));
  }

  member(key: string = '', value: Json): void {
    if (this.others.size < MOST_MEMBERS) this.others.set(key, value);
  }

  close(): void {
    const {
      others,
      inner,
      graph,
      edgeList,
      strangeEdge,
      reading: { input, nodes },
    } = this;
    if (this.features) return this.found(this.features.finish(others, nodes && [nodes]));
    if (graph?.edgeCount || inner.length > 0) refusePage(others, input);
    if (graph?.edgeCount) {
      const rivals = this.lists.filter(({ key, links }) => links && LINKS_NAME.test(squashed(key)));
      const network = graph.finish(this.isDirected(), edgeList, this.ownAttributes());
      return this.found(input.options.sheet === undefined ? withRivals(network, edgeList, rivals) : network);
    }
    const isEmpty = edgeList !== undefined && !strangeEdge;
    if (inner.length > 0 && !isEmpty) return inner.forEach((network) => this.found(this.described(network)));
    if (!graph && !isEmpty && (isFeature(others) || hasEnds(others, input, true))) return this.otherwise?.(others);
    const byContent = this.search(isEmpty);
    if (byContent.length > 0) {
      refusePage(others, input);
      return byContent.forEach(this.found);
    }
    if (isEmpty) return this.found(this.own().finish(false, edgeList, this.ownAttributes()));
    const sites = input.options.sites ? graph?.nodeLayer() : undefined;
    if (sites) return this.found(networkOfSites(sites, input));
    if (strangeEdge && !this.searchesOnly) {
      // This throws, and says which keys it found.
      input.line = strangeEdge.line;
      this.own().addEdge(strangeEdge.element);
    }
    if (!graph) this.otherwise?.(others);
  }

  /** It has no nodes, and stands where a graph is only looked for. */
  private get searchesOnly(): boolean {
    return !this.graph && !this.otherwise;
  }

  private edgesUnder(key: string): Container {
    const { input } = this.reading;
    this.edgeList = key === 'adjacency' ? 'links' : key;
    let position = 0;
    let holdsEdges = true;
    return listOf((name, edge) => {
      // TopoJSON's arcs are lists of points.
      if (key === 'arcs' && isScalar(this.others.get('type')) && Array.isArray(edge) && Array.isArray(edge[0])) {
        throw input.error('unknown-format', 'this is TopoJSON, which is not read. Export the layer as GeoJSON.', 0);
      }
      if (name !== undefined && Array.isArray(edge)) {
        throw input.ambiguous('cannot tell a named pair from a list of neighbours. Give the edges as an array.');
      }
      if (key === 'adjacency') return this.own().addNeighbours(position++, edge);
      // "links" may well be a list of web addresses.
      if (position++ === 0 && edge instanceof Map && !edge.has('source') && !hasEnds(edge, input)) {
        [holdsEdges, this.strangeEdge] = [false, { element: edge, line: input.line }];
      }
      if (holdsEdges) this.own().addEdge(edge);
    });
  }

  private wrapped(key: string, isArray: boolean): Container {
    const keepInner: Found = (network) => void this.inner.push(network);
    // Old NetworkX wrote a graph's own attributes as an array of pairs.
    if (isArray && key === 'graph') return IGNORED;
    if (isArray && key === 'data') return this.listUnder(key);
    if (isArray) return new ElementList(this.reading, keepInner, () => this.listUnder(key));
    const describes = key === 'data' || key === 'graph';
    return new GraphObject(this.reading, keepInner, describes ? (members) => this.member(key, members) : undefined);
  }

  private listUnder(key: string): OtherList {
    const list = new OtherList(key, this.reading.input);
    if (this.lists.length < MOST_MEMBERS) this.lists.push(list);
    return list;
  }

  /** No list is named for edges, or it has none: so the one whose objects have two ends. */
  private search(isEmpty: boolean): Network[] {
    const { input } = this.reading;
    if (!this.searching) {
      this.searching = true;
      for (const [key, value] of [...this.others]) if (!WRAPPERS.test(key)) replay(key, value, this);
    }
    const named = this.lists.filter(({ key, links }) => links && LINKS_NAME.test(squashed(key)));
    // An empty list of edges is the answer, unless another is named for them too.
    const likely = named.length > 0 || isEmpty ? named : this.lists.filter(({ links }) => links);
    if (likely.length === 0 || input.options.sheet !== undefined) return isEmpty ? [] : this.deeper;
    if (likely.length > 1) {
      throw input.ambiguous(`cannot tell which list has the links (${keysOf(likely)}). Name it with --sheet.`, 0);
    }
    const network = likely[0].asNetwork(this.isDirected(), this.ownAttributes());
    const byName = [...this.lists].sort((a, b) => Number(NODES_NAME.test(b.key)) - Number(NODES_NAME.test(a.key)));
    const nodes = [this.graph?.nodeLayer(), ...byName.map((list) => list.asNodes())].find(
      (layer) => layer && listsMost(layer, network),
    );
    // A pair of keys may be dates. Ends are the nodes that the file lists, or else occur in more than one link.
    const areEnds = nodes || (!this.graph && (named.length > 0 || network.ids.length < network.graph.ends.length));
    if (!areEnds && input.options.columns === undefined) return this.deeper;
    const rivals = this.lists.filter((list) => list.links && list !== likely[0]);
    const warned = withRivals(network, likely[0].key, rivals);
    return [nodes ? withNodes(warned, nodes, input) : warned];
  }

  private isDirected(): boolean {
    const options = this.others.get('options');
    const flags = [this.others.get('directed'), options instanceof Map ? options.get('type') : undefined];
    return flags.some((flag) => isScalar(flag) && /^(true|directed)$/.test(flag.text));
  }

  private ownAttributes(): Members | undefined {
    const members = ['graph', 'data', 'attributes', 'metadata'].map((key) => this.others.get(key));
    return members.find((value) => value instanceof Map);
  }

  /** Cytoscape keeps the graph's own attributes beside "elements". */
  private described(network: Network): Network {
    const own = this.ownAttributes();
    if (!own?.size || network.graphAttributes) return network;
    const table = new AttributeTable();
    keep(own, table, 0);
    return { ...network, graphAttributes: table.finish() };
  }

  private own(): NodeLinkGraph {
    return (this.graph ??= new NodeLinkGraph(this.reading.input));
  }
}

/** An array of edges, of features, of Cytoscape's elements or of graphs; or a file's outermost values. */
export class ElementList implements Container {
  private graph: NodeLinkGraph | undefined;
  private features: Features | undefined;
  private other: OtherList | undefined;
  private holdsGraphs = false;
  private wasEmpty = true;

  /** A function for `place` gives the list that takes the elements if they are none of those. */
  constructor(
    private readonly reading: Reading,
    private readonly found: Found,
    private readonly place?: 'outermost' | (() => OtherList),
  ) {}

  enter(_: string | undefined, isArray: boolean): Container | undefined {
    this.wasEmpty = false;
    const found: Found = (network) => {
      this.holdsGraphs = true;
      this.found(network);
    };
    if (isArray) return this.place === 'outermost' ? new ElementList(this.reading, found) : undefined;
    if (this.graph || this.features || this.other) return undefined;
    return new GraphObject(this.reading, found, (members) => this.member(undefined, members));
  }

  member(_: string | undefined, element: Json): void {
    const {
      place,
      reading: { input },
    } = this;
    if (!this.graph && isFeature(element)) this.features ??= new Features(input);
    if (this.features) return this.features.add(element);
    if (!this.graph && !this.other && element instanceof Map) {
      if (place === 'outermost' && !hasEnds(element, input, true)) throw noEdges(input);
      const isElement = element.get('data') instanceof Map || hasEnds(element, input);
      if (typeof place === 'function' && !isElement) this.other = place();
      else if (!isElement && input.options.sites) this.other = new OtherList('', input);
    }
    if (this.other) this.other.member(undefined, element);
    else (this.graph ??= new NodeLinkGraph(input)).addElement(element);
  }

  close(): void {
    const {
      place,
      reading: { input, nodes },
    } = this;
    if (this.features) return this.found(this.features.finish(new Map(), nodes && [nodes]));
    if (this.other && place === undefined) return this.found(networkOfSites(this.other.asNodes()!, input));
    if (this.graph || (place !== 'outermost' && this.wasEmpty)) {
      return this.found((this.graph ?? new NodeLinkGraph(input)).finish(false));
    }
    if (place === 'outermost' && !this.holdsGraphs) throw noEdges(input);
  }
}

function noEdges(input: Input): Error {
  const { sheet } = input.options;
  if (sheet !== undefined) return input.error('invalid-option', `there is no list ${shown(String(sheet))}.`, 0);
  return input.malformed(
    'found no edges. Expected an object with "nodes" and "links" or "edges", an array of pairs, ' +
      'or GeoJSON with lines.',
  );
}
