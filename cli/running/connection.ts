import { asBiconnectError } from '../../core/base/errors';
import { connect, type Producer } from '../../producer';
import { DONE, exitStatusOf, stopping } from '../ending';
import type { QueueFlags } from '../flags';
import { reportFailure } from '../terminal/reporter';
import { tell } from '../terminal/terminal';

/** How long a command that asks one thing waits for a lost connection. Following a job waits for as long as it takes. */
const BRIEF_SECONDS = 3;

export async function withProducer<T>(
  { redis, queue }: QueueFlags,
  use: (producer: Producer) => Promise<T>,
  { patient = false } = {},
): Promise<T> {
  const onNotice = (message: string): void => tell(`notice: ${message}`);
  const producer = await connect({ redis, queue, onNotice, reconnectSeconds: patient ? undefined : BRIEF_SECONDS });
  try {
    return await use(producer);
  } finally {
    await producer.close();
  }
}

/** Returns the exit status. A job that is unknown or has failed does not stop the others. */
export function forEachJob(
  ids: string[],
  flags: QueueFlags,
  act: (producer: Producer, id: string) => Promise<void>,
): Promise<number> {
  return withProducer(flags, async (producer) => {
    let status = DONE;
    for (const id of ids) {
      try {
        await act(producer, id);
      } catch (cause) {
        const error = asBiconnectError(cause);
        if (stopping.aborted || error.code.startsWith('redis-')) throw cause;
        await reportFailure({ name: id, error }, flags.json);
        status = Math.max(status, exitStatusOf(error));
      }
    }
    return status;
  });
}
