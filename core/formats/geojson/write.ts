import { BiconnectError } from '../../base/errors';
import { plain } from '../../base/wording';
import { graphValue } from '../../network/columns';
import { DEGREES, epsgCode, isGeographicCrs, transformBetween } from '../../network/geo/crs';
import { RADIANS } from '../../network/geo/earth';
import { coordinatesOf, type Coordinates } from '../../network/geo/geometry';
import { assertWholeRoutes, routesOf, shapeAttribute, wholeRoute } from '../../network/geo/routes';
import { parseShape, type Line } from '../../network/geo/shapes';
import { surfaceOf } from '../../network/geo/surface';
import type { Attribute, Network } from '../../network/network';
import { endNames } from '../layers/end-names';
import { renderValues, toJson, withFreeNames, type Value } from '../values';

/** With no system named, every GIS takes the coordinates for longitudes and latitudes. */
const UNKNOWN_PLANE = 'LOCAL_CS["Plane coordinates, not longitudes and latitudes",UNIT["unknown",1]]';

function mappedCoordinates(network: Network): Coordinates {
  const coordinates = coordinatesOf(network);
  if (coordinates) return coordinates;
  const advice = 'Give them with --nodes FILE, or write another format.';
  const message = `${plain(network.name)}: a map needs coordinates, and the nodes have none. ${advice}`;
  throw new BiconnectError('unwritable-output', message);
}

/** Throws what the writer would. */
export function assertMappable(network: Network): void {
  mappedCoordinates(network);
  assertWholeRoutes(network);
}

/** A network's geometries as GeoJSON text. What has no place gets a null. */
export interface Geometries {
  /** The start of a feature collection, up to where its other members go. */
  readonly opening: string;
  /** The system that they are in, if it has a code. */
  readonly crs?: string;
  /** One geometry for all these rows, which must be edges of `graph`. */
  ofRows(rows: ArrayLike<number>): string;
  ofVertex(v: number): string;
}

/** `inOwnSystem`: not in longitude and latitude, as GeoJSON itself must be. */
export function geometriesOf(network: Network, inOwnSystem: boolean = false): Geometries {
  const { ends } = network.graph;
  const coordinates = mappedCoordinates(network);
  const { x, y } = coordinates;
  const crs = graphValue(network, 'crs') ?? 'plane';
  const areDegrees = surfaceOf(network, coordinates).onEarth;
  const own = areDegrees && !isGeographicCrs(crs) ? DEGREES : crs;
  const transform = inOwnSystem ? undefined : transformBetween(own, DEGREES);
  const code = transform || (areDegrees && !epsgCode(own)) ? 4326 : epsgCode(own);
  const onEarth = areDegrees || transform !== undefined;
  const pointAt = (v: number): Line => {
    const point = Float64Array.of(areDegrees && Math.abs(x[v]) > 180 ? x[v] - 360 * Math.sign(x[v]) : x[v], y[v]);
    return transform?.(point) ?? point;
  };
  const routes = routesOf(network);
  const shapes = routes?.attributes.length === 1 ? routes.attributes[0] : undefined;
  const linesOf = (row: number): readonly Line[] => {
    const route = wholeRoute(network, routes, row)?.map((line) => transform?.(line) ?? line);
    return route ?? [Float64Array.of(...pointAt(ends[2 * row]), ...pointAt(ends[2 * row + 1]))];
  };
  return {
    opening: `{"type": "FeatureCollection",${onEarth ? '' : crsMember(crs)}`,
    crs: code === undefined ? undefined : `${code > 32767 && code !== 900913 ? 'ESRI' : 'EPSG'}:${code}`,
    ofRows(rows) {
      const lines = Array.from(rows)
        .flatMap(linesOf)
        .filter((line) => !line.some(Number.isNaN));
      const parts = onEarth ? lines.flatMap(cutAt180) : lines;
      if (parts.length === 0) return 'null';
      const isAsGiven = rows.length === 1 && parts.length === lines.length;
      return lineGeometry(parts, isAsGiven ? heightsIn(shapes?.get(rows[0])) : undefined);
    },
    ofVertex: (v) => (Number.isNaN(x[v]) ? 'null' : `{"type": "Point", "coordinates": [${pointAt(v).join(', ')}]}`),
  };
}

/** Each link and each node as a feature. A database takes no two names that differ only in case. */
export function featuresOf(
  network: Network,
  geometries: Geometries,
  ignoresCase: boolean = false,
): Record<'ofRow' | 'ofVertex', (index: number) => string> {
  const { graph, ids, vertexAttributes, edgeAttributes } = network;
  const routes = routesOf(network)?.attributes;
  const shapes = [routes?.length === 1 && routes[0], shapeAttribute(vertexAttributes, ids.length, 'point')];
  const named = (attributes: readonly Attribute[], reserved: string[]): [string, Attribute][] => {
    const kept = attributes.filter((attribute) => !shapes.includes(attribute));
    const names = [...reserved, ...kept.map(({ name }) => name)];
    const firstSpelling = (name: string): string => names.find((other) => other.toLowerCase() === name.toLowerCase())!;
    return withFreeNames(kept, reserved, ignoresCase ? firstSpelling : undefined);
  };
  const [ofLinks, ofNodes] = [
    named([...endNames(network), ...edgeAttributes], ['source', 'target']),
    named(vertexAttributes, ['id']),
  ];
  const idOf = (v: number): string => JSON.stringify(ids.get(v));
  const feature = (properties: string, geometry: string): string =>
    `{"type": "Feature", "properties": {${properties}}, "geometry": ${geometry}}`;
  return {
    ofRow(row) {
      const between = `"source": ${idOf(graph.ends[2 * row])}, "target": ${idOf(graph.ends[2 * row + 1])}`;
      return feature(between + renderValues(ofLinks, row, member), geometries.ofRows([row]));
    },
    ofVertex: (v) => feature(`"id": ${idOf(v)}${renderValues(ofNodes, v, member)}`, geometries.ofVertex(v)),
  };
}

export function* collectionOf(opening: string, count: number, featureAt: (i: number) => string): Iterable<string> {
  yield `${opening} "features": [`;
  for (let i = 0; i < count; i++) yield `${i > 0 ? ',' : ''}\n${featureAt(i)}`;
  yield '\n]}\n';
}

/** The links first, so that a viewer draws the nodes over them. */
export function* writeGeoJson(network: Network, rows: Int32Array): Iterable<string> {
  const geometries = geometriesOf(network);
  const { ofRow, ofVertex } = featuresOf(network, geometries);
  const ofGraph = withFreeNames(network.graphAttributes?.filter(({ name }) => name !== 'crs') ?? [], []);
  const own = renderValues(ofGraph, 0, member);
  const opening = geometries.opening + (own && ` "graph": {${own.slice(2)}},`);
  yield* collectionOf(opening, rows.length + network.ids.length, (i) =>
    i < rows.length ? ofRow(rows[i]) : ofVertex(i - rows.length),
  );
}

function member(name: string, value: Value): string {
  return `, ${JSON.stringify(name)}: ${toJson(value)}`;
}

/** For a system that we cannot transform. */
function crsMember(crs: string): string {
  const code = epsgCode(crs);
  const name = code === undefined || isGeographicCrs(crs) ? UNKNOWN_PLANE : `urn:ogc:def:crs:EPSG::${code}`;
  return ` "crs": {"type": "name", "properties": {"name": ${JSON.stringify(name)}}},`;
}

function heightsIn(geometry: string | undefined): number[] | undefined {
  if (!geometry || /^LINESTRING \(\S+ \S+,/.test(geometry)) return undefined;
  const heights = parseShape(geometry)!
    .positions.flat()
    .map((position) => position[2]);
  return heights.every(Number.isFinite) ? heights : undefined;
}

function lineGeometry(lines: readonly Line[], heights?: number[]): string {
  let point = 0;
  const parts = lines.map((line) => {
    let text = '';
    for (let i = 0; i < line.length; i += 2) {
      text += `,[${line[i]},${line[i + 1]}${heights ? `,${heights[point++]}` : ''}]`;
    }
    return `[${text.slice(1)}]`;
  });
  if (parts.length === 1) return `{"type": "LineString", "coordinates": ${parts[0]}}`;
  return `{"type": "MultiLineString", "coordinates": [${parts.join(',')}]}`;
}

/** A segment whose short way crosses the 180th meridian is cut there, or it would be drawn across the whole map. */
function cutAt180(line: Line): Line[] {
  const parts = [[line[0], line[1]]];
  for (let at = 2; at < line.length; at += 2) {
    const [lon1, lat1, lon2, lat2] = [line[at - 2], line[at - 1], line[at], line[at + 1]];
    const [before, after] = [(180 - Math.abs(lon1)) * RADIANS, (180 - Math.abs(lon2)) * RADIANS];
    if (Math.abs(lon1 - lon2) > 180 && before >= 0 && after >= 0) {
      const slope = Math.tan(lat1 * RADIANS) * Math.sin(after) + Math.tan(lat2 * RADIANS) * Math.sin(before);
      const crossing = Math.atan(slope / Math.sin(before + after)) / RADIANS || lat1;
      parts.at(-1)!.push(180 * Math.sign(lon1), crossing);
      parts.push([180 * Math.sign(lon2), crossing]);
    }
    parts.at(-1)!.push(lon2, lat2);
  }
  return parts.length === 1 ? [line] : parts.map((part) => Float64Array.from(part));
}
