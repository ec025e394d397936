import { resolve } from 'node:path';
import { startPrivateRedis } from '../../queue/private/redis';
import { startWorker } from '../../worker';
import { stop, stopOnSignals, stopping } from '../ending';
import type { MachineFlags, OutputFlags, QueueFlags, ReadFlags, SolveFlags, SubmitFlags } from '../flags';
import { withProducer } from '../running/connection';
import { solveAll, submitOptionsOf } from '../running/jobs';
import { Run } from '../running/run';
import { tell } from '../terminal/terminal';

type Flags = SolveFlags &
  ReadFlags &
  OutputFlags &
  QueueFlags &
  SubmitFlags &
  MachineFlags & { metricsPort?: number; metricsHost?: string };

export async function run(files: string[], flags: Flags): Promise<number> {
  const options = submitOptionsOf(flags);
  const work = await Run.prepare(files, flags, { table: true });
  stopOnSignals('Stopping. The same command goes on from here. A second Ctrl-C exits at once.');
  return withRedis(work, files, flags, async (redis) => {
    const worker = await startWorker({ metricsPort: false, ...flags, redis, logLevel: 'silent' });
    if (worker.metricsUrl !== undefined) tell(`notice: metrics are at ${worker.metricsUrl}`);
    try {
      return await withProducer({ ...flags, redis }, (producer) => solveAll(work, producer, options), {
        patient: true,
      });
    } finally {
      await worker.close({ graceSeconds: 0 });
    }
  });
}

/** A private Redis keeps its jobs on disk only if the batch is cut short or cannot write an answer, for the next batch of the same files. */
async function withRedis(
  work: Run,
  files: string[],
  flags: QueueFlags,
  use: (url: string) => Promise<number>,
): Promise<number> {
  const named = flags.redis ?? (process.env.REDIS_URL || undefined);
  if (named !== undefined) return use(named);
  const server = await startPrivateRedis({ resumeKey: JSON.stringify(files.map((file) => resolve(file))) });
  server.lost.addEventListener('abort', () => stop(server.lost.reason));
  let keepState = true;
  try {
    const status = await use(server.url);
    keepState = stopping.aborted || work.hasUnwrittenAnswers;
    return status;
  } finally {
    await server.stop({ keepState });
  }
}
