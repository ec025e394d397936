import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { lstat, mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir, userInfo } from 'node:os';
import { join, resolve as absolute } from 'node:path';
import { Redis } from 'ioredis';
import { BiconnectError } from '../core/base/errors';
import { KEY_PREFIX } from './keys';
import { DEFAULT_RETENTION_SECONDS } from './options';
import { defineScript } from './scripts';

export interface PrivateRedis {
  url: string;
  /** Aborts if the server ends before `stop` is called. */
  lost: AbortSignal;
  /** With `keepState`, a later server with the same `resumeKey` starts with the same jobs, those that were not over as cancelled. */
  stop(options?: { keepState?: boolean }): Promise<void>;
}

export interface PrivateRedisOptions {
  /** Names a batch. */
  resumeKey?: string;
  /** The user's own folder, made if need be, where the jobs last. Nothing in it is deleted or cancelled. */
  dataFolder?: string;
}

/**
 * Runs the server until standard input closes, which the system sees to however the parent ends, and then removes the socket's folder.
 * The shell prints nothing, as a write to a dead parent would end it.
 */
const WATCHDOG = `
folder=$1; signal=$2; shift 2
exec 3<&0
"$@" </dev/null 3<&- & server=$!
exec >/dev/null 2>&1
(read -r _ <&3; kill -$signal $server) & reader=$!
trap 'kill -$signal $server' HUP INT TERM
wait $server; status=$?
kill $reader
rm -rf "$folder"
exit $status
`;
const NOT_FOUND = 127;
/** A socket's whole path may have about 100 bytes. */
const MAX_PARENT_BYTES = 70;

const claimed = new Set<string>();

const OPEN_JOBS = 'jobs:open';
const CANCEL_OPEN = defineScript<null>(
  'cancelOpen',
  `
for _, id in ipairs(call('ZRANGE', OPEN, 0, -1)) do
  if exists(id) then settleCancelled(id, ARGV[1]) else purge(id) end
end
`,
);

/** A redis-server that has no TCP port, only a socket in a folder that is closed to other users. It does not outlive this process. */
export async function startPrivateRedis({ resumeKey, dataFolder }: PrivateRedisOptions = {}): Promise<PrivateRedis> {
  const lasting = dataFolder === undefined ? undefined : await claimDataFolder(dataFolder);
  const folder = await mkdtemp(join(Buffer.byteLength(tmpdir()) > MAX_PARENT_BYTES ? '/tmp' : tmpdir(), 'biconnect-'));
  const socket = join(folder, 'redis.sock');
  const state = lasting ?? (resumeKey === undefined ? undefined : await claimStateFolder(resumeKey));
  const settings = {
    port: '0',
    unixsocket: socket,
    unixsocketperm: '700',
    dir: state ?? folder,
    save: '',
    appendonly: state === undefined ? 'no' : 'yes',
    ...(lasting === undefined && { appendfsync: 'no', 'auto-aof-rewrite-percentage': '0' }),
  };
  const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value]);
  // A Redis that never syncs has written all that it confirmed. One that does holds writes back while the disk is busy.
  const signal = lasting === undefined ? 'KILL' : 'TERM';
  // Detached, so that Ctrl-C reaches only the parent, which still needs the server to hand its jobs back.
  // Redis 8 does not start in a locale that is not installed.
  const env = { ...process.env, LC_ALL: 'C' };
  const command = ['-c', WATCHDOG, 'sh', folder, signal, 'redis-server', ...args];
  const watchdog = spawn('/bin/sh', command, { detached: true, env });
  watchdog.stdin.on('error', () => undefined);
  const exited = new Promise<number | null>((resolve) =>
    watchdog.once('close', resolve).once('error', () => resolve(NOT_FOUND)),
  );
  let log = '';
  const ready = new Promise<'ready'>((resolve) => {
    const read = (text: Buffer): void => {
      log = (log + String(text)).slice(-2000);
      if (/ready to accept connections/i.test(log)) resolve('ready');
    };
    watchdog.stdout.on('data', read);
    watchdog.stderr.on('data', read);
  });

  let stopping = false;
  const stop: PrivateRedis['stop'] = async ({ keepState = false } = {}) => {
    stopping = true;
    watchdog.stdin.end();
    await exited;
    await rm(folder, { recursive: true, force: true });
    if (state === undefined) return;
    await rm(keepState || state === lasting ? join(state, 'owner') : state, { recursive: true, force: true });
  };
  const start = await Promise.race([ready, exited]);
  if (start !== 'ready') {
    // Otherwise the state may be what keeps it from starting.
    await stop({ keepState: start === NOT_FOUND });
    throw failure(
      start === NOT_FOUND ? 'cannot start: redis-server is not installed' : `did not start: ${lastLine(log)}`,
    );
  }
  if (state !== lasting) await cancelOpenJobs(socket);
  const lost = new AbortController();
  void exited.then(() => stopping || lost.abort(failure(`has ended: ${lastLine(log)}`)));
  return { url: `unix://${socket.split('/').map(encodeURIComponent).join('/')}`, lost: lost.signal, stop };
}

/**
 * A batch is often interrupted to change an option or take out a file, and then its old jobs must not hold up the new ones.
 * Those that it submits again go on from their saved answers, and do not wait for the dead worker's locks.
 */
async function cancelOpenJobs(socket: string): Promise<void> {
  const client = new Redis({ path: socket, retryStrategy: null }).on('error', () => undefined);
  try {
    for (const key of await client.keys(`${KEY_PREFIX}:*:${OPEN_JOBS}`)) {
      await client.eval(CANCEL_OPEN.lua, 1, key.slice(0, -OPEN_JOBS.length), 1000 * DEFAULT_RETENTION_SECONDS);
    }
  } finally {
    client.disconnect();
  }
}

function failure(what: string): BiconnectError {
  return new BiconnectError('redis-unreachable', `the private Redis ${what}. You can name another Redis with --redis.`);
}

function lastLine(log: string): string {
  return log.trim().split('\n').at(-1) ?? '';
}

/** Undefined if the folder is in use or is not ours alone. The batch then runs all the same, but cannot be resumed. */
async function claimStateFolder(resumeKey: string): Promise<string | undefined> {
  try {
    const { uid } = userInfo();
    const home = join(tmpdir(), `biconnect-batches-${uid}`);
    await mkdir(home, { recursive: true, mode: 0o700 });
    const found = await lstat(home);
    if (!found.isDirectory() || found.uid !== uid || (found.mode & 0o077) !== 0) return undefined;
    await removeAbandoned(home);

    const folder = join(home, createHash('sha256').update(resumeKey).digest('hex').slice(0, 24));
    await mkdir(folder, { recursive: true });
    return (await claim(folder)) ? folder : undefined;
  } catch {
    return undefined;
  }
}

async function claimDataFolder(given: string): Promise<string> {
  const folder = absolute(given);
  const isOurs = await mkdir(folder, { recursive: true, mode: 0o700 })
    .then(() => claim(folder))
    .catch((error) => {
      const { code } = error as NodeJS.ErrnoException;
      throw new BiconnectError('unwritable-output', `cannot keep jobs in ${given} (${code}).`);
    });
  if (isOurs) return folder;
  const advice = `Stop that, or choose another folder. If there is none, delete ${join(given, 'owner')}.`;
  throw new BiconnectError('invalid-option', `${given} is in use by another biconnect. ${advice}`);
}

/** False if a live process has it. */
async function claim(folder: string): Promise<boolean> {
  if (await isOwned(folder)) return false;
  await rm(join(folder, 'owner'), { force: true });
  await writeFile(join(folder, 'owner'), String(process.pid), { flag: 'wx' });
  claimed.add(folder);
  return true;
}

async function removeAbandoned(home: string): Promise<void> {
  for (const name of await readdir(home)) {
    const folder = join(home, name);
    const changedAt = (await lstat(folder).catch(() => undefined))?.mtimeMs ?? Infinity;
    const isOld = changedAt < Date.now() - 1000 * DEFAULT_RETENTION_SECONDS;
    if (isOld && !(await isOwned(folder))) await rm(folder, { recursive: true, force: true });
  }
}

async function isOwned(folder: string): Promise<boolean> {
  try {
    const owner = Number(await readFile(join(folder, 'owner'), 'utf8'));
    // In a container, each start has the same process id. Signal 0 only asks whether the process is there.
    return owner === process.pid ? claimed.has(folder) : owner > 0 && process.kill(owner, 0);
  } catch {
    return false;
  }
}
