import { join } from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import type { ThreadExecutor } from './thread-executor';

// Threads run built JavaScript, also where this file is loaded as TypeScript.
const FOLDER = __filename.endsWith('.ts') ? join(__dirname, '../../../dist/core/solver/threads') : __dirname;

/** Starts threads for a solve that has no pool to borrow from. They end with the executor. */
export function startHelpers(executor: ThreadExecutor, count: number): void {
  for (let i = 0; i < count; i++) {
    const { port1, port2 } = new MessageChannel();
    // A thread that dies closes its port, and the solve does its parts.
    new Worker(join(FOLDER, 'helper-thread.js'), { workerData: port2, transferList: [port2] }).on(
      'error',
      () => undefined,
    );
    executor.addHelper(port1);
  }
}
