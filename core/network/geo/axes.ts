// What columns of coordinates are called, and how people write their values.
import type { Attribute } from '../network';
import { decimalMarkOf, valueWith } from '../numbers';

export interface Axes {
  /** Where among the names are x and y: of a node, or of a link's one end and then of its other. */
  readonly positions: number[];
  /** They are named as longitudes and latitudes. */
  readonly geographic: boolean;
}

const DEGREE_WORDS = [
  ['longitude', 'lon', 'lng', 'long', 'longitud', 'longitudine', 'längengrad'],
  ['latitude', 'lat', 'latitud', 'latitudine', 'breitengrad'],
];
const PLANE_WORDS = [
  ['x', 'easting', 'rechtswert'],
  ['y', 'northing', 'hochwert'],
];
const NORTHING = new RegExp([...DEGREE_WORDS[1], ...PLANE_WORDS[1]].join('|'), 'i');
/** Any other word beside x, as in scale_x or pandas' name_x, makes it something else. */
const PLACE_WORDS = ['coord', 'coordinate', 'koordinate', 'point', 'pos', 'utm', 'node', 'site', 'stop', 'gps'];
const END_WORDS = [
  'from to',
  'source target',
  'src dst',
  'src dest',
  'src tgt',
  'source dest',
  'source destination',
  'start end',
  'begin end',
  'origin destination',
  'origin dest',
  'orig dest',
  'o d',
  'a b',
  'a z',
  'u v',
  '1 2',
  '0 1',
  'von nach',
  'bus0 bus1',
  'node1 node2',
  'nodea nodeb',
  'nodea nodez',
  'sitea siteb',
  'sitea sitez',
  'aend bend',
  'aend zend',
].map((pair) => pair.split(' '));
/** 59.91° N, or 59°54'36"N. */
const ANGLE = /^(-?)([\d.]+) ?(?:[°º] ?(?:([\d.]+) ?['′’] ?(?:([\d.]+) ?(?:["″”]|'') ?)?)?)?([NSEW]?)$/;

/** "Latitude (deg)" is the latitude. */
function bare(name: string): string {
  return name
    .slice(0, 100)
    .toLowerCase()
    .replace(/\s*[([].*[)\]]$|_(deg|dd)$/, '')
    .replace(/[^\p{L}\d]/gu, '');
}

/** Every table's first rows are asked, and few have any such name. */
function hasNorthings(names: readonly string[], least: number): boolean {
  return names.filter((name) => NORTHING.test(name)).length >= least;
}

/** For each of the words in turn, the columns of x and y that have it before or after their names. */
function axesWith(names: readonly string[], words: readonly string[], geographic: boolean): Axes | undefined {
  if (!words.every((word) => names.some((name) => name.includes(word)))) return undefined;
  const positions = words.flatMap((word) =>
    (geographic ? DEGREE_WORDS : PLANE_WORDS).map((axis) => {
      const found = axis.flatMap((name) => [names.indexOf(word + name), names.indexOf(name + word)]);
      return found.find((position) => position >= 0) ?? -1;
    }),
  );
  return positions.includes(-1) ? undefined : { positions, geographic };
}

/** Such as lon and lat, stop_lon and stop_lat, or POINT_X and POINT_Y. Degrees come first. */
export function findNodeAxes(names: readonly string[]): Axes[] {
  if (!hasNorthings(names, 1)) return [];
  const bareNames = names.map(bare);
  const stems = bareNames.flatMap((name) => /^(.+?)lat(itude)?$/.exec(name)?.[1] ?? []).slice(0, 20);
  const ownStem = stems.length === 1 ? stems : [];
  return [true, false].flatMap(
    (geographic) =>
      ['', ...PLACE_WORDS, ...(geographic ? ownStem : [])]
        .map((word) => axesWith(bareNames, [word], geographic))
        .find(Boolean) ?? [],
  );
}

/** Such as from_lon, or lat2. */
export function findLinkAxes(names: readonly string[]): Axes | undefined {
  if (names.length < 4 || !hasNorthings(names, 2)) return undefined;
  const bareNames = names.map(bare);
  return [true, false]
    .flatMap((geographic) => END_WORDS.map((ends) => axesWith(bareNames, ends, geographic)))
    .find(Boolean);
}

export interface CoordinateReader {
  /** NaN where there is no value, or it is no number. */
  read(axis: number, index: number): number;
  /** Names a value such as 401,123 that was read, and that no other settles. It was taken for a fraction. */
  doubt?: string;
}

/** The axes settle each other's decimal mark. Degrees never have thousands. */
export function coordinateReader(axes: readonly Attribute[], count: number, degrees: boolean): CoordinateReader {
  const arePlain = axes.every(({ type }) => type === 'number' || type === 'integer');
  const firstMark = (): string => {
    for (let i = 0; i < count * axes.length; i++) {
      const mark = decimalMarkOf(axes[i % axes.length].get(Math.floor(i / axes.length))?.trim() ?? '');
      if (mark) return mark;
    }
    return '';
  };
  let mark: string | undefined;
  const reader: CoordinateReader = {
    read(axis, index) {
      const text = axes[axis].get(index)?.trim();
      if (!text || arePlain) return text ? Number(text) : NaN;
      const [withPoint, withComma] = [valueWith('.', text), valueWith(',', text)];
      if (Number.isNaN(withPoint)) return Number.isNaN(withComma) ? angleIn(text) : withComma;
      if (Number.isNaN(withComma) || withComma === withPoint) return withPoint;
      mark ??= degrees ? '' : firstMark();
      if (!mark && !degrees && text.includes(',')) {
        const advice = `Write ${text}0 for the one, or all coordinates without commas for the other.`;
        reader.doubt ??= `the coordinate "${text}" may be ${withComma} or ${withPoint}. ${advice}`;
      }
      return (mark ? mark === '.' : text.includes('.')) ? withPoint : withComma;
    },
  };
  return reader;
}

function angleIn(text: string): number {
  const [, sign, degrees, minutes = 0, seconds = 0, side] = ANGLE.exec(text.replace(',', '.')) ?? [];
  const angle = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
  return sign || side === 'S' || side === 'W' ? -angle : angle;
}
