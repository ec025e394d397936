// Preloaded into a worker with --require, this makes the solver's thread misbehave for networks with certain names.
// It also makes endless jobs doze, so that they take no core from other tests while theirs waits for a lock or a failover.
const { existsSync, writeFileSync } = require('node:fs');
const { isMainThread } = require('node:worker_threads');

/** Milliseconds. An endless job has long had its first better answers when it begins to doze. */
const DOZING = { after: 300, awake: 1, asleep: 20 };

const sleep = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

function dozing(shouldStop) {
  let restAt = performance.now() + DOZING.after;
  return () => {
    if (shouldStop()) return true;
    if (performance.now() < restAt) return false;
    sleep(DOZING.asleep);
    restAt = performance.now() + DOZING.awake;
    return false;
  };
}

/** The job gets no further until it is stopped, or until there is a file at `marker`. */
function held(shouldStop, marker = '') {
  return () => {
    while (!shouldStop() && !existsSync(marker)) sleep(DOZING.asleep);
    return shouldStop();
  };
}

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
    let shouldStop = fault === 'deaf' ? () => false : hooks.shouldStop;
    if (fault === 'held') shouldStop = held(shouldStop, marker);
    if (settings.rounds === Number.MAX_SAFE_INTEGER) shouldStop = dozing(shouldStop);
    return runSolve(network, settings, { ...hooks, shouldStop }, ...others);
  };
}

if (!isMainThread) {
  inject(require('../dist/core/solver/solve'));
  // The linked thread has its own copy of the solver, so we give it the modules that it was made from.
  const thread = require.resolve('../dist/worker/threads/thread.js');
  require(thread);
  require.cache[require.resolve('../dist/worker/threads/thread-main.js')] = require.cache[thread];
}
