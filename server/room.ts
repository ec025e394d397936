// A server that keeps its own jobs refuses new ones once it has no room, and never deletes one to make some.
import { statfs } from 'node:fs/promises';
import { Refusal } from './errors';
import type { ServerSettings } from './options';

/** An upload is written to Redis's log, and again when that is rewritten, and so is its answer. */
const DISK_FACTOR = 4;

export async function withRoom<T>(settings: ServerSettings, uploadBytes: number, submit: () => Promise<T>): Promise<T> {
  const { ownRedis, spareDiskBytes } = settings;
  if (ownRedis?.folder !== undefined) {
    const { bavail, bsize } = await statfs(ownRedis.folder);
    // Removing jobs is no remedy here: the log shrinks only when Redis rewrites it, after it has grown.
    if (bavail * bsize < spareDiskBytes + DISK_FACTOR * uploadBytes) throw noRoom('Free some space on its disk.');
  }
  return submit().catch((error: Refusal) => {
    throw ownRedis && error.code === 'redis-full'
      ? noRoom('Remove some jobs, or start it with a larger --storage.')
      : error;
  });
}

function noRoom(remedy: string): Refusal {
  return new Refusal(503, 'redis-full', `the server has no room for another job. ${remedy}`);
}
