// Jobs are chosen by their ids, or by a flag such as --all, which --state and --name narrow down.
import type { JobFilter, JobStatus, Producer } from '../../producer';
import { DONE, usageError } from '../ending';
import type { QueueFlags } from '../flags';
import { print, printJson, tell } from '../terminal/terminal';
import { forEachJob, withProducer } from './connection';

export type SelectionFlags = QueueFlags & Pick<JobFilter, 'state' | 'name'> & { all?: boolean };

/** Refuses any mix that leaves it unclear which jobs are meant. */
export function checkSelection(
  ids: string[],
  isBulk: boolean,
  { state, name }: SelectionFlags,
  bulkFlag: string,
): void {
  if (isBulk && ids.length > 0) throw usageError(`give job ids or ${bulkFlag}, not both.`);
  if (!isBulk && (state !== undefined || name !== undefined)) {
    throw usageError(`${state === undefined ? '--name' : '--state'} narrows ${bulkFlag} down, and needs it.`);
  }
  if (!isBulk && ids.length === 0) throw usageError(`give job ids, or ${bulkFlag}. \`biconnect list\` shows the jobs.`);
  // An empty shell variable must not choose every job.
  if (name === '') throw usageError('--name must not be empty.');
}

interface Steering {
  one(this: void, producer: Producer, id: string): Promise<JobStatus>;
  /** For when no id is given. */
  all(this: void, producer: Producer): Promise<JobStatus[]>;
  line(this: void, status: JobStatus): string;
}

export async function steer(ids: string[], flags: QueueFlags, { one, all, line }: Steering): Promise<number> {
  const show = (status: JobStatus): Promise<void> => (flags.json ? printJson(status) : print([line(status)]));
  if (ids.length > 0) return forEachJob(ids, flags, async (producer, id) => show(await one(producer, id)));
  const statuses = await withProducer(flags, all);
  for (const status of statuses) await show(status);
  if (statuses.length === 0) tell('notice: there is no such job.');
  return DONE;
}
