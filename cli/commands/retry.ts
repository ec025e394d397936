import { forEachJob } from '../running/connection';
import { checkSelection, printJob, type SelectionFlags, steerAll } from '../running/selection';
import { stateLine } from '../terminal/job-words';

export async function run(
  ids: string[],
  flags: SelectionFlags & { failed?: boolean; cancelled?: boolean },
): Promise<number> {
  const states = (['failed', 'cancelled'] as const).filter((state) => flags[state]);
  checkSelection(ids, states.length > 0, flags, flags.cancelled ? '--cancelled' : '--failed');
  if (ids.length > 0)
    return forEachJob(ids, flags, async (producer, id) => printJob(await producer.retry(id), flags, stateLine));
  return steerAll(
    flags,
    async (producer) => {
      return (await Promise.all(states.map((state) => producer.retryAll({ state, name: flags.name })))).flat();
    },
    stateLine,
  );
}
