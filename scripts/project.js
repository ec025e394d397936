// Takes a fresh clone to a built one. These scripts run before anything is installed, so they use Node alone.
const { spawnSync } = require('node:child_process');
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');

const ROOT = join(__dirname, '..');

// Checking the types would more than double the time, and `npm run test:types` does that.
const BUILD_STEPS = [
  ['node_modules/typescript/bin/tsc', '--noCheck'],
  ['scripts/build-console.js'],
  ['scripts/link.js'],
];

// Standard output belongs to the results, so all that set-up says goes to standard error.
const TO_STDERR = ['ignore', 2, 2];

function say(message) {
  console.error(`biconnect: ${message}`);
}

function fail(message) {
  say(message);
  process.exit(1);
}

function readJson(...path) {
  return JSON.parse(readFileSync(join(ROOT, ...path), 'utf8'));
}

/** Runs the npm that runs this script, which also spares Windows a shell. */
function npm(args, options) {
  const cli = process.env.npm_execpath;
  return /npm-cli\.js$/.test(cli)
    ? spawnSync(process.execPath, [cli, ...args], options)
    : spawnSync('npm', args, options);
}

function checkNodeVersion() {
  const least = readJson('package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(least, 'en', { numeric: true }) < 0) {
    fail(`Node ${least} or later is needed, and this is ${process.versions.node}. See https://nodejs.org.`);
  }
}

function dependenciesAreInstalled() {
  if (!existsSync(join(ROOT, 'node_modules', '.package-lock.json'))) return false;
  const installed = readJson('node_modules', '.package-lock.json').packages;
  const wanted = Object.entries(readJson('package-lock.json').packages);
  return wanted.every(
    ([path, { version, optional, devOptional }]) =>
      path === '' || optional || devOptional || installed[path]?.version === version,
  );
}

function installAndBuild() {
  // Checks that run side by side set this, so that none rebuilds what another is using.
  if (process.env.BICONNECT_BUILT === '1') return;
  checkNodeVersion();
  if (!dependenciesAreInstalled()) {
    say('installing the npm packages');
    const args = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
    if (npm(args, { cwd: ROOT, stdio: TO_STDERR }).status !== 0) fail('npm ci failed; its message is above.');
  }
  if (!existsSync(join(ROOT, 'dist'))) say('building');
  for (const step of BUILD_STEPS) {
    const build = spawnSync(process.execPath, step, { cwd: ROOT, stdio: TO_STDERR });
    if (build.status !== 0) fail('the build failed; its message is above.');
  }
}

/** npm runs scripts in the project's root, but the paths that a user types are relative to where they stand. */
function returnToUsersFolder() {
  process.chdir(process.env.INIT_CWD ?? '.');
}

module.exports = { ROOT, TO_STDERR, fail, installAndBuild, npm, returnToUsersFolder, say };
