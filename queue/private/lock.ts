// Locks that the system holds. They end with their process however that ends, and count between containers too.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants, type FileHandle, open, stat } from 'node:fs/promises';

/** macOS has no `flock` program, but can lock a file as it opens it. Node has no name for this flag. */
const O_EXLOCK = 0x20;
const FLAGS = constants.O_RDWR | constants.O_CREAT | constants.O_NOFOLLOW;
const PRIVATE = 0o600;

/**
 * Makes the file if need be. The lock lasts until the handle is closed, here and in each child that was given it.
 * Undefined if another has it, or has deleted the file meanwhile.
 */
export async function lockFile(path: string, { wait = false } = {}): Promise<FileHandle | undefined> {
  const file = await (process.platform === 'darwin' ? openLocked(path, wait) : openAndLock(path, wait));
  if (file === undefined) return undefined;
  const [held, named] = await Promise.all([file.stat(), stat(path).catch(() => undefined)]);
  return held.ino === named?.ino ? file : file.close().then(() => undefined);
}

async function openLocked(path: string, wait: boolean): Promise<FileHandle | undefined> {
  return open(path, FLAGS | O_EXLOCK | (wait ? 0 : constants.O_NONBLOCK), PRIVATE).catch((error) => {
    if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
    return undefined;
  });
}

/** A lock belongs to the open file, so it outlasts the program that took it. */
async function openAndLock(path: string, wait: boolean): Promise<FileHandle | undefined> {
  const file = await open(path, FLAGS, PRIVATE);
  let status: unknown;
  try {
    [status] = await once(spawn('flock', wait ? ['0'] : ['-n', '0'], { stdio: [file.fd, 'ignore', 'ignore'] }), 'exit');
  } catch {
    throw new Error('the program flock is missing');
  } finally {
    if (status !== 0) await file.close();
  }
  if (status !== 0 && status !== 1) throw new Error('its file system has no locks');
  return status === 0 ? file : undefined;
}
