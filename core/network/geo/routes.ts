// The way that each link takes, where the input says so.
import type { Attribute, Network } from '../network';
import { rowCount } from '../rows';
import { coordinateIn, isEmptyShape, kindOfShape, parseShape, type Line, type Shape } from './shapes';

export interface Routes {
  /** The row's own geometry: one line or several, in either direction. Undefined if it has none, or it is damaged. */
  get(row: number): readonly Line[] | undefined;
  /** The edge attributes that hold it: one of WKT or GeoJSON, or four of coordinates. */
  readonly attributes: readonly Attribute[];
  /** Those attributes are named as longitudes and latitudes, or are GeoJSON, which means the same. */
  readonly geographic: boolean;
}

const END_WORDS = [
  ['from', 'to'], ['source', 'target'], ['src', 'dst'], ['src', 'dest'], ['src', 'tgt'], ['source', 'dest'],
  ['source', 'destination'], ['start', 'end'], ['begin', 'end'], ['origin', 'destination'], ['origin', 'dest'],
  ['orig', 'dest'], ['o', 'd'], ['a', 'b'], ['a', 'z'], ['u', 'v'], ['1', '2'], ['0', '1'], ['bus0', 'bus1'],
  ['node1', 'node2'], ['nodea', 'nodeb'], ['sitea', 'siteb'],
];
export const LONGITUDE: readonly string[] = ['longitude', 'lon', 'lng', 'long'];
export const LATITUDE: readonly string[] = ['latitude', 'lat'];

export function routesOf(network: Network): Routes | undefined {
  return routesIn(network.edgeAttributes, rowCount(network));
}

export function routesIn(all: readonly Attribute[], count: number): Routes | undefined {
  const shapes = shapeAttribute(all, count, 'line');
  if (shapes) {
    const get = (row: number): readonly Line[] | undefined => {
      const shape = parseShape(shapes.get(row) ?? '');
      return shape?.kind === 'line' ? shape.lines : undefined;
    };
    return { get, attributes: [shapes], geographic: shapes.type === 'json' };
  }
  const columns = findCoordinatePairs(all.map(({ name }) => name));
  if (!columns) return undefined;
  const attributes = columns.positions.map((position) => all[position]);
  const get = (row: number): Line[] | undefined => {
    const line = Float64Array.from(attributes, (attribute) => coordinateIn(attribute.get(row)));
    return line.every(Number.isFinite) ? [line] : undefined;
  };
  return { get, attributes, geographic: columns.geographic };
}

/** Where among these names are x and y of a link's one end, and x and y of its other, as in from_lon or lat2. */
export function findCoordinatePairs(
  names: readonly string[],
): { positions: number[]; geographic: boolean } | undefined {
  const bare = names.map((name) => name.toLowerCase().replace(/[^a-z0-9]/g, ''));
  if (bare.filter((name) => /lon|lng|x/.test(name)).length < 2) return undefined;
  for (const axes of [[LONGITUDE, LATITUDE], [['x'], ['y']]]) {
    for (const ends of END_WORDS) {
      const positions = ends.flatMap((end) => axes.map((axis) =>
        bare.findIndex((name) => axis.some((word) => name === end + word || name === word + end))));
      if (!positions.includes(-1)) return { positions, geographic: axes[0] === LONGITUDE };
    }
  }
  return undefined;
}

/** The attribute whose first value is such a shape. Among several, the one that is named as geometry. */
export function shapeAttribute(
  attributes: readonly Attribute[], count: number, kind: Shape['kind'],
): Attribute | undefined {
  const found = attributes.filter((attribute) => {
    if (attribute.type !== 'string' && attribute.type !== 'json') return false;
    for (let i = 0; i < count; i++) {
      const text = attribute.get(i);
      if (text !== undefined && !isEmptyShape(text)) return kindOfShape(text) === kind;
    }
    return false;
  });
  return found.find(({ name }) => /^(geometry|wkt)$/i.test(name)) ?? found[0];
}
