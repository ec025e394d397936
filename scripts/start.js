// npm start [-- FILES AND OPTIONS]: sets up, then runs `biconnect batch` on the files, or on examples/.
const { join, relative } = require('node:path');
const { ensurePrograms } = require('./programs');
const { installAndBuild, returnToUsersFolder, ROOT, say } = require('./project');

installAndBuild();
returnToUsersFolder();

const { createProgram, runProgram } = require('../dist/cli/program');

function readArguments(args) {
  const batch = createProgram().commands.find((command) => command.name() === 'batch');
  try {
    const { operands, unknown } = batch.parseOptions(args);
    return {
      namesFiles: operands.length + unknown.length > 0,
      namesRedis: Boolean(batch.opts().redis ?? process.env.REDIS_URL),
    };
  } catch {
    // Commander has said what is wrong.
    return process.exit(2);
  }
}

const args = process.argv.slice(2);
const { namesFiles, namesRedis } = readArguments(args);
const hasRedis = namesRedis || ensurePrograms(['redis-server']);
say(
  hasRedis
    ? `solving through ${namesRedis ? 'the Redis that was named' : 'a private Redis'}`
    : 'solving in this process meanwhile, without the queue',
);
runProgram([
  hasRedis ? 'batch' : 'solve',
  ...args,
  ...(namesFiles ? [] : [relative('.', join(ROOT, 'examples')) || '.']),
]);
