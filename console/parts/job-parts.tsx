// What the list and the view of one job both show of it.
import type { JSX } from 'preact';
import { printable } from '../../core/output/report/markup';
import { percentAtMost } from '../../core/output/words/numbers';
import { isOutcome, type JobState, type JobStatus } from '../../queue/job';
import { jobPath, request } from '../api';
import type { Action } from '../loading';

export const STATE_NAMES: Record<JobState, string> = {
  waiting: 'Waiting',
  delayed: 'Delayed',
  active: 'Running',
  completed: 'Completed',
  failed: 'Failed',
  cancelled: 'Cancelled',
};

export function StateBadge({ state }: { state: JobState }): JSX.Element {
  return <span class={`state ${state}`}>{STATE_NAMES[state]}</span>;
}

export function gapWords(gap: number | null | undefined): string | undefined {
  return typeof gap === 'number' && Number.isFinite(gap) ? percentAtMost(gap) : undefined;
}

export type Step = 'cancel' | 'retry' | 'remove';

export function steer(id: string, step: Step): Promise<Response> {
  return step === 'remove'
    ? request(jobPath(id), { method: 'DELETE' })
    : request(jobPath(id, `/${step}`), { method: 'POST' });
}

interface Props {
  job: JobStatus;
  action: Action;
  /** In a list, the words are short, and a screen reader is told whose button it is. */
  inList?: boolean;
  onDone(step: Step): void;
}

export function JobButtons({ job, action, inList = false, onDone }: Props): JSX.Element {
  const name = printable(job.name);
  const take = (step: Step): void => {
    if (step === 'remove' && !confirm(`Remove ${name} with its answer? This cannot be undone.`)) return;
    action.run(step, () => steer(job.id, step).then(() => onDone(step)));
  };
  const button = (step: Step, text: string): JSX.Element => (
    <button type="button" aria-label={inList ? `${text} ${name}` : undefined} onClick={() => take(step)}>
      {text}
    </button>
  );
  const stop = job.state === 'active' && !inList ? 'Stop and keep the best' : 'Cancel';
  const again = job.state === 'cancelled' && job.hasAnswer && !inList ? 'Go on searching' : 'Retry';
  return (
    <div class="buttons">
      {job.state !== 'completed' && (isOutcome(job.state) ? button('retry', again) : button('cancel', stop))}
      {button('remove', 'Remove')}
    </div>
  );
}
