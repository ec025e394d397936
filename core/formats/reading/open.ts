import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { extensionOf } from '../formats';
import { datasetOfFile, datasetsInZip, gisExtensionOf, MOST_GIS_BYTES, tooLargeForGis } from '../gis/datasets';
import type { GisFile } from '../gis/read';
import { asUtf8 } from '../input/encoding';
import type { Head } from '../input/head';
import { Input, type ReadOptions, type Source } from '../input/input';
import { peek, unpackedChunks, type Chunks } from '../input/source';
import { rootElement } from '../input/xml';
import { readSheets, type Grid } from '../workbook/read';
import { isOldWorkbook, isZip, MOST_BYTES, tooLarge } from '../workbook/unpack';
import { readHead } from './feed';
import { describeBinary } from './foreign';

/** Whoever gets it must end `chunks`. */
export interface TextFile {
  readonly input: Input;
  readonly head: Head;
  /** The bytes of the head, and those after them, as UTF-8. */
  readonly start: Buffer;
  readonly chunks: Chunks;
}

export interface Workbook {
  readonly input: Input;
  readonly label: string;
  readonly sheets: readonly Grid[];
}

/** `label` is what messages call the file, where that is not its name or path. */
export async function openFile(
  source: Source,
  options: ReadOptions,
  label?: string,
): Promise<TextFile | Workbook | GisFile> {
  const path = typeof source === 'string' ? source : source instanceof URL ? fileURLToPath(source) : undefined;
  const name = options.name ?? (path === undefined ? 'input' : basename(path));
  label ??= options.name ?? path ?? name;
  const input = new Input(name, options, label);
  if (/^(dbf|shx|prj|cpg)$/.test(extensionOf(name)))
    throw input.error('unknown-format', 'this is a part of a shapefile. Give its .shp, or all as a zip archive.', 0);
  const [magic, bytes] = await peek(unpackedChunks(source, input));
  if (isZip(magic) || isOldWorkbook(magic)) {
    const packed = await allOf(bytes, MOST_BYTES, () => tooLarge(input, `it is over ${MOST_BYTES / 2 ** 20} MB`));
    const datasets = isZip(magic) ? await datasetsInZip(packed, input) : [];
    return datasets.length > 0 ? { input, label, datasets } : { input, label, sheets: await readSheets(packed, input) };
  }
  const asGis = async (extension: string, rest: Chunks, start?: Buffer): Promise<GisFile> => {
    const whole = await allOf(rest, MOST_GIS_BYTES, () => tooLargeForGis(input), start);
    return { input, label, datasets: [await datasetOfFile(extension, whole, path, input)] };
  };
  const binary = gisExtensionOf(magic);
  if (binary) return asGis(binary, bytes);
  const chunks = asUtf8(bytes, input);
  try {
    const foreign = describeBinary(magic);
    if (foreign) throw input.error('unknown-format', foreign, 0);
    const mayWait = path === undefined && !ArrayBuffer.isView(source);
    const [start, head] = await readHead(chunks, extensionOf(path ?? name), mayWait);
    const root = rootElement(head);
    return root === 'kml' || root === 'osm' ? await asGis(root, chunks, start) : { input, head, start, chunks };
  } catch (error) {
    await bytes.return();
    throw error;
  }
}

/** For the libraries that take a file whole. */
async function allOf(chunks: Chunks, most: number, refusal: () => Error, start?: Buffer): Promise<Buffer> {
  const pieces = start ? [start] : [];
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > most) throw refusal();
    pieces.push(chunk);
  }
  return Buffer.concat(pieces);
}
