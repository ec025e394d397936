import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { parse } from 'yaml';
import { describeWith } from '../core/testing/programs';
import { SERVER_OPTIONS } from '../server/options';
import { cleanUp, freePort, openProducer, runCli, scratchFolder, TestProcess, waitFor } from '../testing';
import { WORKER_OPTIONS } from '../worker/options';
import { imageCommand, imageSetting, inBuildContext, readStages, ROOT } from './testing/dockerfile';

const readYaml = (path) => parse(readFileSync(path, 'utf8'));
const PINNED = /:v?\d+\.\d+\.\d+/;

describe('the image', () => {
  test('is built in stages from one pinned base, and does not run as root', () => {
    const bases = readStages().map(([from]) => from.text.split(' ')[0]);
    expect(bases).toEqual([expect.stringMatching(PINNED), bases[0]]);
    expect(imageSetting('USER')).toBe('node');
  });

  test('exposes and checks the port that the worker listens on', () => {
    expect(Number(imageSetting('EXPOSE'))).toBe(WORKER_OPTIONS.metricsPort.default);
    expect(imageCommand('HEALTHCHECK').at(-1)).toBe(`http://127.0.0.1:${WORKER_OPTIONS.metricsPort.default}/readyz`);
  });

  test('takes in the source and nothing else', () => {
    const paths = [
      'core/solver/solve.ts',
      'package.json',
      'core/solver/solve.test.ts',
      'core/testing/x.ts',
      '.env',
      '.git/config',
      'node_modules/x',
      'dist/x.js',
      'my.gml',
    ];
    expect(paths.filter(inBuildContext)).toEqual(['core/solver/solve.ts', 'package.json']);
  });
});

afterAll(cleanUp);

test("Compose's Redis takes only its password, which is made once or else is the one that is set", async () => {
  const folder = scratchFolder();
  const [file, port] = [join(folder, 'password'), String(await freePort())];
  const passwords = [];
  for (const REDIS_PASSWORD of ['', '', 'a "b" \\ $c é']) {
    const args = [
      join(__dirname, 'redis.sh'),
      file,
      'env',
      'redis-server',
      '--bind',
      '127.0.0.1',
      '--port',
      port,
      '--save',
      '',
    ];
    const redis = new TestProcess('sh', args, { cwd: folder, env: { PATH: process.env.PATH, REDIS_PASSWORD } });
    await waitFor('Redis to start', () => /ready to accept/i.test(redis.stdout));
    await expect(openProducer({ redis: `127.0.0.1:${port}` })).rejects.toMatchObject({ code: 'redis-refused' });
    await (await openProducer({ redis: `127.0.0.1:${port}?passwordFile=${file}` })).queueStatus();
    passwords.push(readFileSync(file, 'utf8'));
    await redis.kill();
  }
  expect(passwords).toEqual([expect.stringMatching(/^[0-9a-f]{48}$/), passwords[0], 'a "b" \\ $c é']);
});

const compose = [['docker-compose'], ['docker', 'compose']].find(
  ([program, ...args]) => spawnSync(program, [...args, 'version']).status === 0,
);

describeWith('docker-compose', compose, 'docker-compose.yml', () => {
  const configure = (flags, settings = {}) => {
    const options = {
      cwd: ROOT,
      encoding: 'utf8',
      env: { PATH: process.env.PATH, HOME: process.env.HOME, ...settings },
    };
    return JSON.parse(
      execFileSync(
        compose[0],
        [...compose.slice(1), '--env-file', '/dev/null', ...flags, 'config', '--format', 'json'],
        options,
      ),
    ).services;
  };
  let services;
  beforeAll(() => {
    services = configure(['--profile', 'demo']);
  });

  /** Where a path inside a service's container lies in the checkout. */
  const onHost = (service, path) => {
    const mount = service.volumes.find(({ type, target }) => type === 'bind' && `${path}/`.startsWith(`${target}/`));
    return join(mount.source, posix.relative(mount.target, path));
  };
  const scrapeConfig = () => readYaml(onHost(services.prometheus, '/etc/prometheus/prometheus.yml'));

  test('starts without any setting, and the demo only on request', () => {
    expect(Object.keys(configure([])).sort()).toEqual(['grafana', 'prometheus', 'redis', 'server', 'worker']);
    expect(existsSync(onHost(services.demo, services.demo.entrypoint[1]))).toBe(true);
  });

  test('pins each image, and checks its health at the port that it serves', () => {
    const { redis, prometheus, grafana } = services;
    for (const { image } of [redis, prometheus, grafana]) expect(image).toMatch(PINNED);
    for (const { healthcheck, ports } of [prometheus, grafana])
      expect(Number(new URL(healthcheck.test.at(-1)).port)).toBe(ports[0].target);
    expect(redis.healthcheck.test[1]).toContain('PONG');
  });

  test('publishes on loopback only, at ports that can be moved', () => {
    const published = (all) =>
      Object.values(all)
        .flatMap(({ ports = [] }) => ports.map((port) => `${port.host_ip}:${port.published}`))
        .sort();
    expect(published(services)).toEqual(['127.0.0.1:3000', '127.0.0.1:6379', '127.0.0.1:8080', '127.0.0.1:9090']);
    const moved = configure([], { GRAFANA_PORT: '1', REDIS_PORT: '2', PROMETHEUS_PORT: '3', SERVER_PORT: '4' });
    expect(published(moved)).toEqual(['127.0.0.1:1', '127.0.0.1:2', '127.0.0.1:3', '127.0.0.1:4']);
  });

  test("rotates every service's log", () => {
    expect(Object.keys(services).filter((name) => services[name].logging?.driver !== 'local')).toEqual([]);
  });

  test('mounts only paths that exist, read-only', () => {
    const mounts = Object.values(services)
      .flatMap(({ volumes = [] }) => volumes)
      .filter(({ type }) => type === 'bind');
    expect(mounts.length).toBeGreaterThan(0);
    expect(mounts.filter(({ source, read_only }) => !read_only || !existsSync(source))).toEqual([]);
  });

  test('Redis keeps an append-only file on a volume, and evicts nothing', () => {
    expect(services.redis.command.join(' ')).toMatch(/--appendonly yes .*--maxmemory-policy noeviction/);
    expect(services.redis.volumes).toContainEqual(expect.objectContaining({ type: 'volume', target: '/data' }));
  });

  test('Redis is a release that is patched against CVE-2025-49844, and each of its clients finds its password', () => {
    const { redis, worker, server, demo } = services;
    const [, minor, patch] = /:7\.(\d+)\.(\d+)/.exec(redis.image).map(Number);
    expect(100 * minor + patch).toBeGreaterThanOrEqual(406);
    const [, script, file] = redis.entrypoint;
    expect(onHost(redis, script)).toBe(join(__dirname, 'redis.sh'));
    const volumeOf = ({ volumes }) => volumes.find(({ target }) => target === posix.dirname(file)).source;
    for (const client of [worker, server, demo]) {
      expect(client.environment.REDIS_URL).toBe(`redis://redis:${redis.ports[0].target}?passwordFile=${file}`);
      expect(volumeOf(client)).toBe(volumeOf(redis));
    }
  });

  test('workers can be scaled, and Prometheus looks for all of them', () => {
    expect(services.worker).not.toHaveProperty('ports');
    expect(services.worker).not.toHaveProperty('container_name');
    expect(services.worker.command.join(' ')).toContain('--metrics-host 0.0.0.0');
    expect(scrapeConfig().scrape_configs[0].dns_sd_configs).toMatchObject([
      { names: ['worker'], type: 'A', port: WORKER_OPTIONS.metricsPort.default },
    ]);
  });

  test('Prometheus finds the server, and the file in which it keeps its token', () => {
    const { server, prometheus } = services;
    const [, { dns_sd_configs: lookups, authorization }] = scrapeConfig().scrape_configs;
    expect(lookups).toMatchObject([{ names: ['server'], port: SERVER_OPTIONS.port.default }]);
    expect([server.ports[0].target, Number(new URL(server.healthcheck.test.at(-1)).port)]).toEqual([
      SERVER_OPTIONS.port.default,
      SERVER_OPTIONS.port.default,
    ]);
    const { source } = server.volumes.find(({ target }) => target === server.environment.TMPDIR);
    expect(authorization.credentials_file).toBe(
      `${prometheus.volumes.find((volume) => volume.source === source).target}/token`,
    );
  });

  test('a worker gets the time to hand its jobs back', () => {
    expect(Number(/^(\d+)s$/.exec(services.worker.stop_grace_period)[1])).toBeGreaterThanOrEqual(
      WORKER_OPTIONS.graceSeconds.default + 5,
    );
  });

  test("the worker's flags exist", async () => {
    const [command, ...args] = services.worker.command;
    const { stdout } = await runCli([command, '--help']);
    for (const flag of args.filter((word) => word.startsWith('--'))) expect(stdout).toContain(`${flag} `);
  });

  test('Grafana has no account, reads from Prometheus, and opens on the dashboard', () => {
    const { grafana, prometheus } = services;
    expect(grafana.environment).toMatchObject({
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: 'true',
      GF_AUTH_ANONYMOUS_ORG_ROLE: 'Viewer',
    });
    const [source] = readYaml(onHost(grafana, '/etc/grafana/provisioning/datasources/prometheus.yml')).datasources;
    expect(source.url).toBe(`http://prometheus:${prometheus.ports[0].target}`);
    expect(source.jsonData.timeInterval).toBe(scrapeConfig().global.scrape_interval);
    const home = grafana.environment.GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH;
    expect(
      readYaml(onHost(grafana, '/etc/grafana/provisioning/dashboards/biconnect.yml')).providers[0].options.path,
    ).toBe(posix.dirname(home));
    expect(JSON.parse(readFileSync(onHost(grafana, home), 'utf8')).uid).toBe('biconnect');
  });
});
