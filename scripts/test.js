// npm test [-- JEST ARGUMENTS]: sets up, then runs jest. With --corpus first, it runs the tests that read ../shared.
const { spawn, spawnSync } = require('node:child_process');
const { installAndBuild, ROOT, TO_STDERR } = require('./project');

function runJest(args) {
  if (args[0] === '--corpus') {
    args.shift();
    process.env.BICONNECT_CORPUS = '1';
  }
  const jest = require.resolve('jest/bin/jest');
  process.exitCode = spawnSync(process.execPath, [jest, ...args], { cwd: ROOT, stdio: 'inherit' }).status ?? 1;
}

// On a new machine the other programs take as long to install as the project does, so both go on at once.
const programs = spawn(process.execPath, [require.resolve('./programs')], { stdio: TO_STDERR });
installAndBuild();
programs.on('close', () => runJest(process.argv.slice(2)));
