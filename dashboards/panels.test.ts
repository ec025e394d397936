import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { describeWith, findProgram } from '../core/testing/programs';
import {
  cleanUp,
  ENDLESS,
  freePort,
  openProducer,
  sampleNetwork,
  scratchFolder,
  startCli,
  startRedis,
  TestProcess,
  waitFor,
} from '../testing';
import dashboard from './grafana/dashboards/biconnect.json';
import { startPrometheus } from './testing/prometheus';

const QUEUE = 'monitored';
const panels = dashboard.panels.filter(({ type }) => type !== 'row');
const sum = (values) => values.reduce((total, value) => total + value, 0);

describeWith('prometheus', findProgram('prometheus'), 'the dashboard on a real Prometheus with two workers', () => {
  let snapshot;
  let query;
  let instances;
  let whileQueued;
  const results = [];
  const papers = () => results.flatMap(({ paper }) => paper ?? []);

  /** A panel's series, with the variables filled in as Grafana does. */
  async function show(title, variables = {}) {
    const values = { queue: '.+', worker: '.+', __rate_interval: '10m', __range: '10m', ...variables };
    const { targets } = panels.find((panel) => panel.title === title);
    return Promise.all(targets.map(({ expr }) => query(expr.replace(/\$(\w+)/g, (_, name) => values[name]))));
  }
  const figure = async (title, variables) => (await show(title, variables))[0][0]?.value;
  const total = async (series) => (await query(`sum(${series})`))[0]?.value;
  /** Moves `query` on to a moment at which this holds for both workers. */
  const bothReport = (series) =>
    waitFor(`both workers to report ${series}`, async () => (await (query = snapshot())(series)).length === 2);

  beforeAll(async () => {
    const redis = await startRedis();
    const ports = [await freePort(), await freePort()];
    for (const port of ports)
      startCli(['worker', '--redis', redis.url, '--queue', QUEUE, '--threads', '1', '--metrics-port', String(port)]);
    instances = ports.map((port) => `127.0.0.1:${port}`);
    // The server starts as it does in Compose, where it makes a token that Prometheus reads from a file.
    const folder = scratchFolder();
    const [address, tokenFile] = [`127.0.0.1:${await freePort()}`, join(folder, 'token')];
    const serve = [
      join(__dirname, 'serve.sh'),
      'serve',
      '--redis',
      redis.url,
      '--queue',
      QUEUE,
      '--port',
      address.split(':')[1],
    ];
    const server = new TestProcess('sh', serve, {
      cwd: join(__dirname, '..'),
      env: { PATH: process.env.PATH, TMPDIR: folder },
    });
    await waitFor('the server to start', () => server.stdout.includes(address));
    const headers = { authorization: `Bearer ${readFileSync(tokenFile, 'utf8').trim()}` };
    snapshot = await startPrometheus(instances, { address, tokenFile });
    const producer = await openProducer({ redis: redis.url, queue: QUEUE });
    await bothReport('biconnect_redis_up == 1');
    for (const [path, init] of [
      ['inspect', { method: 'POST', body: 'a b\nb c\n', headers }],
      ['queue', {}],
    ])
      await fetch(`http://${address}/v1/${path}`, init);

    // The degree bound cannot prove these two, so they hold both threads while the others queue up.
    const holding = await Promise.all(
      [1, 2].map((seed) => producer.submit(sampleNetwork('road', 3000, seed), ENDLESS)),
    );
    await bothReport('biconnect_edges_removed_total{stage="improve"} > 0');
    const jobs = await Promise.all([
      producer.submit(sampleNetwork('short-ears', 40, 1)),
      producer.submit(sampleNetwork('cycle', 200, 1), { cost: Array(200).fill(1) }),
      producer.submit(sampleNetwork('short-ears', 3000, 2), { until: 'paper' }),
      producer.submit(sampleNetwork('sparse-grid', 500, 3), { until: 'improve', rounds: 3 }),
    ]);
    const refused = await producer.submit(sampleNetwork('tiny-blocks', 50, 1), { strict: true });
    await bothReport('biconnect_queue_jobs{state="waiting"} == 5');
    whileQueued = {
      waiting: await figure('Waiting jobs'),
      waitingByOneWorker: await figure('Waiting jobs', { worker: instances[0] }),
      depth: Object.fromEntries((await show('Queue depth'))[0].map(({ metric, value }) => [metric.state, value])),
      busy: await figure('Busy threads'),
    };

    for (const job of holding) await producer.cancel(job);
    for (const job of [...jobs, ...holding]) results.push(await producer.wait(job));
    await producer.settled(refused);
    // increase() stretches a rise past the first and last scrape, which matters less the more scrapes there are.
    await bothReport(
      'biconnect_redis_up == 1 and count_over_time(biconnect_redis_up[10m]) >= 12' +
        ' and on () sum(biconnect_jobs_total) == 7 and on () min(up) == 1',
    );
  });

  afterAll(cleanUp);

  test('every query of every panel finds data', async () => {
    const empty = [];
    for (const { title } of panels) {
      for (const series of await show(title))
        if (!series.some(({ value }) => Number.isFinite(value))) empty.push(title);
    }
    expect(empty).toEqual([]);
  });

  test('the queue is counted once, although both workers report it', () => {
    expect(whileQueued).toEqual({
      waiting: 5,
      waitingByOneWorker: 5,
      depth: { waiting: 5, active: 2, delayed: 0 },
      busy: 1,
    });
  });

  test("the counters add up to the jobs' results", async () => {
    for (const [outcome, count] of Object.entries({ completed: 4, cancelled: 2, failed: 1 })) {
      expect(await total(`biconnect_jobs_total{outcome="${outcome}"}`)).toBe(count);
    }
    expect(await total('biconnect_job_failures_total{code="not-two-connected"}')).toBe(1);
    // A ring needs all its links, so it costs the whole.
    expect([
      await total('biconnect_design_cost_ratio_count'),
      await total('biconnect_design_cost_ratio_sum{goal="choose"}'),
    ]).toEqual([1, 1]);
    expect(await total('biconnect_http_requests_total{route="/v1/queue", status="401"}')).toBe(1);
    expect(await total('biconnect_trivial_ear_gains_total')).toBe(
      sum(papers().map((paper) => paper.initialKept - paper.kept)),
    );
    expect(await total('biconnect_edges_removed_total')).toBe(
      sum(results.map(({ input, kept }) => input.edges - kept)),
    );
    for (const lemma of Object.keys(papers()[0].applications)) {
      expect(await total(`biconnect_lemma_applications_total{lemma="${lemma}"}`)).toBe(
        sum(papers().map((paper) => paper.applications[lemma])),
      );
    }
  });

  test("the panels' totals are Prometheus's estimates of the same", async () => {
    const completed = results.slice(0, 4);
    const expected = {
      Completed: 4,
      Failed: 1,
      'Trivial ears gained': sum(papers().map((paper) => paper.initialKept - paper.kept)),
      'Edges removed': sum(results.map(({ input, kept }) => input.edges - kept)),
      'Proven optimal': completed.filter(({ optimal }) => optimal).length / 4,
      'Mean gap': sum(completed.map(({ gap }) => gap)) / 4,
    };
    const off = [];
    for (const [title, value] of Object.entries(expected)) {
      const shown = await figure(title);
      if (!(Math.abs(shown / value - 1) <= 0.25)) off.push({ title, shown, value });
    }
    expect(off).toEqual([]);
  });

  test('the variables offer the queue and both workers, and narrow the panels down', async () => {
    const offered = async (name) => {
      const [, series, label] = /^label_values\((.*), (\w+)\)$/.exec(
        dashboard.templating.list.find((variable) => variable.name === name).query,
      );
      return new Set((await query(series.replace('$queue', QUEUE))).map(({ metric }) => metric[label]));
    };
    expect([await offered('queue'), await offered('worker')]).toEqual([new Set([QUEUE]), new Set(instances)]);
    expect([
      await figure('Live workers'),
      await figure('Live workers', { worker: instances[1] }),
      await figure('Live workers', { queue: 'other' }),
    ]).toEqual([2, 1, 0]);
  });

  test('the alerts read series that workers really have', async () => {
    const { rules } = parse(readFileSync(join(__dirname, 'prometheus', 'alerts.yml'), 'utf8')).groups[0];
    const selectors = new Set(rules.flatMap(({ expr }) => expr.match(/(biconnect|nodejs|queue:)[\w:]+(\{.*?\})?/g)));
    const missing = [];
    for (const selector of selectors)
      if ((await query(`last_over_time(${selector}[10m])`)).length === 0) missing.push(selector);
    expect(missing).toEqual([]);
  });
});
