import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { BiconnectError } from '../../core/base/errors';
import { KEY_PREFIX } from '../keys';
import { defineScript, type Script } from '../scripts';
import { ownBatchFolder, ownDataFolder } from './folders';
import { lockFile } from './lock';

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
  /** Whether the finished jobs in it are no longer to expire. */
  keepsJobs?: boolean;
  /** Its `maxmemory`. */
  mostBytes?: number;
}

/**
 * Runs the server until standard input closes, which the system sees to however the parent ends, and then removes the socket's folder.
 * The shell prints nothing, as a write to a dead parent would end it.
 */
const WATCHDOG = `
folder=$1; signal=$2; shift 2
umask 077
exec 4<&0
"$@" </dev/null 4<&- & server=$!
exec >/dev/null 2>&1
(read -r _ <&4; kill -$signal $server) & reader=$!
trap 'kill -$signal $server' HUP INT TERM
wait $server; status=$?
kill $reader
rm -rf "$folder"
exit $status
`;
const NOT_FOUND = 127;
/** A socket's whole path may have about 100 bytes. */
const MAX_PARENT_BYTES = 70;

/**
 * A batch is often interrupted to change an option or take out a file, and then its old jobs must not hold up the new ones.
 * Those that it submits again go on from their saved answers, and do not wait for the dead worker's locks.
 */
const CANCEL_OPEN = defineScript<null>(
  'cancelOpen',
  `
for _, id in ipairs(call('ZRANGE', OPEN, 0, -1)) do
  if exists(id) then settleCancelled(id, queueRetention()) else purge(id) end
end
`,
);

/** Takes the expiry off the jobs that ended under a retention. */
const KEEP_ENDED = defineScript<null>(
  'keepEnded',
  `
evenIfFull()
for _, outcome in ipairs(OUTCOMES) do
  for _, id in ipairs(call('ZRANGEBYSCORE', base .. 'jobs:' .. outcome, now(), '(+inf')) do
    for _, key in ipairs(keysOf(id)) do call('PERSIST', key) end
    call('HDEL', base .. id, 'expiresAt')
    call('ZADD', base .. 'jobs:' .. outcome, '+inf', id)
  end
end
for _, key in ipairs(bookkeeping()) do call('PERSIST', key) end
`,
);

/** A redis-server that has no TCP port, only a socket in a folder that is closed to other users. It does not outlive this process. */
export async function startPrivateRedis(options: PrivateRedisOptions = {}): Promise<PrivateRedis> {
  const { resumeKey, dataFolder, mostBytes = 0, keepsJobs = false } = options;
  if (process.platform === 'win32') throw failure('does not run on Windows, except in WSL');
  const lasting = dataFolder === undefined ? undefined : await ownDataFolder(dataFolder);
  const state = lasting ?? (resumeKey === undefined ? undefined : await ownBatchFolder(resumeKey));
  // The Redis of an owner that was killed may still be writing. Each holds this lock until it has ended.
  const writing = state && (await lockFile(join(state.path, 'redis.lock'), { wait: true }));
  const folder = await mkdtemp(join(Buffer.byteLength(tmpdir()) > MAX_PARENT_BYTES ? '/tmp' : tmpdir(), 'biconnect-'));
  const socket = join(folder, 'redis.sock');
  const settings = {
    port: '0',
    unixsocket: socket,
    unixsocketperm: '700',
    dir: state?.path ?? folder,
    maxmemory: String(Math.round(mostBytes)),
    save: '',
    appendonly: state === undefined ? 'no' : 'yes',
    ...(lasting === undefined && { appendfsync: 'no', 'auto-aof-rewrite-percentage': '0' }),
  };
  const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value]);
  // A batch's Redis never syncs, so it has written all that it confirmed, and can be killed. A server's may hold writes
  // back while the disk is busy, and must get to finish them.
  const signal = lasting === undefined ? 'KILL' : 'TERM';
  // Redis 8 does not start in a locale that is not installed.
  const env = { ...process.env, LC_ALL: 'C' };
  const command = ['-c', WATCHDOG, 'sh', folder, signal, 'redis-server', ...args];
  // Detached, so that Ctrl-C reaches only the parent, which still needs the server to hand its jobs back.
  const watchdog = spawn('/bin/sh', command, {
    detached: true,
    env,
    stdio: ['pipe', 'pipe', 'pipe', writing?.fd ?? 'ignore'],
  }) as ChildProcessWithoutNullStreams;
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
    if (state && state !== lasting && !keepState) await rm(state.path, { recursive: true, force: true });
    await Promise.all([writing?.close(), state?.lock.close()]);
  };
  const start = await Promise.race([ready, exited]);
  if (start !== 'ready') {
    // A batch's saved jobs may be what keeps Redis from starting, so they go, unless Redis is just not installed.
    await stop({ keepState: start === NOT_FOUND });
    throw failure(
      start === NOT_FOUND ? 'cannot start: redis-server is not installed' : `did not start: ${lastLine(log)}`,
    );
  }
  if (state !== lasting) await runOnEachQueue(socket, CANCEL_OPEN);
  if (lasting && keepsJobs) await runOnEachQueue(socket, KEEP_ENDED);
  const lost = new AbortController();
  void exited.then(() => stopping || lost.abort(failure(`has ended: ${lastLine(log)}`)));
  return { url: `unix://${socket.split('/').map(encodeURIComponent).join('/')}`, lost: lost.signal, stop };
}

async function runOnEachQueue(socket: string, { lua }: Script<null>): Promise<void> {
  const client = new Redis({ path: socket, retryStrategy: null }).on('error', () => undefined);
  try {
    const lists = await client.keys(`${KEY_PREFIX}:*}:jobs:*`);
    for (const base of new Set(lists.map((key) => key.slice(0, key.indexOf('}') + 2)))) await client.eval(lua, 1, base);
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
