// Installs the package outside the checkout, from `npm pack` and from a git URL, and uses it as a user would.
// The first is tried on this Node, and the second on the newest LTS, which comes from conda-forge.
const assert = require('node:assert/strict');
const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} = require('node:fs');
const { tmpdir } = require('node:os');
const { delimiter, dirname, join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { installFromConda } = require('./conda');
const { ensurePrograms } = require('./programs');
const { fail, installAndBuild, npm, ROOT, say } = require('./project');

const NEWEST_LTS = 'nodejs=26';
const ENTRY_POINTS = { biconnect: 'solve', 'biconnect/producer': 'connect', 'biconnect/worker': 'startWorker' };
const LIBRARY_USE = `
  async function main(): Promise<void> {
    const network = await core.readGraph('examples/petersen.edges');
    const solution = await core.solve(network);
    const kept: number = core.verify(network, core.createCertificate(network, solution)).kept;
    void (solution.result.paper?.kept satisfies number | undefined);
    // @ts-expect-error The types are real ones, so they refuse this.
    void (() => [core.solve(network, { until: 'never' }), producer.connect({ queue: 1 }), worker.startWorker({ threads: 'two' })]);
    console.log(kept, typeof producer.connect, typeof worker.startWorker);
  }
  void main();`;

function output({ status, stdout, stderr, error }) {
  assert.equal(status, 0, `${error ?? ''}${stdout ?? ''}${stderr ?? ''}`);
  return stdout;
}

const inFolder = (cwd) => ({ cwd, encoding: 'utf8', env: { ...process.env, REDIS_URL: undefined } });
const run = (cwd, command, ...args) => output(spawnSync(command, args, inFolder(cwd)));
const runNpm = (cwd, ...args) => output(npm([...args, '--no-audit', '--no-fund', '--prefer-offline'], inFolder(cwd)));

/** It is built already, and the git URL tries the script that builds it. */
function pack(scratch) {
  const listing = JSON.parse(runNpm(ROOT, 'pack', '--ignore-scripts', '--json', '--pack-destination', scratch));
  const [{ filename, files }] = Object.values(listing);
  assert.deepEqual(
    files.filter(({ path }) => /\.test\.|\/testing\/|^dist\/bench/.test(path)),
    [],
  );
  return join(scratch, filename);
}

/** A repository of the files as they stand, so that what is not committed yet is checked too. */
function commitCopy(scratch) {
  const repository = join(scratch, 'repository');
  const files = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((path) => path && existsSync(join(ROOT, path))))
    cpSync(join(ROOT, file), join(repository, file));
  run(repository, 'git', 'init', '-q');
  run(repository, 'git', 'add', '-A');
  run(
    repository,
    'git',
    '-c',
    'user.name=check',
    '-c',
    'user.email=check@example.com',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '-qm',
    'Copy',
  );
  return `git+${pathToFileURL(repository)}`;
}

/** Our dependencies are the same either way, and take long to fetch and unpack. */
function moveDependencies(from, to) {
  for (const own of ['biconnect', '.bin/biconnect']) rmSync(join(from, 'node_modules', own), { recursive: true });
  renameSync(join(from, 'node_modules'), join(to, 'node_modules'));
}

function checkCommands(project) {
  const biconnect = (...args) => run(project, join(project, 'node_modules', '.bin', 'biconnect'), ...args);
  for (const command of ['solve', 'batch']) {
    const { kept, optimal } = JSON.parse(
      biconnect(command, 'examples/petersen.edges', '--json', '--report', `${command}.html`),
    );
    assert.deepEqual({ kept, optimal }, { kept: 11, optimal: true });
    assert.ok(existsSync(join(project, `${command}.html`)));
  }
  // A quick start rests on the linked program, which needs only its loader.
  writeFileSync(join(project, 'list.js'), "process.on('exit', () => console.log(Object.keys(require.cache)));");
  const main = join('node_modules', 'biconnect', 'dist', 'cli', 'main.js');
  const loaded = run(project, 'node', '--require', './list.js', main, 'solve', 'examples/petersen.edges');
  assert.deepEqual(loaded.match(/(?<=dist.)\S+\.js/g), [join('cli', 'main.js'), join('core', 'base', 'linked.js')]);
}

function checkLibrary(project) {
  const names = ['core', 'producer', 'worker'];
  const entryPoints = Object.keys(ENTRY_POINTS);
  writeFileSync(
    join(project, 'use.mts'),
    entryPoints.map((entry, i) => `import * as ${names[i]} from '${entry}';`).join('\n') + LIBRARY_USE,
  );
  writeFileSync(
    join(project, 'use.cts'),
    entryPoints.map((entry, i) => `import ${names[i]} = require('${entry}');`).join('\n') + LIBRARY_USE,
  );
  const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules', '@types')];
  run(
    project,
    'node',
    require.resolve('typescript/bin/tsc'),
    '--strict',
    '--skipDefaultLibCheck',
    '--module',
    'node20',
    ...types,
    'use.mts',
    'use.cts',
  );
  for (const file of ['use.mjs', 'use.cjs']) assert.equal(run(project, 'node', file), '11 function function\n');

  const namedImports = Object.entries(ENTRY_POINTS).map(([entry, name]) => `import { ${name} } from '${entry}';`);
  run(project, 'node', '--input-type=module', '-e', namedImports.join(''));
  const loaded = run(project, 'node', '-p', "require('biconnect'), Object.keys(require.cache).join('\\n')");
  assert.doesNotMatch(loaded, /node_modules[\\/](ioredis|bullmq|piscina|prom-client)/);
}

/** One command, and a browser takes a file to a downloaded answer. */
async function checkConsole(project) {
  const onPath = (name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name));
  const executablePath =
    process.env.CHROMIUM_PATH ?? ['chromium', 'chromium-browser', 'google-chrome'].flatMap(onPath).find(existsSync);
  const browser = await require('playwright-core').chromium.launch({ executablePath });
  const options = { ...inFolder(project), stdio: ['ignore', 'pipe', 'inherit'] };
  const server = spawn(
    join(project, 'node_modules', '.bin', 'biconnect'),
    ['serve', '--port', '0', '--data', 'jobs'],
    options,
  );
  const exited = once(server, 'exit');
  try {
    const [greeting] = await Promise.race([once(server.stdout, 'data'), exited]);
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    await page.goto(/http\S+/.exec(greeting)?.[0] ?? assert.fail('the server did not start'));
    await page.setInputFiles('input[type=file]', join(project, 'examples', 'petersen.edges'));
    await page.getByRole('button', { name: 'Solve' }).click();
    await page.getByText('Completed').waitFor();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Answer' }).click(),
    ]);
    assert.equal(readFileSync(await download.path(), 'utf8').match(/^\d+ \d+$/gm).length, 11);
  } finally {
    server.kill();
    await Promise.all([browser.close(), exited]);
  }
}

async function main() {
  installAndBuild();
  if (!ensurePrograms(['redis-server', 'chromium']))
    fail('the package check runs `batch` and the console, which need them.');
  const scratch = mkdtempSync(join(tmpdir(), 'biconnect-package-'));
  try {
    let earlier;
    for (const [way, makeSource, nodeFolder] of [
      ['npm pack', pack, dirname(process.execPath)],
      ['a git URL', commitCopy, installFromConda(NEWEST_LTS, 'node')],
    ]) {
      process.env.PATH = nodeFolder + delimiter + process.env.PATH;
      const project = join(scratch, makeSource.name);
      mkdirSync(project);
      writeFileSync(join(project, 'package.json'), '{ "private": true }');
      cpSync(join(ROOT, 'examples'), join(project, 'examples'), { recursive: true });
      if (earlier) moveDependencies(earlier, project);
      earlier = project;
      runNpm(project, 'install', makeSource(scratch));
      checkCommands(project);
      checkLibrary(project);
      await checkConsole(project);
      const node = run(project, 'node', '--version').trim();
      say(`installed from ${way}, on Node ${node}: the commands, the console and the typed entry points work`);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

void main();
