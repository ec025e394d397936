import { BiconnectError } from '../core/base/errors';
import { checkNumber, DEFAULT_RETENTION_SECONDS, type QueueOptions } from '../queue/options';
import { MEGABYTE } from './intake';
import { usableCores, usableMemory } from './machine';

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

export interface WorkerOptions extends QueueOptions {
  /** Jobs at a time. Default: the cores, or a container's quota of them. */
  threads?: number;
  /** For /metrics, /healthz and /readyz. Default 9464; 0 takes any free port, and false serves nothing. */
  metricsPort?: number | false;
  /** Default 127.0.0.1. */
  metricsHost?: string;
  /** Logs are JSON lines on standard error. Default `info`. */
  logLevel?: (typeof LOG_LEVELS)[number];
  /** What running jobs may take together, by estimate. Default: three quarters of the machine's or the container's memory. */
  memoryMegabytes?: number;
  /** How long a job's graph, answer and events are kept once it is over. Default: 7 days. Infinity: until it is removed. */
  retentionSeconds?: number;
  /** How long this worker may be silent before its jobs go to another. Default 20. */
  lockSeconds?: number;
  /** How long `close` lets running jobs go on. Default 25. */
  graceSeconds?: number;
  /** The least time between two saved answers of a job. Default 2. Large answers are saved less often. */
  checkpointSeconds?: number;
  /** How often a job may lose its worker before it fails. Default 5. */
  maxStalls?: number;
}

export type WorkerSettings = Required<Omit<WorkerOptions, keyof QueueOptions>>;

export const WORKER_DEFAULTS = {
  metricsPort: 9464,
  metricsHost: '127.0.0.1',
  logLevel: 'info',
  retentionSeconds: DEFAULT_RETENTION_SECONDS,
  lockSeconds: 20,
  graceSeconds: 25,
  checkpointSeconds: 2,
  maxStalls: 5,
} as const;

/** Timers cannot be set much further ahead. */
export const MAX_TIMER_SECONDS = 1_000_000;
const TEN_YEARS = 3650 * 24 * 3600;

export function resolveWorkerOptions(options: WorkerOptions): WorkerSettings {
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const all = {
    ...WORKER_DEFAULTS,
    threads: usableCores(),
    memoryMegabytes: Math.floor((0.75 * usableMemory()) / MEGABYTE),
    ...given,
  } as WorkerSettings;
  if (!LOG_LEVELS.includes(all.logLevel)) {
    throw new BiconnectError(
      'invalid-option',
      `the log level must be one of ${LOG_LEVELS.join(', ')}, not ${JSON.stringify(all.logLevel)}.`,
    );
  }
  // Node takes an empty host to mean every interface.
  if (!all.metricsHost) throw new BiconnectError('invalid-option', 'the metrics host must not be empty.');
  return {
    threads: checkNumber('threads', all.threads, 1, 1024, 'whole number'),
    metricsPort:
      all.metricsPort !== false && checkNumber('the metrics port', all.metricsPort, 0, 65_535, 'whole number'),
    metricsHost: all.metricsHost,
    logLevel: all.logLevel,
    memoryMegabytes: checkNumber('the memory in megabytes', all.memoryMegabytes, 1, 2 ** 30),
    retentionSeconds:
      all.retentionSeconds === Infinity
        ? Infinity
        : checkNumber('the retention in seconds', all.retentionSeconds, 1, TEN_YEARS),
    lockSeconds: checkNumber('the lock in seconds', all.lockSeconds, 0.5, MAX_TIMER_SECONDS),
    graceSeconds: checkNumber('the grace period in seconds', all.graceSeconds, 0, MAX_TIMER_SECONDS),
    checkpointSeconds: checkNumber('the seconds between checkpoints', all.checkpointSeconds, 0, MAX_TIMER_SECONDS),
    maxStalls: checkNumber('the most stalls', all.maxStalls, 0, 1_000_000, 'whole number'),
  };
}
