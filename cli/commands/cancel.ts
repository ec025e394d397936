import type { JobStatus, Producer } from '../../producer';
import { checkSelection, type SelectionFlags, steer } from '../running/selection';
import { stateLine } from '../terminal/job-words';

/** A worker that is well stops sooner. One that is not leaves the job `active` until its lock runs out. */
const STOP_MILLISECONDS = 5000;

/** All jobs are told before any is waited for, so that a thread that one frees does not start the next. */
export async function run(ids: string[], flags: SelectionFlags): Promise<number> {
  checkSelection(ids, flags.all ?? false, flags, '--all');
  let signal: AbortSignal | undefined;
  const stopped = async (producer: Producer, asked: JobStatus): Promise<JobStatus> => {
    signal ??= AbortSignal.timeout(STOP_MILLISECONDS);
    return asked.state === 'active' ? producer.settled(asked.id, { signal }).catch(() => asked) : asked;
  };
  let told: Promise<unknown> | undefined;
  return steer(ids, flags, {
    async one(producer, id) {
      await (told ??= Promise.allSettled(ids.map((each) => producer.cancel(each))));
      return stopped(producer, await producer.cancel(id));
    },
    all: async (producer) => Promise.all((await producer.cancelAll(flags)).map((asked) => stopped(producer, asked))),
    line: (status) => stateLine(status) + (status.state === 'active' ? ', and has been told to stop' : ''),
  });
}
