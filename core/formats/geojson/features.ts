// GeoJSON's features, and those of Esri's JSON, sorted into a layer of lines and a layer of points.
import { counted, shown, Tally } from '../../base/wording';
import { typeOfBare } from '../../network/attributes';
import { DEGREES, epsgCode, isGeographicCrs, systemOf } from '../../network/geo/crs';
import { describeFault } from '../../network/geo/routes';
import { IdTable } from '../../network/ids';
import type { Network } from '../../network/network';
import type { Input } from '../input/input';
import { asValue, isScalar, keep, type Json, type Members } from '../json/values';
import { LayerBuilder, type NodeLayer } from '../layers/layer';
import { networkOfLines } from '../layers/lines';
import { networkOfSites } from '../layers/nodes';
import { NetworkBuilder } from '../store/builder';
import { givenColumns } from '../table/columns';
import { namedPairs } from '../table/names';
import { isNumeric } from '../values';

const ID_KEYS = ['id', 'Id', 'ID', 'uid', 'key', 'name'];
const PAGE_KEYS = ['next', 'prev', 'previous', 'nextLink', '@odata.nextLink', 'next_page', 'nextPageToken'];

function textAt(value: Json | undefined, ...path: string[]): string | undefined {
  const found = path.reduce((at, key) => (at instanceof Map ? at.get(key) : undefined), value);
  return isScalar(found) ? found.text : undefined;
}

export function isFeature(value: Json): boolean {
  return textAt(value, 'type') === 'Feature' && (value as Members).has('geometry');
}

/** ArcGIS, WFS, OGC API and other servers cut a long reply into pages. `count` is that of its features. */
export function refusePage(reply: Members, input: Input, count: number = Infinity): void {
  const total = Number(textAt(reply, 'numberMatched') ?? textAt(reply, 'totalFeatures'));
  const links = reply.get('links');
  const hasMore =
    [reply, reply.get('properties')].some((part) => textAt(part, 'exceededTransferLimit') === 'true') ||
    (Array.isArray(links) && links.some((link) => /^(next|prev)/.test(textAt(link, 'rel') ?? '')));
  const namesPage = [reply, links].some((part) =>
    PAGE_KEYS.some((key) => /^(?!false$)./.test(textAt(part, key) ?? '')),
  );
  if (total >= 0 ? total <= count : !hasMore && !namesPage) return;
  const advice =
    total >= 0 || hasMore
      ? 'To get them all, give its address to GDAL: ogr2ogr all.geojson URL, with OAPIF: before that of an OGC API.'
      : 'Ask the server for all at once, or fetch each page that it names and put their lists into one file.';
  const size = count < Infinity ? `, with only ${counted(count, 'feature')}` : '';
  throw input.malformed(`this is one page of a server's reply${size}. ${advice}`, 0);
}

export class Features {
  private readonly lines = new LayerBuilder();
  private readonly points = new LayerBuilder();
  /** The nodes that lines hold whole as their ends. */
  private readonly endNodes = new LayerBuilder();
  private readonly endIds = new IdTable();
  private readonly areas = new Tally(
    (count, line) =>
      `left out ${counted(count, 'feature')} that ` +
      `${count === 1 ? 'is' : 'are'} neither line nor point${line > 0 ? `, first on line ${line}` : ''}`,
  );
  private readonly pairsByKeys = new Map<string, string[]>();
  private withinDegrees = true;
  private count = 0;

  constructor(private readonly input: Input) {}

  add(feature: Json): void {
    const { input } = this;
    if (!(feature instanceof Map)) {
      throw input.malformed(`expected a feature, but found ${shown(asValue(feature).text)}.`);
    }
    this.count++;
    const given = feature.get('properties') ?? feature.get('attributes');
    const properties: Members = given instanceof Map ? given : new Map();
    if (!properties.has('id') && isScalar(feature.get('id'))) properties.set('id', feature.get('id')!);
    const { points, lines } = this.shapesIn(feature.get('geometry'));
    const isEmpty = !(feature.get('geometry') instanceof Map) || this.isEmpty(feature.get('geometry') as Members);
    if (lines.length > 0 || (isEmpty && this.endKeys(properties).length > 0)) this.addLine(properties, lines);
    else if (points.length === 1 || isEmpty) this.addPoint(this.points, properties, points[0]);
    else this.areas.add(input.line);
    input.checkSize(this.points.count, this.lines.count);
  }

  /** `collection` has the members beside "features". */
  finish(collection: Members, given: readonly NodeLayer[] = []): Network {
    const { input } = this;
    refusePage(collection, this.input, this.count);
    const builder = new NetworkBuilder(input);
    const crs = this.crsOf(collection, builder.warnings);
    const points = this.layerOf(this.points, crs);
    if (this.lines.count === 0 && points.count > 0) return networkOfSites(points, input);
    if (this.lines.count === 0 && this.areas.warnings.length > 0) {
      throw input.malformed('found areas, and no lines.', 0);
    }
    builder.warnings.push(...this.areas.warnings);
    const own = collection.get('graph');
    if (own instanceof Map) keep(own, builder.graphAttributes, 0);
    const nodes = [this.layerOf(this.endNodes, crs), points].filter(({ count }) => count > 0);
    return networkOfLines(this.lines.finish(crs), [...nodes, ...given], builder, input);
  }

  /** For a file of nodes. */
  pointLayer(collection: Members): NodeLayer {
    refusePage(collection, this.input, this.count);
    return this.layerOf(this.points, this.crsOf(collection, []));
  }

  /** Coordinates are read as x and y, since a file may name its system after its features. */
  private layerOf(builder: LayerBuilder, crs: string): NodeLayer {
    const { count, attributes } = builder.finish();
    const axes = isGeographicCrs(crs) ? ['longitude', 'latitude'] : ['x', 'y'];
    const places = attributes.filter(({ name }) => name.startsWith('\0'));
    const others = attributes.filter(
      (attribute) => !places.includes(attribute) && !(places.length > 0 && axes.includes(attribute.name.toLowerCase())),
    );
    const named = places.map((place, i) => ({ name: axes[i], type: place.type, get: (row: number) => place.get(row) }));
    return { name: this.input.name, count, attributes: [...others, ...named], crs };
  }

  private crsOf(collection: Members, warnings: string[]): string {
    const { crs, defaultCrs } = this.input.options;
    // A projection that is named for a map in degrees is meant for a second file, such as that of the candidates.
    const isForOther = this.withinDegrees && systemOf(crs)?.metres !== undefined;
    const stated =
      (isForOther ? undefined : crs) ??
      textAt(collection, 'crs', 'properties', 'name') ??
      textAt(collection, 'crs', 'properties', 'code') ??
      textAt(collection, 'spatialReference', 'latestWkid') ??
      textAt(collection, 'spatialReference', 'wkid') ??
      textAt(collection, 'spatialReference', 'wkt') ??
      (this.withinDegrees ? DEGREES : defaultCrs);
    const code = epsgCode(stated ?? '');
    if (code !== undefined) return `EPSG:${code}`;
    if (stated !== undefined) {
      return isGeographicCrs(stated) ? DEGREES : stated.startsWith('LOCAL_CS') ? 'plane' : stated;
    }
    warnings.push(
      'took the coordinates for points in a plane, as they are beyond longitudes and latitudes and the ' +
        'file names no system. Name it with --crs',
    );
    return 'plane';
  }

  private addLine(properties: Members, parts: string[][][]): void {
    const { lines } = this;
    if ([...properties.values()].some((value) => value instanceof Map)) {
      for (const key of this.endKeys(properties)) this.unwrapEnd(properties, key);
    }
    if (parts.length > 0) properties.delete('geometry');
    keep(properties, lines.table, lines.count);
    const high = parts.every((part) => part.every((point) => point.length > 2));
    const groups = parts.map((part) => `(${part.map((point) => point.slice(0, high ? 3 : 2).join(' ')).join(', ')})`);
    const tag = `LINESTRING ${high ? 'Z ' : ''}`;
    if (parts.length > 0) {
      lines.set('geometry', parts.length === 1 ? tag + groups[0] : `MULTI${tag}(${groups.join(', ')})`, 'string');
    }
    lines.next();
  }

  private unwrapEnd(properties: Members, key: string): void {
    const node = properties.get(key);
    const idKey = node instanceof Map ? ID_KEYS.find((name) => isScalar(node.get(name))) : undefined;
    if (!(node instanceof Map) || idKey === undefined) return;
    properties.set(key, node.get(idKey)!);
    if (node.size === 1 || this.endIds.ofText(textAt(node, idKey)!) < this.endNodes.count) return;
    const placeKey = [...node.keys()].find((name) => textAt(node, name, 'type') === 'Point');
    const [point] = placeKey === undefined ? [] : this.shapesIn(node.get(placeKey)).points;
    if (placeKey !== undefined) node.delete(placeKey);
    this.addPoint(this.endNodes, node, point);
  }

  private addPoint(layer: LayerBuilder, properties: Members, point: string[] | undefined): void {
    keep(properties, layer.table, layer.count);
    point?.slice(0, 2).forEach((value, axis) => layer.set(`\0${axis}`, value, 'number'));
    layer.next();
  }

  /** The properties that may be the ends. Most features have the same keys, so the answer is kept. */
  private endKeys(properties: Members): string[] {
    const keys = [...properties.keys()];
    const given = givenColumns(this.input);
    if (given) return given.filter((key) => properties.has(key));
    const signature = keys.join('\0');
    if (this.pairsByKeys.size > 1000) this.pairsByKeys.clear();
    if (!this.pairsByKeys.has(signature)) {
      this.pairsByKeys.set(signature, namedPairs(keys)[0]?.columns.map((i) => keys[i]) ?? []);
    }
    return this.pairsByKeys.get(signature)!;
  }

  private isEmpty(geometry: Members): boolean {
    const coordinates = geometry.get('coordinates');
    return geometry.size === 0 || (Array.isArray(coordinates) && coordinates.length === 0);
  }

  /** Each point as the texts of its numbers. */
  private shapesIn(geometry: Json | undefined): { points: string[][]; lines: string[][][] } {
    if (!(geometry instanceof Map) || this.isEmpty(geometry)) return { points: [], lines: [] };
    const esri = geometry.has('paths') ? 'MultiLineString' : geometry.has('x') ? 'Point' : undefined;
    const type = textAt(geometry, 'type') ?? esri;
    const coordinates = geometry.get('coordinates') ??
      geometry.get('paths') ?? [geometry.get('x') ?? null, geometry.get('y') ?? null];
    if (type === 'GeometryCollection') {
      const members = this.listOf(geometry.get('geometries'), 0).map((member) => this.shapesIn(member));
      return { points: members.flatMap(({ points }) => points), lines: members.flatMap(({ lines }) => lines) };
    }
    const members = type?.startsWith('Multi') ? this.listOf(coordinates, 1) : [coordinates];
    if (type?.endsWith('Point')) return { points: members.map((point) => this.position(point)), lines: [] };
    if (type?.endsWith('Polygon') || geometry.has('rings')) return { points: [], lines: [] };
    if (!type?.endsWith('LineString')) throw this.input.malformed(describeFault(asValue(geometry).text));
    return { points: [], lines: members.map((line) => this.listOf(line, 2).map((point) => this.position(point))) };
  }

  private position(point: Json): string[] {
    const numbers = this.listOf(point, 2)
      .filter((value, i) => i < 2 || value !== null)
      .map((value) => {
        // Some exports put their numbers in quotes.
        if (isScalar(value) && isNumeric(typeOfBare(value.text)) && Number.isFinite(+value.text)) return value.text;
        throw this.input.malformed(`a coordinate must be a number, not ${shown(asValue(value).text)}.`);
      });
    this.withinDegrees &&= Math.abs(Number(numbers[0])) <= 360 && Math.abs(Number(numbers[1])) <= 90;
    return numbers;
  }

  private listOf(value: Json | undefined, least: number): Json[] {
    if (Array.isArray(value) && value.length >= least) return value;
    const found = shown(asValue(value ?? null).text);
    throw this.input.malformed(`a geometry is damaged: expected a list of ${least} or more, but found ${found}.`);
  }
}
