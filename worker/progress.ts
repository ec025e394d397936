import {
  BOUND_RECORD,
  COST_RECORD,
  type EventBatch,
  LEMMA_RECORD,
  RECORD_SIZE,
  type Stage,
  STAGE_RECORD,
  STAGE_SLOTS,
  STAGES,
} from '../core/base/events';
import type { Result } from '../core/problem/result';
import type { JobProgress } from '../queue/job';

export type Reached = Pick<JobProgress, 'kept' | 'cost' | 'lowerBound'>;

/** The best that a job has reached. An attempt's events start from the whole graph, and must not set it back. */
export class ProgressTracker {
  private stage: Stage = 'blocks';
  private kept = 0;
  /** Infinity until there is an answer. */
  private cost = Infinity;
  private lowerBound = 0;
  private saved: Partial<JobProgress> = {};

  /** Where there is no saved answer, only `kept` counts: it is shown until the first one. */
  startWith({ kept, cost = kept, lowerBound }: Reached, isAnswer: boolean): void {
    [this.kept, this.cost, this.lowerBound] = [kept, isAnswer ? cost : Infinity, lowerBound];
  }

  advance(batch: EventBatch): void {
    for (let at = 0; at < batch.length; at += RECORD_SIZE) {
      const kind = batch[at];
      const last = batch[at + 4];
      if (kind !== LEMMA_RECORD) this.stage = STAGES[batch[at + 1] % STAGE_SLOTS];
      if (kind === BOUND_RECORD) this.lowerBound = Math.max(this.lowerBound, last);
      else if (kind !== STAGE_RECORD) this.offer(last, kind === COST_RECORD ? batch[at + 3] : last);
    }
  }

  /** Events tell neither the unit nor whether an answer is optimal. The last answer has the last word on all figures. */
  save({ kept, cost, lowerBound, gap, optimal, problem }: Result, isLast: boolean): void {
    this.saved = { unit: problem?.unit, optimal, ...(isLast && { kept, cost, lowerBound, gap }) };
  }

  toJSON(): JobProgress {
    const { stage, kept, lowerBound } = this;
    const cost = this.cost === Infinity ? kept : this.cost;
    const gap = lowerBound > 0 ? Math.max(0, cost - lowerBound) / lowerBound : undefined;
    return { stage, kept, cost, lowerBound, gap, ...this.saved };
  }

  private offer(kept: number, cost: number): void {
    if (cost > this.cost) return;
    this.kept = kept;
    this.cost = cost;
  }
}
