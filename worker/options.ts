import { checkOptions, type OptionTable } from '../core/base/option-table';
import { DEFAULT_RETENTION_SECONDS, type QueueOptions } from '../queue/options';
import { MEGABYTE } from './intake';
import { usableCores, usableMemory } from './machine';

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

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

/** Timers cannot be set much further ahead. */
export const SECONDS = { type: 'number', minimum: 0, maximum: 1_000_000, placeholder: 'seconds' } as const;
export const PORT = { type: 'integer', minimum: 0, maximum: 65_535, placeholder: 'port' } as const;

export const WORKER_OPTIONS = {
  threads: {
    type: 'integer',
    minimum: 1,
    maximum: 1024,
    description: 'graphs to solve at once; a large one borrows idle threads (default: the cores)',
  },
  memoryMegabytes: {
    type: 'number',
    minimum: 1,
    placeholder: 'megabytes',
    description: "what they may take together, by estimate (default: three quarters of the machine's)",
  },
  metricsPort: {
    ...PORT,
    default: 9464,
    description: 'where /metrics, /healthz and /readyz are served; 0 is any free port',
  },
  metricsHost: {
    type: 'string',
    placeholder: 'host',
    default: '127.0.0.1',
    description: 'the address to serve them on',
  },
  logLevel: {
    type: 'string',
    enum: LOG_LEVELS,
    placeholder: 'level',
    default: 'info',
    description: 'the least level to log',
  },
  retentionSeconds: {
    ...SECONDS,
    minimum: 1,
    maximum: 3650 * 24 * 3600,
    mayBeInfinite: true,
    default: DEFAULT_RETENTION_SECONDS,
    description: "how long a finished job's input, result and events stay",
  },
  graceSeconds: { ...SECONDS, default: 25, description: 'how long running jobs may go on after a signal' },
  lockSeconds: { ...SECONDS, minimum: 0.5, default: 20, description: 'how long a silent worker keeps its jobs' },
  checkpointSeconds: { ...SECONDS, default: 2, description: "how often a running job's best answer is saved" },
  maxStalls: {
    type: 'integer',
    minimum: 0,
    default: 5,
    description: 'how often a job may lose its worker before it fails',
  },
} as const satisfies OptionTable<keyof WorkerSettings>;

export function resolveWorkerOptions({ metricsPort, ...options }: WorkerOptions): WorkerSettings {
  const isOff = metricsPort === false;
  return {
    threads: usableCores(),
    memoryMegabytes: Math.floor((0.75 * usableMemory()) / MEGABYTE),
    ...checkOptions(WORKER_OPTIONS, isOff ? options : { ...options, metricsPort }),
    ...(isOff && { metricsPort }),
  } as WorkerSettings;
}
