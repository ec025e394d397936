import { BiconnectError } from '../../core/base/errors';
import { DONE, stopping } from '../ending';
import type { QueueFlags } from '../flags';
import { withProducer } from '../running/connection';
import { eventLine, stateLine } from '../terminal/job-words';
import { print, tell } from '../terminal/terminal';

export function run(id: string, flags: QueueFlags & { after?: number; follow: boolean }): Promise<number> {
  const { after, follow, json } = flags;
  return withProducer(flags, async (producer) => {
    const first = await producer.status(id);
    if (follow && first.state === 'waiting') tell(stateLine(first));
    for await (const events of producer.watchBatches(id, { after, follow, signal: stopping })) {
      await print(events.map((event) => (json ? JSON.stringify(event) : eventLine(event))));
    }
    const last = await producer.status(id);
    if (last.state === 'failed') throw new BiconnectError('job-failed', `${stateLine(last)}: ${last.error?.message}`);
    if (!json) await print([stateLine(last)]);
    return DONE;
  });
}
