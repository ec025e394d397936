import type { SolveEvent } from '../core/base/events';
import type { Network } from '../core/network/network';
import type { DifferingLink } from '../core/output/facts/differences';
import type { Result, Solution } from '../core/problem/result';
import type { SolveOptions } from '../core/solver/options';
import type { JobState, JobStatus, QueueStatus } from '../queue/job';
import type { QueueOptions } from '../queue/options';

export interface ProducerOptions extends QueueOptions {
  /** How long a call waits for a lost connection to come back, default 30. `wait` and `watch` wait for as long as it takes. */
  reconnectSeconds?: number;
  /** How long `submit` waits for room in a full Redis, default 30. */
  fullSeconds?: number;
  /** Told, in a line for people, when Redis is lost, back, full or set to evict keys. */
  onNotice?(message: string): void;
}

/** A job's id, or what `submit` returned. With a name, results and errors carry that name, whichever file the job was made for. */
export type JobRef = string | { id: string; name?: string };

export interface SubmitOptions extends SolveOptions {
  /** 1 is the most urgent. Default 100. */
  priority?: number;
  /** Make a new job even if there is one for the same graph and options. */
  force?: boolean;
  /** How often the job is tried if its thread crashes, default 3. */
  attempts?: number;
  /** Let idle workers do parts of a large graph. It changes only the time. */
  spread?: boolean;
  signal?: AbortSignal;
}

/** An option that is left out stays as it was, and `null` puts it back to its default. */
export type OptionChanges = { [Name in keyof SubmitOptions]?: SubmitOptions[Name] | null };

export interface ResubmitOptions extends OptionChanges {
  /** Default: that of the job. */
  name?: string;
  /** Go on from the job's best answer. */
  resume?: boolean;
}

/** What `submit` takes to make a job again. */
export interface JobRequest {
  network: Network;
  options: SolveOptions;
}

export interface Submission {
  id: string;
  name: string;
  state: JobState;
  /** True if the job was there already: waiting, running or completed. */
  reused: boolean;
}

export interface WaitOptions {
  /** Aborting ends the wait with the signal's reason. The job goes on. */
  signal?: AbortSignal;
  /** Called with the job's status at the start, and a few times a second while it changes. */
  onProgress?(status: JobStatus): void;
}

export interface ResultOptions extends WaitOptions {
  /** Accept the best answer so far of a job that is not over (`stoppedBy: 'running'`), or that failed. */
  partial?: boolean;
  /** First wait until the job is over. */
  wait?: boolean;
}

export interface WatchOptions {
  /** Start after the event with this `seq`. Default 0: from the first. */
  after?: number;
  /** With false, end at the events that there are now. */
  follow?: boolean;
  signal?: AbortSignal;
}

/** Which jobs are meant. With no field, all are. */
export interface JobFilter {
  state?: JobState;
  /** A part of any of its names, in any case. */
  name?: string;
  signal?: AbortSignal;
}

export interface ListOptions extends JobFilter {
  /** Jobs on a page: 1 to 1,000, default 50. */
  limit?: number;
  /** That of the page before. */
  cursor?: string | null;
}

export interface JobPage {
  /** The last submitted or retried comes first. */
  jobs: JobStatus[];
  /** Leads to the next page. Null on the last. */
  cursor: string | null;
}

/** All that it takes to write the answer, its certificate and its report. */
export interface JobResult {
  network: Network;
  /** The network that was given as `add`. */
  candidates?: Network;
  solution: Solution;
}

/** Each list has one entry for each job, in the order in which they were given. */
export interface Comparison {
  jobs: JobStatus[];
  results: Result[];
  /** Those in which the jobs differ. Null is the default. */
  options: Record<string, (string | number | boolean | null)[]>;
  /** How many links are in some of the answers, but not in all. */
  differing: number;
  links: DifferingLink[];
}

/** Submits jobs, follows and steers them. However many it follows, it holds two connections. */
export interface Producer {
  /** The same graph and options join the job that they made before. If that failed or was cancelled, it goes back into the queue. */
  submit(network: Network, options?: SubmitOptions): Promise<Submission>;
  /** Submits a job's stored network and candidates again, with its solve options but for the changes. The job stays. */
  resubmit(job: JobRef, changes?: ResubmitOptions): Promise<Submission>;
  /** The stored network and solve options of a job in any state. With `resume`, its best answer is `startFrom`. */
  request(job: JobRef, options?: { resume?: boolean }): Promise<JobRequest>;
  /** The summary, once the job is over. Throws the job's own error if it failed, and `cancelled` if it was cancelled with no answer. */
  wait(job: JobRef, options?: WaitOptions): Promise<Result>;
  /** The status, once the job is over, however it ended. */
  settled(job: JobRef, options?: WaitOptions): Promise<JobStatus>;
  /** The network and its answer. Throws like `wait`, and `job-not-finished`. */
  result(job: JobRef, options?: ResultOptions): Promise<JobResult>;
  /** Like `result`, but fetches only the summary. */
  summary(job: JobRef, options?: ResultOptions): Promise<Result>;
  /** Sets two to five jobs on one network side by side. One that is not over counts with its best answer so far. */
  compare(jobs: JobRef[]): Promise<Comparison>;
  /** Every event of every attempt, in order and once each, until the job is over or removed. */
  watch(job: JobRef, options?: WatchOptions): AsyncIterableIterator<SolveEvent>;
  /** The same events in arrays, which is much quicker. */
  watchBatches(job: JobRef, options?: WatchOptions): AsyncIterableIterator<SolveEvent[]>;
  /** Returns at once. A running job stays `active` until its worker has stopped it, and a job that is over stays as it is. */
  cancel(job: JobRef): Promise<JobStatus>;
  /** Puts a failed or cancelled job back into the queue. It goes on from its best answer. */
  retry(job: JobRef): Promise<JobStatus>;
  /** Deletes the job with its graph, answer and events, and stops it if it is running. */
  remove(job: JobRef): Promise<void>;
  status(job: JobRef): Promise<JobStatus>;
  /** One page of jobs. It is as quick in a long queue as in a short one, but that `name` reads names until the page is full. */
  list(options?: ListOptions): Promise<JobPage>;
  /** The jobs of all pages. */
  listAll(filter?: JobFilter): AsyncIterableIterator<JobStatus>;
  /** Cancels the jobs that are not over, and returns what `cancel` does for each. */
  cancelAll(filter?: JobFilter): Promise<JobStatus[]>;
  /** Retries the failed jobs, or with `state: 'cancelled'` those. */
  retryAll(filter?: JobFilter): Promise<JobStatus[]>;
  /** Removes the jobs, and returns the last status of each. */
  removeAll(filter?: JobFilter): Promise<JobStatus[]>;
  queueStatus(): Promise<QueueStatus>;
  /** Calls that are still waiting reject with `cancelled`. Jobs go on. */
  close(): Promise<void>;
}
