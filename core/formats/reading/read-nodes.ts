// The second file that `--nodes` names: a table, a workbook, GeoJSON, or a JSON list of objects.
import { shown } from '../../base/wording';
import type { ReadOptions, Source } from '../input/input';
import { json, nodeListParser } from '../json';
import type { Layer, NodeLayer } from '../layers/layer';
import { layerParser } from '../layers/table';
import { listedInQuotes } from '../table/columns';
import { layerOfSheet, sheetsOfNodes } from '../workbook/choose';
import { feed } from './feed';
import { describeForeign } from './foreign';
import { openFile, type TextFile, type Workbook } from './open';

/** Options that describe the layout of the file of links do not apply here. */
export async function readNodes(source: Source, options: ReadOptions): Promise<NodeLayer> {
  const { limits, signal, encoding, crs, defaultCrs, nodesName } = options;
  const name = nodesName ?? (typeof source === 'string' || source instanceof URL ? undefined : 'the file of nodes');
  const file = await openFile(source, { limits, signal, encoding, crs, defaultCrs, name });
  const { input } = file;
  const layer =
    'datasets' in file
      ? await (await import('../gis/read.js')).readGisNodes(file)
      : 'sheets' in file
        ? readSheet(file)
        : await readText(file);
  if (layer?.count) return { ...layer, name: input.name, given: true };
  throw input.malformed('found no nodes. Expected a table with a header, or GeoJSON with points.', 0);
}

function readSheet({ sheets, input }: Workbook): NodeLayer | undefined {
  const longest = sheets.toSorted((a, b) => b.rows.length - a.rows.length)[0];
  const [sheet = longest, ...others] = sheetsOfNodes(sheets);
  if (!sheet) return undefined;
  const rivals = listedInQuotes(others.map(({ name }) => name));
  const choice = others.length > 0 ? [`read the sheet ${shown(sheet.name)}, and not ${rivals}`] : [];
  return { ...layerOfSheet(sheet, input), warnings: [...choice, ...sheet.warnings] };
}

async function readText({ input, head, start, chunks }: TextFile): Promise<Layer | undefined> {
  let layer: Layer | undefined;
  try {
    const foreign = describeForeign(head);
    if (foreign) throw input.error('unknown-format', foreign, 0);
    const found = (read: Layer): void => void (layer = read);
    const parser = json.recognises(head, false, input) ? nodeListParser(input, found) : layerParser(input, head, found);
    const steps = feed(parser, input, start, chunks);
    while (!(await steps.next()).done);
  } finally {
    await chunks.return();
  }
  return layer;
}
