import { forEachJob } from '../running/connection';
import type { QueueFlags } from '../flags';
import { stateLine } from '../terminal/job-words';
import { print, printJson } from '../terminal/terminal';

export function run(ids: string[], flags: QueueFlags): Promise<number> {
  return forEachJob(ids, flags, async (producer, id) => {
    const status = await producer.retry(id);
    await (flags.json ? printJson(status) : print([stateLine(status)]));
  });
}
