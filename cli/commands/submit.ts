import type { Producer, SubmitOptions } from '../../producer';
import { stopOnSignals, usageError } from '../ending';
import type { OutputFlags, QueueFlags, ReadFlags, SolveFlags, SubmitFlags } from '../flags';
import { targetsOf } from '../output/targets';
import { withProducer } from '../running/connection';
import { solveAll, submitAll, submitOptionsOf } from '../running/jobs';
import { Run } from '../running/run';
import { tell } from '../terminal/terminal';

const NO_WORKER_MILLISECONDS = 3000;

type Flags = SolveFlags & ReadFlags & OutputFlags & QueueFlags & SubmitFlags & { wait?: boolean };

export async function run(files: string[], flags: Flags): Promise<number> {
  const writing = flags.summary === undefined ? targetsOf(flags)[0]?.flag : '--summary';
  if (writing && !flags.wait)
    throw usageError(`${writing} needs --wait. Or fetch the answer later, with: biconnect result ID`);
  const options = submitOptionsOf(flags);
  const work = await Run.prepare(files, flags);
  stopOnSignals('Stopping. The jobs submitted so far go on, and the same command joins them again.');
  return withProducer(flags, (producer) => (flags.wait ? solveOrWarn : submitAll)(work, producer, options), {
    patient: true,
  });
}

/** A wait with nobody to end it should not pass in silence. */
function solveOrWarn(work: Run, producer: Producer, options: SubmitOptions): Promise<number> {
  const warn = async (): Promise<void> => {
    const { queue, workers } = await producer.queueStatus();
    if (workers.length === 0)
      tell(`notice: no worker serves the queue "${queue}", so the jobs wait. Start one with: biconnect worker`);
  };
  // Trouble with Redis is reported by the wait itself.
  const timer = setTimeout(() => void warn().catch(() => undefined), NO_WORKER_MILLISECONDS);
  return solveAll(work, producer, options).finally(() => clearTimeout(timer));
}
