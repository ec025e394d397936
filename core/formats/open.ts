import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readHead } from './feed';
import { extensionOf } from './formats';
import { asUtf8 } from './input/encoding';
import type { Head } from './input/head';
import { Input, type ReadOptions, type Source } from './input/input';
import { peek, unpackedChunks, type Chunks } from './input/source';
import { readSheets, type Grid } from './workbook/read';
import { isZip, MOST_BYTES, tooLarge } from './workbook/unpack';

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
export async function openFile(source: Source, options: ReadOptions, label?: string): Promise<TextFile | Workbook> {
  const path = typeof source === 'string' ? source : source instanceof URL ? fileURLToPath(source) : undefined;
  const name = options.name ?? (path === undefined ? 'input' : basename(path));
  label ??= options.name ?? path ?? name;
  const input = new Input(name, options, label);
  const [magic, bytes] = await peek(unpackedChunks(source, input));
  if (isZip(magic)) return { input, label, sheets: await readSheets(await allOf(bytes, input), input) };
  const chunks = asUtf8(bytes, input);
  try {
    const mayWait = path === undefined && !ArrayBuffer.isView(source);
    const [start, head] = await readHead(chunks, extensionOf(path ?? name), mayWait);
    return { input, head, start, chunks };
  } catch (error) {
    await bytes.return();
    throw error;
  }
}

/** A zip archive lists its parts at its end. */
async function allOf(chunks: Chunks, input: Input): Promise<Buffer> {
  const pieces = [];
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > MOST_BYTES) throw tooLarge(input, `it is over ${MOST_BYTES / 2 ** 20} MB`);
    pieces.push(chunk);
  }
  return Buffer.concat(pieces);
}
