// A GeoPackage in the network's own system, with a layer for each thing that a planner would style.
import { BiconnectError } from '../../base/errors';
import { plain } from '../../base/wording';
import type { Attribute, Network } from '../../network/network';
import { collectionOf, featuresOf, geometriesOf } from '../geojson/write';
import type { EXCERPTS } from './choose';
import { Converter } from './converter';
import { DEFAULTS_KEY, type LayerToWrite } from './protocol';

/** GDAL gives a layer in this system the GeoPackage's own code for a plane. */
const PLANE = 'LOCAL_CS["Undefined Cartesian SRS",UNIT["metre",1]]';

export async function* writeGeoPackage(network: Network, rows: Int32Array): AsyncIterable<Uint8Array> {
  const { edgeAttributes, vertexAttributes, defaults } = network;
  const geometries = geometriesOf(network, true);
  const { ofRow, ofVertex } = featuresOf(network, geometries, true);
  const vertices = Int32Array.from({ length: network.ids.length }, (_, v) => v);
  const having = (attributes: readonly Attribute[], name: string, value: RegExp): ((i: number) => boolean) => {
    const attribute = attributes.find((other) => other.name === name);
    return (i: number): boolean => value.test(attribute?.get(i) ?? '');
  };
  const layer = (
    name: 'links' | 'nodes' | (typeof EXCERPTS)[number],
    items: Int32Array,
    featureOf: (i: number) => string,
  ): LayerToWrite[] => {
    if (items.length === 0 && name !== 'links') return [];
    const geoJson = Buffer.concat(
      Array.from(
        collectionOf('{"type": "FeatureCollection",', items.length, (i) => featureOf(items[i])),
        (text) => Buffer.from(text),
      ),
    );
    const taken = (featureOf === ofRow ? edgeAttributes : vertexAttributes).map((attribute) =>
      attribute.name.toLowerCase(),
    );
    const free = (column: string): string => (taken.includes(column) ? free(`${column}_2`) : column);
    const options = [
      ['-a_srs', geometries.crs ?? PLANE, '-lco', `FID=${free('fid')}`, '-lco', `GEOMETRY_NAME=${free('geom')}`],
      geoJson.includes('{"type": "MultiLineString"')
        ? ['-nlt', 'PROMOTE_TO_MULTI']
        : items.length === 0
          ? ['-nlt', 'LINESTRING']
          : [],
      name === 'links' && defaults ? ['-mo', `${DEFAULTS_KEY}=${new URLSearchParams({ ...defaults })}`] : [],
    ].flat();
    return [{ name, geoJson, options }];
  };
  // A GIS draws the later layers over the earlier.
  const layers = [
    layer('links', rows, ofRow),
    layer('new_links', rows.filter(having(edgeAttributes, 'fate', /^added$/)), ofRow),
    layer('weak_links', rows.filter(having(edgeAttributes, 'bridge', /^true$/)), ofRow),
    layer('nodes', vertices, ofVertex),
    layer('hubs', vertices.filter(having(vertexAttributes, 'role', /^hub$/)), ofVertex),
    layer('sites', vertices.filter(having(vertexAttributes, 'role', /^(protected|connected)$/)), ofVertex),
  ].flat();
  const converter = new Converter();
  try {
    yield* converter.ask({ write: layers });
  } catch (cause) {
    const fault = `${plain(network.name)}: cannot be written as a GeoPackage (${plain((cause as Error).message)}). Write GeoJSON instead.`;
    throw new BiconnectError('unwritable-output', fault, { cause });
  } finally {
    await converter.close();
  }
}
