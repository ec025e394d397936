// Gives a network's nodes the names, places and attributes that a table of nodes has for them.
import { counted, plain, shown } from '../../base/wording';
import { AttributeTable } from '../../network/attributes';
import { graphValue } from '../../network/columns';
import { withPlaces } from '../../network/geo/align';
import { findNodeAxes } from '../../network/geo/axes';
import { withCrs } from '../../network/geo/crs';
import { coordinatesOf } from '../../network/geo/geometry';
import { routesOf } from '../../network/geo/routes';
import { surfaceOf } from '../../network/geo/surface';
import { IdTable } from '../../network/ids';
import type { Attribute, Network, TextColumn } from '../../network/network';
import type { Input } from '../input/input';
import { NetworkBuilder } from '../store/builder';
import { squashed } from '../table/names';
import { ONLY_TOTAL } from '../table/totals';
import { liesAtItsNodes, newIds } from './attach';
import { copyValues, layerInSystemOf, placesIn, type Layer, type NodeLayer } from './layer';

/** Names of a column of ids, the most telling first. */
const ID_NAMES = [
  /^(node|site|bus|vertex)?(id|key|uid|uuid)$/,
  /^(node|site|bus|vertex)(no|number|code)?$|^code$/,
  /name$|^label$/,
  /id$/,
];
/** Row numbers that programs add. They match any ids that are small numbers. */
const ROW_NUMBER = /^(fid|ogcfid|objectid|oid|gid|index|unnamed0|row|column1|)$/;
const GEOMETRY = /^([xyz]|geom|geometry|wkt)$/i;

function idColumnsByName({ attributes }: Layer): Attribute[] {
  const rank = ({ name }: Attribute): number => {
    const place = ID_NAMES.findIndex((pattern) => pattern.test(squashed(name)));
    return ROW_NUMBER.test(squashed(name)) ? ID_NAMES.length + 1 : place < 0 ? ID_NAMES.length : place;
  };
  const axes = findNodeAxes(attributes.map(({ name }) => name)).flatMap(({ positions }) => positions);
  const possible = attributes.filter(
    ({ name, type }, i) => type !== 'json' && !axes.includes(i) && !GEOMETRY.test(name),
  );
  return possible.sort((a, b) => rank(a) - rank(b));
}

/** Spreadsheets and pandas turn 7 into 7.0, so a column of numbers is also tried without that. */
function spellingsOf(column: Attribute): Attribute[] {
  const whole = { name: column.name, type: column.type, get: (row: number) => column.get(row)?.replace(/\.0+$/, '') };
  return column.type === 'number' ? [column, whole] : [column];
}

/** The first column by name that gives every node an id of its own. */
export function ownIdColumn(layer: Layer): Attribute | undefined {
  return idColumnsByName(layer).find(
    (column) => (column.type !== 'number' || ID_NAMES[0].test(squashed(column.name))) && isKey(column, layer),
  );
}

function isKey(column: Attribute, { count }: Layer): boolean {
  const seen = new IdTable();
  for (let row = 0; row < count; row++) {
    const id = column.get(row);
    if (id === undefined || seen.ofText(id) !== row) return false;
  }
  return true;
}

interface Match {
  readonly column: Attribute;
  /** How many of the ids it holds. */
  readonly found: number;
  /** A column that holds more of them, under a less telling name. */
  readonly rival?: Match;
}

/** Of the columns that hold nearly as many of these ids as any, the one whose name says best that it has ids. */
export function matchingColumn(layer: Layer, ids: TextColumn): Match | undefined {
  const vertices = new Map<string, number>();
  const columns = idColumnsByName(layer).map(spellingsOf);
  // A few sites beside a million junctions: only the ids that the layer has are worth a place in the map.
  const valuesIn = (column: Attribute): (string | undefined)[] =>
    Array.from({ length: layer.count }, (_, row) => column.get(row)?.normalize());
  const listed = 4 * columns.length * layer.count < ids.length ? new Set(columns.flat().flatMap(valuesIn)) : undefined;
  for (let v = 0; v < ids.length; v++) {
    const id = ids.get(v).normalize();
    if (!listed || listed.has(id)) vertices.set(id, v);
  }
  const countIn = (column: Attribute): Match => {
    const seen = new Uint8Array(ids.length);
    for (let row = 0; row < layer.count; row++) {
      const id = column.get(row);
      const v = id === undefined ? undefined : vertices.get(id.normalize());
      if (v !== undefined) seen[v] = 1;
    }
    return { column, found: seen.reduce((sum, one) => sum + one, 0) };
  };
  const tried = columns.map((spellings) => spellings.map(countIn).sort((a, b) => b.found - a.found)[0]);
  const most = Math.max(1, ...tried.map(({ found }) => found));
  const best = tried.find(({ found }) => found >= 0.6 * most);
  return best && { ...best, rival: tried.find(({ column, found }) => found > best.found && isKey(column, layer)) };
}

/** Two columns that count from 0 and from 1 both hold nearly all ids, and the wrong one moves every node. */
function describeRival({ column, found, rival }: Match, layer: NodeLayer, input: Input): string | undefined {
  if (!rival) return undefined;
  const [taken, other] = [column, rival.column].map(({ name }) => shown(name));
  const counts = `${taken} has ${found} of the links' ids and ${other} has ${rival.found}`;
  const doubt = `in ${plain(layer.name)}, ${counts}`;
  if (ROW_NUMBER.test(squashed(rival.column.name))) return `${doubt}: took ${taken}. If that is wrong, remove it`;
  throw input.ambiguous(`${doubt}. Remove the column that does not hold the ids.`, 0);
}

export function listsMost(layer: Layer, { ids }: Network): boolean {
  return 2 * (matchingColumn(layer, ids)?.found ?? 0) > ids.length;
}

/** The network's vertices keep their numbers, and nodes that only the layer lists come after them. */
export function withNodes(network: Network, listed: NodeLayer, input: Input): Network {
  const layer = layerInSystemOf(network, listed);
  const { ids: given, graph } = network;
  const places = placesIn(layer);
  const mayAttach = places && given.length > 0;
  const named = given.length === 0 ? undefined : matchingColumn(layer, given);
  const areNew =
    mayAttach && input.options.attach !== undefined && !(named && liesAtItsNodes(named.column, places, network, input));
  const match = areNew ? undefined : named;
  const column = areNew
    ? newIds(ownIdColumn(layer), layer.count, network)
    : given.length === 0
      ? ownIdColumn(layer)
      : match?.column;
  if (!column) {
    const names = shown(layer.attributes.map(({ name }) => name).join(', '));
    const example = given.length === 0 ? '' : `, such as ${shown(given.get(0))}`;
    const advice = mayAttach ? ' If they are sites beside the lines, join them with --attach METRES.' : '';
    const fault = `no column of ${plain(layer.name)} (${names}) holds the nodes' ids${example}.${advice}`;
    throw input.malformed(fault, 0, { option: mayAttach ? 'attach' : 'nodes' });
  }
  const ids = new IdTable();
  for (let v = 0; v < given.length; v++) ids.ofText(given.get(v));
  const rival = match && describeRival(match, layer, input);
  const table = new AttributeTable();
  for (let v = 0; v < given.length; v++) copyValues(network.vertexAttributes, v, table, v);
  const others = layer.attributes.filter(({ name }) => name !== column.name);
  const rowOf = new Int32Array(given.length + layer.count).fill(-1);
  let unnamed = 0;
  for (let row = 0; row < layer.count; row++) {
    const id = column.get(row);
    if (id === undefined) {
      unnamed++;
      continue;
    }
    const v = ids.ofText(id);
    if (rowOf[v] >= 0 && others.some((attribute) => attribute.get(row) !== attribute.get(rowOf[v]))) {
      throw input.malformed(`${plain(layer.name)} has two different rows for ${plain(column.name)} ${shown(id)}.`, 0);
    }
    rowOf[v] = row;
    copyValues(others, row, table, v);
  }
  input.checkSize(ids.size);
  const [name, added] = [plain(layer.name), ids.size - given.length];
  if (rowOf.some((row, v) => row < 0 && v < given.length && given.get(v) === column.name)) {
    const fault = `its first row is the node ${shown(column.name)}`;
    throw input.malformed(`${name} needs a header, such as id,x,y: ${fault}.`, 0);
  }
  const warnings = [
    rival,
    added > 0 &&
      given.length > 0 &&
      !(places && input.options.attach !== undefined) &&
      `added ${counted(added, 'node')} of ${name} that no link reaches`,
    unnamed > 0 && `left out ${counted(unnamed, 'row')} of ${name} with no ${plain(column.name)}`,
  ].filter((warning) => typeof warning === 'string');
  const joined: Network = {
    ...network,
    graph: { ...graph, vertexCount: ids.size },
    ids: ids.column(),
    vertexAttributes: table.finish(),
    warnings: [...network.warnings, ...warnings],
  };
  if (network.matrix && added > 0) throw input.malformed(`${name} lists nodes that have no distances in this file.`, 0);
  if (!places) return joined;
  const own = coordinatesOf({ ...network, edgeAttributes: [] }, false);
  const crs = own || routesOf(network) ? graphValue(network, 'crs') : undefined;
  const located = withCrs(joined, crs ?? layer.crs);
  // The two files may have different names for their coordinates.
  const placeOf = (v: number): number[] =>
    Number.isFinite(places.x[rowOf[v]])
      ? [places.x[rowOf[v]], places.y[rowOf[v]]]
      : [own!.x[v] ?? NaN, own!.y[v] ?? NaN];
  const isAlike =
    own && (own.geographic === places.geographic || surfaceOf(network, own).onEarth === places.geographic);
  const isSplit =
    isAlike &&
    coordinatesOf({ ...located, edgeAttributes: [] }, false)!.placed < Math.min(ids.size, own.placed + places.placed);
  return isSplit ? withPlaces(located, placeOf, places.geographic) : located;
}

/** Nodes with coordinates and no links, between which `--add any` builds a network. */
export function networkOfSites(layer: Layer, input: Input): Network {
  if (!input.options.sites || !placesIn(layer)) {
    throw input.malformed(
      'this lists nodes, and no links. Give it with --nodes beside a file of links, or, if the ' +
        'nodes have coordinates, build links between them with --add any.',
      0,
      { option: 'add' },
    );
  }
  const builder = new NetworkBuilder(input);
  const column = ownIdColumn(layer);
  const others = layer.attributes.filter((attribute) => attribute !== column);
  for (let row = 0; row < layer.count; row++) {
    const v = builder.declare(column?.get(row) ?? String(row + 1));
    copyValues(others, row, builder.vertexAttributes, v);
  }
  const last = column?.get(layer.count - 1) ?? '';
  if (ONLY_TOTAL.test(last)) {
    throw input.ambiguous(`the last site is called ${shown(last)}. Remove that row if it is a sum, or rename it.`, 0);
  }
  if (!column) builder.warnings.push('numbered the sites from 1, as no column gives each a name of its own');
  return withCrs(builder.finish(), layer.crs);
}
