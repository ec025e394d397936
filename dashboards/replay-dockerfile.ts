// Checks the Dockerfile without a Docker engine: node dist/dashboards/replay-dockerfile.js
// Each stage is a clean folder, and the steps run on this machine's Node. Then the result serves the demo's jobs.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, statSync } from 'node:fs';
import { basename, join, posix, relative, sep } from 'node:path';
import { cleanUp, freePort, scratchFolder, startRedis, TestProcess, waitFor } from '../testing';
import { imageCommand, imageSetting, inBuildContext, type Instruction, readStages, ROOT } from './testing/dockerfile';

interface Stage {
  /** Stands for the image's `/`. */
  readonly root: string;
  readonly env: NodeJS.ProcessEnv;
  workdir: string;
}

const RUN_TIME_SETTINGS = ['USER', 'EXPOSE', 'HEALTHCHECK', 'ENTRYPOINT', 'CMD'];

function copy(stage: Stage, text: string, earlier: Map<string, Stage>): void {
  const words = text.split(/ +/);
  const from = words[0].startsWith('--from=') ? words.shift()?.slice('--from='.length) : undefined;
  const sourceRoot = from === undefined ? ROOT : earlier.get(from)?.root;
  assert(sourceRoot !== undefined, `there is no stage ${from}`);
  const destination = words.pop() ?? '';
  const target = join(stage.root, posix.resolve(stage.workdir, destination));
  const filter = (path: string): boolean =>
    from !== undefined || relative(ROOT, path) === '' || inBuildContext(relative(ROOT, path).replaceAll(sep, '/'));
  for (const source of words.map((word) => join(sourceRoot, word))) {
    assert(filter(source), `.dockerignore leaves out ${source}`);
    const intoFolder = statSync(source).isFile() && destination.endsWith('/');
    cpSync(source, intoFolder ? join(target, basename(source)) : target, {
      recursive: true,
      verbatimSymlinks: true,
      filter,
    });
  }
}

function build(instructions: Instruction[], earlier: Map<string, Stage>): Stage {
  // The user's npm settings stay, but nothing of this checkout may be found on the PATH.
  const PATH = process.env.PATH?.split(':')
    .filter((folder) => !folder.includes('node_modules'))
    .join(':');
  const stage: Stage = {
    root: scratchFolder(),
    workdir: '/',
    env: { ...process.env, PATH, npm_config_prefer_offline: 'true' },
  };
  for (const { keyword, text } of instructions) {
    console.log(`${keyword} ${text}`);
    if (keyword === 'FROM') earlier.set(text.split(' AS ')[1], stage);
    else if (keyword === 'WORKDIR')
      mkdirSync(join(stage.root, (stage.workdir = posix.resolve(stage.workdir, text))), { recursive: true });
    else if (keyword === 'ENV')
      Object.assign(stage.env, Object.fromEntries(text.split(' ').map((pair) => pair.split('='))));
    else if (keyword === 'COPY') copy(stage, text, earlier);
    else if (keyword === 'RUN')
      execFileSync('sh', ['-c', text], { cwd: join(stage.root, stage.workdir), env: stage.env, stdio: 'inherit' });
    else assert(RUN_TIME_SETTINGS.includes(keyword), `the replay does not know ${keyword}`);
  }
  return stage;
}

async function serveDemo(image: Stage): Promise<void> {
  const cwd = join(image.root, image.workdir);
  assert(!existsSync(join(cwd, 'node_modules', 'typescript')), 'the image holds development packages');
  const redis = await startRedis();
  const options = { cwd, env: { ...image.env, REDIS_URL: redis.url, DEMO_ROUNDS: '1' } };
  const port = String(await freePort());
  // Here the worker must not take the image's port, nor listen beyond loopback.
  const [program, ...args] = [...imageCommand('ENTRYPOINT'), ...imageCommand('CMD'), '--metrics-port', port].map(
    (word) => (word.startsWith('/') ? join(image.root, word) : word.replace('0.0.0.0', '127.0.0.1')),
  );
  const worker = new TestProcess(program, args, options);
  const healthUrl = new URL(imageCommand('HEALTHCHECK').at(-1) ?? '');
  assert.equal(healthUrl.port, imageSetting('EXPOSE'));
  healthUrl.port = port;
  await waitFor('the health check to pass', async () => !worker.isRunning || (await fetch(healthUrl)).ok);
  assert(worker.isRunning, worker.stderr);

  cpSync(join(ROOT, 'dashboards', 'demo.sh'), join(cwd, 'demo.sh'));
  const demo = await new TestProcess('sh', [join(cwd, 'demo.sh')], options).exited;
  assert.equal(demo.status, 0, demo.stderr);
  const gainsAndJobs = [
    /^biconnect_trivial_ear_gains_total\S+ [1-9]/m,
    /^biconnect_jobs_total\{outcome="completed"\S+ 7$/m,
  ];
  await waitFor("the demo's jobs in the metrics", async () => {
    const metrics = await (await fetch(new URL('/metrics', healthUrl))).text();
    return gainsAndJobs.every((line) => line.test(metrics));
  });
  assert.equal((await worker.kill('SIGTERM')).status, 0, worker.stderr);
}

async function serveConsole(image: Stage): Promise<void> {
  const cwd = join(image.root, image.workdir);
  const args = [join(ROOT, 'dashboards', 'serve.sh'), 'serve', '--redis', (await startRedis()).url, '--port', '0'];
  const server = new TestProcess('sh', args, { cwd, env: { ...image.env, TMPDIR: scratchFolder() } });
  const url = await waitFor('the server to start', () => /http:\S+/.exec(server.stdout)?.[0]);
  for (const path of ['/', '/console/main.js', '/readyz'])
    assert((await fetch(url + path)).ok, `the image lacks ${path}`);
}

async function main(): Promise<void> {
  try {
    const stages = new Map<string, Stage>();
    const built = readStages().map((instructions) => build(instructions, stages));
    await serveDemo(built[built.length - 1]);
    await serveConsole(built[built.length - 1]);
    console.log(
      'The image builds, passes its health check, solves the demo, stops on SIGTERM, and serves the console.',
    );
  } finally {
    await cleanUp();
  }
}

main().catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
