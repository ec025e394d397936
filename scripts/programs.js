// Installs missing programs with the system's package manager, but only where that asks for no password.
const { spawnSync } = require('node:child_process');
const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');
const { say } = require('./project');

const MANAGERS = [
  { command: 'apt-get', install: ['install', '-y', '--no-install-recommends'], refresh: ['update'] },
  { command: 'dnf', install: ['install', '-y'] },
  { command: 'zypper', install: ['--non-interactive', 'install'] },
  { command: 'pacman', install: ['-S', '--needed', '--noconfirm'] },
  { command: 'apk', install: ['add', '--no-cache'] },
  { command: 'brew', install: ['install'], runsAsUser: true },
];

/** `packages` names the package for each manager that does not call it by the program's name; null where there is none. */
const PROGRAMS = {
  'redis-server': { packages: { dnf: 'redis', zypper: 'redis', pacman: 'valkey', apk: 'redis', brew: 'redis' } },
  prometheus: { isThere: () => onPath('prometheus') && onPath('promtool') },
  chromium: { isThere: () => ['chromium', 'chromium-browser', 'google-chrome'].some(onPath) },
  'python3-networkx': {
    isThere: () => ['python3', '/usr/bin/python3'].some((python) => succeeds(python, ['-c', 'import networkx'])),
    packages: { pacman: 'python-networkx', apk: 'py3-networkx', brew: null },
  },
  openssl: {},
  nginx: { isThere: () => onPath('nginx') || existsSync('/usr/sbin/nginx') },
  ogrinfo: {
    packages: { 'apt-get': 'gdal-bin', dnf: 'gdal', zypper: 'gdal', pacman: 'gdal', apk: 'gdal-tools', brew: 'gdal' },
  },
};

function onPath(command) {
  const extension = process.platform === 'win32' ? '.exe' : '';
  return (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, command + extension)));
}

function succeeds(command, args) {
  return spawnSync(command, args, { stdio: 'ignore' }).status === 0;
}

function isMissing(program) {
  return !(PROGRAMS[program].isThere?.() ?? onPath(program));
}

function packagesFor(manager, programs) {
  return programs.flatMap((program) => {
    const name = PROGRAMS[program].packages?.[manager.command];
    return name === null ? [] : [name ?? program];
  });
}

function needsSudo(manager) {
  return !manager.runsAsUser && process.getuid?.() !== 0;
}

function install(manager, packages) {
  const run = (args) => {
    const [command, ...rest] = [...(needsSudo(manager) ? ['sudo', '-n'] : []), manager.command, ...args];
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    return spawnSync(command, rest, { env, stdio: ['ignore', 'ignore', 'inherit'] }).status === 0;
  };
  if (manager.refresh) run(manager.refresh);
  if (run([...manager.install, ...packages]) || packages.length === 1) return;
  // One package that this system lacks should not cost the others.
  for (const name of packages) run([...manager.install, name]);
}

/** Returns whether all of the programs are there in the end. If not, the user has been told what to run. */
function ensurePrograms(programs) {
  let missing = programs.filter(isMissing);
  if (missing.length === 0) return true;
  const manager = MANAGERS.find(({ command }) => onPath(command));
  const packages = manager ? packagesFor(manager, missing) : [];
  if (packages.length > 0 && (!needsSudo(manager) || succeeds('sudo', ['-n', 'true']))) {
    say(`installing ${packages.join(', ')} with ${manager.command}`);
    install(manager, packages);
    missing = missing.filter(isMissing);
    if (missing.length === 0) return true;
  }
  const left = manager ? packagesFor(manager, missing) : [];
  const command =
    left.length > 0 &&
    [...(needsSudo(manager) ? ['sudo'] : []), manager.command, ...manager.install, ...left].join(' ');
  say(
    `missing: ${missing.join(', ')}. ${command ? `To install, run:\n\n    ${command}\n` : 'No package manager here offers it; please install it by hand.'}`,
  );
  return false;
}

module.exports = { ensurePrograms };
// As a program, it installs all that the tests need.
if (require.main === module && !ensurePrograms(Object.keys(PROGRAMS)))
  say('the tests that need it will fail; running all of them anyway');
