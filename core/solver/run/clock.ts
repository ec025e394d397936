import type { Stage } from '../../base/events';
import type { Result } from '../../problem/result';

/** The time that a solve has, and that each of its stages has taken. */
export class Clock {
  stage: Stage = 'blocks';
  private readonly startedAt = performance.now();
  private readonly stageMilliseconds = new Map<Stage, number>();
  private stageEnteredAt = this.startedAt;

  constructor(private timeLimit: number) {}

  elapsedSeconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  isUp(): boolean {
    return this.elapsedSeconds() >= this.timeLimit;
  }

  /** Ends the search this much sooner. */
  reserve(seconds: number): void {
    this.timeLimit -= seconds;
  }

  /** Later stages take turns. Returns whether this is the stage's first. */
  enter(stage: Stage): boolean {
    const isNew = !this.stageMilliseconds.has(stage);
    if (!isNew && stage === this.stage) return false;
    this.chargeStage();
    this.stage = stage;
    if (isNew) this.stageMilliseconds.set(stage, 0);
    return isNew;
  }

  seconds(): Result['seconds'] {
    this.chargeStage();
    const toSeconds = (milliseconds: number): number => Math.round(milliseconds * 1000) / 1e6;
    const seconds: Result['seconds'] = { total: toSeconds(this.stageEnteredAt - this.startedAt) };
    for (const [stage, milliseconds] of this.stageMilliseconds) seconds[stage] = toSeconds(milliseconds);
    return seconds;
  }

  private chargeStage(): void {
    const now = performance.now();
    const before = this.stageMilliseconds.get(this.stage);
    if (before !== undefined) this.stageMilliseconds.set(this.stage, before + now - this.stageEnteredAt);
    this.stageEnteredAt = now;
  }
}
