// Finds the GIS files in what a user gives: one file, a shapefile with the parts beside it, or a zip archive.
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { BiconnectError } from '../../base/errors';
import { plain, shown } from '../../base/wording';
import { asUtf8 } from '../input/encoding';
import type { Input } from '../input/input';
import { unpackedChunks } from '../input/source';
import { unzipped } from '../input/zip';
import type { Dataset, Driver } from './protocol';

/** A file is held in memory, twice over. A KML file takes some twenty times its size there. */
export const MOST_GIS_BYTES: number = 2 ** 30;
const MOST_KML_BYTES = 2 ** 27;
const MOST_DATASETS = 100;

const DRIVERS: Record<string, Driver> = {
  gpkg: 'GPKG',
  shp: 'ESRI Shapefile',
  fgb: 'FlatGeobuf',
  pbf: 'OSM',
  osm: 'OSM',
  kml: 'KML',
};
const SIGNATURES: [extension: string, hex: RegExp][] = [
  ['gpkg', /^53514c69746520666f726d6174/],
  ['shp', /^0000270a/],
  ['fgb', /^666762..666762/],
  ['pbf', /^0000....0a094f534d486561646572/],
];
/** While a GIS has a GeoPackage open, its latest edits are in a second file. */
const PARTS: Record<string, string[]> = { shp: ['shx', 'dbf', 'prj', 'cpg'], gpkg: ['gpkg-wal'] };

type Files = Map<string, () => Promise<Buffer>>;

/** The usual extension of a binary GIS file that starts so. */
export function gisExtensionOf(start: Buffer): string | undefined {
  return SIGNATURES.find(([, hex]) => hex.test(start.toString('hex', 0, 20)))?.[0];
}

export function tooLargeForGis(input: Input, most: number = MOST_GIS_BYTES): BiconnectError {
  const advice = 'Cut out the area that you need, or convert it to GeoJSON with ogr2ogr.';
  return input.error('limit-exceeded', `a file of this kind may have ${most / 2 ** 20} MB when unpacked. ${advice}`, 0);
}

/** A file's other parts are those of its name in its folder. Nothing inside a file can name another. */
export async function datasetOfFile(
  extension: string,
  bytes: Buffer,
  path: string | undefined,
  input: Input,
): Promise<Dataset> {
  const { name } = parse(basename(path ?? input.name).replace(/\.gz$/i, ''));
  const files: Files = new Map();
  for (const other of extension in PARTS && path ? await readdir(dirname(path)) : []) {
    const beside = join(dirname(path!), other);
    files.set(other.toLowerCase(), async () => {
      if ((await stat(beside)).size > MOST_GIS_BYTES) throw tooLargeForGis(input);
      return buffer(unpackedChunks(beside, input));
    });
  }
  return datasetOf(name, extension, bytes, files, input);
}

/** None if the archive is a workbook, or holds no GIS file. */
export async function datasetsInZip(packed: Buffer, input: Input): Promise<Dataset[]> {
  const files: Files = new Map();
  const names: string[] = [];
  try {
    const zip = await (await import('yauzl')).fromBufferPromise(packed);
    let size = 0;
    for await (const entry of zip.eachEntry()) {
      const { ext, name } = parse(entry.fileName.toLowerCase());
      if (Object.hasOwn(DRIVERS, ext.slice(1)) && !name.startsWith('._')) names.push(entry.fileName);
      else if (!Object.values(PARTS).flat().includes(ext.slice(1))) continue;
      if ((size += entry.uncompressedSize) > input.limits.bytes) throw input.tooMuch('bytes', 0);
      if (size > MOST_GIS_BYTES) throw tooLargeForGis(input);
      files.set(entry.fileName.toLowerCase(), () => unzipped(zip, entry));
    }
    if (names.length > MOST_DATASETS)
      throw input.error(
        'limit-exceeded',
        `the archive holds over ${MOST_DATASETS} files. Pack those that you need.`,
        0,
      );
    const datasets = [];
    for (const path of names) {
      const { ext } = parse(path.toLowerCase());
      let bytes = await files.get(path.toLowerCase())!();
      if (ext === '.kml') bytes = await buffer(asUtf8(unpackedChunks(bytes, input), input));
      datasets.push(await datasetOf(path.slice(0, -ext.length), ext.slice(1), bytes, files, input));
    }
    return datasets;
  } catch (error) {
    if (error instanceof BiconnectError) throw error;
    throw input.malformed(
      `this zip archive or workbook is truncated or damaged (${plain((error as Error).message)}).`,
      0,
    );
  }
}

async function datasetOf(stem: string, extension: string, bytes: Buffer, files: Files, input: Input): Promise<Dataset> {
  if (extension === 'kml' && bytes.length > MOST_KML_BYTES) throw tooLargeForGis(input, MOST_KML_BYTES);
  if (extension === 'osm' && bytes.includes('<remark> runtime error', -1000))
    throw input.malformed('the Overpass server stopped before the end of its reply. Ask it for a smaller area.', 0);
  const parts: Dataset['parts'] = { [extension]: extension === 'osm' ? withoutDeletedWays(bytes) : bytes };
  for (const part of PARTS[extension] ?? []) {
    const read = files.get(`${stem}.${part}`.toLowerCase());
    if (read) parts[part] = await read();
    else if (part === 'shx' || part === 'dbf') {
      const advice = 'Keep its .shp, .shx, .dbf and .prj in one folder, or give them as one zip archive.';
      throw input.malformed(`a shapefile is several files, and ${shown(`${stem}.${part}`)} is missing. ${advice}`, 0);
    }
  }
  if (extension === 'shp') checkRecordCounts(parts, input);
  return { driver: DRIVERS[extension], name: basename(stem), parts };
}

/** GDAL stops in silence at the end of the shorter list. The index has 8 bytes for each shape after 100 of header. */
function checkRecordCounts({ shx, dbf }: Dataset['parts'], input: Input): void {
  const [shapes, rows] = [(shx.length - 100) / 8, dbf.length < 8 ? 0 : Buffer.from(dbf.subarray(4, 8)).readUInt32LE()];
  if (shapes === rows) return;
  throw input.malformed(
    'this shapefile is truncated, or its parts do not belong together: its .shx and .dbf count different features.',
    0,
  );
}

/** JOSM saves a deleted way with a mark, which GDAL does not know. */
function withoutDeletedWays(xml: Buffer): Buffer {
  if (!xml.includes(`action='delete'`) && !xml.includes('action="delete"')) return xml;
  const kept = (element: string): boolean => !/^<way[^>]*\saction=["']delete/.test(element);
  return Buffer.from(
    xml
      .toString()
      .split(/(?=<way\s|<node\s|<relation\s|<\/osm>)/)
      .filter(kept)
      .join(''),
  );
}
