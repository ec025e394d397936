import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BiconnectError } from '../errors';
import type { Format } from './format';
import { detectFormat, extensionOf, formatNamed, FORMATS } from './formats';
import { startsWithGraph6 } from './kinds/graph6';
import { asUtf8 } from './input/encoding';
import { Head } from './input/head';
import { Input, type ReadOptions } from './input/input';
import { unpackedChunks, type Chunks, type Source } from './input/source';
import type { Network } from '../network/network';
import { NetworkBuilder } from './store/builder';

export { FORMAT_NAMES } from './formats';
export { DEFAULT_LIMITS, type Limits } from './limits';
export type { ReadOptions, Source };

/** The format is told from this much, or from more where comments or long lines fill it. */
const HEAD_BYTES = 2 ** 16;
const MOST_HEAD_BYTES = 2 ** 22;
const MOST_HEAD_LINES = 20_000;

/** Each graph of a file, as soon as it is read. */
export async function* readGraphs(source: Source, options: ReadOptions = {}): AsyncGenerator<Network, void> {
  const path = typeof source === 'string' ? source : source instanceof URL ? fileURLToPath(source) : undefined;
  const input = new Input(options.name ?? (path === undefined ? 'input' : basename(path)), options, options.name ?? path);
  const named = options.format === undefined ? undefined : formatNamed(options.format);
  const chunks = asUtf8(unpackedChunks(source, input), input);
  try {
    const mayWait = path === undefined && !ArrayBuffer.isView(source);
    const [start, head] = await readHead(chunks, extensionOf(path ?? input.name), mayWait);
    for await (const found of parse(named ?? detectFormat(head, input), input, head, start, chunks)) {
      for (const entry of found) {
        if (!('error' in entry)) yield entry;
        else if (options.onBadGraph) await options.onBadGraph(entry.name, entry.error);
        else throw entry.error;
      }
    }
  } finally {
    await chunks.return();
  }
}

/** The one graph of a file. A file of several is refused. */
export async function readGraph(source: Source, options: ReadOptions = {}): Promise<Network> {
  let only: Network | undefined;
  for await (const network of readGraphs(source, options)) {
    if (only) throw new BiconnectError('ambiguous-input', `${only.name.replace(/#\d+$/, '')}: holds several graphs. Read them with readGraphs.`);
    only = network;
  }
  if (!only) throw new BiconnectError('malformed-input', `${options.name ?? (typeof source === 'string' ? source : 'input')}: holds no graph.`);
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
    if ((typeof id === 'string' && !/\p{Cs}/u.test(id)) || typeof id === 'bigint' || Number.isFinite(id)) return builder.ids.ofText(String(id));
    throw input.malformed(`an id must be a well-formed string or a finite number, not ${typeof id === 'object' && id ? 'an object' : String(id)}.`);
  };
  for (const id of vertices) vertexOf(id);
  for (const pair of pairs) {
    if (typeof pair !== 'object' || pair?.length !== 2) throw input.malformed(`edge ${builder.edgeCount + 1} is not a pair of ids.`);
    builder.addEdge(vertexOf(pair[0]), vertexOf(pair[1]));
  }
  return builder.finish();
}

/** Whether a file in a folder should be taken for a graph, going by its extension. */
export function hasGraphExtension(path: string): boolean {
  const extension = extensionOf(path);
  return FORMATS.some(({ extensions }) => extensions.includes(extension));
}

async function readHead(chunks: Chunks, extension: string, mayWait: boolean): Promise<[Buffer, Head]> {
  const pieces: Buffer[] = [];
  let size = 0;
  let streaming = mayWait;
  for (let wanted = HEAD_BYTES; ; wanted *= 4) {
    let ended = false;
    while (size <= wanted && !ended) {
      const next = await chunks.next();
      if (next.done) ended = true;
      else size += pieces[pieces.push(next.value) - 1].length;
      if (streaming && !next.done && next.value.includes(10)) {
        // A generator at the other end of a pipe gets each result without filling the head first.
        const start = Buffer.concat(pieces);
        const head = new Head(start.toString('utf8', 0, wanted), false, extension);
        if (startsWithGraph6(head)) return [start, head];
        streaming = false;
      }
    }
    const start = Buffer.concat(pieces);
    const head = new Head(start.toString('utf8', 0, wanted), ended, extension);
    if (ended || head.content.length >= 8 || wanted >= MOST_HEAD_BYTES || head.lines.length > MOST_HEAD_LINES) return [start, head];
  }
}

/** Feeds the parser, and gives what it has found after each feed. */
async function* parse(format: Format, input: Input, head: Head, start: Buffer, chunks: Chunks): AsyncGenerator<Input['found']> {
  const parser = await format.open(input, head);
  let pending = [start];
  let size = start.length;
  for (let last = false; ; ) {
    const bytes = pending.length === 1 ? pending[0] : Buffer.concat(pending);
    let rest: Buffer;
    try {
      rest = bytes.subarray(parser(bytes, last));
    } finally {
      // Graphs that came before a fault are not lost with it.
      yield input.found.splice(0);
    }
    if (last) return;
    if (rest.length > input.limits.lineLength + 1) throw input.tooMuch('lineLength', input.line + 1);
    pending = rest.length > 0 ? [rest] : [];
    size = rest.length;
    // A long unfinished line is scanned again only once it has doubled, which keeps the time linear.
    const wanted = size < HEAD_BYTES ? size : Math.min(2 * size, input.limits.lineLength + 1);
    while (size <= wanted && !last) {
      const next = await chunks.next();
      if (next.done) last = true;
      else size += pending[pending.push(next.value) - 1].length;
    }
  }
}
