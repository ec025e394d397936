import { checkOptions, type OptionTable } from '../core/base/option-table';

export const DEFAULT_REDIS_URL = 'redis://127.0.0.1:6379';
export const DEFAULT_QUEUE = 'default';
export const DEFAULT_RETENTION_SECONDS: number = 7 * 24 * 3600;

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
  force?: boolean;
}

/** How a job is run. None of them changes its result, or its id. */
export const JOB_OPTIONS: OptionTable<keyof JobOptions> = {
  priority: { type: 'integer', minimum: 1, maximum: 1_000_000, default: 100, description: '1 is the most urgent' },
  attempts: {
    type: 'integer',
    minimum: 1,
    maximum: 10,
    default: 3,
    description: 'how often to try a job whose failure may pass',
  },
  spread: { type: 'boolean', default: false, description: 'let idle workers do parts of a large graph' },
  force: { type: 'boolean', default: false, description: 'solve anew, even if the same job is known' },
};

/** Fills in the defaults. */
export function resolveJobOptions(options: JobOptions): Required<JobOptions> {
  return checkOptions(JOB_OPTIONS, options) as Required<JobOptions>;
}
