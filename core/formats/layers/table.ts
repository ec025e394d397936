// Reads a text table as a layer, where it is not a list of pairs.
import { BiconnectError } from '../../base/errors';
import { kindOfShape } from '../../network/geo/shapes';
import type { Format, Parser } from '../format';
import type { Head } from '../input/head';
import { Input } from '../input/input';
import { NetworkBuilder } from '../store/builder';
import { isRule } from '../table/cells';
import { dialectOf } from '../table/dialect';
import { rowParser } from '../table/rows';
import { overlap, sampleOf, type Row } from '../table/sample';
import { GridLayer, kindOfGrid } from './grid';
import type { Layer, NodeLayer } from './layer';
import { namesItsEnds } from './line-ends';
import { networkOfLines } from './lines';
import { networkOfSites } from './nodes';

/** The rows under the table's header, handed over at the end. */
export function layerParser(input: Input, head: Head, found: (layer: Layer) => void): Parser {
  const { rows, separators } = sampleOf(head, input);
  const header = rows[kindOfGrid(rows.map(({ cells }) => cells)).header];
  const layer = new GridLayer(header?.cells ?? [], input);
  return rowParser(input, separators, {
    row(fields) {
      // "#12,Alder" is a row, and a comment does not have the header's cells.
      const isComment = fields.isComment() ? fields.count !== header?.cells.length : isRule(fields.line());
      if (header && input.line > header.line && !isComment) layer.add(fields.texts());
    },
    finish: () => found(layer.finish()),
  });
}

/** Opens a table with `asPairs`, unless its header shows that it holds lines with no named ends, or sites. */
export async function openSpatialTable(asPairs: Format, input: Input, head: Head, nodes?: NodeLayer): Promise<Parser> {
  const { columns, sites, header } = input.options;
  const sample = sampleOf(head, input);
  const { rows } = sample;
  const kind = kindOfGrid(rows.map(({ cells }) => cells));
  if (columns !== undefined || header === false) return asPairs.open(input, head);
  const body = rows.slice(kind.header + 1);
  const hasLines = kind.drawn && (kind.holds === 'lines' || !namesItsEnds(layerOfSample(rows[kind.header], body)));
  const startsWithOnePoint = body.some(({ cells }) => cells.slice(0, 2).filter(kindOfShape).length === 1);
  if (!hasLines && !(kind.holds === 'places' && (sites || startsWithOnePoint))) return asPairs.open(input, head);
  // Two first columns that share their values are the ends, whatever they are called.
  const holdsNames = body.some(({ cells }) => cells.slice(0, 2).every((cell) => /^(\d+|.*\p{L}.*)$/u.test(cell)));
  const startsWithEnds = kind.holds !== 'links' && holdsNames && overlap(body, 0, 1) >= 0.3;
  if (startsWithEnds && !rows[kind.header].cells.slice(0, 2).some(isAxis)) {
    try {
      return await asPairs.open(input, head);
    } catch (error) {
      if (!(error instanceof BiconnectError)) throw error;
    }
  }
  return layerParser(input, head, (layer) => {
    const builder = new NetworkBuilder(input);
    builder.dialect = dialectOf(sample, input, layer.attributes);
    const given = nodes ? [nodes] : [];
    input.emit(hasLines ? networkOfLines(layer, given, builder, input) : networkOfSites(layer, input));
  });
}

function layerOfSample({ cells: header }: Row, body: readonly Row[]): Layer {
  const layer = new GridLayer(header, new Input('', {}));
  for (const { cells } of body) layer.add(cells.slice(0, header.length));
  return layer.finish();
}

function isAxis(name: string): boolean {
  return /(^|[^a-z])([xy]|lat|lon|lng|long|latitude|longitude)([^a-z]|$)/i.test(name);
}
