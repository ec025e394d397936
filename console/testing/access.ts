// Signing in, and what the console says when something stands between it and its jobs.
import { DIAMOND } from '../../cli/testing/folder';
import { startNginx } from '../../testing/nginx';
import { alert, asFile, choose, expectUsable, heading, open, page, press, see, session, TOKEN } from './session';

test('the address that serve prints signs in, leaves no token in view, and a second tab needs none', async () => {
  await see('Drop a file here');
  expect(page.url()).toBe(`${session.server.url}/#/`);
  await open('/jobs');
  await see('There are no jobs yet.');
  const second = await page.context().newPage();
  await second.goto(page.url());
  await second.getByText('There are no jobs yet.').waitFor();
  await second.close();
});

test('asks for the token, refuses a wrong one, and keeps the right one across a reload', async () => {
  await open('token=outdated');
  await page.getByLabel('Token').fill('wrong');
  await page.keyboard.press('Enter');
  await see('That is not the token.');
  await expectUsable();
  await page.getByLabel('Token').fill(TOKEN);
  await page.keyboard.press('Enter');
  await see('Drop a file here');
  await expectUsable();
  await open('/jobs');
  await page.reload();
  await see('There are no jobs yet.');
});

test('the alert of an outage goes once Redis is back', async () => {
  await choose('outage.edges', DIAMOND);
  await page.locator('#stage').waitFor();
  await session.redis.kill();
  await press('Solve');
  await alert('Redis');
  await see('The server has lost its Redis');
  await session.redis.start();
  await page.getByRole('alert').waitFor({ state: 'detached' });
  expect(await page.locator('.outage').innerText()).toBe('');
  await press('Solve');
  await heading('Keep 4 of 5 links');
});

test('behind nginx it works under a prefix, and a file that is too large for nginx is called so', async () => {
  const proxy = await startNginx(session.server.url, { '256m': '100k' });
  await page.goto(`${proxy}/#token=${TOKEN}`);
  await page.getByLabel('Drop a file here').setInputFiles(asFile('large.edges', 'a b\n'.repeat(50_000)));
  await alert('The file is too large for the proxy');
  expect(await page.locator('.outage').innerText()).toBe('');
  await page.getByLabel('Choose another file').setInputFiles(asFile('small.edges', DIAMOND));
  await press('Solve');
  await heading('Keep 4 of 5 links');
});
