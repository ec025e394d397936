import { decodeEvents, type EventBatch, type SolveEvent, type Stage } from '../../core/base/events';
import { isUsefulBound } from '../../core/output/words/amounts';
import { gapOfBudget } from '../../core/problem/result';
import type { JobProgress, JobStatus } from '../../queue/job';
import { counted, figure, grouped, percentAtMost } from './numbers';
import { canShowStatus, clearStatus, showStatus } from './terminal';

const REDRAW_MILLISECONDS = 120;
/** Work that ends sooner shows no line at all. */
const QUIET_MILLISECONDS = 400;
const SPINNER = '|/-\\';

export const STAGE_WORDS: Record<Stage, string> = {
  blocks: 'finding blocks',
  reduce: 'deleting redundant edges',
  ears: 'building ears',
  repair: 'repairing 3-ears',
  improve: 'improving',
  bound: 'bounding',
  exact: 'proving',
};

/** "120 edges", and what they cost where that is not their number. */
export function describeAnswer({ kept, cost = kept }: Pick<JobProgress, 'kept' | 'cost'>): string {
  return `${cost === kept ? '' : `cost ${figure(cost)} with `}${counted(kept, 'edge')}`;
}

/** It follows the answer, and is empty while the bound says little. */
export function describeBound({ kept, cost = kept, lowerBound, budget }: JobProgress): string {
  if (budget)
    return `, serves ${figure(budget.covered)} of at most ${figure(budget.bound)}, gap ${percentAtMost(gapOfBudget(budget))}`;
  if (lowerBound === 0 || !isUsefulBound(cost, lowerBound)) return '';
  return `, bound ${figure(lowerBound, 'down')}, gap ${percentAtMost(cost / lowerBound - 1)}`;
}

export function describeStanding(progress: JobProgress): string {
  const { stage, kept, cost = kept } = progress;
  const bound = describeBound(progress);
  return STAGE_WORDS[stage] + (bound === '' && cost === kept ? '' : `, ${describeAnswer(progress)}${bound}`);
}

function follow(standing: JobProgress, event: SolveEvent): void {
  if (event.type === 'stage') standing.stage = event.stage;
  else if (event.type === 'bound') standing.lowerBound = event.lowerBound;
  else if (event.type === 'budget') standing.budget = event;
  else [standing.kept, standing.cost] = [event.kept, event.type === 'incumbent' ? event.cost : event.kept];
}

/** One line on a terminal that says what is going on. Anywhere else it says nothing. */
export class Progress {
  readonly isLive: boolean = canShowStatus();
  started = 0;
  finished = 0;
  /** What to say while nothing is being read or solved. */
  private idleText = '';
  private readonly activities = new Map<object, string>();
  private readingText: string | undefined;
  private readonly startedAt = performance.now();
  private readonly timer = this.isLive ? setInterval(() => this.draw(), REDRAW_MILLISECONDS).unref() : undefined;

  /** `expected` graphs at least; a file may turn out to hold more. */
  constructor(private readonly expected: number = 1) {}

  reading(name: string, bytes: number, total: number | undefined): void {
    this.readingText = `${name}: reading, ${total ? `${Math.floor((100 * bytes) / total)} %` : `${Math.round(bytes / 1e6)} MB`}`;
  }

  doneReading(): void {
    this.readingText = undefined;
  }

  /** Of all activities, the oldest is shown. */
  show(activity: object, name: string, text: string): void {
    if (this.isLive) this.activities.set(activity, `${name}: ${text}`);
  }

  hide(activity: object): void {
    this.activities.delete(activity);
  }

  /** Returns a listener for one solve's events. */
  followBatches(activity: object, name: string): (batch: EventBatch) => void {
    const standing: JobProgress = { stage: 'blocks', kept: 0, lowerBound: 0 };
    return (batch) => {
      if (!this.isLive) return;
      for (const event of decodeEvents(batch, 1, 1)) follow(standing, event);
      this.show(activity, name, describeStanding(standing));
    };
  }

  /** Returns a listener for one job's status, or nothing if there is no terminal to show it on. */
  followJob(activity: object, name: string): ((status: JobStatus) => void) | undefined {
    if (!this.isLive) return undefined;
    this.idleText = 'waiting for a worker';
    return ({ state, progress }) => {
      if (state === 'active') this.show(activity, name, progress ? describeStanding(progress) : 'starting');
      else this.hide(activity);
    };
  }

  close(): void {
    clearInterval(this.timer);
    clearStatus();
  }

  private draw(): void {
    const elapsed = performance.now() - this.startedAt;
    if (elapsed < QUIET_MILLISECONDS) return;
    const total = Math.max(this.expected, this.started);
    const [activity = this.readingText ?? this.idleText] = this.activities.values();
    const parts = [
      `${SPINNER[Math.floor(elapsed / REDRAW_MILLISECONDS) % SPINNER.length]} ${Math.floor(elapsed / 1000)} s`,
      total > 1 && `${grouped(this.finished)} of ${grouped(total)} done`,
      activity,
    ];
    showStatus(parts.filter(Boolean).join('  '));
  }
}
