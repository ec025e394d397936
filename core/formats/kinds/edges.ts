import { BiconnectError } from '../../base/errors';
import { escapeAs } from '../../base/wording';
import { columnsOf } from '../../network/columns';
import type { TableColumn } from '../../network/dialect';
import { plainNumberOf } from '../../network/ids';
import type { Network } from '../../network/network';
import type { Format } from '../format';
import { Head } from '../input/head';
import { Input } from '../input/input';
import { NO_VALUE } from '../table/id-watch';
import { layoutOf } from '../table/layout/index';
import { asDictionary } from '../table/python';
import { openTable } from '../table/reader';
import { SPACES } from '../table/rows';
import { sampleOf } from '../table/sample';
import { adjlist } from './adjlist';
import { matrix } from './matrix';
import { metis } from './metis';

/** Would be split, or be taken for a comment, a quote, punctuation or the start of another format. */
const NEEDS_QUOTES = /[\s\p{Cc}"]|^[#%/'([{<*?&>]|^[,;:|]|[,;:|{[]$|^[-–—→↔>|+=_`]+$|^(sep=|nodedef>)/u;
/** How many lines the reader is tried on. */
const TRIAL_LINES = 600;

function word(text: string): string {
  const bare = text !== '' && !NEEDS_QUOTES.test(text) && !NO_VALUE.test(text);
  return bare ? text : escapeAs(JSON.stringify(text), /[^\S ]|\p{Cc}/gu);
}

/** An edge list comes back with all its columns. Other files give their ends and their weight. */
function columnsToWrite(network: Network): TableColumn[] {
  const style = network.dialect?.own?.edges;
  if (style === 'header' || style === 'columns') return columnsOf(network);
  return style === undefined && network.edgeAttributes.some(({ name }) => name === 'weight')
    ? [0, 1, 'weight']
    : [0, 1];
}

/** `flip` is 1 for the other direction. */
function lineWriter(network: Network, columns: TableColumn[]): (row: number, flip?: number) => string {
  const {
    graph: { ends },
    ids,
    edgeAttributes,
    dialect,
  } = network;
  const endOf = (row: number, side: number): string => {
    const id = ids.get(ends[2 * row + side]);
    if (id !== '') return word(id);
    throw new BiconnectError(
      'unwritable-output',
      'an edge list cannot hold an empty id. Write another format instead.',
    );
  };
  if (columns.join() === '0,1') {
    const more = (row: number): string =>
      dialect?.own?.edges === 'dictionaries' ? ` ${asDictionary(edgeAttributes, row)}` : '';
    return (row, flip = 0) => `${endOf(row, flip)} ${endOf(row, 1 - flip)}${more(row)}\n`;
  }
  const cells = columns.map((column) => {
    if (typeof column === 'number') return (row: number, flip: number) => endOf(row, column ^ flip);
    const attribute = edgeAttributes.find(({ name }) => name === column);
    return (row: number) => word(attribute?.get(row) ?? '');
  });
  return (row, flip = 0) => `${cells.map((cellOf) => cellOf(row, flip)).join(' ')}\n`;
}

/** The first lines are tried on the reader. Where it would misread them, a comment says that only links follow. */
function* write(network: Network, rows: Int32Array): Iterable<string> {
  const { dialect, endColumns } = network;
  const columns = columnsToWrite(network);
  const line = lineWriter(network, columns);
  const headerOf = (endNames: string[]): string =>
    `${columns.map((column) => word(typeof column === 'number' ? endNames[column] : column)).join(' ')}\n`;
  const hadHeader = dialect?.own?.edges === 'header' && endColumns !== undefined;
  const header = hadHeader ? headerOf(endColumns.map(({ name }) => name)) : '';
  const rest = Array.from(rows.subarray(1, TRIAL_LINES), (row) => line(row)).join('');
  const readsBack = (flip: number): boolean => {
    const first = line(rows[0], flip);
    return (hadHeader || !couldBeSize(first, network, rows)) && readsAs(header + first + rest, columns, hadHeader);
  };
  // Turning the first edge round may be enough. But where rows repeat a pair, their directions have a meaning.
  const flips = dialect?.directed || dialect?.multigraph || hadHeader ? [0] : [0, 1];
  const flip = rows.length === 0 ? 0 : flips.find(readsBack);
  const hadNames = dialect?.own?.edges === 'columns' && endColumns !== undefined;
  if (dialect?.directed) yield '# Directed graph\n';
  if (flip === undefined) yield `# ${headerOf(['source', 'target'])}`;
  else yield hadNames ? `# ${headerOf(endColumns.map(({ name }) => name))}` : header;
  for (let i = 0; i < rows.length; i++) yield line(rows[i], i === 0 ? flip : 0);
}

function couldBeSize(firstLine: string, { graph: { ends }, ids }: Network, rows: Int32Array): boolean {
  const [n, m, third] = firstLine.trim().split(' ').map(plainNumberOf);
  if (n < 0 || m < 0 || rows.length < 2) return false;
  if (third >= 0) return n === m || m === third;
  const isWithin = (v: number): boolean => plainNumberOf(ids.get(v)) >= 0 && Number(ids.get(v)) <= n;
  const allWithin = (): boolean =>
    rows.every((row, i) => i === 0 || (isWithin(ends[2 * row]) && isWithin(ends[2 * row + 1])));
  return n >= 2 && (m === rows.length - 1 || (m >= n && allWithin()));
}

function readsAs(text: string, columns: TableColumn[], hasHeader: boolean): boolean {
  try {
    const [input, head] = [new Input('', {}), new Head(text, true, '')];
    if ([metis, adjlist, matrix].some((format) => format.recognises(head, false, input))) return false;
    const sample = sampleOf(head, input);
    const { firstLine, header, ends } = layoutOf(sample, input);
    const startsRight = hasHeader ? header?.line === 1 : firstLine === 1 && !header;
    return sample.separators.delimiter === SPACES && startsRight && ends.every((end, side) => columns[end] === side);
  } catch (error) {
    if (error instanceof BiconnectError) return false;
    throw error;
  }
}

export const edges: Format = {
  name: 'edges',
  aliases: ['edgelist', 'snap', 'konect'],
  extensions: ['edges', 'txt', 'edgelist', 'edge', 'el', 'ncol', 'konect'],
  recognises: () => true,
  open: openTable,
  write,
};
