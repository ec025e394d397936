// Lengths on the Earth, and whether some coordinates belong there.
import type { ExtendedFeatureCollection } from 'd3-geo';
import { load } from './crs';

export const EARTH_RADIUS_KM: number = 6371;
export const RADIANS: number = Math.PI / 180;

type Position = [longitude: number, latitude: number];

const SAMPLE_SIDE = 10;

export function greatCircleKm(lon1: number, lat1: number, lon2: number, lat2: number): number {
  const north = Math.sin(((lat2 - lat1) * RADIANS) / 2);
  const east = Math.sin(((lon2 - lon1) * RADIANS) / 2);
  const square = north * north + Math.cos(lat1 * RADIANS) * Math.cos(lat2 * RADIANS) * east * east;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(square)));
}

/** x, y and z of each place on a sphere. */
export function pointsOnSphere(longitudes: Float64Array, latitudes: Float64Array, radius: number): Float64Array {
  const points = new Float64Array(3 * longitudes.length);
  for (let v = 0; v < longitudes.length; v++) {
    const [east, north] = [longitudes[v] * RADIANS, latitudes[v] * RADIANS];
    points[3 * v] = radius * Math.cos(north) * Math.cos(east);
    points[3 * v + 1] = radius * Math.cos(north) * Math.sin(east);
    points[3 * v + 2] = radius * Math.sin(north);
  }
  return points;
}

function span(values: Float64Array): { middle: number; size: number } {
  const low = values.reduce((least, value) => (value < least ? value : least), Infinity);
  const high = values.reduce((most, value) => (value > most ? value : most), -Infinity);
  return { middle: (low + high) / 2, size: high - low };
}

/**
 * Whether coordinates with no telling name are longitudes and latitudes. Real places keep to the land and its shores.
 * Made-up ones lie around the origin and ignore the sea, so points there must also avoid it better than a grid does.
 */
export function lieOnEarth({ x, y }: { readonly x: Float64Array; readonly y: Float64Array }): boolean {
  if (x.some((value) => Math.abs(value) > 180) || y.some((value) => Math.abs(value) > 85)) return false;
  const known = Array.from(x, (east, v): Position => [east, y[v]]).filter(([east]) => !Number.isNaN(east));
  if (known.every((position) => position.every(Number.isInteger))) return false;
  const [across, down] = [span(x), span(y)];
  const shareAtSea = seaGauge(Math.max(across.size, down.size) / 25);
  const atSea = shareAtSea(known.filter((_, i) => i % Math.ceil(known.length / SAMPLE_SIDE ** 2) === 0));
  if (atSea > 0.2) return false;
  if ([across, down].some(({ middle, size }) => Math.abs(middle) > Math.max(size, 20))) return true;
  const steps = Array.from({ length: SAMPLE_SIDE }, (_, i) => (i + 0.5) / SAMPLE_SIDE - 0.5);
  const grid = steps.flatMap((i) =>
    steps.map((j): Position => [across.middle + i * across.size, down.middle + j * down.size]),
  );
  return known.length >= 50 && atSea < shareAtSea(grid) - 0.15;
}

/** Measures what share of some positions is further than `reach` degrees from any land. */
function seaGauge(reach: number): (positions: Position[]) => number {
  const { geoContains, geoStream }: typeof import('d3-geo') = load('d3-geo');
  const { feature }: typeof import('topojson-client') = load('topojson-client');
  const atlas = load('world-atlas/land-110m.json');
  const land = feature(atlas, atlas.objects.land) as unknown as ExtendedFeatureCollection;
  const coast: Position[] = [];
  const ignore = (): void => undefined;
  const others = { lineStart: ignore, lineEnd: ignore, polygonStart: ignore, polygonEnd: ignore };
  geoStream(land, { point: (x, y) => coast.push([x, y]), ...others });
  const nearCoast = ([x, y]: Position): boolean =>
    coast.some((point) => (point[0] - x) ** 2 + (point[1] - y) ** 2 < reach ** 2);
  return (positions) =>
    positions.filter((position) => !nearCoast(position) && !geoContains(land, position)).length / positions.length;
}
