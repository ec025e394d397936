// Links the compiler's output for the command line, and for the solver's thread, into one file each, and compiles that to
// bytecode. Node takes far longer to find and parse their hundreds of modules than to solve a small graph.
const { readdirSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { basename, dirname, join, relative } = require('node:path');
const { setFlagsFromString } = require('node:v8');
const { build } = require('esbuild');
const { compileLinked, isCurrent, linkedFilesOf } = require('../dist/core/base/linked.js');

const ENTRIES = ['cli/program.js', 'worker/threads/thread.js'].map((file) => join(__dirname, '..', 'dist', file));

/** Modules find threads' files and pages from their own place, so they keep their `__dirname` and `__filename`. */
function keepPlaces(folder) {
  const place = (path) => `require('node:path').join(__dirname, ${JSON.stringify(relative(folder, path))})`;
  const load = ({ path }) => ({
    contents: readFileSync(path, 'utf8')
      .replace(/\b__(dir|file)name\b/g, (_, kind) => place(kind === 'dir' ? dirname(path) : path))
      .replaceAll('module.require(', 'require('),
  });
  return { name: 'keep-places', setup: (bundler) => bundler.onLoad({ filter: /\.js$/ }, load) };
}

/** A module still runs only when it is imported, and packages stay where they are. */
async function link(entry) {
  const { source, bytecode } = linkedFilesOf(entry);
  if (isCurrent(bytecode)) return;
  // V8 tells bytecode's source only by its length, so none may stay from an earlier build under another Node.
  const folder = dirname(entry);
  for (const name of readdirSync(folder)) if (name.startsWith(basename(source))) rmSync(join(folder, name));
  await build({
    entryPoints: [entry],
    outfile: source,
    bundle: true,
    platform: 'node',
    packages: 'external',
    // A script that comes from bytecode cannot run import().
    supported: { 'dynamic-import': false },
    plugins: [keepPlaces(folder)],
    logLevel: 'warning',
  });
  // By itself, V8 compiles a function at its first call. It takes bytecode only under the flags that it was saved under.
  setFlagsFromString('--no-lazy');
  const script = compileLinked(source);
  setFlagsFromString('--lazy');
  writeFileSync(bytecode, script.createCachedData());
}

void Promise.all(ENTRIES.map(link));
