// The way that each link takes, where the input says so.
import { BiconnectError } from '../../base/errors';
import { plain, shown } from '../../base/wording';
import { describeRow } from '../columns';
import type { Attribute, Network } from '../network';
import { rowCount } from '../rows';
import { coordinateReader, findLinkAxes } from './axes';
import { transformBetween } from './crs';
import { crsOfShape, isEmptyShape, kindOfShape, parseShape, type Line, type Shape } from './shapes';

const GEOMETRY = /^((the_|wkb_)?geom(etry)?|wkt)$/i;

export interface Routes {
  /** The row's own geometry: one line or several, in either direction. Undefined if it has none, or it is damaged. */
  get(row: number): readonly Line[] | undefined;
  /** The edge attributes that hold it: one of WKT or GeoJSON, or four of coordinates. */
  readonly attributes: readonly Attribute[];
  /** Those attributes are named as longitudes and latitudes, or are GeoJSON, which means the same. */
  readonly geographic: boolean;
  /** Why one of the values that were read so far has two readings. */
  doubt?(): string | undefined;
}

export function routesOf(network: Network): Routes | undefined {
  return routesIn(network.edgeAttributes, rowCount(network));
}

export function routesIn(all: readonly Attribute[], count: number): Routes | undefined {
  const shapes = shapeAttribute(all, count, 'line');
  if (shapes) {
    return { get: shapeReader(shapes, count, 'line'), attributes: [shapes], geographic: shapes.type === 'json' };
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
    const text = firstText(attribute, count);
    // What stands under such a name is a route, even in a notation that we cannot read.
    return (kindOfShape(text) ?? (GEOMETRY.test(attribute.name) && text.length > 24 && 'line')) === kind;
  });
  return found.find(({ name }) => GEOMETRY.test(name)) ?? found[0];
}

function firstText(attribute: Attribute, count: number): string {
  for (let i = 0; i < count && (attribute.type === 'string' || attribute.type === 'json'); i++) {
    const text = attribute.get(i);
    if (text !== undefined && !isEmptyShape(text)) return text;
  }
  return '';
}

/** The system that the first shape names. */
export function crsOfShapes(attributes: readonly Attribute[], count: number): string | undefined {
  const shapes = shapeAttribute(attributes, count, 'line') ?? shapeAttribute(attributes, count, 'point');
  return shapes && crsOfShape(firstText(shapes, count));
}

/** Gives all shapes in the system of the first. */
export function shapeReader(attribute: Attribute, count: number, kind: Shape['kind']): Routes['get'] {
  const crs = crsOfShapes([attribute], count);
  return (i) => {
    const text = attribute.get(i) ?? '';
    const shape = text ? parseShape(text) : undefined;
    const transform = crs && transformBetween(crsOfShape(text), crs);
    return shape?.kind !== kind ? undefined : transform ? shape.lines.map(transform) : shape.lines;
  };
}

/** Throws if the row has a geometry that is not understood, which must not pass for a straight line. */
export function wholeRoute(network: Network, routes: Routes | undefined, row: number): readonly Line[] | undefined {
  const lines = routes?.get(row);
  const text = lines || routes?.attributes.length !== 1 ? '' : (routes.attributes[0].get(row) ?? '');
  if (isEmptyShape(text)) return lines;
  throw new BiconnectError(
    'malformed-input',
    `${plain(network.name)}, ${describeRow(network, row)}: ${describeFault(text)}`,
  );
}

export function assertWholeRoutes(network: Network): void {
  const routes = routesOf(network);
  for (let row = 0; routes && row < rowCount(network); row++) wholeRoute(network, routes, row);
}

export function describeFault(geometry: string): string {
  return `the geometry ${shown(geometry)} is not a whole line. Save it as WKT, without arcs: ogr2ogr -nlt CONVERT_TO_LINEAR.`;
}
