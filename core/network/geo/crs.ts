// Coordinate reference systems, from EPSG's register. A network names its own in the graph attribute "crs".
import type { Attribute, Network } from '../network';
import type { Line } from './shapes';

/** What GeoJSON means where it names no system. */
export const DEGREES: string = 'OGC:CRS84';

export type Transform = (line: Line) => Line;

export interface System {
  /** In one unit of a projection. Missing where the coordinates are angles. */
  readonly metres?: number;
  /** To WGS 84, and back. */
  readonly toDegrees: Transform;
  readonly fromDegrees: Transform;
}

interface Entry {
  readonly proj4: string | null;
  readonly name?: string;
  readonly code?: string;
  readonly kind?: string;
  readonly unit?: string | null;
}

/** Libraries that most files have no use for are loaded when one has. */
export const load: NodeJS.Module['require'] = (name) => module.require(name);

const WEB_MERCATOR = [3857, 3785, 900913, 102100, 102113];
const ANGLES = /\+proj=longlat|^GEOGC/i;
const systems = new Map<string, System | undefined>();

/** The number in "EPSG:2193", "urn:ogc:def:crs:EPSG::2193" and the like. */
export function epsgCode(crs: string): number | undefined {
  const digits = /^(?:.*(?:EPSG|ESRI).{0,9}[:/,"])?(\d{4,6})\W{0,4}$/i.exec(crs.trim().slice(-200))?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function isWebMercator(crs: string): boolean {
  return WEB_MERCATOR.includes(epsgCode(crs) ?? 0);
}

function entryOf(crs: string): Entry {
  if (/^(degrees|wgs ?84|EPSG:4326)$|CRS:?(84|83|27)h?$/i.test(crs.trim()))
    return { proj4: '+proj=longlat +datum=WGS84' };
  try {
    return load(`epsg-index/s/${isWebMercator(crs) ? 3857 : epsgCode(crs)}.json`);
  } catch {
    return { proj4: crs.trim() };
  }
}

/** Whether coordinates in it are longitudes and latitudes in degrees. */
export function isGeographicCrs(crs: string): boolean {
  const entry = entryOf(crs);
  return (entry.kind?.startsWith('CRS-GEOG') || ANGLES.test(entry.proj4 ?? '')) && !isInGrads(entry);
}

function isInGrads({ unit, name = '' }: Entry): boolean {
  return unit === 'grad' || name.endsWith('(grads)');
}

/** Undefined for a plane, and for a system that is not known. */
export function systemOf(crs: string = 'plane'): System | undefined {
  if (systems.size > 100) systems.clear();
  if (crs !== 'plane' && !systems.has(crs)) systems.set(crs, newSystem(entryOf(crs)));
  return systems.get(crs);
}

function newSystem(entry: Entry): System | undefined {
  const proj4: typeof import('proj4') = load('proj4');
  const parsed = (text: string): { to_meter?: number; datum_params?: number[] } => proj4.Proj(text) as object;
  try {
    // The register names grids that it lacks, and has some shifts wrong. proj4 has its own, by the datum's code.
    const text = entry.proj4!.replace(/\+(nad|geoid)grids=[^@]\S+/g, '');
    const datum = entry.name && !/WGS84|GRS80|@null/.test(text) && datumCodeOf(entry.name);
    const shift = datum && parsed(`+proj=longlat +datum=EPSG_${datum}`).datum_params;
    const whole = shift ? `${text} +towgs84=${shift.join()}` : text;
    const { forward, inverse } = proj4(whole, 'WGS84');
    const angle = isInGrads(entry) ? 0.9 : 1;
    return {
      metres: ANGLES.test(text) ? undefined : (parsed(text).to_meter ?? 1),
      toDegrees: eachPoint((x, y) => forward([x * angle, y * angle], true)),
      fromDegrees: eachPoint((x, y) => inverse([x, y], true).map((value) => value / angle)),
    };
  } catch {
    return undefined;
  }
}

/** "OSGB36 / British National Grid" is based on the geographic system OSGB36. */
function datumCodeOf(system: string): string | undefined {
  const entries: Entry[] = Object.values(load('epsg-index/all.json'));
  const [base] = system.split(/ [/+] /);
  return entries.find(({ name, kind }) => name === base && kind === 'CRS-GEOGCRS')?.code;
}

function eachPoint(move: (x: number, y: number) => number[]): Transform {
  return (line) => {
    const moved = line.slice();
    for (let i = 0; i < line.length; i += 2) {
      if (Number.isFinite(line[i] + line[i + 1])) moved.set(move(line[i], line[i + 1]), i);
    }
    return moved;
  };
}

export function isSameCrs(a: string, b: string): boolean {
  return a === b || (entryOf(a).proj4 ?? a) === entryOf(b).proj4;
}

/** Undefined where both are the same, or one is not known. It rounds to ten decimals, which hides its noise. */
export function transformBetween(from: string | undefined, to: string | undefined): Transform | undefined {
  if (!from || !to || isSameCrs(from, to)) return undefined;
  const [source, target] = [systemOf(from), systemOf(to)];
  return source && target && ((line) => target.fromDegrees(source.toDegrees(line)).map((v) => Number(v.toFixed(10))));
}

export function withCrs(network: Network, crs: string | undefined): Network {
  if (crs === undefined) return network;
  const others = network.graphAttributes?.filter(({ name }) => name.toLowerCase() !== 'crs') ?? [];
  const named: Attribute = { name: 'crs', type: 'string', get: () => crs };
  return { ...network, graphAttributes: [...others, named] };
}
