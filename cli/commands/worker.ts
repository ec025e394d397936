import { once } from 'node:events';
import { startWorker, type WorkerOptions } from '../../worker';
import { DONE, stopOnSignals, stopping } from '../ending';

export async function run(flags: WorkerOptions & { metrics: boolean }): Promise<number> {
  stopOnSignals();
  const worker = await startWorker({ ...flags, metricsPort: flags.metrics && flags.metricsPort });
  if (!stopping.aborted) await once(stopping, 'abort');
  await worker.close();
  return DONE;
}
