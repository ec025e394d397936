// What passes between the reader or writer and the thread that runs GDAL.
/** GDAL's names for the only drivers that may open a file. KML has a library of its own. */
export type Driver = 'GPKG' | 'ESRI Shapefile' | 'FlatGeobuf' | 'OSM' | 'KML';

export interface Dataset {
  readonly driver: Driver;
  /** The file's name without its extension. */
  readonly name: string;
  /** By extension, the main file first. */
  readonly parts: Record<string, Uint8Array>;
}

export interface LayerInfo {
  readonly name: string;
  readonly holds: 'lines' | 'points' | 'other';
  /** Missing where the file names none. */
  readonly crs?: string;
  /** What the file calls the numbers of its features. */
  readonly idColumn?: string;
  /** `Network.defaults` as a query string, in a file that we wrote. */
  readonly defaults?: string;
  /** How many features the header promises, where nothing else would show that some are cut off. */
  readonly count?: number;
  readonly warning?: string;
}

export interface LayerToWrite {
  readonly name: string;
  readonly geoJson: Uint8Array;
  /** More arguments for ogr2ogr. */
  readonly options: string[];
}

/** A layer is named by its place among those that `open` gave. `crs` is the system to transform it into. */
export type Request =
  | { readonly open: readonly Dataset[]; readonly encoding?: string }
  | { readonly read: number; readonly crs?: string }
  | { readonly write: readonly LayerToWrite[] };

/** Any number of chunks come first: a layer's GeoJSON, or the written file. */
export type Reply =
  { readonly chunk: Uint8Array } | { readonly layers?: LayerInfo[]; readonly done: true } | { readonly fault: string };

/** The key of `LayerInfo.defaults` among a file's metadata. */
export const DEFAULTS_KEY: string = 'BICONNECT_DEFAULTS';
