// The ceiling for small graphs: a worker that takes jobs from BullMQ through one Piscina thread, and does nothing with them.
import { isMainThread } from 'node:worker_threads';
import type { Job } from 'bullmq';

export const NO_OP_QUEUE = 'no-op';
/** More jobs at a time make it no faster. */
const CONCURRENCY = 16;

export default function doNothing(): void {}

async function serve(port: number): Promise<void> {
  const [{ Worker }, { Piscina }] = await Promise.all([import('bullmq'), import('piscina')]);
  const pool = new Piscina({ filename: __filename, minThreads: 1, maxThreads: 1 });
  const worker = new Worker(NO_OP_QUEUE, (job: Job) => pool.run(job.data), {
    connection: { host: '127.0.0.1', port },
    concurrency: CONCURRENCY,
  });
  await worker.waitUntilReady();
  console.log('ready');
}

if (isMainThread && require.main === module) void serve(Number(process.argv[2]));
