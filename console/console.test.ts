// The console in a real browser. All tests share one browser, Redis, worker and server.
import { readFileSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { BOWTIE, BROKEN, DIAMOND, edgeList, stubborn } from '../cli/testing/folder';
import { networkFromEdges, readGraph, verify } from '../core';
import { describeWith, findProgram } from '../core/testing/programs';
import { TestServer } from '../testing/server';
import { cleanUp, ENDLESS, freePort, openProducer, sampleNetwork, spawnWorker, startRedis } from '../testing';

const executablePath = process.env.CHROMIUM_PATH ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
const AXE = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');
const token = 'sesame';

describeWith('chromium (or CHROMIUM_PATH)', executablePath, 'the console', () => {
  let browser, page, server, serverOptions, producer;
  const faults = [];

  beforeAll(async () => {
    const { url: redis } = await startRedis();
    serverOptions = { redis, token, port: await freePort() };
    [browser, server, producer] = await Promise.all([
      chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] }),
      TestServer.start(serverOptions),
      openProducer({ redis }),
      spawnWorker({ redis, checkpointSeconds: 0.1 }),
    ]);
    page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
    page.setDefaultTimeout(60_000);
    page.on('dialog', (dialog) => dialog.accept());
    page.on('pageerror', (error) => faults.push(error.message));
    // A refused request is logged too. Anything else, such as a breach of the page's policy, is a fault.
    page.on(
      'console',
      (message) => message.text().startsWith('Failed to load resource') || faults.push(message.text()),
    );
    page.on('request', (request) => request.url().includes(server.url) || faults.push(request.url()));
    await page.goto(server.url);
  });
  afterEach(() => expect(faults.splice(0)).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    await cleanUp();
  });

  const open = (address) => page.goto(`${server.url}/#${address}`);
  const see = (text) => page.getByText(text).first().waitFor();
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const asFile = (name, content) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
  const figure = (name) => page.locator('.figures div', { hasText: name }).locator('dd').innerText();

  async function choose(name, content) {
    await open('/');
    await page.getByLabel('Drop a file here').setInputFiles(asFile(name, content));
  }

  async function download(name) {
    const [saved] = await Promise.all([page.waitForEvent('download'), press(name)]);
    return { name: saved.suggestedFilename(), text: readFileSync(await saved.path(), 'utf8') };
  }

  /** It breaks no rule of accessibility that a program can check, and it fits a phone. */
  async function expectUsable() {
    await page.evaluate(`window.axe || ${`(() => {${AXE}})()`}, 0`);
    const { violations } = await page.evaluate('axe.run({ preload: false })');
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`)).toEqual([]);
    await page.setViewportSize({ width: 360, height: 740 });
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
    await page.setViewportSize({ width: 1280, height: 900 });
  }

  /** Clicks the middle of the nodes of these names, found by pointing at each node of the drawing. */
  async function clickBetween(...names) {
    await page.locator('#stage').scrollIntoViewIfNeeded();
    const spots = await page
      .locator('#layers :is(.node, .cut) path:first-child')
      .evaluateAll((paths) =>
        paths.flatMap((path) =>
          [...path.getAttribute('d').matchAll(/M(\S+) (\S+?)h/g)].map(([, x, y]) =>
            new DOMPoint(x, y).matrixTransform(path.getScreenCTM()).toJSON(),
          ),
        ),
      );
    const middle = { x: 0, y: 0 };
    for (const { x, y } of spots) {
      await page.mouse.move(x, y);
      if (names.includes(await page.locator('#tip b').innerText()))
        [middle.x, middle.y] = [middle.x + x / names.length, middle.y + y / names.length];
    }
    await page.mouse.click(middle.x, middle.y);
  }

  test('asks for the token, refuses a wrong one, and keeps the right one across a reload', async () => {
    await page.getByLabel('Token').fill('wrong');
    await page.keyboard.press('Enter');
    await see('That is not the token.');
    await expectUsable();
    await page.getByLabel('Token').fill(token);
    await page.keyboard.press('Enter');
    await see('Drop a file here');
    await expectUsable();
    await open('/jobs');
    await page.reload();
    await see('There are no jobs yet.');
  });

  test('an example goes from its weak points to the links to build, by keyboard', async () => {
    await open('/');
    await page.getByRole('link', { name: 'Fibre in the Highlands' }).press('Enter');
    await page.getByRole('row', { name: 'Inverness – Dingwall link 14' }).waitFor();
    await page.locator('#stage').waitFor();
    await expectUsable();
    await page.getByRole('button', { name: 'Solve' }).press('Enter');
    await page.getByRole('heading', { name: /^Build \d+ links for [\d.]+\skm$/ }).waitFor();
    await see('Proven optimal');
    await page.reload();
    await page.getByLabel('or name a node').pressSequentially('inverness');
    await see(/Before 14 nodes are cut off.*With this answer Nothing is cut off/);
    await page.locator('#stage').press('+');
    expect(await page.evaluate("document.querySelector('#stage').__zoom.k")).toBe(2);
    await expectUsable();
    expect(await download('Links to build')).toEqual({
      name: 'highland-fibre-added.csv',
      text: expect.stringContaining('Durness'),
    });
  });

  test("the cost comes from the file's own columns, names stay text, and every output downloads", async () => {
    const hostile = '<img src=x onerror=alert(1)>';
    const table = `from,to,<b>km</b>,owner\na,b,1,us\nb,c,1,us\nc,d,1,us\nd,a,9,us\na,c,1,them\nb,d,1,them\nd,${hostile},1,us\n`;
    await choose(`${hostile}.csv`, table);
    await page.getByLabel('Keep the cheapest links').check();
    expect(await page.getByLabel('Cost of a link').locator('option').allInnerTexts()).toEqual(['<b>km</b>']);
    await press('Solve');
    await see('Keep 5 of 7 links');
    await see('What was proven');
    await page.locator('#stage').waitFor();
    await clickBetween('d');
    await see(`With this answer 1 node is cut off: ${hostile}.`);
    await clickBetween('d', hostile);
    await see(`The link d – ${hostile} fails.`);
    expect(await page.locator('main img, main b b').count()).toBe(0);

    const network = await readGraph(Buffer.from(table));
    expect(verify(network, JSON.parse((await download('Certificate')).text), { cost: '<b>km</b>' })).toMatchObject({
      kept: 5,
    });
    expect((await download('Dropped links')).text).toBe('from,to,<b>km</b>,owner\nb,c,1,us\nd,a,9,us\n');
    await page.getByLabel('Format of these').selectOption('GraphML');
    const starts = {
      Answer: '<?xml',
      'All links with their fate': '<?xml',
      Report: '<!doctype',
      Drawing: '<svg',
      Events: '{"seq":1,',
    };
    for (const [name, start] of Object.entries(starts))
      expect((await download(name)).text.slice(0, start.length)).toBe(start);

    await page.goBack();
    expect(await page.getByLabel('Keep the cheapest links').isChecked()).toBe(true);
  });

  test('a refused file shows the cause and the field that settles it, and so does a bad cost', async () => {
    await choose('broken.gml', BROKEN);
    await page
      .getByRole('alert')
      .getByText(/broken.gml.*truncated/)
      .waitFor();
    await choose('lines.csv', 'p,q,r,cost\n1,2,3,4\n2,3,4,1\n3,1,2,-2\n4,4,1,3\n');
    await page.getByRole('alert').getByText('cannot tell which columns are the two ends').waitFor();
    await expectUsable();
    await page.getByRole('textbox', { name: 'Columns of the two ends' }).fill('p,r');
    await page.keyboard.press('Enter');
    await page.getByLabel('Keep the cheapest links').check();
    await press('Solve');
    await page
      .getByRole('alert')
      .getByText(/line 4.*negative/)
      .waitFor();
  });

  test('a file of candidates is priced by its own columns', async () => {
    await choose('line.csv', 'from,to\na,b\nb,c\n');
    await page.getByLabel('Add links').check();
    expect(await page.getByRole('button', { name: 'Solve' }).isDisabled()).toBe(true);
    await page.getByLabel('File of candidates').setInputFiles(asFile('new.csv', 'from,to,price\na,c,12\n'));
    await press('Solve');
    await see('Build 1 link for a total price of 12');
    await see('Cost of a link: price');
  });

  test('a table of sites takes a file of candidates too', async () => {
    await choose('sites.csv', 'name,lat,lon\na,50,8\nb,51,8\nc,50,9\n');
    await press('Read it as sites to connect');
    await page.getByRole('combobox', { name: 'New links' }).selectOption('file');
    await page.getByLabel('File of candidates').setInputFiles(asFile('new.csv', 'from,to\na,b\nb,c\nc,a\n'));
    await page.getByLabel('Cost of a link').waitFor();
    expect(await figure('Candidates')).toBe('3');
  });

  test("the paper's ears are stepped through, and their trace downloads", async () => {
    const job = await producer.submit(sampleNetwork('short-ears', 40), { until: 'paper' });
    await open(`/jobs/${job.id}`);
    await press('Next');
    await page
      .locator('#ear-words')
      .getByText(/Lemma \d/)
      .first()
      .waitFor();
    await expectUsable();
    expect(JSON.parse((await download('Trace of the ears')).text.split('\n')[0])).toHaveProperty('ears');
  });

  test('a network that is too large to draw gets everything else', async () => {
    await choose('ring.edges', edgeList('cycle', 30_000));
    await see('too many to draw');
    await press('Solve');
    await see('Keep all 30,000 links');
    await see('too many to draw');
    await see('Gains by lemma');
  });

  test('a running job is followed through a restart of the server, and is stopped with its best answer', async () => {
    const job = await producer.submit(await readGraph(Buffer.from(stubborn()), { name: 'endless.edges' }), ENDLESS);
    await open(`/jobs/${job.id}`);
    await see('The optimum lies in the shaded band');
    await server.kill();
    await see('The server does not answer');
    server = await TestServer.start(serverOptions);
    await press('Stop and keep the best');
    await see('The search was cancelled.');
    expect(await page.locator('.outage').innerText()).toBe('');

    const { kept, lowerBound, paper } = await producer.summary(job);
    expect([await figure('Answer'), await figure('Lower bound')]).toEqual(
      [kept, lowerBound].map((n) => n.toLocaleString('en-US')),
    );
    await see(`Kept link ${kept.toLocaleString('en-US')}`);
    // An event that was lost or repeated in the restart would show here.
    const applied = await page.locator('#lemmas tbody td:last-child').allInnerTexts();
    expect(applied.map((text) => Number(text.replace(',', '')))).toEqual(Object.values(paper.applications));
  });

  test('the list is live, filters, and cancels, retries and removes', async () => {
    await producer.removeAll();
    await open('/jobs');
    await see('of 1 thread busy');
    const submit = async (name, text, options) =>
      producer.submit(await readGraph(Buffer.from(text), { name }), options);
    const row = (name, state) => page.getByRole('row', { name: new RegExp(`^${name}.*${state}`) }).waitFor();
    const [failed] = [await submit('bowtie', BOWTIE, { strict: true }), await submit('diamond', DIAMOND)];
    await submit('endless', stubborn(), ENDLESS);
    await producer.submit(networkFromEdges([[1, 2]], { name: 'last' }));
    await Promise.all([
      row('bowtie.*hub', 'Failed'),
      row('diamond', 'Completed.*optimal'),
      row('endless', 'Running.*%'),
      row('last', 'Waiting'),
    ]);
    await expectUsable();

    await press('Cancel last');
    await row('last', 'Cancelled');
    await press('Retry last');
    await press('Cancel endless');
    await row('last', 'Completed');
    await page.getByRole('link', { name: 'Completed' }).click();
    await page.getByLabel('Name').fill('DIA');
    await page.reload();
    await row('diamond', 'Completed');
    expect(await page.locator('tbody th').allInnerTexts()).toEqual(['diamond']);
    await press('Remove all of these');
    await see('No job matches.');
    expect((await producer.list()).jobs.map(({ name }) => name)).toEqual(['last', 'endless', 'bowtie']);

    await open(`/jobs/${failed.id}`);
    await page.getByRole('alert').getByText('hub').waitFor();
    await expectUsable();
    await producer.remove(failed);
    await see('There is no such job');
  });
});
