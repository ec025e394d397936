import { isIPv4 } from 'node:net';
import { BiconnectError } from '../core/base/errors';
import { resolveLimits } from '../core/formats/limits';
import { checkNumber, type QueueOptions } from '../queue/options';
import { LOG_LEVELS, MAX_TIMER_SECONDS } from '../worker/options';

export interface ServerOptions extends QueueOptions {
  host?: string;
  /** 0 takes any free port. */
  port?: number;
  /** What requests must bring as their bearer token. */
  token?: string;
  logLevel?: (typeof LOG_LEVELS)[number];
  /** How long `close` lets requests go on. */
  graceSeconds?: number;
  /** How long a client may neither send nor read before it is dropped. */
  stallSeconds?: number;
  /** Bytes in one request. */
  maxUpload?: number;
  /** Bytes that a file may unpack to. */
  maxBytes?: number;
  maxVertices?: number;
  maxEdges?: number;
  maxTimeLimit?: number;
  /** Uploads a minute, of all clients together. */
  maxRate?: number;
  /** Set if the Redis is the server's own, with the folder that it writes to. */
  ownRedis?: { folder?: string };
  /** What a new job must leave free on that folder's disk, for those that run. */
  spareDiskBytes?: number;
}

export type ServerSettings = Required<Omit<ServerOptions, keyof QueueOptions | 'token' | 'ownRedis'>> & ServerOptions;

export const SERVER_DEFAULTS = {
  host: '127.0.0.1',
  port: 8080,
  logLevel: 'warn',
  graceSeconds: 25,
  stallSeconds: 30,
  maxUpload: 2 ** 28,
  maxBytes: 2 ** 30,
  maxVertices: 5_000_000,
  maxEdges: 20_000_000,
  maxTimeLimit: 3600,
  maxRate: 60_000,
  spareDiskBytes: 2 ** 27,
} as const;

export function resolveServerOptions(options: ServerOptions): ServerSettings {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const all: ServerSettings = { ...SERVER_DEFAULTS, ...Object.fromEntries(given) };
  const { host, logLevel } = all;
  const token = all.token || undefined;
  // Node takes an empty host to mean every interface.
  if (!host) throw refusal('the host must not be empty.');
  if (token === undefined && !isLoopback(host)) {
    throw refusal(`other machines could reach ${host}, so it needs a token. Leave out --no-token.`);
  }
  if (token !== undefined && !/^[!-~]+$/.test(token)) {
    throw refusal('BICONNECT_TOKEN must be printable ASCII with no spaces, or no client could send it.');
  }
  if (!LOG_LEVELS.includes(logLevel)) {
    throw refusal(`the log level must be one of ${LOG_LEVELS.join(', ')}, not ${JSON.stringify(logLevel)}.`);
  }
  checkNumber('the port', all.port, 0, 65_535, 'whole number');
  checkNumber('the grace period in seconds', all.graceSeconds, 0, MAX_TIMER_SECONDS);
  checkNumber('--max-upload', all.maxUpload, 1, Infinity, 'whole number');
  checkNumber('--max-time-limit', all.maxTimeLimit, 0, Infinity);
  checkNumber('--max-rate', all.maxRate, 1, Infinity, 'whole number');
  resolveLimits({ bytes: all.maxBytes, vertices: all.maxVertices, edges: all.maxEdges });
  return { ...all, token };
}

export function isLoopback(host: string): boolean {
  return ['localhost', '::1', '[::1]'].includes(host.toLowerCase()) || (isIPv4(host) && host.startsWith('127.'));
}

function refusal(message: string): BiconnectError {
  return new BiconnectError('invalid-option', message);
}
