import { isIPv4 } from 'node:net';
import { BiconnectError } from '../core/base/errors';
import { checkOptions, type OptionTable } from '../core/base/option-table';
import { resolveLimits } from '../core/formats/reading/limits';
import type { QueueOptions } from '../queue/options';
import { PORT, SECONDS, WORKER_OPTIONS } from '../worker/options';

const COUNT = { type: 'integer', minimum: 1 } as const;

export const SERVER_OPTIONS = {
  host: { type: 'string', placeholder: 'host', default: '127.0.0.1', description: 'the address to serve on' },
  port: { ...PORT, default: 8080, description: '0 is any free port' },
  logLevel: { ...WORKER_OPTIONS.logLevel, default: 'warn' },
  graceSeconds: { ...SECONDS, default: 25, description: 'how long requests may go on after a signal' },
} as const satisfies OptionTable;

export const SERVER_LIMITS = {
  maxUpload: { ...COUNT, default: 2 ** 28, description: 'bytes in one request' },
  maxBytes: { ...COUNT, default: 2 ** 30, description: 'bytes that a file may unpack to' },
  maxVertices: { ...COUNT, default: 5_000_000, description: 'nodes in a file' },
  maxEdges: { ...COUNT, default: 20_000_000, description: 'links in a file' },
  maxTimeLimit: {
    ...SECONDS,
    maximum: undefined,
    default: 3600,
    description: 'the longest time limit that a job may ask for',
  },
  maxRate: { ...COUNT, default: 60_000, description: 'uploads a minute, of all clients together' },
} as const satisfies OptionTable;

export interface ServerSettings
  extends QueueOptions, Record<keyof typeof SERVER_LIMITS | 'port' | 'graceSeconds', number> {
  host: string;
  logLevel: string;
  /** What requests must bring as their bearer token. */
  token?: string;
  /** How long a client may neither send nor read before it is dropped. */
  stallSeconds: number;
  /** Set if the Redis is the server's own, with the folder that it writes to. */
  ownRedis?: { folder?: string };
  /** What a new job must leave free on that folder's disk, for those that run. */
  spareDiskBytes: number;
}

export type ServerOptions = Partial<ServerSettings>;

export function resolveServerOptions(options: ServerOptions): ServerSettings {
  const checked = checkOptions({ ...SERVER_OPTIONS, ...SERVER_LIMITS }, options);
  const settings = { stallSeconds: 30, spareDiskBytes: 2 ** 27, ...options, ...checked } as ServerSettings;
  const { host, token, maxBytes, maxVertices, maxEdges } = settings;
  if (token === undefined && !isLoopback(host)) {
    throw new BiconnectError(
      'invalid-option',
      `other machines could reach ${host}, so it needs a token. Leave out --no-token.`,
    );
  }
  if (token !== undefined && !/^[!-~]+$/.test(token)) {
    throw new BiconnectError(
      'invalid-option',
      'the token must be printable ASCII with no spaces, or no client could send it.',
    );
  }
  resolveLimits({ bytes: maxBytes, vertices: maxVertices, edges: maxEdges });
  return settings;
}

export function isLoopback(host: string): boolean {
  return ['localhost', '::1', '[::1]'].includes(host.toLowerCase()) || (isIPv4(host) && host.startsWith('127.'));
}
