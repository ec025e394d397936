import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { BiconnectError } from '../../core/base/errors';

export interface Probes {
  metrics(): Promise<{ text: string; contentType: string }>;
  /** Why the worker cannot take jobs, or undefined if it can. */
  whyNotReady(): Promise<string | undefined>;
}

export interface MetricsServer {
  url: string;
  close(): void;
}

interface Reply {
  status: number;
  text: string;
  contentType?: string;
}

export async function serveMetrics(host: string, port: number, probes: Probes): Promise<MetricsServer> {
  const server = createServer((request, response) => {
    void answer(request, probes)
      .catch((): Reply => ({ status: 500, text: 'internal error\n' }))
      .then(({ status, text, contentType = 'text/plain' }) =>
        response.writeHead(status, { 'content-type': contentType }).end(text),
      );
  });
  const url = await listen(server, { host, port }, 'metrics-', () => once(server.listen(port, host), 'listening'));
  return { url: `${url}/metrics`, close: () => server.close().closeAllConnections() };
}

/** Returns the server's address. The flags for its host and port start with `prefix`. */
export async function listen(
  server: Server,
  { host, port }: { host: string; port: number },
  prefix: string,
  start: () => Promise<unknown>,
): Promise<string> {
  await start().catch(({ code }: NodeJS.ErrnoException) => {
    const advice =
      code === 'EADDRINUSE'
        ? `Choose another --${prefix}port, or 0 for any free one.`
        : `Check --${prefix}host and --${prefix}port.`;
    throw new BiconnectError('invalid-option', `cannot serve on ${host}:${port} (${code}). ${advice}`);
  });
  return `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
}

async function answer({ method, url = '' }: IncomingMessage, probes: Probes): Promise<Reply> {
  if (method !== 'GET' && method !== 'HEAD') return { status: 405, text: 'only GET\n' };
  switch (url.split('?')[0]) {
    case '/metrics':
      return { status: 200, ...(await probes.metrics()) };
    case '/healthz':
      return { status: 200, text: 'ok\n' };
    case '/readyz': {
      const problem = await probes.whyNotReady();
      return { status: problem === undefined ? 200 : 503, text: `${problem ?? 'ok'}\n` };
    }
    default:
      return { status: 404, text: 'try /metrics, /healthz or /readyz\n' };
  }
}
