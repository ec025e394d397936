import type { Network } from '../network/network';
import type { Content } from './files';
import type { Head } from './input/head';
import type { Input } from './input/input';
import type { NodeLayer } from './layers/layer';

export type FormatName =
  | 'edges'
  | 'csv'
  | 'tsv'
  | 'matrix'
  | 'adjlist'
  | 'dimacs'
  | 'metis'
  | 'mtx'
  | 'hcp'
  | 'gml'
  | 'graphml'
  | 'gexf'
  | 'sndlib'
  | 'json'
  | 'dot'
  | 'pajek'
  | 'graph6'
  | 'tsp'
  | 'cytoscape'
  | 'geojson'
  | 'xlsx'
  | 'xls'
  | 'gpkg'
  | 'shapefile'
  | 'flatgeobuf'
  | 'kml'
  | 'osm'
  | 'epanet'
  | 'pandapower'
  | 'matpower'
  | 'sif';

/**
 * Takes the next bytes of a file, always UTF-8, and returns how many it used. The rest come again, with more behind them.
 * It hands each finished graph to `input.emit`.
 */
export type Parser = (bytes: Buffer, last: boolean) => number;

/** Gives a file's text piece by piece. `edges` lists the edges to write. */
export type Writer = (network: Network, edges: Int32Array) => Content;

export interface Format {
  readonly name: FormatName;
  /** Other names that `--format` takes. */
  readonly aliases?: readonly string[];
  readonly extensions: readonly string[];
  /** Whether a file that starts so is in this format. `hinted`: its extension says so too. `input` has the user's options. */
  recognises(head: Head, hinted: boolean, input: Input): boolean;
  /** `nodes` are those of a second file, for a format that joins lines to them by place. Others leave them. */
  open(input: Input, head: Head, nodes?: NodeLayer): Parser | Promise<Parser>;
  /** Throws what `write` would throw for any answer, so that a caller can refuse before it solves. */
  assertWritable?(network: Network): void;
  readonly write?: Writer;
}
