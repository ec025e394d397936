import {
  BOUND_RECORD,
  BUDGET_RECORD,
  COST_RECORD,
  type EventBatch,
  LEMMA_RECORD,
  RECORD_SIZE,
  type Stage,
  STAGE_RECORD,
  STAGE_SLOTS,
  STAGES,
} from '../../core/base/events';
import { isUsefulBound } from '../../core/output/words/amounts';
import { gapOfBudget, type Result } from '../../core/problem/result';
import type { JobProgress } from '../../queue/job';

export type Reached = Pick<JobProgress, 'kept' | 'cost' | 'lowerBound' | 'budget'> & Pick<Result, 'problem'>;

/** The best that a job has reached. An attempt's events start from the whole graph, and must not set it back. */
export class ProgressTracker {
  private stage: Stage = 'blocks';
  private kept = 0;
  /** Infinity until there is an answer. */
  private cost = Infinity;
  private lowerBound = 0;
  private budget: JobProgress['budget'];
  /** The last answer in the events. With a budget it counts only once the next event has told its weight. */
  private latest = { kept: 0, cost: 0 };
  private saved: Partial<JobProgress> = {};

  /** Where there is no saved answer, only `kept` counts: it is shown until the first one. */
  startWith({ kept, cost = kept, lowerBound, budget, problem }: Reached, isAnswer: boolean): void {
    this.saved = { unit: problem?.unit };
    this.budget = budget && { covered: budget.covered, bound: budget.bound };
    [this.kept, this.cost, this.lowerBound] = [kept, isAnswer ? cost : Infinity, lowerBound];
  }

  advance(batch: EventBatch): void {
    for (let at = 0; at < batch.length; at += RECORD_SIZE) {
      const kind = batch[at];
      const last = batch[at + 4];
      if (kind !== LEMMA_RECORD) this.stage = STAGES[batch[at + 1] % STAGE_SLOTS];
      if (kind === BOUND_RECORD) this.lowerBound = Math.max(this.lowerBound, last);
      else if (kind === BUDGET_RECORD) this.offerWeight(batch[at + 2], last);
      else if (kind !== STAGE_RECORD) this.offer(last, kind === COST_RECORD ? batch[at + 3] : last);
    }
  }

  /** Events tell neither the unit nor whether an answer is optimal. The final answer's figures replace those of the events. */
  save({ kept, cost, lowerBound, gap, optimal, problem, budget }: Result, isLast: boolean): void {
    if (isLast && budget) this.budget = { covered: budget.covered, bound: budget.bound };
    const hasGap = budget !== undefined || isUsefulBound(cost, lowerBound);
    this.saved = { unit: problem?.unit, optimal, ...(isLast && { kept, cost, lowerBound, ...(hasGap && { gap }) }) };
  }

  toJSON(): JobProgress {
    const { stage, kept, lowerBound, budget } = this;
    const cost = this.cost === Infinity ? kept : this.cost;
    const gap =
      lowerBound > 0 && isUsefulBound(cost, lowerBound) ? Math.max(0, cost - lowerBound) / lowerBound : undefined;
    return { stage, kept, cost, lowerBound, gap, ...(budget && { budget, gap: gapOfBudget(budget) }), ...this.saved };
  }

  private offer(kept: number, cost: number): void {
    this.latest = { kept, cost };
    if (cost > this.cost || this.budget !== undefined) return;
    this.kept = kept;
    this.cost = cost;
  }

  private offerWeight(covered: number, bound: number): void {
    const { budget: best = { covered: -1, bound }, latest } = this;
    if (covered > best.covered || (covered === best.covered && latest.cost < this.cost)) {
      [this.kept, this.cost] = [latest.kept, latest.cost];
    }
    this.budget = { covered: Math.max(covered, best.covered), bound: Math.min(bound, best.bound) };
  }
}
