import type { Stage } from '../core/base/events';
import type { Settings } from '../core/solver/options';
import type { JobFailure } from './failure';

/** `delayed` is the pause between a failed attempt and the next, or the wait for a worker with enough memory. */
export type JobState = 'waiting' | 'delayed' | 'active' | 'completed' | 'failed' | 'cancelled';
export type FinalState = Extract<JobState, 'completed' | 'failed' | 'cancelled'>;

/** BullMQ's name for a job says whether it sends out parts. That changes no result, so an older worker may ignore it. */
export const JOB_NAMES = { plain: 'solve', spread: 'spread' } as const;

/** Where a job stands. `gap` is missing until there is a bound. */
export interface JobProgress {
  stage: Stage;
  kept: number;
  /** What the bound and the gap speak of; a status always has it. It is `kept` where links are counted. */
  cost?: number;
  lowerBound: number;
  gap?: number;
}

export interface JobStatus {
  id: string;
  /** The name under which the graph was first submitted. */
  name: string;
  state: JobState;
  vertices: number;
  edges: number;
  /** The solve options that differ from their defaults. Files, such as candidates, are not among them. */
  options?: Partial<Settings>;
  priority: number;
  /** The latest attempt that got as far as an event; 0 before that. */
  attempt: number;
  /** How many events there are so far. */
  events: number;
  /** Whether `result` has something to give, with `partial` if the job is not over. */
  hasAnswer: boolean;
  /** Times are ISO 8601. */
  submittedAt: string;
  /** Unlike `submittedAt`, it stays when the job is retried. */
  createdAt?: string;
  startedAt?: string;
  finishedAt?: string;
  /** When everything about the job will be deleted. */
  expiresAt?: string;
  worker?: string;
  progress?: JobProgress;
  /** Why the job failed, or why its last attempt did. */
  error?: JobFailure;
}

export interface WorkerStatus {
  id: string;
  host: string;
  pid: number;
  threads: number;
  busyThreads: number;
  /** Those that are idle or do parts of other workers' jobs. An older worker does not say. */
  spareThreads?: number;
  memoryMegabytes: number;
  startedAt: string;
  retentionSeconds: number;
}

export interface QueueStatus {
  queue: string;
  counts: Record<JobState, number>;
  workers: WorkerStatus[];
  running: JobStatus[];
  /** The newest first, and at most 100. */
  failures: JobStatus[];
}

export function isOutcome(state: JobState): state is FinalState {
  return state === 'completed' || state === 'failed' || state === 'cancelled';
}
