import type { JobStatus } from '../../producer';
import { forEachJob } from '../running/connection';
import { checkSelection, printJob, type SelectionFlags, steerAll } from '../running/selection';

export async function run(ids: string[], flags: SelectionFlags): Promise<number> {
  const { all = false, state, name } = flags;
  checkSelection(ids, all, flags, '--all');
  if (all) return steerAll(flags, (producer) => producer.removeAll({ state, name }), line);
  return forEachJob(ids, flags, async (producer, id) => {
    const status = await producer.status(id);
    await producer.remove(id);
    await printJob(status, flags, line);
  });
}

function line({ id, name }: JobStatus): string {
  return `${name}: job ${id} is removed`;
}
