// npm test [-- JEST ARGUMENTS]: sets up, then runs jest. With --corpus first, it runs the tests that read ../shared.
const { spawnSync } = require('node:child_process');
const { ensurePrograms, TEST_PROGRAMS } = require('./programs');
const { installAndBuild, ROOT, say } = require('./project');

installAndBuild();
if (!ensurePrograms(TEST_PROGRAMS)) say('the tests that need it will fail; running all of them anyway');

const args = process.argv.slice(2);
if (args[0] === '--corpus') {
  args.shift();
  process.env.BICONNECT_CORPUS = '1';
}
process.exitCode =
  spawnSync(process.execPath, [require.resolve('jest/bin/jest'), ...args], { cwd: ROOT, stdio: 'inherit' }).status ?? 1;
