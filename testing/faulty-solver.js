// Preloaded into a worker with --require, this makes the solver's thread misbehave for networks with certain names.
const { existsSync, writeFileSync } = require('node:fs');
const { isMainThread } = require('node:worker_threads');

function inject(solver) {
  const { runSolve } = solver;
  solver.runSolve = (network, settings, hooks, ...others) => {
    const [fault, marker] = network.name.split('@');
    if (fault === 'crash-once' && !existsSync(marker)) {
      writeFileSync(marker, '');
      process.exit(7);
    }
    if (fault === 'crash')
      return new Promise(() =>
        setImmediate(() => {
          throw new Error('a stray exception');
        }),
      );
    if (fault === 'bug') throw new TypeError('a bug');
    if (fault === 'kill-worker') process.kill(process.pid, 'SIGKILL');
    return runSolve(network, settings, fault === 'deaf' ? { ...hooks, shouldStop: () => false } : hooks, ...others);
  };
}

if (!isMainThread) {
  inject(require('../dist/core/solver/solve'));
  // The linked thread has its own copy of the solver, so we give it the modules that it was made from.
  const thread = require.resolve('../dist/worker/threads/thread.js');
  require(thread);
  require.cache[require.resolve('../dist/worker/threads/thread-main.js')] = require.cache[thread];
}
