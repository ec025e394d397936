// From an upload to what `submit` takes, as the command line does it from paths.
import { BiconnectError } from '../../core/base/errors';
import { READ_OPTIONS } from '../../core/formats/reading/options';
import { readGraphs, type ReadOptions } from '../../core/formats/reading/read';
import type { Network } from '../../core/network/network';
import { type Companion, readCandidates, readStart } from '../../core/solver/companions';
import type { Producer, SubmitOptions } from '../../producer';
import { withChanges } from '../../producer/input';
import type { UploadedFile, UploadTask } from './protocol';

export interface Read {
  readonly network: Network;
  readonly candidates?: Network;
  readonly options: SubmitOptions;
}

export async function readUpload(task: UploadTask, producer: () => Promise<Producer>): Promise<Read> {
  const { upload, options: given, limits, from, resume } = task;
  const { file, nodes, add, startFrom } = upload;
  const isForReading = (name: string): boolean => Object.hasOwn(READ_OPTIONS, name) || name === 'name';
  const part = (forReading: boolean): object =>
    Object.fromEntries(Object.entries(given).filter(([name]) => isForReading(name) === forReading));
  if (add && given.add) {
    throw new BiconnectError('invalid-option', 'add=any and the part "add" do not go together. Choose one.', {
      option: 'add',
    });
  }
  const reading: ReadOptions = { ...part(true), limits };
  const join = Object.entries(upload).flatMap(([key, table]) => (partOf(key) === 'join' ? companionOf(table!) : []));
  const withNodes: ReadOptions = { ...reading, join, nodes: nodes?.content, nodesName: nodes?.name };
  const stored = from === undefined ? undefined : await (await producer()).request(from, { resume });
  const network = stored
    ? { ...stored.network, name: given.name ?? stored.network.name }
    : await readOne({ ...file!, name: given.name ?? file!.name }, { ...withNodes, sites: Boolean(add ?? given.add) });
  const options = withChanges(stored?.options ?? {}, {
    ...part(false),
    ...(add && { add: await readCandidates(companionOf(add), network, reading) }),
    ...(startFrom && { startFrom: await readStart(companionOf(startFrom), network, reading) }),
  });
  return { network, candidates: typeof options.add === 'object' ? options.add : undefined, options };
}

/** A message about a file starts with its name. */
export function partAtFault({ message }: Error, { upload }: Partial<UploadTask>): string | undefined {
  const isNamed = (name: string): boolean => /^[:, ]/.test(message.slice(name.length)) && message.startsWith(name);
  const [part] = Object.entries(upload ?? {}).find(([, file]) => isNamed(file!.name)) ?? [];
  return part === 'file' ? undefined : part && partOf(part);
}

function partOf(key: string): string {
  return key.split(' ')[0];
}

function companionOf({ name, content }: UploadedFile): Companion {
  return { name, source: content };
}

async function readOne({ name, content }: UploadedFile, options: ReadOptions): Promise<Network> {
  let only: Network | undefined;
  for await (const network of readGraphs(content, { ...options, name })) {
    if (only)
      throw new BiconnectError('ambiguous-input', `${name}: holds several graphs, and one request makes one job.`);
    only = network;
  }
  if (!only) throw new BiconnectError('malformed-input', `${name}: holds no graph.`);
  return only;
}
