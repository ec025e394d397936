import { checkSelection, type SelectionFlags, steer } from '../running/selection';
import { stateLine } from '../terminal/job-words';

export function run(ids: string[], flags: SelectionFlags & { failed?: boolean; cancelled?: boolean }): Promise<number> {
  const states = (['failed', 'cancelled'] as const).filter((state) => flags[state]);
  checkSelection(ids, states.length > 0, flags, flags.cancelled ? '--cancelled' : '--failed');
  return steer(ids, flags, {
    one: (producer, id) => producer.retry(id),
    all: async (producer) => (await Promise.all(states.map((state) => producer.retryAll({ ...flags, state })))).flat(),
    line: stateLine,
  });
}
