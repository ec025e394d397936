import type { Solution } from '../../problem/result';
import type { SolveState } from './solve-state';

const FIRST_CHECKPOINT_SECONDS = 0.1;
/** However large the graph, saving takes at most one part in this many of the time, after its first moments. */
const PARTS_OF_TIME = 20;
const FREE_SECONDS = 0.1;

export interface CheckpointHooks {
  /** Gets the state so far, with `stoppedBy: 'running'`, from time to time when it has changed. */
  onCheckpoint?(solution: Solution): void;
  /** The time between checkpoints, default 1. Early ones come sooner, as most of the progress does. */
  checkpointSeconds?: number;
}

/** Returns what to call between the search's steps. */
export function checkpointSaver(
  state: SolveState,
  { onCheckpoint, checkpointSeconds = 1 }: CheckpointHooks,
): () => void {
  const { clock, totals, events } = state.progress;
  let dueAt = Math.min(checkpointSeconds, FIRST_CHECKPOINT_SECONDS);
  let spent = 0;
  let savedGap = Infinity;
  return () => {
    if (onCheckpoint === undefined || totals.cost - totals.lowerBound === savedGap) return;
    const now = clock.elapsedSeconds();
    if (now < dueAt || clock.isUp()) return;
    savedGap = totals.cost - totals.lowerBound;
    events.flush();
    onCheckpoint(state.save('running'));
    spent += clock.elapsedSeconds() - now;
    dueAt = Math.max(now + Math.min(checkpointSeconds, now), PARTS_OF_TIME * (spent - FREE_SECONDS));
  };
}
