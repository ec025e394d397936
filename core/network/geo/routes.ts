// The way that each link takes, where the input says so.
import type { Attribute, Network } from '../network';
import { rowCount } from '../rows';
import { coordinateReader, findLinkAxes } from './axes';
import { isEmptyShape, kindOfShape, parseShape, type Line, type Shape } from './shapes';

export interface Routes {
  /** The row's own geometry: one line or several, in either direction. Undefined if it has none, or it is damaged. */
  get(row: number): readonly Line[] | undefined;
  /** The edge attributes that hold it: one of WKT or GeoJSON, or four of coordinates. */
  readonly attributes: readonly Attribute[];
  /** Those attributes are named as longitudes and latitudes, or are GeoJSON, which means the same. */
  readonly geographic: boolean;
  /** Of the values that were read so far, one that may have thousands or a fraction. */
  doubt?(): string | undefined;
}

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
  const columns = findLinkAxes(all.map(({ name }) => name));
  if (!columns) return undefined;
  const attributes = columns.positions.map((position) => all[position]);
  const reader = coordinateReader(attributes, count, columns.geographic);
  const get = (row: number): Line[] | undefined => {
    const line = Float64Array.from(attributes, (_, axis) => reader.read(axis, row));
    return line.every(Number.isFinite) ? [line] : undefined;
  };
  return { get, attributes, geographic: columns.geographic, doubt: () => reader.doubt };
}

/** The attribute whose first value is such a shape. Among several, the one that is named as geometry. */
export function shapeAttribute(
  attributes: readonly Attribute[],
  count: number,
  kind: Shape['kind'],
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
