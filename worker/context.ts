import type { Logger } from 'pino';
import type { Link } from '../queue/connection/link';
import type { Intake } from './intake';
import type { Locks } from './locks';
import type { Metrics } from './monitoring/metrics';
import type { WorkerSettings } from './options';
import type { SolverPool } from './threads/pool';

/** What a worker's jobs and parts share. */
export interface Services {
  workerId: string;
  settings: WorkerSettings;
  link: Link;
  pool: SolverPool;
  intake: Intake;
  locks: Locks;
  metrics: Metrics;
  log: Logger;
  warn(message: string): void;
}
