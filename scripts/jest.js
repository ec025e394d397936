const { spawnSync } = require('node:child_process');
const { ROOT } = require('./project');

// Each test file loads the code anew, so the optimiser starts over, and with Node's settings it takes a third of the time.
// Later versions of Node have no such budget.
const NODE_FLAGS = [
  '--min-semi-space-size=16',
  ...(process.version.startsWith('v20.') ? ['--interrupt-budget=400000'] : []),
];

/** Returns jest's exit status. */
function runJest(args, env = process.env) {
  const command = [...NODE_FLAGS, require.resolve('jest/bin/jest'), ...args];
  return spawnSync(process.execPath, command, { cwd: ROOT, env, stdio: 'inherit' }).status ?? 1;
}

module.exports = { runJest };
