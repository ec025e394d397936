import type { AddressInfo } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { BiconnectError } from '../core/base/errors';
import { connect } from '../producer';
import { DEFAULT_QUEUE } from '../queue/options';
import { createLog, LogOutlet } from '../worker/log';
import { buildApp } from './app';
import { ServerMetrics } from './metrics';
import { resolveServerOptions, type ServerOptions, type ServerSettings } from './options';
import { Spool } from './spool';
import { PATIENCE } from './threads/protocol';
import { Threads } from './threads/threads';

export interface RunningServer {
  readonly url: string;
  /** Takes no new requests, ends the streams and waits, and lets the other requests go on for the grace period. */
  close(): Promise<void>;
}

/** Serves the API and the console until `close` is called. Rejects within seconds if Redis is out of reach. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const settings = resolveServerOptions(options);
  const { redis, queue = DEFAULT_QUEUE } = settings;
  const metrics = new ServerMetrics(queue);
  const outlet = new LogOutlet();
  outlet.onDrop = (lines) => metrics.countDroppedLogLines(lines);
  const log = createLog(settings.logLevel, outlet);
  const spool = await Spool.open();
  const closing = new AbortController();
  const toClose: { close(): Promise<void> }[] = [outlet, spool];
  const release = async (): Promise<void> => {
    for (const part of toClose.splice(0).reverse()) await part.close();
  };
  try {
    const producer = await connect({ redis, queue, ...PATIENCE, onNotice: (message) => log.warn(message) });
    const threads = new Threads(settings);
    toClose.push(producer, threads);
    const app = await buildApp({ settings, producer, threads, spool, metrics, closing: closing.signal }, log);
    const url = await listen(app, settings);
    log.info({ url, queue }, 'server ready');
    return { url, close: () => drain(app, closing, settings.graceSeconds).finally(release) };
  } catch (error) {
    await release();
    throw error;
  }
}

async function listen(app: FastifyInstance, { host, port }: ServerSettings): Promise<string> {
  await app.ready();
  try {
    await app.listen({ host, port });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const advice = code === 'EADDRINUSE' ? 'Choose another --port, or 0 for any free one.' : 'Check --host and --port.';
    throw new BiconnectError('invalid-option', `cannot serve on ${host}:${port} (${code}). ${advice}`);
  }
  return `http://${host.includes(':') ? `[${host}]` : host}:${(app.server.address() as AddressInfo).port}`;
}

async function drain(app: FastifyInstance, closing: AbortController, graceSeconds: number): Promise<void> {
  closing.abort();
  // A connection that is kept alive would otherwise stay open after its last reply.
  const sweeper = setInterval(() => app.server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => app.server.closeAllConnections(), 1000 * graceSeconds);
  await app.close();
  clearInterval(sweeper);
  clearTimeout(deadline);
}
