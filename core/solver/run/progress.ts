import { BiconnectError } from '../../base/errors';
import type { EventBatch, Stage } from '../../base/events';
import type { Executor } from '../../strategy/executor';
import type { MemoryBudget } from '../../strategy/memory';
import type { Runtime } from '../../strategy/strategy';
import { Clock } from './clock';
import { EventLog } from './event-log';
import { Totals } from './totals';

export interface ProgressHooks {
  /** Gets every event, in order. A batch is the receiver's to keep. */
  onEvents?(batch: EventBatch): void;
  /** Asked often. True cancels the solve. */
  shouldStop?(): boolean;
}

/** What the stages of one solve share, and whether they are to go on. */
export class Progress implements Runtime {
  readonly clock: Clock;
  readonly events: EventLog;
  readonly totals: Totals;
  readonly warnings = new Set<string>();
  cancelled = false;
  executor: Executor | undefined;
  memory: MemoryBudget | undefined;

  constructor(
    timeLimit: number,
    private readonly hooks: ProgressHooks,
  ) {
    this.clock = new Clock(timeLimit);
    this.events = new EventLog(this.clock, hooks.onEvents);
    this.totals = new Totals(this.events);
  }

  enter(stage: Stage): void {
    if (this.clock.enter(stage)) this.events.stageEntered();
  }

  expired(): boolean {
    return this.isCancelled() || this.clock.isUp();
  }

  /** For the way to the first answer, which has nothing to fall back on and ignores the time limit. */
  readonly poll = (): void => {
    if (!this.isCancelled()) return;
    this.events.flush();
    throw new BiconnectError('cancelled', 'cancelled before there was a first answer.');
  };

  warn(message: string): void {
    this.warnings.add(message);
  }

  private isCancelled(): boolean {
    this.events.flushIfDue();
    return (this.cancelled ||= this.hooks.shouldStop?.() ?? false);
  }
}
