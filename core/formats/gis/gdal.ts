// GDAL as WebAssembly. It sees only files in its own memory: no folder is mounted, and the build has no sockets.
import { dirname, relative } from 'node:path';
import { load, systemOf } from '../../network/geo/crs';
import { DEFAULTS_KEY, type Dataset, type LayerInfo, type LayerToWrite } from './protocol';

interface Handle {
  readonly pointer: number;
  readonly path: string;
}

interface System {
  readonly type: string;
  readonly name?: string;
  readonly id?: { readonly authority: string; readonly code: number };
  /** Of one with heights: the map's own, and theirs. */
  readonly components?: System[];
}

/** The part of `ogrinfo -json` that is used. */
interface Described {
  readonly name: string;
  readonly featureCount?: number;
  readonly fidColumnName?: string;
  readonly geometryFields: {
    readonly type: string;
    readonly coordinateSystem?: { readonly projjson?: System } | null;
  }[];
}

type Write = (stream: unknown, bytes: Int8Array, start: number, length: number) => number;

/** The package's own types lack its Emscripten module. */
interface Library {
  ogrinfo(
    dataset: Handle,
    options: string[],
  ): Promise<{ layers: Described[]; metadata?: Record<string, Record<string, string>> }>;
  readonly Module: {
    ccall(name: string, returns: 'number' | null, types: string[], values: unknown[]): number;
    _malloc(bytes: number): number;
    readonly HEAPU8: Uint8Array;
    readonly FS: {
      writeFile(path: string, content: Uint8Array | string, options?: { canOwn: boolean }): void;
      readFile(path: string): Uint8Array;
      getStream(descriptor: number): { stream_ops: { write: Write } };
    };
  };
}

export interface OpenLayer {
  readonly info: LayerInfo;
  /** Hands over its GeoJSON. */
  read(take: (chunk: Uint8Array) => void, crs?: string): void;
}

const VECTOR_WITH_ERRORS = 0x04 | 0x40;
const WGS_84 = 'EPSG:4326';
/** Ways that are tagged as highways, and are no street today. */
const NO_STREETS = ['abandoned', 'construction', 'no', 'planned', 'platform', 'proposed', 'raceway', 'razed'];
const OSM_CONFIGURATION = `closed_ways_are_polygons=building
[lines]
osm_id=yes
attributes=name,highway,ref,bridge,tunnel,surface
other_tags=no
`;

export class Gdal {
  private files = 0;

  private constructor(
    private readonly library: Library,
    private readonly errors: string[],
  ) {}

  static async start(): Promise<Gdal> {
    const errors: string[] = [];
    const library: Library = await load('gdal3.js/node')({
      // The package takes only a relative path.
      path: relative('.', dirname(require.resolve('gdal3.js/dist/package/gdal3.node.js'))) || '.',
      // Editors and the Overpass API do not sort their nodes.
      env: { OSM_USE_CUSTOM_INDEXING: 'NO', OGR_GEOJSON_MAX_OBJ_SIZE: '0', OGR_SQLITE_LOAD_EXTENSIONS: '' },
      errorHandler: (line: string) => /^ERROR/.test(line) && errors.push(line.replace(/^ERROR \d+: /, '')),
    });
    library.Module.FS.writeFile('/usr/share/gdal/osmconf.ini', OSM_CONFIGURATION);
    return new Gdal(library, errors);
  }

  async layersOf({ driver, name, parts }: Dataset, encoding: string | undefined): Promise<OpenLayer[]> {
    const isShapefile = driver === 'ESRI Shapefile';
    const dataset = this.open(parts, driver, isShapefile && encoding ? [`ENCODING=${encoding}`] : []);
    if (driver === 'OSM') {
      const streets = ['lines', '-where', `highway IS NOT NULL AND highway NOT IN ('${NO_STREETS.join("','")}')`];
      return [
        {
          info: { name: 'streets', holds: 'lines', crs: WGS_84 },
          read: (take) => this.convert(dataset, streets, take),
        },
      ];
    }
    const { layers, metadata } = await this.library.ogrinfo(dataset, [
      '-so',
      '-noextent',
      ...(driver === 'FlatGeobuf' ? [] : ['-nocount']),
    ]);
    this.check();
    return layers.map((layer) => {
      const { crs, isKnown } = systemIn(layer);
      const info: LayerInfo = {
        name: driver === 'GPKG' ? layer.name : name,
        holds: this.contentOf(dataset, layer),
        crs,
        count: layer.featureCount,
        idColumn: layer.fidColumnName,
        defaults: metadata?.['']?.[DEFAULTS_KEY],
      };
      const read: OpenLayer['read'] = (take, target = isKnown ? undefined : crs) =>
        this.convert(
          dataset,
          [layer.name, ...(target ? ['-t_srs', target] : []), ...(info.idColumn ? ['-preserve_fid'] : [])],
          take,
        );
      return { info, read };
    });
  }

  write(layers: readonly LayerToWrite[]): Uint8Array {
    const path = '/output/plan.gpkg';
    layers.forEach(({ name, geoJson, options }, i) => {
      const source = this.open({ geojson: geoJson }, 'GeoJSON', ['DATE_AS_STRING=YES', 'ARRAY_AS_STRING=YES']);
      this.translate(source, path, [
        '-f',
        'GPKG',
        '-nln',
        name,
        '-unsetFid',
        ...(i > 0 ? ['-update'] : []),
        ...options,
      ]);
    });
    return this.library.Module.FS.readFile(path);
  }

  /** The package's own `open` would try every driver. */
  private open(parts: Dataset['parts'], driver: string, options: string[]): Handle {
    const stem = `/input/${this.files++}`;
    const { FS, ccall } = this.library.Module;
    for (const [extension, bytes] of Object.entries(parts))
      FS.writeFile(`${stem}.${extension}`, bytes, { canOwn: true });
    const path = `${stem}.${Object.keys(parts)[0]}`;
    const values = [path, VECTOR_WITH_ERRORS, this.list([driver]), this.list(options), 0];
    const pointer = ccall('GDALOpenEx', 'number', ['string', 'number', 'number', 'number', 'number'], values);
    this.check(pointer);
    return { pointer, path };
  }

  /** A layer that may hold any geometry is known by its first shapes. Its lines count most, as they may come with points. */
  private contentOf(dataset: Handle, { name, geometryFields }: Described): LayerInfo['holds'] {
    let type = geometryFields[0]?.type ?? '';
    if (type.startsWith('Geometry')) {
      let text = '';
      this.convert(dataset, [name, '-limit', '100'], (chunk) => (text += Buffer.from(chunk).toString()));
      type = text.match(/(?<="geometry": \{ "type": ")\w+/g)?.join() ?? '';
    }
    return /Line|Curve(?!Polygon)|Circular|Collection/.test(type) ? 'lines' : /Point/.test(type) ? 'points' : 'other';
  }

  private convert(dataset: Handle, options: string[], take: (chunk: Uint8Array) => void): void {
    const write: Write = (_, bytes, start, length) => {
      take(new Uint8Array(bytes.subarray(start, start + length)));
      return length;
    };
    this.library.Module.FS.getStream(1).stream_ops = { write };
    this.translate(dataset, '/vsistdout/', ['-f', 'GeoJSON', '-nlt', 'CONVERT_TO_LINEAR', ...options]);
  }

  private translate({ pointer }: Handle, target: string, options: string[]): void {
    const call = (name: string, ...values: (number | string)[]): number =>
      this.library.Module.ccall(
        name,
        'number',
        values.map((value) => typeof value),
        values,
      );
    const settings = call('GDALVectorTranslateOptionsNew', this.list(options), 0);
    this.check(settings);
    const written = call('GDALVectorTranslate', target, 0, 1, this.array([pointer]), settings, 0);
    if (written) call('GDALClose', written);
    this.check(written);
  }

  /** GDAL reads on past a damaged feature, so any error that it reports counts. */
  private check(pointer: number = 1): void {
    if (this.errors.length > 0 || !pointer)
      throw new Error(this.errors[0]?.replace(/\/input\/\d+/g, '') ?? 'GDAL gave no reason');
  }

  /** C's list of strings. Nothing is freed, since the thread ends with the file. */
  private list(texts: string[]): number {
    return this.array([...texts.map((text) => this.copied(Buffer.from(`${text}\0`))), 0]);
  }

  private array(pointers: number[]): number {
    return this.copied(new Uint8Array(Uint32Array.from(pointers).buffer));
  }

  private copied(bytes: Uint8Array): number {
    const pointer = this.library.Module._malloc(bytes.length);
    this.library.Module.HEAPU8.set(bytes, pointer);
    return pointer;
  }
}

/** A layer in a system that we could not transform ourselves is read in WGS 84. */
function systemIn({ geometryFields }: Described): { crs?: string; isKnown: boolean } {
  const whole = geometryFields[0]?.coordinateSystem?.projjson;
  const system = whole?.components?.[0] ?? whole;
  if (system?.type === 'EngineeringCRS') return { crs: 'plane', isKnown: true };
  if (!system || system.name?.startsWith('Undefined')) return { isKnown: true };
  const crs = /^(EPSG|ESRI)$/.test(system.id?.authority ?? '') ? `EPSG:${system.id!.code}` : undefined;
  return crs === WGS_84 || systemOf(crs) ? { crs, isKnown: true } : { crs: WGS_84, isKnown: false };
}
