import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { cleanUp, scratchFolder } from '../../../testing';
import { readGraph, solve } from '../..';
import { generate } from '../../graph/generators/generators';
import { tracePaper } from '../../paper/trace/trace';
import { describeWith, findProgram } from '../../testing/programs';
import { table } from '../testing/outputs';
import { renderReport, renderSvg } from '.';
import { HOSTILE_NAMES, kite, networkOf, solved } from './testing/networks';

const executablePath = process.env.CHROMIUM_PATH ?? findProgram('chromium', 'chromium-browser', 'google-chrome');

describeWith('chromium (or CHROMIUM_PATH)', executablePath, 'in a browser', () => {
  const network = {
    ...kite({ label: HOSTILE_NAMES, lon: [2, 12, 12, 2, 21], lat: [44, 44, 52, 52, 52] }),
    name: HOSTILE_NAMES[3] + HOSTILE_NAMES[0],
    warnings: [HOSTILE_NAMES[1]],
  };
  let browser;
  let run;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
    run = await solved(network);
  });
  afterAll(async () => {
    await browser?.close();
    await cleanUp();
  });

  /** Opens the text as a file, and afterwards demands that it fetched nothing, logged nothing and ran nothing of the user's. */
  async function visit(name, text, options, look) {
    const path = join(scratchFolder(), name);
    writeFileSync(path, text);
    const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, offline: true, ...options });
    const seen = [];
    page.on('request', (request) => seen.push(request.url()));
    page.on('console', (message) => seen.push(message.text()));
    page.on('pageerror', (error) => seen.push(error.message));
    page.setDefaultTimeout(120_000);
    await page.goto(pathToFileURL(path).href);
    // The map learns its size in its first frame, which hides any tip.
    if (options.javaScriptEnabled !== false)
      await page.evaluate('new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))');
    await look(page);
    expect(await page.evaluate('window.attacked')).toBeUndefined();
    expect(seen).toEqual([pathToFileURL(path).href]);
    await page.close();
  }
  const visitReport = async (options, look) => visit('report.html', await renderReport(...run), options, look);

  /** Where the nodes of one kind are on the screen, read from the drawing itself. */
  const positions = (page, kind) =>
    page
      .locator(`#layers .${kind} path`)
      .first()
      .evaluate((path) =>
        [...path.getAttribute('d').matchAll(/M(\S+) (\S+?)h/g)].map(([, x, y]) =>
          new DOMPoint(x, y).matrixTransform(path.getScreenCTM()).toJSON(),
        ),
      );

  // With the policy bypassed, only our escaping stands between a name and the page.
  test.each([false, true])(
    'names that look like HTML are shown as they are, on hover too (bypassCSP: %s)',
    (bypassCSP) =>
      visitReport({ bypassCSP }, async (page) => {
        expect(await page.title()).toBe(`${network.name}: 2 weak points remain. Keep 5 of 6 links`);
        expect(await page.locator('.name, .warnings li').allTextContents()).toEqual([
          network.name,
          ...network.warnings,
        ]);
        expect(await page.locator('#labels text').allTextContents()).toContain('</script><script…script>');
        const shown = [];
        for (const { x, y } of (await positions(page, 'node')).toSpliced(2, 0, ...(await positions(page, 'cut')))) {
          await page.mouse.move(x, y);
          shown.push(await page.locator('#tip b').innerText());
        }
        expect(shown).toEqual(HOSTILE_NAMES);
        expect(await page.locator('img').count()).toBe(0);
      }),
  );

  test('the wheel zooms about the pointer, dragging pans, and Fit undoes both', () =>
    visitReport({}, async (page) => {
      const [[cut], [far]] = [await positions(page, 'cut'), await positions(page, 'node')];
      await page.mouse.move(cut.x, cut.y);
      await page.mouse.wheel(0, -500);
      await page.waitForFunction(() => document.querySelector('#stage').__zoom.k > 1);
      const [[cutAfter], [farAfter]] = [await positions(page, 'cut'), await positions(page, 'node')];
      expect(Math.hypot(cutAfter.x - cut.x, cutAfter.y - cut.y)).toBeLessThan(3);
      expect((farAfter.x - cutAfter.x) / (far.x - cut.x)).toBeCloseTo(2, 1);

      await page.mouse.down();
      await page.mouse.move(cut.x + 60, cut.y);
      await page.mouse.up();
      expect((await positions(page, 'cut'))[0].x - cutAfter.x).toBeCloseTo(60, -1);
      await page.mouse.move(cut.x + 61, cut.y);
      expect(await page.locator('#tip:visible span').innerText()).toBe('id 2 · 3 of 4 links kept · weak node');

      await page.getByRole('button', { name: 'Fit' }).click();
      expect(await positions(page, 'cut')).toEqual([cut]);
      await page.locator('#stage').dblclick({ position: { x: 20, y: 20 } });
      expect(await page.evaluate("document.querySelector('#stage').__zoom.k")).toBe(2);
    }));

  test("a click on a label chooses its own node, and the failure's result is in view with a legend", () =>
    visitReport({ viewport: { width: 1280, height: 620 } }, async (page) => {
      // The far end of a long label is out of its node's reach, and nearer to a link.
      const label = await page.locator('#labels text', { hasText: '"><svg' }).boundingBox();
      for (const x of [label.x + 6, label.x + label.width - 6]) {
        await page.mouse.click(x, label.y + label.height / 2);
        expect(await page.innerText('#outcome > p')).toBe(`${HOSTILE_NAMES[2]} fails.`);
        expect(await page.innerText('#outcome')).toContain(`1 node is cut off: ${HOSTILE_NAMES[4]}.`);
        expect(await page.locator('#outcome .key li').allInnerTexts()).toEqual(['Fails', 'Cut off']);
        const { y, height } = await page.locator('#outcome').boundingBox();
        expect([y > 0, y + height < 620]).toEqual([true, true]);
        await page.getByRole('button', { name: 'Close' }).click();
        expect(await page.locator('#marks path').count()).toBe(0);
      }
    }));

  test('every weak point is listed and shown on a click, with streets and like-named nodes told apart', async () => {
    const count = 150;
    const column = (valueOf) => Array.from({ length: count }, (_, v) => valueOf(v));
    const path = networkOf(count, column((v) => [v, v + 1]).slice(0, -1), {
      label: column(() => 'Pump'),
      x: column((v) => v),
      y: column((v) => v % 7),
    });
    const streets = { ...path, edgeAttributes: [{ name: 'street', type: 'string', get: (row) => `Lane ${row}` }] };
    await visit('streets.html', await renderReport(...(await solved(streets))), {}, async (page) => {
      expect(await page.innerText('h1')).toBe('297 weak points remain');
      expect(await page.locator('#weak tbody tr').count()).toBe(297);
      await page.locator('#weak').getByText('Lane 1 (').click();
      expect(await page.innerText('#outcome')).toMatch(
        /The link Lane 1 \(Pump \(1\) – Pump \(2\)\) fails.*2 nodes are cut off: Pump \(0\), Pump \(1\)/s,
      );
      expect(await page.innerText('main')).not.toMatch(/--[a-z]/);
    });
  });

  test("a site shows its two ways, a risk its links, and the build order's chart each stage", async () => {
    const town = await readGraph(join(__dirname, '..', '..', '..', 'examples', 'river-town.geojson'));
    const roles = { hubs: 'kind=exchange', protect: 'kind=school,clinic', connect: 'kind=library' };
    const solution = await solve(town, { ...roles, distance: true, risk: 'crossing', until: 'paper' });
    const { steps } = solution.result.buildOrder;
    await visit('town.html', await renderReport(town, solution), {}, async (page) => {
      const strokes = async (colour) =>
        (await page.locator(`#marks path[stroke="${colour}"]`).first().getAttribute('d')).split('M').length - 1;
      expect(await page.innerText('#sites tbody tr')).toMatch(/^Quarry School\s+cut off by the failure of .*exposed/s);
      await page.locator('#sites').getByText('Hill Clinic').click();
      expect(await page.innerText('#outcome')).toMatch(/two ways.*Exchange.*One way\s+Another/s);
      const [panel, hub] = [await page.locator('#outcome').boundingBox(), await positions(page, 'hub')];
      const isHidden = ({ x, y }) =>
        x > panel.x && x < panel.x + panel.width && y > panel.y && y < panel.y + panel.height;
      expect(hub.map(isHidden)).toEqual([false, false]);

      await page.locator('#risks').getByText('Ferry Bridge').click();
      expect(await page.innerText('#outcome')).toMatch(/Ferry Bridge fails.*Nothing is cut off/s);
      expect(await strokes('#c1121f')).toBe(1);

      await page.locator('#order-plot').hover({ position: { x: 0, y: 40 } });
      expect(await page.innerText('#order-words')).toMatch(/^Today: 0\skm spent, sites served 0$/);
      for (const [i, { links, sites }] of steps.entries()) {
        await page.locator('#order-step').press('ArrowRight');
        expect(await page.innerText('#outcome')).toContain(`Step ${i + 1}. It serves ${sites} more site`);
        expect(await strokes('#e66100')).toBe(links);
      }
    });
  });

  test('each row of the weak points shows its own failure, whatever its kind and however long its name', async () => {
    const a = 'a'.repeat(300);
    const network = await table(`from,to,duct h,${a},D h,${a},D ${a},b,`);
    const solution = await solve(network, { hubs: ['h'], risk: 'duct' });
    await visit('rows.html', await renderReport(network, solution), {}, async (page) => {
      const shown = [];
      for (const row of await page.locator('#weak tbody tr').all()) {
        await row.click();
        shown.push(await page.innerText('#outcome b'));
      }
      expect(shown.sort()).toEqual(['D', `The link ${a} – b`, a, 'h']);
    });
  });

  test('the legend hides a kind of link', () =>
    visitReport({}, async (page) => {
      await page.locator('.legend label', { hasText: 'Dropped link' }).click();
      expect([await page.isVisible('#layers .dropped'), await page.isVisible('#layers .kept')]).toEqual([false, true]);
    }));

  test('on a phone the page fits, and a tap shows a name', () =>
    visitReport({ viewport: { width: 360, height: 740 }, hasTouch: true }, async (page) => {
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
      const [{ x, y }] = await positions(page, 'cut');
      await page.touchscreen.tap(x, y);
      expect(await page.locator('#tip:visible b').innerText()).toBe(HOSTILE_NAMES[2]);
    }));

  test("the keyboard steps through the paper's ears as the trace has them, and names stay text", async () => {
    const { vertexCount, ends } = generate('preferential', 60, 3);
    const column = (valueOf) => Array.from({ length: vertexCount }, (_, v) => valueOf(v));
    const label = column((v) => `${HOSTILE_NAMES[v % 3]}${v}`);
    const ears = networkOf(vertexCount, [[...ends]], { label, x: column((v) => v % 8), y: column((v) => v >> 3) });
    const [, solution] = await solved(ears, { until: 'paper' });
    const [first, ...steps] = tracePaper(ears, solution);
    expect(steps.map(({ lemma }) => lemma)).toContain('lemma7');
    await visit('ears.html', await renderReport(ears, solution), {}, async (page) => {
      const counts = (kind) => Promise.all([0, 1].map((side) => page.locator(`#ear-panel-${side} .${kind}`).count()));
      expect(await counts('ear')).toEqual([0, first.ears.length]);
      await page.getByRole('button', { name: 'Next' }).focus();
      for (const [i, step] of steps.entries()) {
        await page.keyboard.press(i % 2 === 0 ? 'ArrowRight' : 'Enter');
        expect(await page.innerText('#ear-words b')).toContain(`(${step.case})`);
        if (step.lemma !== 'lemma7') continue;
        expect(await counts('changed')).toEqual([2, 1]);
        const v = step.before[0].slice(1, 3).find((id) => [step.before[1][0], step.before[1].at(-1)].includes(id));
        expect(await page.textContent('#ear-key')).toContain(`: ${label[Number(v)]} · `);
      }
      await page.keyboard.press('End');
      const { initialKept, kept } = solution.result.paper;
      expect(await counts('ear')).toEqual([first.ears.length, first.ears.length - (initialKept - kept)]);
      expect(await page.locator('img').count()).toBe(0);
    });
  });

  test('the drawing shows without script', () =>
    visitReport({ javaScriptEnabled: false }, async (page) => {
      expect((await page.locator('#layers .kept').boundingBox()).width).toBeGreaterThan(200);
    }));

  test('the SVG opens on its own', async () =>
    visit('drawing.svg', await renderSvg(run[0], run[1]), {}, async (page) => {
      expect(
        (await page.locator('circle title').allTextContents()).map((title) => title.replace(/ \(id .*/, '')),
      ).toEqual(HOSTILE_NAMES);
    }));
});
