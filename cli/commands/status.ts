import { DONE } from '../ending';
import type { QueueFlags } from '../flags';
import { forEachJob, withProducer } from '../running/connection';
import { jobLines, queueLines } from '../terminal/job-words';
import { print, printJson } from '../terminal/terminal';

export async function run(id: string | undefined, flags: QueueFlags): Promise<number> {
  if (id !== undefined) {
    return forEachJob([id], flags, async (producer) => {
      const status = await producer.status(id);
      await (flags.json ? printJson(status) : print(jobLines(status)));
    });
  }
  const status = await withProducer(flags, (producer) => producer.queueStatus());
  await (flags.json ? printJson(status) : print(queueLines(status)));
  return DONE;
}
