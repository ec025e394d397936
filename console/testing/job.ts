// The page of one job.
import { DIAMOND, edgeList, stubborn } from '../../cli/testing/folder';
import { readGraph, verify } from '../../core';
import { ENDLESS, sampleNetwork, waitForState } from '../../testing';
import { TestServer } from '../../testing/server';
import {
  button,
  choose,
  clickBetween,
  download,
  expectUsable,
  figure,
  holdBack,
  open,
  page,
  press,
  see,
  session,
  submit,
} from './session';

test("the cost comes from the file's own columns, names stay text, and every output downloads", async () => {
  const hostile = '<img src=x onerror=alert(1)>';
  const table = `from,to,<b>km</b>,owner\na,b,1,us\nb,c,1,us\nc,d,1,us\nd,a,9,us\na,c,1,them\nb,d,1,them\nd,${hostile},1,us\n`;
  await choose(`${hostile}.csv`, table);
  await page.getByLabel('Keep the cheapest links').check();
  await page.getByLabel('Cost of a link').selectOption('<b>km</b>');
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

test("the paper's ears are stepped through, and their trace downloads", async () => {
  const job = await session.producer.submit(sampleNetwork('short-ears', 40), { until: 'paper' });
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

test('a running job is followed through a restart of the server, and is stopped with its best answer', async () => {
  const job = await session.producer.submit(
    await readGraph(Buffer.from(stubborn()), { name: 'endless.edges' }),
    ENDLESS,
  );
  await open(`/jobs/${job.id}`);
  await see('The optimum lies in the shaded band');
  await session.server.kill();
  await see('The server does not answer');
  session.server = await TestServer.start(session.serverOptions);
  await press('Stop and keep the best');
  await see('The search was cancelled.');
  expect(await page.locator('.outage').innerText()).toBe('');

  const { kept, lowerBound, paper } = await session.producer.summary(job);
  expect([await figure('Answer'), await figure('Lower bound')]).toEqual(
    [kept, lowerBound].map((n) => n.toLocaleString('en-US')),
  );
  await see(`Kept link ${kept.toLocaleString('en-US')}`);
  // An event that was lost or repeated in the restart would show here.
  const applied = await page.locator('#lemmas tbody td:last-child').allInnerTexts();
  expect(applied.map((text) => Number(text.replace(',', '')))).toEqual(Object.values(paper.applications));
});

test('the same job again says that it was joined, and a second download does not wait for the first', async () => {
  await submit('first.edges', `${DIAMOND}\n`, { seed: 5 });
  await choose('second.edges', DIAMOND);
  await page.getByText('More options').click();
  await page.getByLabel('Seed').fill('5');
  await press('Solve');
  await see(/You have joined an earlier job.*as first.edges/);

  expect((await download('Events')).name).toBe('first-events.jsonl');

  const release = await holdBack('**/report*');
  await press('Report');
  expect((await download('Certificate')).name).toBe('first-certificate.json');
  const report = page.waitForEvent('download');
  release();
  expect((await report).suggestedFilename()).toBe('first-report.html');
});

test('the headline keeps up with the events, and a double click on Stop does not start the job again', async () => {
  const job = await submit('live.edges', stubborn(), { ...ENDLESS, seed: 2 });
  const first = await submit('live.edges', stubborn(), { until: 'paper' });
  await session.producer.cancel(job);
  await session.producer.wait(first);
  // The saved answer stays at the paper's, as if no checkpoint were due.
  const saved = { ...(await session.producer.summary(first)), stoppedBy: 'running' };
  await page.route('**/result*', (route) => route.fulfill({ json: saved }));
  await session.producer.retry(job);
  await open(`/jobs/${job.id}`);
  await page.waitForFunction((old) => {
    const answer = document.querySelectorAll('.figures dd')[1]?.textContent;
    return answer && answer !== old && document.querySelector('.title').textContent.includes(`Keep ${answer} of`);
  }, saved.kept.toLocaleString('en-US'));

  await press('Stop and keep the best');
  const { finishedAt } = await waitForState(session.producer, job, 'cancelled');
  await button('Go on searching').hover();
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  await download('Certificate');
  expect(await session.producer.status(job)).toMatchObject({ state: 'cancelled', finishedAt });
});

test('a job leads with what is still exposed, and lists it', async () => {
  const triangle = 'from,to,status\nA,B,built\nB,C,built\nC,A,built\nC,D,option\nD,E,option\n';
  await open(`/jobs/${(await submit('spur.csv', triangle, { existing: 'status=built' })).id}`);
  await page.getByRole('heading', { name: '4 weak points remain', level: 1 }).waitFor();
  await see('list more that could be built');
  expect(await page.locator('.weak tbody tr').count()).toBe(4);
  expect(await page.locator('main').innerText()).not.toMatch(/--|No new weak point/);
  await expectUsable();
});

test('a click on a label picks its node, namesakes are told apart, and the result is on the map', async () => {
  const nodes = ['Mill', 'Mill', 'A place with a very long name', 'End'].map(
    (label, id) => `node [ id ${id} label "${label}" ]`,
  );
  const links = [0, 1, 2].map((id) => `edge [ source ${id} target ${id + 1} name "Street ${id}" ]`);
  await open(`/jobs/${(await submit('mills.gml', `graph [ ${nodes.join(' ')} ${links.join(' ')} ]`)).id}`);
  await page
    .locator('#labels')
    .getByText('A place with')
    .click({ position: { x: 4, y: 6 } });
  await page
    .locator('#outcome')
    .getByText(/A place with a very long name.* fails/)
    .waitFor();
  const { y, height } = await page.locator('#outcome').boundingBox();
  expect(y + height).toBeLessThan(900);
  expect(await page.locator('#outcome .key').innerText()).toMatch(/cut off/i);
  const labels = await page.locator('#labels text').allTextContents();
  expect(new Set(labels.filter((label) => label.startsWith('Mill'))).size).toBe(2);
  await page
    .locator('.weak')
    .getByRole('button', { name: /^Street 1/ })
    .waitFor();
});

test('a job that ran out of time goes on from its answer', async () => {
  const job = await submit('hurried.edges', edgeList('road', 150), { timeLimit: 0 });
  const { kept } = await session.producer.wait(job);
  await open(`/jobs/${job.id}`);
  const asked = page.waitForRequest(/resume=true/);
  await press('Go on for 10\u00a0s');
  const next = await (await (await asked).response()).json();
  await page.waitForURL(new RegExp(next.id));
  await see('Proven optimal');
  expect(Number(await figure('Answer'))).toBeLessThan(kept);
});
