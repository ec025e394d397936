import type { Format, FormatName } from '../format';
import { assertMappable } from '../geojson/write';

/** `openFile` knows these by their first bytes, so none comes to be opened as a text. */
function gisFormat(name: FormatName, title: string, extensions: string[]): Format {
  return {
    name,
    extensions,
    recognises: () => false,
    open(input) {
      throw input.malformed(`this is not ${title}, or its start is damaged.`, 0);
    },
  };
}

export const GIS_FORMATS: readonly Format[] = [
  {
    ...gisFormat('gpkg', 'a GeoPackage', ['gpkg']),
    assertWritable: assertMappable,
    async *write(network, rows) {
      yield* (await import('./write.js')).writeGeoPackage(network, rows);
    },
  },
  gisFormat('shapefile', 'a shapefile', ['shp', 'shz']),
  gisFormat('flatgeobuf', 'a FlatGeobuf file', ['fgb']),
  gisFormat('kml', 'KML', ['kml', 'kmz']),
  gisFormat('osm', 'an OpenStreetMap file', ['osm', 'pbf']),
];
