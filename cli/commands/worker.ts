import { once } from 'node:events';
import { startWorker, type WorkerOptions } from '../../worker';
import { DONE, stopOnSignals, stopping } from '../ending';
import type { MachineFlags, QueueFlags } from '../flags';

interface Flags
  extends MachineFlags, QueueFlags, Pick<WorkerOptions, 'metricsPort' | 'metricsHost' | 'logLevel' | 'maxStalls'> {
  metrics: boolean;
  retention?: number;
  grace?: number;
  lock?: number;
  checkpoint?: number;
}

export async function run({
  metrics,
  metricsPort,
  memory,
  retention,
  grace,
  lock,
  checkpoint,
  ...sameNames
}: Flags): Promise<number> {
  stopOnSignals();
  const worker = await startWorker({
    ...sameNames,
    metricsPort: metrics && metricsPort,
    memoryMegabytes: memory,
    retentionSeconds: retention,
    graceSeconds: grace,
    lockSeconds: lock,
    checkpointSeconds: checkpoint,
  });
  if (!stopping.aborted) await once(stopping, 'abort');
  await worker.close();
  return DONE;
}
