import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { connect } from '../producer';
import { DEFAULT_QUEUE } from '../queue/options';
import { listen } from '../worker/monitoring/http';
import { createLog, LogOutlet } from '../worker/monitoring/log';
import { buildApp } from './app';
import { ServerMetrics } from './metrics';
import { resolveServerOptions, type ServerOptions } from './options';
import { Spool } from './requests/spool';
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
    const { host, port } = settings;
    await app.ready();
    const closeIdle = idleCloser(app);
    const url = await listen(app.server, settings, '', () => app.listen({ host, port }));
    log.info({ url, queue }, 'server ready');
    return { url, close: () => drain(app, closing, closeIdle, settings.graceSeconds).finally(release) };
  } catch (error) {
    await release();
    throw error;
  }
}

/** Node does not count a connection as idle before its first request, and browsers open some in advance. */
function idleCloser({ server }: FastifyInstance): () => void {
  const sockets = new Set<Socket>();
  server.on('connection', (socket: Socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));
  return () => {
    server.closeIdleConnections();
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
  };
}

async function drain(
  app: FastifyInstance,
  closing: AbortController,
  closeIdle: () => void,
  graceSeconds: number,
): Promise<void> {
  closing.abort();
  // A connection that is kept alive would otherwise stay open after its last reply.
  const sweeper = setInterval(closeIdle, 50);
  const deadline = setTimeout(() => app.server.closeAllConnections(), 1000 * graceSeconds);
  await app.close();
  clearInterval(sweeper);
  clearTimeout(deadline);
}
