// The folders in which a private Redis keeps its jobs: a server's, and a batch's. Each has one owner at a time.
import { createHash } from 'node:crypto';
import { chmod, type FileHandle, lstat, mkdir, readdir, rm } from 'node:fs/promises';
import { tmpdir, userInfo } from 'node:os';
import { join, resolve } from 'node:path';
import { BiconnectError } from '../../core/base/errors';
import { DEFAULT_RETENTION_SECONDS } from '../options';
import { lockFile } from './lock';

const OWNER = 'owner';
/** What we write into a data folder. The folder itself, and all else in it, is the user's. */
const OWN_ENTRIES = { [OWNER]: 0o600, appendonlydir: 0o700, 'appendonly.aof': 0o600, 'dump.rdb': 0o600 };

export interface OwnedFolder {
  readonly path: string;
  readonly lock: FileHandle;
}

export async function ownDataFolder(given: string): Promise<OwnedFolder> {
  const path = resolve(given);
  const owned = await own(path).catch((error: NodeJS.ErrnoException) => {
    const cause = error.code ?? error.message;
    throw new BiconnectError('unwritable-output', `cannot keep jobs in ${given} (${cause}). Choose another --data.`);
  });
  if (owned === undefined) {
    const advice = 'Stop that, or choose another folder with --data, or none with --temporary.';
    throw new BiconnectError('invalid-option', `${given} is in use by another biconnect. ${advice}`);
  }
  // Release 1 left them open to all.
  for (const [name, mode] of Object.entries(OWN_ENTRIES)) await chmod(join(path, name), mode).catch(() => undefined);
  return owned;
}

/** Undefined if the folder is in use or is not ours alone. The batch then runs all the same, but cannot be resumed. */
export async function ownBatchFolder(resumeKey: string): Promise<OwnedFolder | undefined> {
  try {
    const { uid } = userInfo();
    const home = join(tmpdir(), `biconnect-batches-${uid}`);
    await mkdir(home, { recursive: true, mode: 0o700 });
    const found = await lstat(home);
    if (!found.isDirectory() || found.uid !== uid || (found.mode & 0o077) !== 0) return undefined;
    await removeAbandoned(home, '', DEFAULT_RETENTION_SECONDS);
    return await own(join(home, createHash('sha256').update(resumeKey).digest('hex').slice(0, 24)));
  } catch {
    return undefined;
  }
}

/** The lock's file names its process, which tells an abandoned folder from one that is just being made. */
export async function own(path: string): Promise<OwnedFolder | undefined> {
  await mkdir(path, { recursive: true, mode: 0o700 });
  const lock = await lockFile(join(path, OWNER));
  await lock?.truncate();
  await lock?.write(String(process.pid)).catch(() => undefined);
  return lock && { path, lock };
}

/** Deletes this user's folders of that prefix whose owner has gone, and which have not changed for so many seconds. */
export async function removeAbandoned(parent: string, prefix: string, seconds: number): Promise<void> {
  for (const name of (await readdir(parent)).filter((each) => each.startsWith(prefix))) {
    const path = join(parent, name);
    const [folder, owner] = await Promise.all(
      [path, join(path, OWNER)].map((each) => lstat(each).catch(() => undefined)),
    );
    const isOurs = folder?.isDirectory() && folder.uid === process.getuid?.();
    if (!folder || !isOurs || folder.mtimeMs > Date.now() - 1000 * seconds || (seconds === 0 && !owner?.size)) continue;
    const lock = await lockFile(join(path, OWNER)).catch(() => undefined);
    if (lock) await rm(path, { recursive: true, force: true }).finally(() => lock.close());
  }
}
