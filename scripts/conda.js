// Programs from conda-forge, kept in the user's cache.
const { spawnSync } = require('node:child_process');
const { existsSync } = require('node:fs');
const { homedir } = require('node:os');
const { join } = require('node:path');
const { fail, say, TO_STDERR } = require('./project');

/** Returns the folder that holds the package's `program`. */
function installFromConda(spec, program) {
  const prefix = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'biconnect', spec.replace('=', '-'));
  if (!existsSync(join(prefix, 'bin', program))) {
    say(`installing ${spec} in ${prefix}`);
    const args = ['create', '--yes', '--quiet', '--prefix', prefix, '--channel', 'conda-forge', spec];
    const { status, error } = spawnSync('micromamba', args, { stdio: TO_STDERR });
    if (status !== 0) fail(error ? 'micromamba is needed, and is not installed.' : `could not install ${spec}.`);
  }
  return join(prefix, 'bin');
}

module.exports = { installFromConda };
