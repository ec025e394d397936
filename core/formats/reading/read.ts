import { Readable } from 'node:stream';
import { BiconnectError } from '../../base/errors';
import { plain, shown } from '../../base/wording';
import { epsgCode, isGeographicCrs, withCrs } from '../../network/geo/crs';
import type { Network, ReadWith } from '../../network/network';
import type { Format } from '../format';
import { detectFormat, extensionOf, formatNamed, FORMATS } from '../formats';
import { Input, type ReadOptions, type Source } from '../input/input';
import { adjlist } from '../kinds/adjlist';
import { csv } from '../kinds/csv';
import { matrix } from '../kinds/matrix';
import { withLastLinks } from '../layers/attach';
import type { NodeLayer } from '../layers/layer';
import { withNodes } from '../layers/nodes';
import { openSpatialTable } from '../layers/table';
import { NetworkBuilder } from '../store/builder';
import { asCsv, chosenSheets, describeOtherSheets, nodesFor, sheetsOfLinks } from '../workbook/choose';
import type { Grid } from '../workbook/read';
import { feed } from './feed';
import { joinTables } from './join';
import { openFile, type TextFile, type Workbook } from './open';
import { READ_OPTIONS } from './options';
import { readNodes } from './read-nodes';

export { FORMAT_NAMES } from '../formats';
export { DEFAULT_LIMITS, type Limits } from './limits';
export type { ReadOptions, Source };

/** Each may be as large as the limits allow before they are counted together. */
const MOST_JOINED = 16;

/** Each graph of a file, as soon as it is read. */
export async function* readGraphs(source: Source, options: ReadOptions = {}): AsyncGenerator<Network, void> {
  checkPlaceOptions(options);
  const given = options;
  if (options.nodes !== undefined || options.join?.length) options = withCrsAsDefault(options);
  const named = options.format === undefined ? undefined : formatNamed(options.format);
  const nodes = options.nodes === undefined ? undefined : await readNodes(options.nodes, options);
  const further = await readFurtherTables(options);
  const file = await openFile(source, options);
  const readWith = declaredAmong({ ...given, nodes: nodes?.name, join: further[0] && further.map(({ name }) => name) });
  const completed = (read: Network): Network => {
    const network = withWarnings(
      nodes && !nodes.joined ? withNodes(read, nodes, file.input) : read,
      warningsOfLayer(nodes),
    );
    if (file.input.byteOrderMark) assertOneEncoding(network, file.input);
    return options.attach === undefined ? network : withLastLinks(network, file.input);
  };
  const batches =
    'datasets' in file
      ? [[await (await import('../gis/read.js')).readGis(file, nodes)]]
      : 'sheets' in file
        ? fromSheets(file, named, nodes)
        : fromText(file, named, nodes);
  for await (const found of batches) {
    for (const entry of found) {
      if (!('error' in entry))
        yield { ...completed(joinTables(entry, further, file.input)), ...(readWith && { readWith }) };
      else if (options.onBadGraph) await options.onBadGraph(entry.name, entry.error);
      else throw entry.error;
    }
  }
}

/** UTF-8's accents that were read as Windows-1252 would make two nodes of one name, as of KÃ¶ln and Köln. */
function assertOneEncoding({ ids }: Network, input: Input): void {
  const mended = new Set<string>();
  for (let v = 0; v < ids.length; v++)
    if (/Ã[\xa0-\xbf]/.test(ids.get(v))) mended.add(Buffer.from(ids.get(v), 'latin1').toString());
  for (let v = 0; mended.size > 0 && v < ids.length; v++) {
    if (!mended.has(ids.get(v))) continue;
    const fault = `the text mixes two encodings, and so spells ${shown(ids.get(v))} in two ways. Save it all as UTF-8.`;
    throw input.malformed(fault, 0, { option: 'encoding' });
  }
}

/** Each has its own layout, but may share the first table's names for the ends. */
async function readFurtherTables({ join = [], ...options }: ReadOptions): Promise<Network[]> {
  if (!Array.isArray(join) || join.length > MOST_JOINED) {
    throw new BiconnectError('invalid-option', `--join takes a list of at most ${MOST_JOINED} files.`, {
      option: 'join',
    });
  }
  const { columns, encoding, repeats, crs, defaultCrs, snap, limits, signal } = options;
  const tables = [];
  for (const file of join as NonNullable<ReadOptions['join']>) {
    const { source, name } = typeof file === 'object' && 'source' in file ? file : { source: file, name: undefined };
    const common = { name, encoding, repeats, crs, defaultCrs, snap, limits, signal };
    const withoutColumns = (error: BiconnectError): Promise<Network> => {
      const canRetry = columns !== undefined && error.option === 'columns' && !(Symbol.asyncIterator in Object(source));
      return canRetry ? readGraph(source, common) : Promise.reject(error);
    };
    tables.push(await readGraph(source, { ...common, columns }).catch(withoutColumns));
  }
  return tables;
}

function declaredAmong(options: ReadOptions): ReadWith | undefined {
  const given = Object.entries(options).filter(([name, value]) => name in READ_OPTIONS && value !== undefined);
  return given.length === 0 ? undefined : Object.fromEntries(given.sort(([one], [other]) => (one < other ? -1 : 1)));
}

/** Files that are read together may be in different systems, so a code is only for those that name none. */
export function withCrsAsDefault(options: ReadOptions): ReadOptions {
  return epsgCode(options.crs ?? '') ? { ...options, crs: undefined, defaultCrs: options.crs } : options;
}

function checkPlaceOptions({ snap, attach, crs }: ReadOptions): void {
  const refusal = (option: string, wanted: string, given: unknown): BiconnectError =>
    new BiconnectError('invalid-option', `--${option} must be ${wanted}, not ${shown(String(given))}.`, { option });
  for (const [option, metres] of Object.entries({ snap, attach })) {
    if (metres !== undefined && !(Number.isFinite(metres) && metres >= 0))
      throw refusal(option, 'a number of metres, 0 or more', metres);
  }
  if (crs !== undefined && crs !== 'plane' && !(typeof crs === 'string' && (isGeographicCrs(crs) || epsgCode(crs)))) {
    throw refusal('crs', 'degrees, plane or a code such as EPSG:27700', crs);
  }
}

async function* fromText(file: TextFile, named: Format | undefined, nodes?: NodeLayer): AsyncGenerator<Input['found']> {
  const { input, head, start, chunks } = file;
  try {
    const format = named ?? detectFormat(head, input);
    const isTable = ['csv', 'tsv', 'edges'].includes(format.name);
    const parser = await (isTable ? openSpatialTable(format, input, head, nodes) : format.open(input, head, nodes));
    for await (const found of feed(parser, input, start, chunks)) {
      const idle = describeIdleOptions(input, format);
      yield idle.length === 0 ? found : found.map((entry) => ('error' in entry ? entry : withWarnings(entry, idle)));
    }
  } finally {
    await chunks.return();
  }
}

/** No error, since one command may read files of many kinds. */
function describeIdleOptions({ options: { snap, sheet }, holdsLines }: Input, { name }: Format): string[] {
  const hasLists = ['json', 'cytoscape', 'geojson'].includes(name);
  return [
    snap !== undefined && !holdsLines && 'did not use --snap, which is for lines that do not name their ends',
    sheet !== undefined && !hasLists && 'did not use --sheet, which is for workbooks, GIS files and JSON',
  ].filter((warning) => warning !== false);
}

function withWarnings(network: Network, warnings: string[]): Network {
  return { ...network, warnings: [...warnings, ...network.warnings] };
}

function warningsOfLayer(layer: NodeLayer | undefined): string[] {
  return layer?.warnings?.map((warning) => `in ${plain(layer.name)}, ${warning}`) ?? [];
}

async function* fromSheets(workbook: Workbook, named?: Format, nodes?: NodeLayer): AsyncGenerator<Network[]> {
  const { input, sheets } = workbook;
  const chosen = chosenSheets(sheets, input);
  const tables = [];
  for (const sheet of chosen) {
    const table = await readSheet(workbook, sheet, named, nodes);
    tables.push(chosen.length > 1 ? { ...table, name: sheet.name } : table);
  }
  const names = sheetsOfLinks(sheets, chosen[0]);
  const network = { ...joinTables(tables[0], tables.slice(1), input), name: input.name, sheets: names };
  const listed = nodesFor(
    network,
    sheets.filter((sheet) => !chosen.includes(sheet)),
    input,
  );
  const warnings = [...describeOtherSheets(names, input), ...warningsOfLayer(listed)];
  yield [withWarnings(listed ? withNodes(network, listed, input) : network, warnings)];
}

/** A sheet of links is read as any table is, so the same titles, headers and options work. */
async function readSheet({ input, label }: Workbook, sheet: Grid, named?: Format, nodes?: NodeLayer): Promise<Network> {
  const spent = { sheet: undefined, encoding: 'utf-8', onProgress: undefined };
  const options = { ...input.options, ...spent, name: input.name, delimiter: ',' };
  const table = (await openFile(
    Readable.from(asCsv(sheet)),
    options,
    `${label}, sheet ${shown(sheet.name)}`,
  )) as TextFile;
  const isShaped = (format: Format): boolean =>
    named && !named.name.startsWith('xls') ? named === format : format.recognises(table.head, false, table.input);
  const found = [];
  for await (const batch of fromText(table, [matrix, adjlist].find(isShaped) ?? csv, nodes)) found.push(...batch);
  const read = found[0] as Network;
  const marked = sheet.hasTypedFigures ? read : { ...read, dialect: { ...read.dialect, decimal: '.' as const } };
  return withWarnings(withCrs(marked, sheet.crs), sheet.warnings);
}

/** The one graph of a file. A file of several is refused. */
export async function readGraph(source: Source, options: ReadOptions = {}): Promise<Network> {
  let only: Network | undefined;
  for await (const network of readGraphs(source, options)) {
    if (only)
      throw new BiconnectError(
        'ambiguous-input',
        `${only.name.replace(/#\d+$/, '')}: holds several graphs. Read them with readGraphs.`,
      );
    only = network;
  }
  if (!only)
    throw new BiconnectError(
      'malformed-input',
      `${options.name ?? (typeof source === 'string' ? source : 'input')}: holds no graph.`,
    );
  return only;
}

export type VertexId = string | number | bigint;

/** A network from pairs of ids. Ids are compared as text. `vertices` fixes their order and may add isolated ones. */
export function networkFromEdges(
  pairs: Iterable<readonly VertexId[]>,
  { name = 'graph', vertices = [] }: { readonly name?: string; readonly vertices?: Iterable<VertexId> } = {},
): Network {
  const input = new Input(name, {});
  const builder = new NetworkBuilder(input);
  const vertexOf = (id: unknown): number => {
    if ((typeof id === 'string' && !/\p{Cs}/u.test(id)) || typeof id === 'bigint' || Number.isFinite(id))
      return builder.ids.ofText(String(id));
    throw input.malformed(
      `an id must be a well-formed string or a finite number, not ${typeof id === 'object' && id ? 'an object' : String(id)}.`,
    );
  };
  for (const id of vertices) vertexOf(id);
  for (const pair of pairs) {
    if (typeof pair !== 'object' || pair?.length !== 2)
      throw input.malformed(`edge ${builder.edgeCount + 1} is not a pair of ids.`);
    builder.addEdge(vertexOf(pair[0]), vertexOf(pair[1]));
  }
  return builder.finish();
}

/** Whether a file in a folder should be taken for a graph, going by its extension. */
export function hasGraphExtension(path: string): boolean {
  const extension = extensionOf(path);
  return FORMATS.some(({ extensions }) => extensions.includes(extension));
}
