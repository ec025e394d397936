import type { MessagePort } from 'node:worker_threads';
import type { EventBatch } from '../../core/base/events';
import type { Solution } from '../../core/problem/result';
import type { Settings } from '../../core/solver/options';
import type { JobFailure } from '../../queue/failure';

/** Shared by all threads: entry i is 1 once the task in lane i should stop. */
export interface ThreadData {
  stopFlags: Int32Array;
}

export interface SolveTask {
  id: number;
  network: Uint8Array;
  name: string | undefined;
  settings: Settings;
  resumeFrom: Solution | Uint8Array | undefined;
  wantsEvents: boolean;
  /** Undefined if no checkpoints are wanted. */
  checkpointSeconds: number | undefined;
}

/** The reports of the first tasks of a bundle. Undefined stands for one that was given up for being slow. */
export type BundleReply = (Report | undefined)[];

/** Errors cross as plain data, since cloning drops their class and code. */
export type Failure = JobFailure & { stack?: string };

export type TaskEnding = { solution: Solution } | { error: Failure };

/**
 * News of a task. A quick task returns its only report as its result. Any other posts all of its reports, the last one too,
 * because a result can overtake posted messages.
 */
export interface Report {
  id: number;
  batches: EventBatch[];
  checkpoint?: Solution;
  ending?: TaskEnding;
  /** The task has parts to share, and takes each helper's port on this one. */
  borrower?: MessagePort;
}
