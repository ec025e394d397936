// What the list and the view of one job both show of it.
import type { ComponentChildren, JSX } from 'preact';
import { printable } from '../../core/output/report/markup';
import { percentAtMost } from '../../core/output/words/numbers';
import { isOutcome, type JobState } from '../../queue/job';
import type { JobView } from '../../server/views';
import { jobPath, request } from '../api';
import { type Action, pause } from '../loading';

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

/** After a step, a job's buttons rest for so long, since another takes the place of the one that was pressed. */
const REST_SECONDS = 0.5;

interface Props {
  job: JobView;
  action: Action;
  /** In a list, the words are short, and a screen reader is told whose button it is. */
  inList?: boolean;
  onDone(step: Step): void;
  /** Further buttons. */
  children?: ComponentChildren;
}

export function JobButtons({ job, action, inList = false, onDone, children }: Props): JSX.Element {
  const name = printable(job.name);
  const take = (step: Step, { detail: clicks }: MouseEvent): void => {
    // The second click of a double one is not meant for the button that has come under the pointer since the first.
    if (clicks > 1) return;
    if (step === 'remove' && !confirm(`Remove ${name} with its answer? This cannot be undone.`)) return;
    action.run(job.id, async () => {
      await steer(job.id, step);
      onDone(step);
      await pause(REST_SECONDS);
    });
  };
  const button = (step: Step, text: string): JSX.Element => (
    <button
      type="button"
      aria-label={inList ? `${text} ${name}` : undefined}
      aria-disabled={action.busy.has(job.id)}
      onClick={(event) => take(step, event)}
    >
      {text}
    </button>
  );
  const stop = job.state === 'active' && !inList ? 'Stop and keep the best' : 'Cancel';
  const again = job.state === 'cancelled' && job.hasAnswer && !inList ? 'Go on searching' : 'Retry';
  return (
    <div class="buttons">
      {children}
      {job.state !== 'completed' && (isOutcome(job.state) ? button('retry', again) : button('cancel', stop))}
      {button('remove', 'Remove')}
    </div>
  );
}
