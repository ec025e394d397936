import { BiconnectError } from '../../base/errors';
import { graphValue } from '../../network/columns';
import { epsgCode, isGeographicCrs } from '../../network/geo/crs';
import { RADIANS } from '../../network/geo/earth';
import { coordinatesOf, type Coordinates } from '../../network/geo/geometry';
import type { Network } from '../../network/network';
import { routesOf, shapeAttribute } from '../../network/geo/routes';
import type { Line } from '../../network/geo/shapes';
import { surfaceOf } from '../../network/geo/surface';
import { plain } from '../../base/wording';
import { endNames } from '../layers/end-names';
import { renderValues, toJson, withFreeNames, type Value } from '../values';

/** With no system named, every GIS takes the coordinates for longitudes and latitudes. */
const UNKNOWN_PLANE = 'LOCAL_CS["Plane coordinates, not longitudes and latitudes",UNIT["unknown",1]]';

export function mappedCoordinates(network: Network): Coordinates {
  const coordinates = coordinatesOf(network);
  if (coordinates) return coordinates;
  const advice = 'Give them with --nodes FILE, or write another format.';
  const message = `${plain(network.name)}: GeoJSON needs coordinates, and the nodes have none. ${advice}`;
  throw new BiconnectError('unwritable-output', message);
}

/** The links first, so that a viewer draws the nodes over them. What has no place gets a null geometry. */
export function* writeGeoJson(network: Network, rows: Int32Array): Iterable<string> {
  const {
    graph: { ends, vertexCount },
    ids,
  } = network;
  const coordinates = mappedCoordinates(network);
  const { x, y } = coordinates;
  const { onEarth } = surfaceOf(network, coordinates);
  const east = (v: number): number => (onEarth && Math.abs(x[v]) > 180 ? x[v] - 360 * Math.sign(x[v]) : x[v]);
  const routes = routesOf(network);
  const shapes = routes?.attributes.length === 1 ? routes.attributes[0] : undefined;
  const points = shapeAttribute(network.vertexAttributes, vertexCount, 'point');
  const besideShapes = network.edgeAttributes.filter((attribute) => attribute !== shapes);
  const ofLinks = withFreeNames([...endNames(network), ...besideShapes], ['source', 'target']);
  const ofNodes = withFreeNames(
    network.vertexAttributes.filter((attribute) => attribute !== points),
    ['id'],
  );
  const idOf = (v: number): string => JSON.stringify(ids.get(v));
  const ofGraph = withFreeNames(network.graphAttributes?.filter(({ name }) => name !== 'crs') ?? [], []);
  const own = renderValues(ofGraph, 0, member);

  yield `{"type": "FeatureCollection",${crsMember(network, onEarth)}`;
  yield `${own && ` "graph": {${own.slice(2)}},`} "features": [`;
  let separator = '\n';
  const feature = (properties: string, geometry: string): string => {
    const text = `${separator}{"type": "Feature", "properties": {${properties}}, "geometry": ${geometry}}`;
    separator = ',\n';
    return text;
  };
  for (const row of rows) {
    const [u, v] = [ends[2 * row], ends[2 * row + 1]];
    const route = routes?.get(row);
    const straight = (): Line[] => (onEarth ? acrossTheEarth : asLine)(east(u), y[u], east(v), y[v]);
    const geometry = route
      ? lineGeometry(route, heightsIn(shapes?.get(row)))
      : Number.isNaN(x[u] + x[v])
        ? 'null'
        : lineGeometry(straight());
    yield feature(`"source": ${idOf(u)}, "target": ${idOf(v)}${renderValues(ofLinks, row, member)}`, geometry);
  }
  for (let v = 0; v < vertexCount; v++) {
    const geometry = Number.isNaN(x[v]) ? 'null' : `{"type": "Point", "coordinates": [${east(v)}, ${y[v]}]}`;
    yield feature(`"id": ${idOf(v)}${renderValues(ofNodes, v, member)}`, geometry);
  }
  yield '\n]}\n';
}

function member(name: string, value: Value): string {
  return `, ${JSON.stringify(name)}: ${toJson(value)}`;
}

function crsMember(network: Network, onEarth: boolean): string {
  const crs = graphValue(network, 'crs') ?? 'plane';
  const code = epsgCode(crs);
  if (onEarth && (code === undefined || code === 4326)) return '';
  const known = code === undefined ? crs : `urn:ogc:def:crs:EPSG::${code}`;
  const isUsable = onEarth === isGeographicCrs(crs) && (code !== undefined || /^(\+proj=|PROJC(RS|S)\[)/.test(crs));
  return ` "crs": {"type": "name", "properties": {"name": ${JSON.stringify(isUsable ? known : UNKNOWN_PLANE)}}},`;
}

/** The third number of each point, where the WKT has heights. */
function heightsIn(wkt: string | undefined): number[] | undefined {
  if (!wkt || !/LINESTRING\s*Z/i.test(wkt)) return undefined;
  const heights = wkt
    .slice(wkt.indexOf('('))
    .split(',')
    .map((point) => Number(point.match(/[^\s()]+/g)?.[2]));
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

function asLine(...coordinates: number[]): Line[] {
  return [Float64Array.from(coordinates)];
}

/** A link whose short way crosses the 180th meridian is cut there, or it would be drawn across the whole map. */
function acrossTheEarth(lon1: number, lat1: number, lon2: number, lat2: number): Line[] {
  const [before, after] = [(180 - Math.abs(lon1)) * RADIANS, (180 - Math.abs(lon2)) * RADIANS];
  if (Math.abs(lon1 - lon2) <= 180 || before + after === 0) return asLine(lon1, lat1, lon2, lat2);
  const slope = Math.tan(lat1 * RADIANS) * Math.sin(after) + Math.tan(lat2 * RADIANS) * Math.sin(before);
  const crossing = Math.atan(slope / Math.sin(before + after)) / RADIANS;
  const edge = 180 * Math.sign(lon1);
  return [...asLine(lon1, lat1, edge, crossing), ...asLine(-edge, crossing, lon2, lat2)];
}
