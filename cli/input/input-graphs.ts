import { basename } from 'node:path';
import { asBiconnectError, type BiconnectError } from '../../core/base/errors';
import { checkOption, declarationsOf } from '../../core/base/option-table';
import { formatNamed } from '../../core/formats/formats';
import { resolveLimits } from '../../core/formats/reading/limits';
import { READ_OPTIONS } from '../../core/formats/reading/options';
import { readGraphs, type ReadOptions } from '../../core/formats/reading/read';
import type { Network } from '../../core/network/network';
import { stopping, usageError } from '../ending';
import type { ReadFlags, SolveFlags } from '../flags';
import type { Progress } from '../terminal/progress';
import type { InputFile } from './input-files';

export interface InputGraph {
  name: string;
  stem: string;
  path: string;
  network: Network;
}

export interface Failure {
  name: string;
  error: BiconnectError;
}

/** It may throw only once `stopping` is aborted. */
export type Take = (graph: InputGraph | Failure) => Promise<void>;

/** Refuses flags that would be wrong for every file. */
export function readOptionsOf(flags: ReadFlags & Pick<SolveFlags, 'add'>): ReadOptions {
  if (flags.format !== undefined) formatNamed(flags.format);
  if (flags.nodes === '-') throw usageError('--nodes needs a file, not standard input.');
  if (flags.join?.includes('-')) throw usageError('--join needs a file, not standard input.');
  if (flags.snap !== undefined) checkOption('--snap', READ_OPTIONS.snap, flags.snap);
  const declared: ReadOptions = Object.fromEntries(declarationsOf(READ_OPTIONS).map(([name]) => [name, flags[name]]));
  const limits = resolveLimits({
    vertices: flags.maxVertices,
    edges: flags.maxEdges,
    bytes: flags.maxBytes,
    lineLength: flags.maxLineLength,
    nesting: flags.maxNesting,
  });
  return { ...declared, sites: flags.add !== undefined, limits, signal: stopping };
}

/** Hands over every graph of every file, and reads on only when `take` has resolved. What cannot be read takes its place as a failure. */
export async function readInputGraphs(
  files: InputFile[],
  options: ReadOptions,
  progress: Progress,
  take: Take,
): Promise<void> {
  for (const file of files) {
    stopping.throwIfAborted();
    if (file.error) await take({ name: file.name, error: file.error });
    else await readFile(file, options, progress, take);
  }
}

async function readFile(
  { path, name, stem }: InputFile,
  options: ReadOptions,
  progress: Progress,
  take: Take,
): Promise<void> {
  const graphs = readGraphs(path === '-' ? process.stdin : path, {
    ...options,
    // Left to itself, the reader uses the file's name for results and its whole path for messages.
    name: name === basename(path) ? undefined : name,
    onBadGraph: (name, error) => take({ name, error }),
    onProgress: (bytes, total) => progress.reading(name, bytes, total),
  });
  try {
    for await (const network of graphs)
      await take({ name: network.name, stem: stem + network.name.slice(name.length).replace('#', '-'), path, network });
  } catch (error) {
    stopping.throwIfAborted();
    await take({ name, error: asBiconnectError(error) });
  } finally {
    progress.doneReading();
  }
}
