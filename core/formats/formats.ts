import { extname } from 'node:path';
import { BiconnectError } from '../base/errors';
import { shown } from '../base/wording';
import { dot } from './dot';
import type { Format, FormatName } from './format';
import { GIS_FORMATS } from './gis';
import type { Head } from './input/head';
import type { Input } from './input/input';
import { cytoscape, geojson, json } from './json';
import { adjlist } from './kinds/adjlist';
import { csv, tsv } from './kinds/csv';
import { dimacs } from './kinds/dimacs';
import { edges } from './kinds/edges';
import { gexf } from './kinds/gexf';
import { gml } from './kinds/gml';
import { graph6 } from './kinds/graph6';
import { graphml } from './kinds/graphml';
import { hcp } from './kinds/hcp';
import { matrix } from './kinds/matrix';
import { metis } from './kinds/metis';
import { mtx } from './kinds/mtx';
import { pajek } from './kinds/pajek';
import { sif } from './kinds/sif';
import { sndlib } from './kinds/sndlib';
import { tsp } from './kinds/tsp';
import { MODEL_FORMATS } from './models';
import { describeForeign } from './reading/foreign';
import { xls, xlsx } from './workbook';

/** Every format, in the order in which they are tried: those with a signature first, tables last. */
export const FORMATS: readonly Format[] = [
  graphml,
  gexf,
  sndlib,
  ...MODEL_FORMATS,
  geojson,
  cytoscape,
  json,
  xlsx,
  xls,
  ...GIS_FORMATS,
  sif,
  dot,
  gml,
  pajek,
  tsp,
  hcp,
  mtx,
  dimacs,
  graph6,
  metis,
  adjlist,
  matrix,
  csv,
  tsv,
  edges,
];

export const FORMAT_NAMES: readonly FormatName[] = FORMATS.map(({ name }) => name).sort();

/** In lower case, without the dot and without ".gz". */
export function extensionOf(path: string): string {
  return extname(path.toLowerCase().replace(/\.gz$/, '')).slice(1);
}

export function findFormat(given: string): Format | undefined {
  const name = String(given).toLowerCase();
  return FORMATS.find((candidate) => candidate.name === name || candidate.aliases?.includes(name));
}

export function formatNamed(name: string): Format {
  const format = findFormat(name);
  if (!format)
    throw new BiconnectError(
      'invalid-option',
      `there is no format ${shown(String(name))}. The formats are ${FORMAT_NAMES.join(', ')}.`,
      { option: 'format' },
    );
  return format;
}

export function detectFormat(head: Head, input: Input): Format {
  const foreign = describeForeign(head);
  if (foreign) throw input.error('unknown-format', foreign, 0);
  // An empty file, as a failed export leaves, is an empty graph only where its format allows that.
  const hinted =
    head.lines.length === 0 ? FORMATS.find(({ extensions }) => extensions.includes(head.extension)) : undefined;
  return (
    hinted ??
    FORMATS.find((format) => format.recognises(head, format.extensions.includes(head.extension), input)) ??
    edges
  );
}
