import type { Writable } from 'node:stream';
import { BiconnectError } from '../errors';
import type { EdgeMask } from '../graph/graph';
import { IntList } from '../graph/int-list';
import { writeToStream, writeWhole } from './files';
import type { FormatName } from './format';
import { extensionOf, findFormat, formatNamed, FORMATS } from './formats';
import type { Network } from '../network/network';
import { shown } from '../wording';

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
  const chosen = format === undefined ? WRITABLE.find(({ extensions }) => extensions.includes(extension)) : findFormat(format);
  if (chosen?.write) return chosen.name;
  const choices = format === undefined ? WRITABLE.map(({ extensions }) => `.${extensions[0]}`).sort() : WRITABLE_FORMATS;
  const asked = format === undefined ? `${path}: .${extension} files` : `the format ${shown(String(format))}`;
  throw new BiconnectError('invalid-option', `${asked} cannot be written. Choose from ${choices.join(', ')}.`);
}

/** The extension, without its dot, that files of this format are given. */
export function extensionFor(format: string): string {
  return formatNamed(format).extensions[0];
}

/** Writes the kept edges (all, if there is no mask) with the input's ids and attributes. A stream is left open. */
export async function writeGraph(network: Network, keptEdges: EdgeMask | undefined, target: string | Writable, options: WriteOptions = {}): Promise<void> {
  const format = formatNamed(outputFormat(typeof target === 'string' ? target : undefined, options.format));
  const text = format.write!(network, chosenEdges(network, keptEdges, options.dropped ?? false));
  await (typeof target === 'string' ? writeWhole(target, text) : writeToStream(target, text));
}

function chosenEdges({ name, graph }: Network, keptEdges: EdgeMask | undefined, dropped: boolean): Int32Array {
  const edgeCount = graph.ends.length >> 1;
  if (keptEdges && keptEdges.length === undefined) throw new BiconnectError('invalid-option', "writeGraph takes a solution's keptEdges, not the solution.");
  if (keptEdges && keptEdges.length !== edgeCount) {
    throw new BiconnectError('invalid-option', `${name} has ${edgeCount} edges, but the answer is for a graph of ${keptEdges.length}.`);
  }
  const chosen = new IntList(edgeCount);
  for (let e = 0; e < edgeCount; e++) if ((keptEdges?.[e] === 0) === dropped) chosen.push(e);
  return chosen.view();
}
