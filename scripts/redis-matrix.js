// npm run test:redis [-- SERVER... JEST ARGUMENTS]: runs the queue's tests, the slow ones too, on each server.
// The servers come from conda-forge, so it needs micromamba.
const { spawnSync } = require('node:child_process');
const { existsSync, readdirSync } = require('node:fs');
const { homedir } = require('node:os');
const { delimiter, join } = require('node:path');
const { fail, installAndBuild, ROOT, say, TO_STDERR } = require('./project');

const SERVERS = { 6.2: 'redis-server=6.2', 7: 'redis-server=7', 8: 'redis-server=8', valkey: 'valkey-server=9' };
const FOLDERS = ['queue', 'producer', 'worker', 'server', 'cli'];
/** The last two have only their matrix tests run. */
const CHOSEN = /^(queue|producer|worker).*\.test\.ts$|\.matrix\.test\.ts$/;
/** These do not depend on the server. */
const LEFT_OUT = /(address|chunks|replies|lending|log|pool|resume|intake|corpus)\.test\.ts$/;

/** Returns the folder of its redis-server. */
function install(spec) {
  const prefix = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'biconnect', spec.replace('=', '-'));
  if (!existsSync(join(prefix, 'bin', 'redis-server'))) {
    say(`installing ${spec} in ${prefix}`);
    const args = ['create', '--yes', '--quiet', '--prefix', prefix, '--channel', 'conda-forge', spec];
    const { status, error } = spawnSync('micromamba', args, { stdio: TO_STDERR });
    if (status !== 0) fail(error ? 'micromamba is needed, and is not installed.' : `could not install ${spec}.`);
  }
  return join(prefix, 'bin');
}

function passesOn(name, files, jestArgs) {
  const env = { ...process.env, PATH: install(SERVERS[name]) + delimiter + process.env.PATH };
  say(spawnSync('redis-server', ['--version'], { env, encoding: 'utf8' }).stdout.trim());
  const args = ['--testPathIgnorePatterns=/node_modules/', ...jestArgs, '--runTestsByPath', ...files];
  const jest = require.resolve('jest/bin/jest');
  return spawnSync(process.execPath, [jest, ...args], { cwd: ROOT, env, stdio: 'inherit' }).status === 0;
}

installAndBuild();
const args = process.argv.slice(2);
const named = args.filter((arg) => Object.hasOwn(SERVERS, arg));
const jestArgs = args.filter((arg) => !named.includes(arg));
const files = FOLDERS.flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true }).map((file) => join(folder, file)),
).filter((file) => CHOSEN.test(file) && !LEFT_OUT.test(file));
const servers = named.length > 0 ? named : Object.keys(SERVERS).sort();
const failed = servers.filter((name) => !passesOn(name, files, jestArgs));
if (failed.length > 0) fail(`the tests failed on ${failed.join(', ')}.`);
