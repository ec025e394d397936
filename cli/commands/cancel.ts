import type { JobStatus, Producer } from '../../producer';
import { forEachJob } from '../running/connection';
import { checkSelection, printJob, type SelectionFlags, steerAll } from '../running/selection';
import { stateLine } from '../terminal/job-words';

/** A worker that is well stops sooner. One that is not leaves the job `active` until its lock runs out. */
const STOP_MILLISECONDS = 5000;

/** All jobs are told before any is waited for, so that a thread that one frees does not start the next. */
export async function run(ids: string[], flags: SelectionFlags): Promise<number> {
  const { all = false, state, name } = flags;
  checkSelection(ids, all, flags, '--all');
  let signal: AbortSignal | undefined;
  const stopped = async (producer: Producer, asked: JobStatus): Promise<JobStatus> => {
    signal ??= AbortSignal.timeout(STOP_MILLISECONDS);
    return asked.state === 'active' ? producer.settled(asked.id, { signal }).catch(() => asked) : asked;
  };
  const cancelAll = async (producer: Producer): Promise<JobStatus[]> =>
    Promise.all((await producer.cancelAll({ state, name })).map((asked) => stopped(producer, asked)));
  if (all) return steerAll(flags, cancelAll, line);

  let told: Promise<unknown> | undefined;
  return forEachJob(ids, flags, async (producer, id) => {
    await (told ??= Promise.allSettled(ids.map((each) => producer.cancel(each))));
    await printJob(await stopped(producer, await producer.cancel(id)), flags, line);
  });
}

function line(status: JobStatus): string {
  return stateLine(status) + (status.state === 'active' ? ', and has been told to stop' : '');
}
