// What has to be remembered of a table, for it to come back as it was written.
import { columnsOf } from '../../network/columns';
import type { Dialect, TableColumn } from '../../network/dialect';
import type { Attribute, Network } from '../../network/network';
import { decimalMarkOf } from '../../network/numbers';
import type { Input } from '../input/input';
import type { Layout } from './layout';
import { NOTATION, SPACES } from './rows';
import type { Sample } from './sample';

/** `attributes`: the table's own columns. If one has numbers with a point, the writer must leave points alone. */
export function dialectOf(sample: Sample, input: Input, attributes: readonly Attribute[] = []): Dialect {
  const {
    rows,
    head,
    separators: { delimiter },
  } = sample;
  if (delimiter === SPACES || delimiter === NOTATION) return {};
  // A .csv that is made of a .tsv or a .txt is expected to have commas, but a spreadsheet's semicolons always stay.
  const isOwn = delimiter === ';' || (delimiter !== ',' && head.extension === 'csv' && !/^\|.*\|$/.test(head.first));
  const showsComma = (cell: string): boolean => cell.includes(',') && decimalMarkOf(cell) === ',';
  const hasCommas = delimiter === ';' || (delimiter !== ',' && rows.some(({ cells }) => cells.some(showsComma)));
  return {
    delimiter: isOwn ? delimiter : undefined,
    decimal: hasCommas && !attributes.some(({ type }) => type === 'number') ? ',' : undefined,
    byteOrderMark: input.byteOrderMark || undefined,
    newline: /^[^\n]*\r\n/.test(head.text) ? '\r\n' : undefined,
  };
}

/** What an edge list needs in order to come back with more than its ends and a weight. */
export function edgeListStyleOf(
  sample: Sample,
  layout: Layout,
  network: Network,
  hasDictionaries: boolean,
): Dialect['own'] {
  const { header, certain } = layout;
  if (hasDictionaries) return { edges: 'dictionaries' };
  if (header && !certain && !sample.comments.includes(header)) return { edges: 'header' };
  return network.edgeAttributes.some(({ name }) => name !== 'weight') ? { edges: 'columns' } : undefined;
}

type Places = Pick<Network, 'endColumns'> & Pick<Dialect, 'columns' | 'header'>;

/** `filled` has the attribute's name for each column that became one. */
export function placesOf({ ends, names, headings }: Layout, filled: (string | undefined)[], network: Network): Places {
  const width = Math.max(headings?.length ?? 0, filled.length, ...ends.map((end) => end + 1));
  const columns = Array.from({ length: width }, (_, i): TableColumn => {
    return i === ends[0] ? 0 : i === ends[1] ? 1 : (filled[i] ?? names[i] ?? `column${i + 1}`);
  });
  const [source, target] = ends.map((end) => ({
    name: names[end],
    position: columns.filter((_, i) => i < end && (filled[i] !== undefined || ends.includes(i))).length,
  }));
  const isNamed = headings !== undefined && ends.every((end) => /\p{L}/u.test(names[end]));
  const endColumns = isNamed ? ([source, target] as const) : undefined;
  const renamed = isNamed && headings.some((heading, i) => heading !== names[i]);
  const implied = columnsOf({ endColumns, edgeAttributes: network.edgeAttributes });
  const moved = columns.some((column, i) => column !== implied[i]);
  return { endColumns, columns: moved || renamed ? columns : undefined, header: renamed ? headings : undefined };
}
