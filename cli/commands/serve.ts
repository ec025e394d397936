import { once } from 'node:events';
import { join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { flagOf } from '../../core/base/flags';
import { startPrivateRedis } from '../../queue/private/redis';
import { startServer } from '../../server';
import { resolveServerOptions, type ServerOptions } from '../../server/options';
import { keptToken, makeToken } from '../../server/token';
import { startWorker, type WorkerOptions } from '../../worker';
import { MEGABYTE } from '../../worker/intake';
import { usableMemory } from '../../worker/machine';
import { resolveWorkerOptions } from '../../worker/options';
import { DONE, Interruption, stop, stopOnSignals, stopping, usageError } from '../ending';
import type { MachineFlags } from '../flags';
import { print, tell } from '../terminal/terminal';

const OWN_FLAGS = ['data', 'temporary', 'storage', 'threads', 'memoryMegabytes', 'retention', 'metricsPort'] as const;
/** Of the machine's memory. The worker takes the other three quarters. */
const STORAGE_SHARE = 0.25;
/** An empty Redis takes about one. */
const LEAST_STORAGE_MEGABYTES = 4;

interface Flags extends Omit<ServerOptions, 'token'>, MachineFlags {
  token: boolean;
  data?: string;
  temporary?: boolean;
  storage?: number;
  retention?: number;
  metricsPort?: number;
}

export async function run(flags: Flags): Promise<number> {
  const given = process.env.BICONNECT_TOKEN || undefined;
  if (given !== undefined && !flags.token) throw usageError('--no-token does not go with BICONNECT_TOKEN.');
  const options = { ...flags, token: flags.token ? (given ?? makeToken()) : undefined };
  resolveServerOptions(options);
  stopOnSignals();
  const folder = flags.temporary ? undefined : (flags.data ?? usualFolder());
  const tokenFile =
    folder !== undefined && flags.token && given === undefined ? resolve(join(folder, 'token')) : undefined;
  const serveOn = (redis: Pick<ServerOptions, 'redis' | 'ownRedis'>): Promise<number> =>
    serve({ ...options, ...redis }, tokenFile);

  // Saying where the jobs go outweighs an address that merely stands in the environment.
  const named =
    flags.redis ?? (flags.data === undefined && !flags.temporary ? process.env.REDIS_URL || undefined : undefined);
  if (named === undefined) return withOwnQueue(flags, folder, (redis) => serveOn({ redis, ownRedis: { folder } }));
  const own = OWN_FLAGS.find((flag) => flags[flag] !== undefined);
  if (own === undefined) return serveOn({ redis: named });
  throw usageError(
    `${flagOf(own.replace('Megabytes', ''))} is for the server's own Redis and worker, and with --redis or REDIS_URL it starts neither.`,
  );
}

function usualFolder(): string {
  return process.env.BICONNECT_DATA || envPaths('biconnect', { suffix: '' }).data;
}

async function withOwnQueue(
  flags: Flags,
  dataFolder: string | undefined,
  use: (redis: string) => Promise<number>,
): Promise<number> {
  const { retention = Infinity } = flags;
  const settings = resolveWorkerOptions({
    metricsPort: false,
    logLevel: 'warn',
    ...flags,
    retentionSeconds: retention,
  } as WorkerOptions);
  const { storage = (STORAGE_SHARE * usableMemory()) / MEGABYTE } = flags;
  if (storage < LEAST_STORAGE_MEGABYTES) throw usageError(`--storage must be at least ${LEAST_STORAGE_MEGABYTES}.`);
  const redis = await startPrivateRedis({
    dataFolder,
    mostBytes: storage * MEGABYTE,
    keepsJobs: retention === Infinity,
  });
  redis.lost.addEventListener('abort', () => stop(redis.lost.reason));
  try {
    const worker = await startWorker({ redis: redis.url, queue: flags.queue, ...settings });
    tell(`notice: jobs ${dataFolder === undefined ? 'end with this server' : `are kept in ${resolve(dataFolder)}`}.`);
    // A running job goes back into the queue with its best answer, so nothing is gained by waiting for it.
    return await use(redis.url).finally(() => worker.close({ graceSeconds: 0 }));
  } finally {
    await redis.stop();
  }
}

async function serve(options: ServerOptions, tokenFile: string | undefined): Promise<number> {
  const token = tokenFile === undefined ? options.token : await keptToken(tokenFile);
  const server = await startServer({ ...options, token });
  // A token that was set stays out of the logs. A browser does not send what follows the #, so no proxy logs this one.
  const isMade = token !== undefined && !process.env.BICONNECT_TOKEN;
  await print(
    isMade
      ? [
          `Open the console at ${server.url}/#token=${encodeURIComponent(token)}`,
          `The API is at ${server.url} and needs that token${tokenFile ? `, which is kept in ${tokenFile}` : ''}`,
        ]
      : [`The console and the API are at ${server.url}`],
  );
  if (!stopping.aborted) await once(stopping, 'abort');
  await server.close();
  if (!(stopping.reason instanceof Interruption)) throw stopping.reason;
  return DONE;
}
