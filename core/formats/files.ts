import { randomBytes } from 'node:crypto';
import { constants, createWriteStream, fstatSync, rmSync, type BigIntStats } from 'node:fs';
import { access, chmod, readlink, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { getSystemErrorMap } from 'node:util';
import { createGzip } from 'node:zlib';
import { BiconnectError } from '../base/errors';

export type Content = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

const BATCH_CHARACTERS = 2 ** 16;
const MOST_LINKS = 40;

export function describeSystemError(error: unknown): string {
  const { code, errno, message } = error as NodeJS.ErrnoException;
  return code === 'EISDIR' ? 'it is a folder' : (getSystemErrorMap().get(errno ?? 0)?.[1] ?? message);
}

function unwritable(path: string, reason: string, cause?: unknown): BiconnectError {
  return new BiconnectError('unwritable-output', `${path}: cannot be written: ${reason}.`, { cause });
}

/**
 * Writes a file so that it appears whole or not at all, gzipped if its name ends in ".gz". A symbolic link is followed and stays.
 * What cannot be replaced (a device, a pipe, the process's own standard output) is written to directly.
 */
export async function writeWhole(path: string, content: Content): Promise<void> {
  const chunks = /\.gz$/i.test(path) ? gzipped(content) : batched(content);
  try {
    const status = await statusOf(path);
    const own = status && ownStream(status);
    if (own) await writeToStream(own, chunks);
    else if (status && !status.isFile()) await pipeline(chunks, createWriteStream(path));
    else await replace(await finalPath(path), chunks, status);
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall === undefined
      ? error
      : unwritable(path, describeSystemError(error), error);
  }
}

/** Writes to a stream at its own pace, and leaves it open. */
export async function writeToStream(stream: Writable, content: Content): Promise<void> {
  // A failure arrives through the write's callback, and as an event that must not go unheard.
  const ignore = (): void => undefined;
  stream.on('error', ignore);
  for await (const chunk of batched(content)) {
    await new Promise<void>((done, fail) => stream.write(chunk, (error) => (error ? fail(error) : done())));
  }
  stream.off('error', ignore);
}

/** Files still being written. `process.exit` runs no `finally`, so a listener removes them. */
const drafts = new Set<string>();

function removeDrafts(): void {
  for (const draft of drafts) rmSync(draft, { force: true });
}

async function replace(
  path: string,
  chunks: AsyncIterable<string | Uint8Array>,
  old: BigIntStats | undefined,
): Promise<void> {
  const draft = join(dirname(path), `.biconnect-${randomBytes(6).toString('hex')}.tmp`);
  const mode = old && Number(old.mode) & 0o777;
  if (old) await access(path, constants.W_OK);
  if (drafts.add(draft).size === 1) process.on('exit', removeDrafts);
  const stream = createWriteStream(draft, { flags: 'wx', mode, flush: true });
  const closed = new Promise<void>((done) => stream.once('close', done));
  try {
    await pipeline(chunks, stream);
    if (mode !== undefined) await chmod(draft, mode);
    await rename(draft, path);
  } catch (error) {
    await closed;
    await rm(draft, { force: true });
    throw error;
  } finally {
    drafts.delete(draft);
    if (drafts.size === 0) process.off('exit', removeDrafts);
  }
}

async function* batched(content: Content): AsyncGenerator<string | Uint8Array> {
  if (typeof content === 'string' || ArrayBuffer.isView(content)) return yield content;
  if (Symbol.asyncIterator in content) return yield* content;
  let batch = '';
  for (const piece of content) {
    if (typeof piece === 'string' && (batch += piece).length < BATCH_CHARACTERS) continue;
    if (batch !== '') yield batch;
    if (typeof piece !== 'string') yield piece;
    batch = '';
  }
  if (batch !== '') yield batch;
}

async function* gzipped(content: Content): AsyncGenerator<Uint8Array> {
  const gzip = createGzip();
  // A failure destroys the stream, and so surfaces in the loop.
  pipeline(batched(content), gzip).catch(() => undefined);
  yield* gzip as AsyncIterable<Uint8Array>;
}

function statusOf(path: string): Promise<BigIntStats | undefined> {
  return stat(path, { bigint: true }).catch(() => undefined);
}

function identityOf(status: BigIntStats): string {
  return `${status.dev}:${status.ino}`;
}

function descriptorIdentity(descriptor: number): string | undefined {
  try {
    return identityOf(fstatSync(descriptor, { bigint: true }));
  } catch {
    return undefined;
  }
}

function ownStream(status: BigIntStats): Writable | undefined {
  if (identityOf(status) === descriptorIdentity(1)) return process.stdout;
  return identityOf(status) === descriptorIdentity(2) ? process.stderr : undefined;
}

/** Where a path leads once every link is followed. Neither the file nor its folder need exist. */
async function finalPath(path: string, links: number = 0): Promise<string> {
  if (links > MOST_LINKS) throw unwritable(path, 'its symbolic links form a loop');
  const parent = dirname(path);
  const folder = await realpath(parent).catch(() => (parent === path ? path : finalPath(parent, links)));
  const target = await readlink(path).catch(() => undefined);
  return target === undefined ? join(folder, basename(path)) : finalPath(resolve(folder, target), links + 1);
}

/** Keeps the outputs of one run from replacing its inputs or each other, under whatever names they go. */
export class OutputGuard {
  /** What each file is used for, by inode and by final path. */
  private readonly uses = new Map<string, string>();

  /** Call it for every input before the first `claim`. "-" is standard input. */
  async protect(path: string): Promise<void> {
    const status = path === '-' ? undefined : await statusOf(path);
    const identity = path === '-' ? descriptorIdentity(0) : status && identityOf(status);
    if (identity) this.uses.set(identity, path === '-' ? 'standard input' : `the input ${path}`);
  }

  /** Reserves a path for one output, and checks that it can be written. `folderComesLater` allows a folder that is yet to be made. */
  async claim(path: string, folderComesLater: boolean = false): Promise<void> {
    const status = await statusOf(path);
    if (status?.isDirectory()) throw unwritable(path, 'it is a folder');
    if (status && !status.isFile()) return;
    const final = await finalPath(path);
    const keys = status ? [final, identityOf(status)] : [final];
    const use = keys.map((key) => this.uses.get(key)).find((found) => found !== undefined);
    if (use) throw unwritable(path, `it would replace ${use}`);
    for (const key of keys) this.uses.set(key, `the output ${path}`);
    try {
      await access(dirname(final), constants.W_OK);
      if (status) await access(final, constants.W_OK);
    } catch (error) {
      const missing = (error as NodeJS.ErrnoException).code === 'ENOENT';
      if (!(missing && folderComesLater))
        throw unwritable(path, missing ? 'its folder does not exist' : describeSystemError(error), error);
    }
  }
}
