// Points and lines as text: WKT, or a GeoJSON geometry.

/** x and y of each point in turn. */
export type Line = Float64Array;

export interface Shape {
  readonly kind: 'point' | 'line';
  /** One, unless it is a MultiLineString. A point is a line of one point. */
  readonly lines: readonly Line[];
}

const WKT = /^['"\s]*(?:SRID=\d+;\s*)?(?:MULTI)?(POINT|LINESTRING)\s*(?:ZM|Z|M)?\s*(?=\(|EMPTY)/i;
const GEOJSON = /^\s*\{.*?"type"\s*:\s*"(?:Multi)?(Point|LineString)"/s;

/** What the text claims to be, without reading all of it. */
export function kindOfShape(text: string): Shape['kind'] | undefined {
  const name = (WKT.exec(text) ?? GEOJSON.exec(text))?.[1];
  return name === undefined ? undefined : name.toLowerCase() === 'point' ? 'point' : 'line';
}

export function isEmptyShape(text: string): boolean {
  return /^\s*(|null|none|nan|\w+( ZM?| M)? EMPTY)\s*$/i.test(text);
}

/** Undefined if the text is no point or line, or is damaged. Heights are left out. */
export function parseShape(text: string): Shape | undefined {
  const kind = kindOfShape(text);
  const lines = kind && (WKT.test(text) ? linesOfWkt(text) : linesOfJson(text));
  if (!kind || !lines?.length) return undefined;
  const whole = (line: Line): boolean => line.length >= (kind === 'line' ? 4 : 2) && line.every(Number.isFinite);
  return lines.every(whole) ? { kind, lines } : undefined;
}

function linesOfWkt(text: string): Line[] | undefined {
  if (text.split('(').length !== text.split(')').length) return undefined;
  return text.match(/\([^()]*\)/g)?.map((group) => {
    const points = group.slice(1, -1).split(',');
    const line = new Float64Array(2 * points.length);
    points.forEach((point, i) => {
      const [x, y] = point.trim().split(/\s+/, 2);
      line[2 * i] = Number(x);
      line[2 * i + 1] = Number(y);
    });
    return line;
  });
}

function linesOfJson(text: string): Line[] | undefined {
  try {
    const { coordinates } = JSON.parse(text);
    const lines: unknown[][][] = !Array.isArray(coordinates[0])
      ? [[coordinates]]
      : Array.isArray(coordinates[0][0])
        ? coordinates
        : [coordinates];
    const asNumber = (value: unknown): number => (typeof value === 'number' ? value : NaN);
    return lines.map((points) =>
      Float64Array.from(
        points.flatMap(([x, y]) => [x, y]),
        asNumber,
      ),
    );
  } catch {
    return undefined;
  }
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
