// npm run test:redis [-- SERVER... JEST ARGUMENTS]: runs the queue's tests, the slow ones too, on each server.
// The servers come from conda-forge, so it needs micromamba.
const { spawnSync } = require('node:child_process');
const { readdirSync } = require('node:fs');
const { availableParallelism } = require('node:os');
const { delimiter, join } = require('node:path');
const { installFromConda } = require('./conda');
const { runJest } = require('./jest');
const { fail, installAndBuild, ROOT, say } = require('./project');

const SERVERS = { 6.2: 'redis-server=6.2', 7: 'redis-server=7', 8: 'redis-server=8', valkey: 'valkey-server=9' };
const FOLDERS = ['queue', 'producer', 'worker', 'server', 'cli'];
/** The last two have only their matrix tests run. */
const CHOSEN = /^(queue|producer|worker).*\.test\.ts$|\.matrix\.test\.ts$/;
/** These do not depend on the server. */
const LEFT_OUT =
  /(address|chunks|codec|job-data|replies|route|folders|lending|log|machine|pool|resume|intake|corpus)\.test\.ts$/;
/** They mostly wait, for locks to run out and for failovers. */
const FILES_AT_ONCE = 2 * availableParallelism();

function passesOn(name, files, jestArgs) {
  const env = { ...process.env, PATH: installFromConda(SERVERS[name], 'redis-server') + delimiter + process.env.PATH };
  say(spawnSync('redis-server', ['--version'], { env, encoding: 'utf8' }).stdout.trim());
  const args = [
    '--testPathIgnorePatterns=/node_modules/',
    `--maxWorkers=${FILES_AT_ONCE}`,
    ...jestArgs,
    '--runTestsByPath',
    ...files,
  ];
  return runJest(args, env) === 0;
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
