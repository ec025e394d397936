import type { Stage } from '../core/base/events';
import type { Settings } from '../core/solver/options';
import type { JobFailure } from './failure';

/** `delayed` is the pause between a failed attempt and the next, or the wait for a worker with enough memory. */
export type JobState = 'waiting' | 'delayed' | 'active' | 'completed' | 'failed' | 'cancelled';
export type FinalState = Extract<JobState, 'completed' | 'failed' | 'cancelled'>;

/** BullMQ's name for a job says whether it sends out parts. */
export const JOB_NAMES = { plain: 'solve', spread: 'spread' } as const;

export const JOB_DATA_VERSION = 3;

/** What BullMQ holds of a job. It names no key and no path: the graph is found by the job's id. */
export interface JobData {
  version: typeof JOB_DATA_VERSION;
  /** Only ever shown. */
  name: string;
  settings: Settings;
  graph: {
    vertices: number;
    edges: number;
    bytes: number;
    checksum: number;
    /** The links or near pairs that the solver starts with, candidates included. Missing for the paper's problem. */
    choices?: number;
    /** A hash of which nodes the links join. */
    shape?: string;
    hasCandidates?: boolean;
  };
}

/** In versions 1 and 2, only nodes failed unless the job said otherwise. It checks nothing. */
export function migrateJobData(stored: unknown): Partial<JobData> | undefined {
  const data = stored as { version?: unknown; settings?: Settings } | undefined;
  if (data?.version !== 1 && data?.version !== 2) return stored as Partial<JobData> | undefined;
  return { ...data, version: JOB_DATA_VERSION, settings: data.settings && { survive: 'nodes', ...data.settings } };
}

/** Where a job stands. `gap` is missing until there is a bound. */
export interface JobProgress {
  stage: Stage;
  kept: number;
  /** What the bound and the gap speak of; a status always has it. It is `kept` where links are counted. */
  cost?: number;
  lowerBound: number;
  gap?: number;
  /** With a budget: the weight that is served, and the most that could be. `gap` then speaks of these. */
  budget?: { covered: number; bound: number };
  /** Of the cost, as in the result's `problem`. Like `optimal`, it comes with the first saved answer. */
  unit?: string;
  optimal?: boolean;
}

export interface JobStatus {
  id: string;
  /** The name under which the graph was first submitted. */
  name: string;
  /** The other names under which it was submitted, if there are any: the last 100. */
  names?: string[];
  state: JobState;
  vertices: number;
  edges: number;
  /** The size of the stored network, with its candidates. */
  inputBytes: number;
  /** Alike for jobs whose links join the same nodes. Jobs that release 1 stored lack it, and `hasCandidates`. */
  network?: string;
  hasCandidates?: boolean;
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
  /** When everything about the job will be deleted. A job that is kept until it is removed has none. */
  expiresAt?: string;
  /** Until the job is over: how long it will be kept then, unless that is for good. */
  retentionSeconds?: number;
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
  /** Those that are idle or do parts of other workers' jobs. */
  spareThreads: number;
  memoryMegabytes: number;
  startedAt: string;
  /** Missing if it keeps jobs until they are removed. */
  retentionSeconds?: number;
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
