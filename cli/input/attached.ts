// The files of --add and --start-from, which go with each graph.
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { BiconnectError } from '../../core/base/errors';
import { describeSystemError } from '../../core/formats/files';
import type { ReadOptions } from '../../core/formats/reading/read';
import type { Network } from '../../core/network/network';
import { refuseConflicts } from '../../core/problem/goal/options';
import { type Companion, readCandidates, readStart } from '../../core/solver/companions';
import { resolveOptions, type Settings, type SolveOptions } from '../../core/solver/options';
import type { ReadFlags, SolveFlags } from '../flags';
import { NAME } from '../output/targets';

export interface Attached {
  add?: Network;
  startFrom?: SolveOptions['startFrom'];
}

export function settingsOf(flags: SolveFlags): Settings {
  refuseConflicts(flags);
  return resolveOptions({ ...flags, add: flags.add === 'any' ? 'any' : undefined, startFrom: undefined });
}

/** Every file that is read beside the graphs. Each may hold {name}, but for the nodes and the joined tables. */
export function companionPaths({ add, startFrom, nodes, join = [] }: SolveFlags & ReadFlags): string[] {
  return [add === 'any' ? undefined : add, startFrom, nodes, ...join].filter((path) => path !== undefined);
}

/** Pipes, which give their bytes only once. */
const piped = new Map<string, Promise<Uint8Array>>();

export async function companionAt(path: string): Promise<Companion> {
  try {
    if (path !== '-' && (await stat(path)).isFile()) return { source: path };
    if (!piped.has(path)) piped.set(path, buffer(path === '-' ? process.stdin : createReadStream(path)));
    return { source: await piped.get(path)!, name: path === '-' ? 'stdin' : path };
  } catch (cause) {
    throw new BiconnectError('unreadable-file', `${path}: cannot be read: ${describeSystemError(cause)}.`, { cause });
  }
}

export async function readAttached(
  network: Network,
  stem: string,
  flags: SolveFlags,
  options: ReadOptions,
): Promise<Attached> {
  const { add, startFrom } = flags;
  const open = (path: string): Promise<Companion> => companionAt(path.replaceAll(NAME, () => stem));
  return {
    ...(add !== undefined && add !== 'any' && { add: await readCandidates(await open(add), network, options) }),
    ...(startFrom !== undefined && { startFrom: await readStart(await open(startFrom), network, options) }),
  };
}
