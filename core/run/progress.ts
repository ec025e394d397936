import { BiconnectError } from '../errors';
import {
  BOUND_RECORD, type EventBatch, INCUMBENT_RECORD, LEMMA_RECORD, RECORD_SIZE, type Stage, STAGE_RECORD, STAGES,
} from '../events';
import { IntList } from '../graph/int-list';
import type { Result } from '../result';
import type { Deadline } from '../strategy/strategy';

const BATCH_EVENTS = 4096;
const FLUSH_MILLISECONDS = 100;

export interface ProgressHooks {
  /** Gets every event, in order. A batch is the receiver's to keep. */
  onEvents?(batch: EventBatch): void;
  /** Asked often. True cancels the solve. */
  shouldStop?(): boolean;
}

/** The running totals of one solve, its clock, and the events that tell of both. */
export class Progress implements Deadline {
  kept: number;
  lowerBound = 0;
  certifiedBound = 0;
  cancelled = false;
  readonly warnings = new Set<string>();
  /** Called whenever the solver looks at the clock after the paper's stage. */
  onHeartbeat: (() => void) | undefined;

  private readonly startedAt = performance.now();
  private readonly stageMilliseconds = new Map<Stage, number>();
  private stage: Stage = 'blocks';
  private stageEnteredAt = this.startedAt;
  private readonly pending = new IntList();
  private flushedAt = this.startedAt;

  constructor(edgeCount: number, private timeLimit: number, private readonly hooks: ProgressHooks) {
    this.kept = edgeCount;
  }

  get gap(): number {
    return this.kept === this.lowerBound ? 0 : (this.kept - this.lowerBound) / this.lowerBound;
  }

  elapsedSeconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  /** Ends the search this much sooner. */
  reserve(seconds: number): void {
    this.timeLimit -= seconds;
  }

  expired(): boolean {
    this.attend();
    this.onHeartbeat?.();
    return this.cancelled || this.elapsedSeconds() >= this.timeLimit;
  }

  /** For the paper's stage, which has no answer to fall back on and ignores the time limit. */
  readonly poll = (): void => {
    this.attend();
    if (!this.cancelled) return;
    this.flush();
    throw new BiconnectError('cancelled', 'cancelled before there was a first answer.');
  };

  warn(message: string): void {
    this.warnings.add(message);
  }

  /** Later stages take turns; only the first entry into each is an event. */
  enter(stage: Stage): void {
    const isNew = !this.stageMilliseconds.has(stage);
    if (!isNew && stage === this.stage) return;
    this.chargeStage();
    this.stage = stage;
    if (!isNew) return;
    this.stageMilliseconds.set(stage, 0);
    this.recordTimed(STAGE_RECORD, 0, 0);
  }

  lemmaApplied(caseCode: number, block: number, gain: number): void {
    this.kept -= gain;
    this.record(LEMMA_RECORD, caseCode, block, gain, this.kept);
  }

  edgesRemoved(count: number): void {
    this.kept -= count;
    this.announceAnswer(count);
  }

  announceAnswer(removed: number): void {
    this.recordTimed(INCUMBENT_RECORD, removed, this.kept);
  }

  boundsRaised(lowerBy: number, certifiedBy: number): void {
    this.lowerBound += lowerBy;
    this.certifiedBound += certifiedBy;
    this.recordTimed(BOUND_RECORD, this.certifiedBound, this.lowerBound);
  }

  seconds(): Result['seconds'] {
    this.chargeStage();
    const toSeconds = (milliseconds: number): number => Math.round(milliseconds * 1000) / 1e6;
    const seconds: Result['seconds'] = { total: toSeconds(this.stageEnteredAt - this.startedAt) };
    for (const [stage, milliseconds] of this.stageMilliseconds) seconds[stage] = toSeconds(milliseconds);
    return seconds;
  }

  flush(): void {
    this.flushedAt = performance.now();
    if (this.pending.length === 0) return;
    const batch = this.pending.toArray();
    this.pending.length = 0;
    this.hooks.onEvents?.(batch);
  }

  private attend(): void {
    if (performance.now() - this.flushedAt >= FLUSH_MILLISECONDS) this.flush();
    this.cancelled ||= this.hooks.shouldStop?.() ?? false;
  }

  private chargeStage(): void {
    const now = performance.now();
    const before = this.stageMilliseconds.get(this.stage);
    if (before !== undefined) this.stageMilliseconds.set(this.stage, before + now - this.stageEnteredAt);
    this.stageEnteredAt = now;
  }

  private recordTimed(kind: number, first: number, second: number): void {
    const milliseconds = Math.min(Math.round(performance.now() - this.startedAt), 2 ** 31 - 1);
    this.record(kind, STAGES.indexOf(this.stage), milliseconds, first, second);
  }

  private record(kind: number, code: number, where: number, first: number, second: number): void {
    if (this.hooks.onEvents === undefined) return;
    const { pending } = this;
    pending.push(kind);
    pending.push(code);
    pending.push(where);
    pending.push(first);
    pending.push(second);
    if (pending.length >= BATCH_EVENTS * RECORD_SIZE) this.flush();
  }
}
