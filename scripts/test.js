// npm test [-- JEST ARGUMENTS]: sets up, then runs jest. With --corpus first, it runs the tests that read ../shared.
const { spawn } = require('node:child_process');
const { runJest } = require('./jest');
const { installAndBuild, TO_STDERR } = require('./project');

const args = process.argv.slice(2);
if (args[0] === '--corpus') {
  args.shift();
  process.env.BICONNECT_CORPUS = '1';
}

// On a new machine the other programs take as long to install as the project does, so both go on at once.
const programs = spawn(process.execPath, [require.resolve('./programs')], { stdio: TO_STDERR });
installAndBuild();
programs.on('close', () => (process.exitCode = runJest(args)));
