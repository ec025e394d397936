import { asBiconnectError } from '../../core/errors';
import type { JobStatus, Producer } from '../../producer';
import { withProducer } from '../running/connection';
import { stopOnSignals, stopping } from '../ending';
import type { OutputFlags, QueueFlags } from '../flags';
import { stemOf } from '../input/input-files';
import { spareInput } from '../input/job-input';
import { Outputs } from '../output/outputs';
import { writeOutputs } from '../output/write';
import { Progress } from '../terminal/progress';
import { type GraphOutcome, Reporter, type Solved } from '../terminal/reporter';

type Flags = OutputFlags & QueueFlags & { wait?: boolean; partial?: boolean };

export async function run(id: string, flags: Flags): Promise<number> {
  const outputs = new Outputs(flags);
  await outputs.check([]);
  const reporter = new Reporter(flags, { aside: outputs.takesStandardOutput });
  stopOnSignals();
  await reporter.report(await withProducer(flags, (producer) => outcomeOf(producer, id, flags, outputs)));
  await reporter.finish();
  return reporter.status;
}

async function outcomeOf(producer: Producer, id: string, flags: Flags, outputs: Outputs): Promise<GraphOutcome> {
  let name = id;
  const progress = new Progress();
  try {
    const status = await producer.status(id);
    name = status.name;
    if (flags.wait) await producer.settled(id, { signal: stopping, onProgress: progress.followJob(status, name) });
    return await fetchAndWrite(producer, status, flags, outputs);
  } catch (cause) {
    const error = asBiconnectError(cause);
    if (stopping.aborted || error.code.startsWith('redis-')) throw cause;
    return { name, error };
  } finally {
    progress.close();
  }
}

async function fetchAndWrite(producer: Producer, { id, name }: JobStatus, { partial }: Flags, outputs: Outputs): Promise<Solved> {
  const options = { partial, signal: stopping };
  if (outputs.targets.length === 0) return { name, result: await producer.summary(id, options), written: [] };
  const { network, solution } = await producer.result(id, options);
  const planned = await outputs.plan({ stem: safeStem(name), network });
  await spareInput(planned, network, solution.result);
  await writeOutputs(planned, { network, solution, events: () => producer.watchBatches(id, { follow: false, signal: stopping }) }, stopping);
  return { name, result: solution.result, written: planned };
}

/** Whoever submitted the job chose its name, which must not choose where a file goes here. */
function safeStem(name: string): string {
  const [, file, number] = /^(.*?)(?:#(\d+))?$/s.exec(name.split(/[\\/]/).at(-1)!)!;
  return (stemOf(file).replace(/^\.+|\p{Cc}/gu, '_') || 'graph') + (number ? `-${number}` : '');
}
