import { forEachJob } from '../running/connection';
import type { QueueFlags } from '../flags';
import { stateLine } from '../terminal/job-words';
import { print, printJson } from '../terminal/terminal';

/** A worker that is well stops sooner. One that is not leaves the job `active` until its lock runs out. */
const STOP_MILLISECONDS = 5000;

/** All jobs are told before any is waited for, so that a thread that one frees does not start the next. */
export async function run(ids: string[], flags: QueueFlags): Promise<number> {
  let told: Promise<unknown> | undefined;
  const signal = AbortSignal.timeout(STOP_MILLISECONDS);
  return forEachJob(ids, flags, async (producer, id) => {
    await (told ??= Promise.allSettled(ids.map((each) => producer.cancel(each))));
    const asked = await producer.cancel(id);
    const status = asked.state === 'active' ? await producer.settled(id, { signal }).catch(() => asked) : asked;
    await (flags.json ? printJson(status) : print([stateLine(status) + (status.state === 'active' ? ', and has been told to stop' : '')]));
  });
}
