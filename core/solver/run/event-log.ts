import {
  BOUND_RECORD,
  BUDGET_RECORD,
  COST_RECORD,
  type EventBatch,
  INCUMBENT_RECORD,
  LEMMA_RECORD,
  RECORD_SIZE,
  STAGE_RECORD,
  STAGE_SLOTS,
  STAGES,
} from '../../base/events';
import type { BudgetSummary } from '../../problem/result';
import type { Clock } from './clock';

const BATCH_EVENTS = 4096;
const FLUSH_MILLISECONDS = 100;

/** Packs events into batches. */
export class EventLog {
  private readonly pending: number[] = [];
  private flushedAt = performance.now();

  constructor(
    private readonly clock: Clock,
    private readonly onEvents: ((batch: EventBatch) => void) | undefined,
  ) {}

  stageEntered(): void {
    this.record(STAGE_RECORD, this.stage, this.milliseconds, 0, 0);
  }

  lemma(caseCode: number, block: number, gain: number, kept: number): void {
    this.record(LEMMA_RECORD, caseCode, block, gain, kept);
  }

  incumbent(removed: number, kept: number, cost: number): void {
    if (cost === kept) this.record(INCUMBENT_RECORD, this.stage, this.milliseconds, removed, kept);
    else this.record(COST_RECORD, this.stage + STAGE_SLOTS * this.milliseconds, removed, cost, kept);
  }

  bound(certifiedBound: number, lowerBound: number): void {
    this.record(BOUND_RECORD, this.stage, this.milliseconds, certifiedBound, lowerBound);
  }

  budget({ covered, certifiedBound, bound }: BudgetSummary): void {
    this.record(BUDGET_RECORD, this.stage + STAGE_SLOTS * this.milliseconds, covered, certifiedBound, bound);
  }

  flushIfDue(): void {
    if (performance.now() - this.flushedAt >= FLUSH_MILLISECONDS) this.flush();
  }

  flush(): void {
    this.flushedAt = performance.now();
    if (this.pending.length === 0) return;
    const batch = new Float64Array(this.pending);
    this.pending.length = 0;
    this.onEvents?.(batch);
  }

  private get stage(): number {
    return STAGES.indexOf(this.clock.stage);
  }

  private get milliseconds(): number {
    return Math.round(1000 * this.clock.elapsedSeconds());
  }

  private record(kind: number, code: number, where: number, first: number, second: number): void {
    if (this.onEvents === undefined) return;
    if (this.pending.push(kind, code, where, first, second) >= BATCH_EVENTS * RECORD_SIZE) this.flush();
  }
}
