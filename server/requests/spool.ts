// Uploads and downloads pass through files, so that a slow client holds no memory.
import { type FileHandle, mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { own, removeAbandoned } from '../../queue/private/folders';
import { Refusal } from '../errors';

/** A file up to this size stays in memory. */
export const SMALL_BYTES: number = 2 ** 16;
/** With the size of one upload, this bounds the disk that they take. */
const MOST_FILES = 64;

const PREFIX = 'biconnect-server-';

/** Bytes, or the path of a file of the spool. It is never a path that a client gave. */
export type Spooled = Uint8Array | string;

export class Spool {
  private readonly inUse = new Set<string>();
  private made = 0;

  private constructor(
    private readonly folder: string,
    private readonly lock: FileHandle | undefined,
  ) {}

  /** It clears away what killed servers left, where the system has locks to tell those by. */
  static async open(): Promise<Spool> {
    await removeAbandoned(tmpdir(), PREFIX, 0).catch(() => undefined);
    const folder = await mkdtemp(join(tmpdir(), PREFIX));
    return new Spool(folder, (await own(folder).catch(() => undefined))?.lock);
  }

  /** A path that is the caller's until `release`. */
  reserve(): string {
    if (this.inUse.size >= MOST_FILES) {
      throw new Refusal(
        429,
        'too-many-requests',
        `${MOST_FILES} large files are under way already. Try again shortly.`,
      );
    }
    const path = join(this.folder, String(++this.made));
    this.inUse.add(path);
    return path;
  }

  async release(file: Spooled | undefined): Promise<void> {
    if (typeof file === 'string' && this.inUse.delete(file)) await rm(file, { force: true });
  }

  /** Leaves nothing behind if it fails. */
  async store(chunks: AsyncIterable<Uint8Array>): Promise<Spooled> {
    let path: string | undefined;
    try {
      return await gather(chunks, () => (path = this.reserve()));
    } catch (error) {
      await this.release(path);
      throw error;
    }
  }

  close(): Promise<void> {
    return rm(this.folder, { recursive: true, force: true }).finally(() => this.lock?.close());
  }
}

/** The bytes if they are few, and otherwise the file that they were written to. Small chunks are written together. */
export async function gather(
  chunks: AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>,
  pathOf: () => string,
): Promise<Spooled> {
  const held: Uint8Array[] = [];
  let heldBytes = 0;
  let spill: { path: string; file: FileHandle } | undefined;
  const write = async (): Promise<void> => {
    const path = spill?.path ?? pathOf();
    spill ??= { path, file: await open(path, 'w').catch(noRoom) };
    await spill.file.appendFile(Buffer.concat(held.splice(0))).catch(noRoom);
    heldBytes = 0;
  };
  try {
    for await (const chunk of chunks) {
      held.push(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
      if ((heldBytes += held.at(-1)!.length) > SMALL_BYTES) await write();
    }
    if (spill) await write();
  } finally {
    await spill?.file.close();
  }
  // A small Buffer is a view of a shared pool, all of which would be copied to a thread.
  return spill?.path ?? new Uint8Array(Buffer.concat(held));
}

function noRoom({ code }: NodeJS.ErrnoException): never {
  throw new Refusal(503, 'unwritable-output', `the server cannot write to its temporary folder (${code}).`);
}
