import type { Writable } from 'node:stream';
import { BiconnectError } from '../base/errors';
import { shown } from '../base/wording';
import type { EdgeMask } from '../graph/graph';
import { IntList } from '../graph/int-list';
import { designOf } from '../network/design';
import type { Network } from '../network/network';
import { rowCount, rowEnds, rowsInInputOrder } from '../network/rows';
import { writeToStream, writeWhole } from './files';
import type { FormatName } from './format';
import { extensionOf, findFormat, formatNamed, FORMATS } from './formats';

export { OutputGuard, writeWhole, type Content } from './files';

export interface WriteOptions {
  /** A format's name, such as `csv` or `gml`. Default: by the path's extension; `edges` for a stream, or where there is no extension. */
  readonly format?: string;
  /** Write the edges that were not kept. */
  readonly dropped?: boolean;
}

const WRITABLE = FORMATS.filter(({ write }) => write !== undefined);
export const WRITABLE_FORMATS: readonly FormatName[] = WRITABLE.map(({ name }) => name).sort();

/** The format that `writeGraph` would use, or an error if there is none: a check to make before solving. */
export function outputFormat(path: string | undefined, format?: string): FormatName {
  const extension = extensionOf(path ?? '') || 'edges';
  const chosen =
    format === undefined ? WRITABLE.find(({ extensions }) => extensions.includes(extension)) : findFormat(format);
  if (chosen?.write) return chosen.name;
  const choices =
    format === undefined ? WRITABLE.map(({ extensions }) => `.${extensions[0]}`).sort() : WRITABLE_FORMATS;
  const asked = format === undefined ? `${path}: .${extension} files` : `the format ${shown(String(format))}`;
  throw new BiconnectError('invalid-option', `${asked} cannot be written. Choose from ${choices.join(', ')}.`);
}

/** The extension, without its dot, that files of this format are given. */
export function extensionFor(format: string): string {
  return formatNamed(format).extensions[0];
}

/**
 * Writes the kept rows (all, if there is no mask) in the input's order, with its ids and attributes. The mask is over
 * the simple graph's edges or over all rows, and 0 means dropped. A stream is left open.
 */
export async function writeGraph(
  network: Network,
  keptEdges: EdgeMask | undefined,
  target: string | Writable,
  options: WriteOptions = {},
): Promise<void> {
  const format = formatNamed(outputFormat(typeof target === 'string' ? target : undefined, options.format));
  const text = format.write!(asMultigraph(network), chosenRows(network, keptEdges, options.dropped ?? false));
  await (typeof target === 'string' ? writeWhole(target, text) : writeToStream(target, text));
}

/** What writers get: every row is an edge of `graph`, which is then no longer simple. */
export function asMultigraph(network: Network): Network {
  const { graph, extras, dialect } = network;
  if (!extras) return network;
  const multigraph = extras.edge.some((edge, i) => edge < 0 || extras.sameAs[i] < 0 || !dialect?.directed) || undefined;
  return {
    ...network,
    graph: { ...graph, ends: rowEnds(network) },
    extras: undefined,
    dialect: { ...dialect, multigraph },
  };
}

function chosenRows(network: Network, keptEdges: EdgeMask | undefined, dropped: boolean): Int32Array {
  const { name, graph } = network;
  const edgeCount = graph.ends.length >> 1;
  if (keptEdges && keptEdges.length === undefined)
    throw new BiconnectError('invalid-option', "writeGraph takes a solution's keptEdges, not the solution.");
  if (keptEdges && keptEdges.length !== edgeCount && keptEdges.length !== rowCount(network)) {
    throw new BiconnectError(
      'invalid-option',
      `${name} has ${edgeCount} edges, but the answer is for a graph of ${keptEdges.length}.`,
    );
  }
  const kept = keptEdges && keptEdges.length < rowCount(network) ? designOf(network, { keptEdges }).fates : keptEdges;
  const chosen = new IntList(edgeCount);
  for (const row of rowsInInputOrder(network)) if ((kept?.[row] === 0) === dropped) chosen.push(row);
  return chosen.view();
}
