import { once } from 'node:events';
import { startPrivateRedis } from '../../queue/private-redis';
import { startServer } from '../../server';
import { resolveServerOptions, type ServerOptions } from '../../server/options';
import { startWorker } from '../../worker';
import { DONE, Interruption, stop, stopOnSignals, stopping, usageError } from '../ending';
import { print, tell } from '../terminal/terminal';

const OWN_FLAGS = ['data', 'threads', 'memory', 'retention', 'metricsPort'] as const;

interface Flags extends Omit<ServerOptions, 'token' | 'graceSeconds'> {
  grace?: number;
  data?: string;
  threads?: number;
  memory?: number;
  retention?: number;
  metricsPort?: number;
}

export async function run(flags: Flags): Promise<number> {
  const options = { ...flags, token: process.env.BICONNECT_TOKEN, graceSeconds: flags.grace };
  const { logLevel } = resolveServerOptions(options);
  stopOnSignals();
  // Asking for a folder outweighs an address that merely stands in the environment.
  const named = flags.redis ?? (flags.data === undefined ? process.env.REDIS_URL || undefined : undefined);
  if (named !== undefined) {
    const own = OWN_FLAGS.find((flag) => flags[flag] !== undefined)?.replace('Port', '-port');
    if (own === undefined) return serve({ ...options, redis: named });
    throw usageError(
      `--${own} is for the server's own Redis and worker, and with --redis or REDIS_URL it starts neither.`,
    );
  }

  const { queue, data, threads, memory, retention, metricsPort = false } = flags;
  const redis = await startPrivateRedis({ dataFolder: data });
  redis.lost.addEventListener('abort', () => stop(redis.lost.reason));
  try {
    const sizes = { threads, memoryMegabytes: memory, retentionSeconds: retention };
    const worker = await startWorker({ redis: redis.url, queue, ...sizes, metricsPort, logLevel });
    const notice = data === undefined ? 'jobs end with this server. To keep them, add --data FOLDER.' : undefined;
    // A running job goes back into the queue with its best answer, so nothing is gained by waiting for it.
    return await serve({ ...options, redis: redis.url }, notice).finally(() => worker.close({ graceSeconds: 0 }));
  } finally {
    await redis.stop();
  }
}

async function serve(options: ServerOptions, notice?: string): Promise<number> {
  const server = await startServer(options);
  await print([`The console and the API are at ${server.url}`]);
  if (notice !== undefined) tell(`notice: ${notice}`);
  if (!stopping.aborted) await once(stopping, 'abort');
  await server.close();
  if (!(stopping.reason instanceof Interruption)) throw stopping.reason;
  return DONE;
}
