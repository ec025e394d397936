// Points and lines as text: WKT, PostGIS's EWKT and hex, or a GeoJSON geometry.
import type { Geometry, Position } from 'geojson';
import { load } from './crs';

/** x and y of each point in turn. */
export type Line = Float64Array;

export interface Shape {
  readonly kind: 'point' | 'line';
  /** One, unless it is a MultiLineString. A point is a line of one point. */
  readonly lines: readonly Line[];
  /** The same with their heights. */
  readonly positions: Position[][];
}

const WKT =
  /^['"\s]*(?:SRID=-?\d+;\s*)?((?:MULTI|COMPOUND)?(?:POINT|LINESTRING|CURVE)|CIRCULARSTRING|GEOMETRYCOLLECTION)\s*(ZM|Z|M)?\s*(?=\(|EMPTY)/i;
/** The byte order, and a type that is no polygon. Hashes and other ids in hex do not start so. */
const HEX =
  /^(?:\\x|0x)?((?:01(?:0[12457-9ab]0000.0|(?:e.03|d.07|b.0b)0000)|00(?:.000000[1245]|00000(?:3e|7d|bb).))[\da-f]{32,})$/i;
const GEOJSON = /^\s*\{.*?"type"\s*:\s*"(?:Multi)?(Point|LineString|GeometryCollection)"/s;

let betterknown: typeof import('betterknown') | undefined;
let wkx: typeof import('wkx') | undefined;

/** What the text claims to be, though it may be damaged, or a curve. */
export function kindOfShape(text: string): Shape['kind'] | undefined {
  if (HEX.test(text)) return parseShape(text)?.kind ?? 'line';
  const name = (WKT.exec(text) ?? GEOJSON.exec(text))?.[1];
  return name === undefined ? undefined : /point/i.test(name) ? 'point' : 'line';
}

export function isEmptyShape(text: string): boolean {
  return /^\s*(|null|none|nan|\\N|(SRID=\d+;)?\w+( ZM?| M)? EMPTY|0102000020\w{8}0{8})\s*$/i.test(text);
}

/** The system that the text names for itself. 0 stands for none. */
export function crsOfShape(text: string): string | undefined {
  const hex = /^(?:\\x|0x)?01.{6}[26ae]0([\da-f]{8})/i.exec(text)?.[1];
  const code = hex ? Buffer.from(hex, 'hex').readInt32LE() : Number(/(?:SRID=|EPSG::?)(\d+)/i.exec(text)?.[1]);
  return code > 0 ? `EPSG:${code}` : undefined;
}

/** Undefined if the text is no point or line, has arcs, or is damaged. */
export function parseShape(text: string): Shape | undefined {
  try {
    const positions = positionsOf(geometryOf(text));
    const lines = positions.map((points) => {
      const line = new Float64Array(2 * points.length);
      points.forEach(([x, y], i) => ([line[2 * i], line[2 * i + 1]] = [x ?? NaN, y ?? NaN]));
      return line;
    });
    const kind = lines[0].length > 2 ? 'line' : 'point';
    return lines.every((line) => line.length > 0 && line.every(Number.isFinite))
      ? { kind, lines, positions }
      : undefined;
  } catch {
    return undefined;
  }
}

function geometryOf(text: string): Geometry {
  const [start, type, tag] = WKT.exec(text) ?? [];
  if (start === undefined) {
    const hex = HEX.exec(text)?.[1];
    return hex ? (wkx ??= load('wkx'))!.Geometry.parse(Buffer.from(hex, 'hex')).toGeoJSON() : JSON.parse(text);
  }
  const body = text.slice(start.length);
  // PostGIS does not announce heights. A curve without arcs is a list of lines.
  const dimensions = tag ?? ['', 'Z', 'ZM'][/[-+.\d][^,)]*/.exec(body)![0].trim().split(/\s+/).length - 2];
  return (betterknown ??= load('betterknown'))!.wktToGeoJSON(
    `${type.replace(/.+CURVE/i, 'MULTILINESTRING')} ${dimensions} ${body}`,
  )!;
}

function positionsOf(geometry: Geometry): Position[][] {
  if (geometry.type === 'GeometryCollection') return geometry.geometries.flatMap(positionsOf);
  if (geometry.type === 'Point') return [[geometry.coordinates]];
  if (geometry.type === 'MultiPoint') return geometry.coordinates.map((point) => [point]);
  if (geometry.type === 'LineString') return [geometry.coordinates];
  return geometry.type === 'MultiLineString' ? geometry.coordinates : [[]];
}

export function wktOf(lines: readonly Line[]): string {
  const groups = lines.map((line) => {
    const points = Array.from({ length: line.length / 2 }, (_, i) => `${line[2 * i]} ${line[2 * i + 1]}`);
    return `(${points.join(', ')})`;
  });
  return groups.length === 1 ? `LINESTRING ${groups[0]}` : `MULTILINESTRING (${groups.join(', ')})`;
}

/** NaN unless the text is a number. A decimal comma counts as a point. */
export function coordinateIn(text: string | undefined): number {
  if (text === undefined || text.trim() === '') return NaN;
  const value = Number(text);
  return Number.isNaN(value) ? Number(text.replace(',', '.')) : value;
}

/** To about a centimetre. The same place has the same name in every file, so candidates and earlier answers match. */
export function positionName(x: number, y: number): string {
  return `${Number(x.toFixed(7))} ${Number(y.toFixed(7))}`;
}

export function isPositionName(id: string): boolean {
  return /^-?[\d.]+ -?[\d.]+$/.test(id);
}

/** The same for a line and its reverse. */
export function routeKey(line: Line): string {
  const points = Array.from({ length: line.length / 2 }, (_, i) => positionName(line[2 * i], line[2 * i + 1]));
  return [points.join(), points.reverse().join()].sort()[0];
}

/** x and y of a route's first point and of its last, or NaN. */
export function tipsOf(lines: readonly Line[] | undefined): number[] {
  return lines ? [lines[0][0], lines[0][1], lines.at(-1)!.at(-2)!, lines.at(-1)!.at(-1)!] : [NaN, NaN, NaN, NaN];
}

/** Whether two routes with these tips may share a node. */
export function comeClose(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  const gaps = [0, 2].flatMap((i) => [0, 2].map((j) => Math.hypot(a[i] - b[j], a[i + 1] - b[j + 1])));
  const spans = [a, b].map((tips) => Math.hypot(tips[0] - tips[2], tips[1] - tips[3]));
  return !(Math.min(...gaps) > Math.max(...spans) / 4);
}
