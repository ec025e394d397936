// Preloaded into a worker, this keeps its solver from recording events, so that the benchmark can tell what they cost.
import { isMainThread } from 'node:worker_threads';
import { SolverPool } from '../../worker/threads/pool';

if (isMainThread) {
  const { run } = SolverPool.prototype;
  SolverPool.prototype.run = function (network, settings, options) {
    return run.call(this, network, settings, { ...options, onEvents: undefined });
  };
}
