// One browser, Redis, worker and server for all the console's tests, and what a user does in a page.
import { readFileSync } from 'node:fs';
import { chromium, type Page } from 'playwright-core';
import { readGraph } from '../../core';
import { describeWith, findProgram } from '../../core/testing/programs';
import { cleanUp, FAULTY_SOLVER, freePort, openProducer, spawnWorker, startRedis } from '../../testing';
import { TestServer } from '../../testing/server';

const executablePath = process.env.CHROMIUM_PATH ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
const AXE = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');

export const TOKEN = 'sesame';
export let page: Page;
export const session = { redis: undefined, server: undefined, serverOptions: undefined, producer: undefined };

export function describeConsole(title, tests) {
  describeWith('chromium (or CHROMIUM_PATH)', executablePath, title, () => {
    let browser;
    const faults = [];
    beforeAll(async () => {
      session.redis = await startRedis();
      const redis = session.redis.url;
      session.serverOptions = { redis, token: TOKEN, port: await freePort() };
      [browser, session.server, session.producer] = await Promise.all([
        chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] }),
        TestServer.start(session.serverOptions),
        openProducer({ redis }),
        spawnWorker({ redis, checkpointSeconds: 0.1 }, FAULTY_SOLVER),
      ]);
      const context = await browser.newContext({ viewport: { width: 1280, height: 900 } });
      context.setDefaultTimeout(Number(process.env.PATIENCE ?? 120_000));
      page = await context.newPage();
      page.on('dialog', (dialog) => dialog.accept());
      page.on('pageerror', (error) => faults.push(error.message));
      // A refused request is logged too. Anything else, such as a breach of the page's policy, is a fault.
      page.on(
        'console',
        (message) => message.text().startsWith('Failed to load resource') || faults.push(message.text()),
      );
      page.on(
        'request',
        (request) =>
          request.url().includes(new URL(page.url()).origin) ||
          request.isNavigationRequest() ||
          faults.push(request.url()),
      );
      await page.goto(`${session.server.url}/#token=${TOKEN}`);
    });
    afterEach(async () => {
      await page.unrouteAll({ behavior: 'ignoreErrors' });
      // A job that a failed test leaves running would hold up all others.
      await session.producer.cancelAll();
      expect(faults.splice(0)).toEqual([]);
    });
    afterAll(async () => {
      await browser?.close();
      await cleanUp();
    });
    tests();
  });
}

export const submit = async (name, text, options?) =>
  session.producer.submit(await readGraph(Buffer.from(text), { name }), options);
export const alert = (text) => page.getByRole('alert').getByText(text).waitFor();
export const heading = (name) => page.getByRole('heading', { name }).waitFor();

/** Holds back the replies to these requests until the returned function is called. */
export async function holdBack(url) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(url, (route) => released.then(() => route.continue()));
  return release;
}

export const open = (address) => page.goto(`${session.server.url}/#${address}`);
export const see = (text) => page.getByText(text).first().waitFor();
export const button = (name) => page.getByRole('button', { name, exact: true });
export const press = (name) => button(name).click();
export const asFile = (name, content) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
export const figure = (name) => page.locator('.figures div', { hasText: name }).locator('dd').innerText();

export async function choose(name, content) {
  await open('/');
  await page.getByLabel('Drop a file here').setInputFiles(asFile(name, content));
}

export async function download(name, encoding: BufferEncoding = 'utf8') {
  const [saved] = await Promise.all([page.waitForEvent('download'), press(name)]);
  return { name: saved.suggestedFilename(), text: readFileSync(await saved.path(), encoding) };
}

/** The cells of a comparison's row. */
export const compared = (name) =>
  page.locator('.compared tr', { has: page.getByRole('rowheader', { name, exact: true }) }).locator('td');

/** It breaks no rule of accessibility that a program can check, and it fits a phone. */
export async function expectUsable() {
  await page.evaluate(`window.axe || ${`(() => {${AXE}})()`}, 0`);
  // Describing all that passed, and sending it here, would take as long as the checks.
  const violations = await page.evaluate(
    "axe.run({ preload: false, resultTypes: ['violations'] }).then(({ violations }) => violations)",
  );
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`)).toEqual([]);
  await page.setViewportSize({ width: 360, height: 740 });
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
  await page.setViewportSize({ width: 1280, height: 900 });
}

/** Clicks the middle of the nodes of these names, found by pointing at each node of the drawing. */
export async function clickBetween(...names) {
  await page.locator('#stage').scrollIntoViewIfNeeded();
  const spots = await page
    .locator('#network g:not(.basemap) > path:first-child')
    .evaluateAll((paths) =>
      paths.flatMap((path) =>
        [...path.getAttribute('d').matchAll(/M([\d.-]+) ([\d.-]+)h/g)].map(([, x, y]) =>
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
