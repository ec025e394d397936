import { BiconnectError } from '../../base/errors';
import { shown } from '../../base/wording';
import { columnsOf } from '../../network/columns';
import { labelsOf } from '../../network/geo/geometry';
import type { Attribute, Network } from '../../network/network';
import type { Format } from '../format';
import { guarded, isRule } from '../table/cells';
import { NO_VALUE } from '../table/id-watch';
import { labelColumnOf } from '../table/labels';
import { openTable } from '../table/reader';
import { withFreeNames } from '../values';

interface Column {
  readonly name: string;
  cellOf(row: number): string;
}

/** An id or a heading is also quoted for the other delimiters, so that the reader cannot take one of those. */
const SPECIAL_IN_NAME = /["\p{Cc},;|#]|^[\s'%/{*]|\s$/u;
const SPECIAL_IN_VALUE = /["\p{Cc};|#]|^[\s'%/{*]|\s$/u;

function cell(text: string, delimiter: string, special: RegExp): string {
  if (text.includes('\0')) {
    const advice = 'Write JSON or GML instead.';
    throw new BiconnectError('unwritable-output', `a table cannot hold the zero byte in ${shown(text)}. ${advice}`);
  }
  const safe = guarded(text);
  // Opened with the other delimiter, a cell would start behind the comma.
  const quoted = special.test(safe) || safe.includes(delimiter) || /,\s*[=+\-@]/.test(safe) || isRule(safe);
  return quoted ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function valueColumn(name: string, attribute: Attribute | undefined, { dialect }: Network, delimiter: string): Column {
  const withComma = dialect?.decimal === ',' && attribute?.type === 'number';
  const cellOf = (row: number): string => {
    const text = attribute?.get(row);
    // A lone dash is no formula.
    if (!text || text === '-') return text ?? '';
    return cell(withComma ? text.replace('.', ',') : text, delimiter, SPECIAL_IN_VALUE);
  };
  return { name, cellOf };
}

function endColumn(name: string, side: number, { graph, ids }: Network, delimiter: string): Column {
  const cellOf = (row: number): string => {
    const id = ids.get(graph.ends[2 * row + side]);
    return cell(id, delimiter, NO_VALUE.test(id) || id === name ? /^/ : SPECIAL_IN_NAME);
  };
  return { name, cellOf };
}

/** Nobody can tell from 0,29 which link is meant. */
function labelColumns(network: Network, endNames: string[], delimiter: string): Column[] {
  const { graph, ids, vertexAttributes, edgeAttributes } = network;
  const names = endNames.map(labelColumnOf);
  if (vertexAttributes.length === 0 || edgeAttributes.some(({ name }) => names.includes(name))) return [];
  const labels = labelsOf(network);
  if (graph.ends.every((v) => labels.get(v) === ids.get(v))) return [];
  const labelOfEnd =
    (side: number): Attribute['get'] =>
    (row) =>
      labels.get(graph.ends[2 * row + side]);
  return names.map((name, side) =>
    valueColumn(name, { name, type: 'string', get: labelOfEnd(side) }, network, delimiter),
  );
}

function* writeTable(network: Network, rows: Int32Array, delimiter: string): Iterable<string> {
  const { dialect, endColumns, edgeAttributes } = network;
  const endNames = endColumns?.map(({ name }) => name) ?? ['source', 'target'];
  const named = new Map(withFreeNames(edgeAttributes, endNames).map((entry) => [entry[1].name, entry]));
  const columns = columnsOf(network).map((column) => {
    if (typeof column === 'number') return endColumn(endNames[column], column, network, delimiter);
    const [name, attribute] = named.get(column) ?? [column];
    return valueColumn(name, attribute, network, delimiter);
  });
  columns.push(...labelColumns(network, endNames, delimiter));
  const headings = columns.map(({ name }, i) => dialect?.header?.[i] ?? name);
  const header = headings.map((heading) => heading && cell(heading, delimiter, SPECIAL_IN_NAME)).join(delimiter);
  const newline = dialect?.newline ?? '\n';
  yield `${dialect?.byteOrderMark ? '\ufeff' : ''}${header}${newline}`;
  for (const row of rows) yield columns.map(({ cellOf }) => cellOf(row)).join(delimiter) + newline;
}

const TABLE: Pick<Format, 'recognises' | 'open'> = { recognises: (_, hinted) => hinted, open: openTable };

export const csv: Format = {
  ...TABLE,
  name: 'csv',
  extensions: ['csv'],
  write: (network, rows) => writeTable(network, rows, network.dialect?.delimiter ?? ','),
};

export const tsv: Format = {
  ...TABLE,
  name: 'tsv',
  extensions: ['tsv', 'tab'],
  write: (network, rows) => writeTable(network, rows, '\t'),
};
