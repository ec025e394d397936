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

/** Returns what to call between the search's steps. `standing` changes whenever there is something new to save. */
export function checkpointSaver(
  state: Pick<SolveState, 'progress' | 'save'>,
  { onCheckpoint, checkpointSeconds = 1 }: CheckpointHooks,
  standing = (): number => state.progress.totals.cost - state.progress.totals.lowerBound,
): () => void {
  const { clock, events } = state.progress;
  let dueAt = Math.min(checkpointSeconds, FIRST_CHECKPOINT_SECONDS);
  let spent = 0;
  let saved = Infinity;
  return () => {
    if (onCheckpoint === undefined || standing() === saved) return;
    const now = clock.elapsedSeconds();
    if (now < dueAt || clock.isUp()) return;
    saved = standing();
    events.flush();
    onCheckpoint(state.save('running'));
    spent += clock.elapsedSeconds() - now;
    dueAt = Math.max(now + Math.min(checkpointSeconds, now), PARTS_OF_TIME * (spent - FREE_SECONDS));
  };
}
