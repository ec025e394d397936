// TSPLIB's distances, as G. Reinelt's "TSPLIB 95" defines them. All are whole numbers.
import type { Metric } from '../../graph/metric';
import { pointsOnSphere, RADIANS } from './earth';

type Distance = Metric['distance'];

/** How a distance follows from the gaps along the axes, and what share of the straight line it reaches at least. */
const NORMS: Record<string, { of: (points: Float64Array) => Distance; share: number }> = {
  EUC: { of: (points) => (u, v) => Math.round(straightLine(points, u, v)), share: 1 },
  CEIL: { of: (points) => (u, v) => Math.ceil(straightLine(points, u, v)), share: 1 },
  ATT: { of: (points) => (u, v) => Math.ceil(Math.sqrt(squaredLine(points, u, v) / 10)), share: Math.sqrt(0.1) },
  MAN: { of: (p) => (u, v) => Math.round(gap(p, u, v, 0) + gap(p, u, v, 1) + gap(p, u, v, 2)), share: 1 },
  MAX: {
    of: (p) => (u, v) => Math.round(Math.max(gap(p, u, v, 0), gap(p, u, v, 1), gap(p, u, v, 2))),
    share: Math.sqrt(1 / 3),
  },
};

export const TSPLIB_DISTANCES: readonly string[] = [
  'EUC_2D',
  'EUC_3D',
  'MAX_2D',
  'MAX_3D',
  'MAN_2D',
  'MAN_3D',
  'CEIL_2D',
  'GEO',
  'ATT',
  'EXPLICIT',
];

/** TSPLIB's own values. Better ones would change the published optima. */
const [PI, RADIUS_KM] = [3.141592, 6378.388];

function gap(points: Float64Array, u: number, v: number, axis: number): number {
  return Math.abs(points[3 * u + axis] - points[3 * v + axis]);
}

function squaredLine(points: Float64Array, u: number, v: number): number {
  const dx = points[3 * u] - points[3 * v];
  const dy = points[3 * u + 1] - points[3 * v + 1];
  const dz = points[3 * u + 2] - points[3 * v + 2];
  return dx * dx + dy * dy + dz * dz;
}

/** Below this, a sum of squares has lost its digits. */
export const LEAST_SQUARE: number = 1e-280;

export function straightLine(points: Float64Array, u: number, v: number): number {
  const square = squaredLine(points, u, v);
  if (square >= LEAST_SQUARE) return Math.sqrt(square);
  return Math.hypot(...[0, 1, 2].map((axis) => points[3 * u + axis] - points[3 * v + axis]));
}

/** 38.24 stands for 38 degrees and 24 minutes. */
export function decimalDegrees(value: number): number {
  return Math.trunc(value) + (5 * (value - Math.trunc(value))) / 3;
}

/** `points` has x, y and z of each node, as the file wrote them. */
export function tsplibMetric(type: string, points: Float64Array): Metric {
  if (type === 'GEO') return geoMetric(points);
  const { of, share } = NORMS[type.split('_')[0]];
  const slack = type === 'CEIL_2D' || type === 'ATT' ? 1e-6 : 0.5 + 1e-6;
  return { distance: of(points), space: { points: points.map((value) => value * share), slack } };
}

function geoMetric(points: Float64Array): Metric {
  const [north, east] = [0, 1].map((axis) =>
    Float64Array.from({ length: points.length / 3 }, (_, v) => (PI * decimalDegrees(points[3 * v + axis])) / 180),
  );
  const distance: Distance = (u, v) => {
    if (u === v) return 0;
    const q1 = Math.cos(east[u] - east[v]);
    const q2 = Math.cos(north[u] - north[v]);
    const q3 = Math.cos(north[u] + north[v]);
    const cosine = Math.max(-1, Math.min(1, 0.5 * ((1 + q1) * q2 - (1 - q1) * q3)));
    return Math.trunc(RADIUS_KM * Math.acos(cosine) + 1);
  };
  const inDegrees = (angles: Float64Array): Float64Array => angles.map((angle) => angle / RADIANS);
  return { distance, space: { points: pointsOnSphere(inDegrees(east), inDegrees(north), RADIUS_KM), slack: 1e-3 } };
}
