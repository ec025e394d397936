import type { WorkerOptions } from './options';
import { Service } from './service';

export type { WorkerOptions } from './options';

export interface RunningWorker {
  /** As `status` lists it. */
  readonly id: string;
  /** Of /metrics; /healthz and /readyz are beside it. */
  readonly metricsUrl: string | undefined;
  /**
   * Takes no new jobs, and lets the running ones go on for the grace period. Those that are not over by then go back into the queue
   * with their best answer, and lose no attempt. Resolves at most 5 s after the grace period, even with Redis out of reach.
   */
  close(options?: { graceSeconds?: number }): Promise<void>;
}

/** Serves a queue until `close` is called. It installs no signal handlers. Rejects within seconds if Redis is out of reach. */
export async function startWorker(options: WorkerOptions = {}): Promise<RunningWorker> {
  const service = await Service.start(options);
  return {
    id: service.id,
    metricsUrl: service.metricsUrl,
    close: ({ graceSeconds } = {}) => service.close(graceSeconds),
  };
}
