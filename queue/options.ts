import { BiconnectError } from '../core/base/errors';

export const DEFAULT_REDIS_URL = 'redis://127.0.0.1:6379';
export const DEFAULT_QUEUE = 'default';
export const DEFAULT_RETENTION_SECONDS: number = 7 * 24 * 3600;
const DEFAULT_PRIORITY = 100;
const MAX_PRIORITY = 1_000_000;
const DEFAULT_ATTEMPTS = 3;

/** Where the queue is. Producers and workers that agree on both fields serve each other. */
export interface QueueOptions {
  /**
   * redis://[USER:PASSWORD@]HOST[:PORT][/DB], rediss:// for TLS, unix:///PATH, or
   * redis+sentinel://HOST:PORT,HOST:PORT/MASTER. Default: REDIS_URL, then redis://127.0.0.1:6379.
   */
  redis?: string;
  /** Default `default`. */
  queue?: string;
}

interface JobOptions {
  priority?: number;
  attempts?: number;
  spread?: boolean;
}

/** Fills in the defaults. */
export function resolveJobOptions({ priority, attempts, spread = false }: JobOptions): Required<JobOptions> {
  if (typeof spread !== 'boolean') {
    throw new BiconnectError('invalid-option', `spread must be true or false, not ${JSON.stringify(spread)}.`);
  }
  return {
    spread,
    priority: checkNumber('the priority', priority ?? DEFAULT_PRIORITY, 1, MAX_PRIORITY, 'whole number'),
    attempts: checkNumber('attempts', attempts ?? DEFAULT_ATTEMPTS, 1, 10, 'whole number'),
  };
}

export function checkNumber(
  option: string,
  value: number,
  least: number,
  most: number,
  kind: 'number' | 'whole number' = 'number',
): number {
  if (typeof value === 'number' && value >= least && value <= most && (kind === 'number' || Number.isInteger(value)))
    return value;
  const range = most === Infinity ? `, ${least} or more` : ` from ${least} to ${most}`;
  throw new BiconnectError('invalid-option', `${option} must be a ${kind}${range}, not ${String(value)}.`);
}
