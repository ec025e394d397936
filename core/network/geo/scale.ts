// Metres on the ground, among coordinates of any system.
import type Flatbush from 'flatbush';
import { graphValue } from '../columns';
import type { Network } from '../network';
import { load, systemOf, type System } from './crs';
import { RADIANS } from './earth';
import type { Coordinates } from './geometry';
import type { Line } from './shapes';
import { surfaceOf } from './surface';

/** How many metres a step of 1 in x, and in y, makes at this place. */
export type Scale = (x: number, y: number) => readonly number[];

/** Of WGS 84: the metres in a degree of the equator, and the square of the eccentricity. */
const [DEGREE, E2] = [111_319.49, 0.00669438];

function metresPerDegree(_: number, latitude: number): number[] {
  const w = 1 - E2 * Math.sin(latitude * RADIANS) ** 2;
  return [(DEGREE * Math.max(1e-6, Math.cos(latitude * RADIANS))) / Math.sqrt(w), (DEGREE * (1 - E2)) / w ** 1.5];
}

/** The metres that one unit makes across, up, and along each diagonal. */
function stepsAt({ toDegrees, metres }: System, x: number, y: number): number[] {
  const step = metres ? 1 : 1e-5;
  return [0, 2, 1, 3].map((eighth) => {
    const [dx, dy] = [Math.cos(45 * eighth * RADIANS), Math.sin(45 * eighth * RADIANS)];
    const [x1, y1, x2, y2] = toDegrees(Float64Array.of(x, y, x + step * dx, y + step * dy));
    const [across, up] = metresPerDegree(x1, y1);
    return Math.hypot((x2 - x1) * across, (y2 - y1) * up) / step;
  });
}

/** Whether a length in the plane would be off by more than our sphere is, at some of these places. */
export function distorts(system: System, { x, y }: Coordinates): boolean {
  const isOff = (v: number): boolean =>
    stepsAt(system, x[v], y[v]).some((m) => Math.abs(m / system.metres! - 1) > 0.005);
  return x.some((_, v) => v % Math.ceil(x.length / 200) === 0 && isOff(v));
}

/** A plane of no known system is taken to be in metres. */
export function scaleOf(onEarth: boolean, crs: string | undefined): Scale {
  const system = onEarth ? undefined : systemOf(crs);
  if (!system) return onEarth ? metresPerDegree : () => [1, 1];
  // It changes too slowly to be worth finding anew within some kilometres.
  const cells = new Map<number, number[]>();
  const side = system.metres ? 5000 : 0.05;
  return (x, y) => {
    const cell = 2 ** 20 * Math.round(x / side) + Math.round(y / side);
    if (!cells.has(cell))
      cells.set(
        cell,
        stepsAt(system, x, y).map((metres) => metres || system.metres!),
      );
    return cells.get(cell)!;
  };
}

export function scaleIn(network: Network, places: Coordinates): Scale {
  return scaleOf(surfaceOf(network, places).onEarth, graphValue(network, 'crs'));
}

/** How far along the line each of its points is. The jump from 180° to -180° has no length. */
export function metresAlong(line: Line, scale: Scale): number[] {
  const along = [0];
  for (let at = 2; at < line.length; at += 2) {
    const [across, up] = scale(line[at], (line[at - 1] + line[at + 1]) / 2);
    const east = jumps(line[at - 2], line[at], scale) ? 0 : line[at] - line[at - 2];
    along.push(along.at(-1)! + Math.hypot(east * across, (line[at + 1] - line[at - 1]) * up));
  }
  return along;
}

export function jumps(x1: number, x2: number, scale: Scale): boolean {
  return scale === metresPerDegree && Math.abs(x1 - x2) === 360;
}

/** A segment that takes the short way across 180° gets a point on each side of it, with a jump between. */
export function withJumps(line: Line, scale: Scale): Line {
  const crosses = (at: number): boolean => at % 2 === 0 && Math.abs(Math.abs(line[at + 2] - line[at]) - 270) < 90;
  if (scale !== metresPerDegree || !line.some((_, at) => crosses(at))) return line;
  const points: number[] = [];
  for (let at = 0; at < line.length; at += 2) {
    const [x1, y1, x2, y2] = line.subarray(at, at + 4);
    points.push(x1, y1);
    if (!crosses(at)) continue;
    const turn = 360 * Math.sign(x1 - x2);
    // Longitudes that run from 0 to 360 jump at Greenwich.
    const edge = (Math.max(x1, x2) > 180 ? 180 : 0) + turn / 2;
    const y = y1 + ((y2 - y1) * (edge - x1)) / (x2 + turn - x1);
    points.push(edge, y, edge - turn, y);
  }
  return Float64Array.from(points);
}

/** What the index holds in a box. A longitude may be written a full turn further east or west. */
export function searchBox(index: Flatbush, [west, south, east, north]: number[], scale: Scale): number[] {
  const found = index.search(west, south, east, north);
  if (scale !== metresPerDegree || (east - 360 < index.minX && west + 360 > index.maxX)) return found;
  return found.concat(...[-360, 360].map((turn) => index.search(west + turn, south, east + turn, north)));
}

/** The nearest approach of a place to a segment: how far along the segment, and how many metres away. */
export interface Approach {
  readonly place: number;
  readonly fraction: number;
  readonly gap: number;
}

/** Finds the places within `reach` metres of a segment, or of a point. Places that are NaN are never found. */
export function placeFinder(
  { x, y }: Record<'x' | 'y', Float64Array | number[]>,
  reach: number,
  scale: Scale,
): (x1: number, y1: number, x2?: number, y2?: number) => Approach[] {
  const placed = [...x.keys()].filter((place) => !Number.isNaN(x[place]));
  if (placed.length === 0) return () => [];
  const index: Flatbush = new (load('flatbush').default)(placed.length);
  for (const place of placed) index.add(x[place], y[place], x[place], y[place]);
  index.finish();
  return (x1, y1, x2 = x1, y2 = y1) => {
    if (jumps(x1, x2, scale)) return [];
    const [wide, high] = scale(x1, Math.abs(y1) > Math.abs(y2) ? y1 : y2).map((metres) => (1.1 * reach) / metres);
    const box = [Math.min(x1, x2) - wide, Math.min(y1, y2) - high, Math.max(x1, x2) + wide, Math.max(y1, y2) + high];
    const found = searchBox(index, box, scale);
    const approaches = found.map((i) => approachOf(placed[i], x[placed[i]], y[placed[i]], [x1, y1, x2, y2], scale));
    return approaches.filter(({ gap }) => gap <= reach);
  };
}

export function approachOf(place: number, x: number, y: number, segment: ArrayLike<number>, scale: Scale): Approach {
  const [across, up] = scale(x, y);
  if (scale === metresPerDegree) x -= 360 * Math.round((2 * x - segment[0] - segment[2]) / 720);
  const [dx, dy] = [(segment[2] - segment[0]) * across, (segment[3] - segment[1]) * up];
  const [px, py] = [(x - segment[0]) * across, (y - segment[1]) * up];
  const fraction = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
  return { place, fraction, gap: Math.hypot(px - fraction * dx, py - fraction * dy) };
}

export function nearestOf(approaches: Approach[]): number | undefined {
  return approaches.sort((a, b) => a.gap - b.gap || a.place - b.place)[0]?.place;
}
