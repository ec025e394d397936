// How far apart a network's nodes are, and how long its links.
import { BiconnectError } from '../../base/errors';
import { counted, plain } from '../../base/wording';
import type { Metric } from '../../graph/metric';
import { graphValue } from '../columns';
import { nodeNamer, verticesNamed } from '../names';
import type { Network } from '../network';
import { rowEnds } from '../rows';
import { isWebMercator, systemOf, type Transform } from './crs';
import { EARTH_RADIUS_KM, greatCircleKm, pointsOnSphere } from './earth';
import { coordinatesOf, type Coordinates } from './geometry';
import { routesOf, wholeRoute } from './routes';
import { distorts } from './scale';
import type { Line } from './shapes';
import { surfaceOf } from './surface';
import { LEAST_SQUARE, straightLine, TSPLIB_DISTANCES, tsplibMetric } from './tsplib-metric';

export interface Measure {
  /** Missing where lengths are in the coordinates' own unit. */
  readonly unit?: 'km';
  /** To be shown as a warning: what was assumed about coordinates that do not say what they are. */
  readonly note?: string;
}

const IN_KM = { unit: 'km', perKm: 1 } as const;

/** A TSPLIB file, which stands for all the pairs of its nodes. */
export function isPointSet(network: Network): boolean {
  return network.graph.ends.length === 0 && TSPLIB_DISTANCES.includes(graphValue(network, 'EDGE_WEIGHT_TYPE') ?? '');
}

/** Throws if a node has no coordinates. */
export function metricOf(network: Network): Metric & Measure {
  if (isPointSet(network)) return metricOfPointSet(network);
  const { vertexCount } = network.graph;
  if (vertexCount < 2) return { distance: () => 0 };
  const ground = measurableGround(network);
  const missing = ground.x.findIndex(Number.isNaN);
  if (missing >= 0) throw unplaced(network, missing, ground);
  const { unit, note, x, y, perKm } = ground;
  if (perKm === undefined) {
    const points = new Float64Array(3 * vertexCount).map((_, i) => (i % 3 === 2 ? 0 : (i % 3 ? y : x)[(i / 3) | 0]));
    return { note, distance: (u, v) => straightLine(points, u, v), space: { points, slack: 0 } };
  }
  const points = pointsOnSphere(x, y, EARTH_RADIUS_KM * perKm);
  const diameter = 2 * EARTH_RADIUS_KM * perKm;
  const distance = (u: number, v: number): number =>
    diameter * Math.asin(Math.min(1, straightLine(points, u, v) / diameter));
  return { unit, note, distance, space: { points, slack: 1e-9 * perKm } };
}

/**
 * A row's length: along its own geometry if it has one, else straight between its ends. For a file of candidates,
 * `main` is the network that they would be added to: its nodes, matched by id, say where the ends are.
 */
export function lengthOfRow(network: Network, main: Network = network): ((row: number) => number) & Measure {
  const ends = rowEnds(network);
  const own = measurableGround(network);
  const other = main === network || isPointSet(main) ? own : measurableGround(main);
  const ground = other.placed > 0 ? other : own;
  const inMain = main === network ? undefined : verticesNamed(main, network.ids);
  const fixed = isPointSet(main) ? metricOfPointSet(main) : undefined;
  // Candidates that do not say what their coordinates are share those of the main network.
  const stated = own.placed > 0 && own.note === undefined;
  if (stated && own.unit !== ground.unit) {
    throw refusal(network, `its coordinates and those of ${plain(main.name)} are in different systems.`);
  }
  const { perKm = 1, unproject } = ground;
  const between = ground.perKm ? greatCircleKm : planeDistance;
  const routes = routesOf(network);
  const placeOf = (v: number): [number, number] => {
    const twin = inMain?.[v] ?? -1;
    if (twin >= 0 && other !== own && !Number.isNaN(other.x[twin])) return [other.x[twin], other.y[twin]];
    if (Number.isNaN(own.x[v])) throw unplaced(network, v, ground);
    return [own.x[v], own.y[v]];
  };
  const length = (row: number): number => {
    const [u, v] = [ends[2 * row], ends[2 * row + 1]];
    const lines = wholeRoute(network, routes, row);
    if (lines) return perKm * lines.reduce((sum, line) => sum + lengthOfLine(unproject(line), between), 0);
    if (fixed && inMain && inMain[u] >= 0 && inMain[v] >= 0) return fixed.distance(inMain[u], inMain[v]);
    return perKm * between(...placeOf(u), ...placeOf(v));
  };
  return Object.assign(length, { unit: ground.unit, note: ground.note });
}

/** The nodes' places, in degrees if lengths are measured on the Earth. */
export interface Ground extends Pick<Coordinates, 'x' | 'y' | 'placed' | 'doubt'>, Measure {
  /** The units in a km. Missing in a plane. */
  readonly perKm?: number;
  /** Brings a route into the same system. */
  readonly unproject: Transform;
}

export function groundOf(network: Network): Ground {
  const coordinates = coordinatesOf(network);
  const unproject = (line: Line): Line => line;
  if (!coordinates) {
    const nowhere = new Float64Array(network.graph.vertexCount).fill(NaN);
    return { x: nowhere, y: nowhere, placed: 0, unproject };
  }
  const { x, y, placed, doubt } = coordinates;
  if (coordinates.claimsDegrees && !coordinates.geographic) {
    const v = x.findIndex((east, i) => Math.abs(east) > 360 || Math.abs(y[i]) > 90);
    throw refusal(
      network,
      `node ${nodeNamer(network)(v)} has longitude ${x[v]} and latitude ${y[v]}, which is not on ` +
        'Earth. The two may be swapped. If they are not degrees, give --crs plane.',
    );
  }
  const crs = graphValue(network, 'crs');
  const system = coordinates.geographic ? undefined : systemOf(crs);
  const metres = isWebMercator(crs ?? '') ? undefined : system?.metres;
  if (system && (!metres || distorts(system, coordinates))) {
    const points = system.toDegrees(new Float64Array(2 * x.length).map((_, i) => (i & 1 ? y : x)[i >> 1]));
    const [east, north] = [0, 1].map((axis) => x.map((_, v) => points[2 * v + axis]));
    const units = metres ? { perKm: 1000 / metres } : IN_KM;
    return { x: east, y: north, placed, doubt, ...units, unproject: system.toDegrees };
  }
  const { onEarth, note } = surfaceOf(network, coordinates);
  return {
    x,
    y,
    placed,
    doubt: doubt ?? (onEarth ? doubtOrigin(network, coordinates) : undefined),
    ...(onEarth && IN_KM),
    note,
    unproject,
  };
}

/** Geocoders and PyPSA put a node of unknown place at 0, 0. That is in the open sea, 5° from any land. */
function doubtOrigin(network: Network, { x, y }: Coordinates): string | undefined {
  const isAtOrigin = (v: number): boolean => x[v] === 0 && y[v] === 0;
  const lost = x.findIndex((_, v) => isAtOrigin(v));
  if (lost < 0) return undefined;
  const others = [...x.keys()].filter((v) => !isAtOrigin(v) && !Number.isNaN(x[v]));
  const reach = Math.hypot(x[others[0]], y[others[0]]) - 5;
  const areTogether = others.every((v) => Math.hypot(x[v] - x[others[0]], y[v] - y[others[0]]) < reach);
  if (others.length < 3 || !areTogether) return undefined;
  return `node ${nodeNamer(network)(lost)} is at longitude 0 and latitude 0, far from the others. Give its true place.`;
}

/** A drawing has the same shape at any scale, but lengths do not. */
function measurableGround(network: Network): Ground {
  const ground = groundOf(network);
  if (ground.doubt === undefined) return ground;
  throw new BiconnectError('ambiguous-input', `${plain(network.name)}: ${ground.doubt}`);
}

function planeDistance(x1: number, y1: number, x2: number, y2: number): number {
  const square = (x2 - x1) ** 2 + (y2 - y1) ** 2;
  return square < LEAST_SQUARE ? Math.hypot(x2 - x1, y2 - y1) : Math.sqrt(square);
}

function lengthOfLine(line: Line, between: typeof planeDistance): number {
  let sum = 0;
  for (let i = 2; i < line.length; i += 2) sum += between(line[i - 2], line[i - 1], line[i], line[i + 1]);
  return sum;
}

function metricOfPointSet(network: Network): Metric {
  const {
    matrix,
    vertexAttributes,
    graph: { vertexCount },
  } = network;
  const type = graphValue(network, 'EDGE_WEIGHT_TYPE')!;
  if (matrix) {
    return { distance: (u, v) => (u === v ? 0 : matrix[u > v ? (u * (u - 1)) / 2 + v : (v * (v - 1)) / 2 + u]) };
  }
  if (type === 'EXPLICIT') throw refusal(network, 'its table of distances is missing. Give the .tsp file itself.');
  const axes = ['x', 'y', 'z'].map((axis) => vertexAttributes.find(({ name }) => name === axis));
  const used = type.endsWith('3D') ? 3 : 2;
  const points = new Float64Array(3 * vertexCount).map((_, i) =>
    i % 3 < used ? Number(axes[i % 3]?.get((i / 3) | 0)) : 0,
  );
  const missing = points.findIndex((value) => !Number.isFinite(value));
  if (missing >= 0) throw refusal(network, `node ${nodeNamer(network)((missing / 3) | 0)} has no coordinates.`);
  return tsplibMetric(type, points);
}

function unplaced(network: Network, v: number, { x, placed }: Ground): BiconnectError {
  const others = x.length - placed - 1;
  const rest = placed === 0 ? ', or all nodes have the same' : others > 0 ? `, like ${counted(others, 'other')}` : '';
  return refusal(
    network,
    `node ${nodeNamer(network)(v)} has no coordinates${rest}. Distances need a longitude and a ` +
      'latitude, or x and y. They may come from a second file: --nodes FILE.',
  );
}

function refusal(network: Network, message: string): BiconnectError {
  return new BiconnectError('malformed-input', `${plain(network.name)}: ${message}`);
}
