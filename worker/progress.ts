import {
  BOUND_RECORD, COST_RECORD, type EventBatch, LEMMA_RECORD, RECORD_SIZE, STAGE_RECORD, STAGE_SLOTS, STAGES,
} from '../core/events';
import type { Result } from '../core/result';
import type { JobProgress } from '../queue/job';

export type Reached = Pick<Result, 'kept' | 'lowerBound'> & Partial<Pick<Result, 'cost' | 'problem'>>;

/** Takes in a batch of events. Where links are counted, it leaves the cost out. */
export function advance(progress: JobProgress, batch: EventBatch): void {
  for (let at = 0; at < batch.length; at += RECORD_SIZE) {
    const kind = batch[at];
    if (kind !== LEMMA_RECORD) progress.stage = STAGES[batch[at + 1] % STAGE_SLOTS];
    if (kind === BOUND_RECORD) progress.lowerBound = Math.max(progress.lowerBound, batch[at + 4]);
    else if (kind === COST_RECORD && batch[at + 3] <= (progress.cost ?? Infinity)) {
      progress.cost = batch[at + 3];
      progress.kept = batch[at + 4];
    } else if (kind !== STAGE_RECORD && progress.cost === undefined) {
      progress.kept = Math.min(progress.kept, batch[at + 4]);
    }
  }
  const { lowerBound, kept, cost = kept } = progress;
  if (lowerBound > 0) progress.gap = Math.max(0, cost - lowerBound) / lowerBound;
}
