import { graphValue } from '../columns';
import type { Attribute, Network, TextColumn } from '../network';
import { rowEnds } from '../rows';
import { coordinateReader, findNodeAxes, type Axes } from './axes';
import { isGeographicCrs } from './crs';
import { lieOnEarth } from './earth';
import { routesOf, shapeAttribute, shapeReader, type Routes } from './routes';
import { coordinateIn, tipsOf } from './shapes';

export interface Coordinates {
  /** NaN in both for a vertex that has no place. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The input says that x is longitude and y is latitude, and the values are within range. */
  readonly geographic: boolean;
  /** It says so, whatever the values are. */
  readonly claimsDegrees?: boolean;
  /** How many vertices have a place. */
  readonly placed: number;
  /** Why they have a second reading, and how to settle that. */
  readonly doubt?: string;
}

const PAIR_NAME =
  /^(pos(ition)?|coord(inate)?s|graphics|gps|(geo)?location|lat[a-z]*[\W_]*l[on][a-z]*|l[on][a-z]*[\W_]*lat(itude)?)$/i;
const NODE_NAME = /^((node|site|stop|station|bus|substation)[ _]?name|nom|nombre|nome|naam|navn)$/i;

/** The attribute of one of these names, in any case; earlier names first. */
function named(network: Network, ...names: string[]): Attribute | undefined {
  const { vertexAttributes } = network;
  return names.map((wanted) => vertexAttributes.find(({ name }) => name.toLowerCase() === wanted)).find(Boolean);
}

/** Where the input puts its vertices, if anywhere. `spread`: only if in two places or more. */
export function coordinatesOf(network: Network, spread: boolean = true): Coordinates | undefined {
  const own = ownCoordinates(network);
  const complete = own?.placed === network.graph.vertexCount;
  const routes = complete ? undefined : routesOf(network);
  const found = routes ? placeAtEnds(network, routes, own) : own;
  if (!found || found.placed === 0 || (spread && !isSpread(found))) return undefined;
  const crs = graphValue(network, 'crs');
  const claimed =
    crs === undefined
      ? found.geographic
      : isGeographicCrs(crs) || (crs !== 'plane' && found.geographic && withinDegrees(found));
  return { ...found, geographic: claimed && withinDegrees(found), claimsDegrees: claimed };
}

/** The coordinates in the vertices' own attributes. `geographic` does not look at the values. */
function ownCoordinates(network: Network): Coordinates | undefined {
  const {
    vertexAttributes,
    graph: { vertexCount },
  } = network;
  const crs = graphValue(network, 'crs');
  const inDegrees = crs !== undefined && isGeographicCrs(crs);
  const fromAxes = ({ positions, geographic }: Axes): Coordinates | undefined => {
    const reader = coordinateReader(
      positions.map((i) => vertexAttributes[i]),
      vertexCount,
      geographic || inDegrees,
    );
    const read = collect(network, (v) => [reader.read(0, v), reader.read(1, v)]);
    return read && { ...read, geographic, ...(reader.doubt && { doubt: reader.doubt }) };
  };
  const axes = findNodeAxes(vertexAttributes.map(({ name }) => name));
  // A projected system is that of x and y, whatever other columns stand beside them.
  if (crs !== undefined && !inDegrees) axes.reverse();
  const found = axes.reduce<Coordinates | undefined>((first, next) => first ?? fromAxes(next), undefined);
  if (found) return found;
  const shapes = shapeAttribute(vertexAttributes, vertexCount, 'point');
  const pointOf = shapes && shapeReader(shapes, vertexCount, 'point');
  const points = pointOf && collect(network, (v) => pointOf(v)?.[0] ?? []);
  if (points) return { ...points, geographic: shapes.type === 'json' };
  for (const attribute of vertexAttributes.filter(({ name }) => PAIR_NAME.test(name))) {
    const pairs = collect(network, (v) => pointIn(attribute.get(v) ?? '').map(coordinateIn));
    if (pairs) return crs === undefined || inDegrees ? inTheirOrder(pairs, attribute, inDegrees) : pairs;
  }
  return undefined;
}

/** A GIS puts the longitude first, and a web map the latitude. The name tells, or else the range, or else the land. */
function inTheirOrder(pairs: Coordinates, attribute: Attribute, inDegrees: boolean): Coordinates {
  const { name, type } = attribute;
  const swapped = { ...pairs, x: pairs.y, y: pairs.x };
  if (/lat/i.test(name)) return { ...(/^lat/i.test(name) ? swapped : pairs), geographic: true };
  const hasKeys = attribute.get(pairs.x.findIndex(Number.isFinite))!.startsWith('{');
  if (hasKeys || /^pos$/i.test(name) || !withinDegrees(swapped)) return pairs;
  if (inDegrees && !withinDegrees(pairs)) return swapped;
  const [fits, fitsSwapped] = [pairs, swapped].map(lieOnEarth);
  if (fits !== fitsSwapped) return fits ? pairs : swapped;
  if (type === 'json' || !(fits || inDegrees)) return pairs;
  const advice = 'Rename it lat_lon if the latitude is first, or else lon_lat.';
  return { ...pairs, doubt: `the pairs under "${name}" may be in either order. ${advice}` };
}

/** Puts each vertex that has no place at the end of a link's route. A route may run against its row's direction. */
function placeAtEnds(network: Network, routes: Routes, own: Coordinates | undefined): Coordinates {
  const ends = rowEnds(network);
  const x = own?.x ?? new Float64Array(network.graph.vertexCount).fill(NaN);
  const y = own?.y ?? x.slice();
  /** x and y of the route's tip for each entry of `ends`, supposing that the route runs as the row does. */
  const tips = new Float64Array(2 * ends.length);
  for (let row = 0; 2 * row < ends.length; row++) tips.set(tipsOf(routes.get(row)), 4 * row);
  const gap = (i: number, east: number, north: number): number =>
    Math.hypot(tips[2 * i] - east, tips[2 * i + 1] - north);
  const place = (v: number, tip: number): void => void ([x[v], y[v]] = tips.subarray(2 * tip, 2 * tip + 2));
  const firstEnd = new Int32Array(x.length).fill(-1);
  // Two routes to different neighbours meet at the vertex that they share.
  ends.forEach((v, i) => {
    if (!Number.isNaN(x[v]) || Number.isNaN(tips[2 * i])) return;
    const first = firstEnd[v];
    if (first < 0) firstEnd[v] = i;
    if (first < 0 || ends[first ^ 1] === ends[i ^ 1]) return;
    const nearness = (tip: number): number =>
      Math.min(...[i, i ^ 1].map((j) => gap(j, tips[2 * tip], tips[2 * tip + 1])));
    place(v, nearness(first ^ 1) < nearness(first) ? first ^ 1 : first);
  });
  firstEnd.forEach((i, v) => {
    if (i < 0 || !Number.isNaN(x[v])) return;
    const other = ends[i ^ 1];
    place(v, gap(i, x[other], y[other]) < gap(i ^ 1, x[other], y[other]) ? i ^ 1 : i);
  });
  const placed = x.reduce((sum, value) => sum + (Number.isNaN(value) ? 0 : 1), 0);
  const doubt = own?.doubt ?? routes.doubt?.();
  return { x, y, placed, geographic: own?.geographic || routes.geographic, ...(doubt && { doubt }) };
}

/** What to call each vertex in a drawing: its label or name, or else its id. Labels may repeat. */
export function labelsOf(network: Network): TextColumn {
  const labels = named(network, 'label', 'name') ?? network.vertexAttributes.find(({ name }) => NODE_NAME.test(name));
  return { length: network.ids.length, get: (v) => labels?.get(v) || network.ids.get(v) };
}

/** Reads `{"x": 1, "y": 2}`, `[1, 2]`, `(1, 2)` and Graphviz's `1,2!`. */
function pointIn(text: string): (string | undefined)[] {
  if (text.startsWith('{')) return [/"x":\s*"?([^,}"]+)/.exec(text)?.[1], /"y":\s*"?([^,}"]+)/.exec(text)?.[1]];
  const [x, y] = text.match(/[^\s,;!()[\]]+/g) ?? [];
  return [x, y];
}

/** Undefined if no vertex has a place. */
function collect({ graph }: Network, pointOf: (v: number) => ArrayLike<number>): Coordinates | undefined {
  const x = new Float64Array(graph.vertexCount).fill(NaN);
  const y = x.slice();
  let placed = 0;
  for (let v = 0; v < graph.vertexCount; v++) {
    const point = pointOf(v);
    if (!Number.isFinite(point[0]) || !Number.isFinite(point[1])) continue;
    x[v] = point[0];
    y[v] = point[1];
    placed++;
  }
  return placed > 0 ? { x, y, geographic: false, placed } : undefined;
}

function isSpread({ x, y }: Coordinates): boolean {
  const first = x.findIndex((value) => !Number.isNaN(value));
  return x.some((value, v) => !Number.isNaN(value) && (value !== x[first] || y[v] !== y[first]));
}

export function withinDegrees({ x, y }: Coordinates): boolean {
  return !x.some((value) => Math.abs(value) > 360) && !y.some((value) => Math.abs(value) > 90);
}
