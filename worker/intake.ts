import { exactStageBytes } from '../core/strategy/memory';
import type { JobData } from '../queue/job';
import { QUICK_JOBS } from './tuning';

export const MEGABYTE: number = 2 ** 20;

/** A job's peak memory, on the safe side. Typed arrays escape every limit that a thread can be given. */
export function estimateBytes({
  graph,
  settings,
}: {
  graph: Omit<JobData['graph'], 'checksum'>;
  settings: JobData['settings'];
}): number {
  const elements = graph.vertices + (graph.choices ?? graph.edges);
  const paper = MEGABYTE + 2 * graph.bytes + (graph.choices === undefined ? 350 : 450) * elements;
  if (settings.until === 'paper') return paper;
  const search = paper + 100 * elements;
  if (settings.until === 'improve') return search;
  // The LP solvers are outside the exact stage's budget, and even a small model has much fixed overhead.
  const relaxation = Math.min(50_000 * elements, 16 * MEGABYTE) + Math.min(10_000 * elements, 256 * MEGABYTE);
  return search + relaxation + exactStageBytes(elements);
}

/**
 * Decides how many jobs the worker holds. As a rule one for each thread, so that no job waits here while another worker is free.
 * More during a run of very quick jobs; and no new one while a job that was turned away for its size still does not fit.
 */
export class Intake {
  admittedBytes = 0;
  private admittedJobs = 0;
  private turnedAwayBytes = 0;
  private quickInARow = 0;
  /** A moving average. */
  private quickSeconds: number = QUICK_JOBS.seconds;

  constructor(
    private readonly threads: number,
    readonly budgetBytes: number,
    private readonly setConcurrency: (jobs: number) => void,
  ) {}

  get isInQuickStreak(): boolean {
    return this.quickInARow >= QUICK_JOBS.streak;
  }

  /** False if the job fits only once others have ended. It must not be larger than the whole budget. */
  admit(bytes: number): boolean {
    const fits = this.turnedAwayBytes === 0 && this.admittedBytes + bytes <= this.budgetBytes;
    if (fits) {
      this.admittedBytes += bytes;
      this.admittedJobs++;
    } else this.turnedAwayBytes ||= bytes;
    this.adjust();
    return fits;
  }

  /** `solveSeconds` is Infinity for a job that found no thread or did not complete. */
  release(bytes: number, solveSeconds: number): void {
    this.admittedBytes -= bytes;
    this.admittedJobs--;
    if (this.admittedBytes + this.turnedAwayBytes <= this.budgetBytes) this.turnedAwayBytes = 0;
    this.quickInARow = solveSeconds < QUICK_JOBS.seconds ? this.quickInARow + 1 : 0;
    this.quickSeconds += (Math.min(solveSeconds, QUICK_JOBS.seconds) - this.quickSeconds) / QUICK_JOBS.streak;
    this.adjust();
  }

  private adjust(): void {
    const ahead = this.isInQuickStreak
      ? Math.min(QUICK_JOBS.mostAhead, Math.floor((this.threads * QUICK_JOBS.secondsAhead) / this.quickSeconds))
      : 0;
    this.setConcurrency(this.turnedAwayBytes > 0 ? Math.max(1, this.admittedJobs) : this.threads + ahead);
  }
}
