// Hubs, sites and shared risks.
import { alert, asFile, choose, clickBetween, expectUsable, heading, open, page, press, see } from './session';

//  H - a - S     The short way from the hub to the school is through a, and the other two through b and c.
//    \ b /       Those through a and b share a bridge. The farm F hangs on c.
//    \ c / - F
const STREETS = 'from,to,km,crossing\nH,a,1,bridge\na,S,1,\nH,b,2,bridge\nb,S,2,\nH,c,4,\nc,S,4,\nc,F,1,\n';
const PLACES =
  'id,x,y,kind,people\nH,0,0,exchange,\na,50,30,,\nb,50,0,,\nc,50,-30,,\nS,100,0,school,300\nF,100,-50,farm,4\n';

const field = (name) => page.getByRole('combobox', { name, exact: true });
const tick = (role, value) => page.getByRole('group', { name: role }).getByLabel(value).check();

async function openTown() {
  await choose('streets.csv', STREETS);
  await page.getByLabel('File of nodes').setInputFiles(asFile('places.csv', PLACES));
  await see('The nodes have');
  await page.getByLabel('Keep the cheapest links').check();
  await page.getByText('Hubs, sites and shared risks').click();
}

test('roles, weights and risks come from columns, and the weak points follow them', async () => {
  await openTown();
  await field('Hubs').selectOption('By their kind…');
  await press('Solve');
  await alert('Choose at least one for “Hubs”.');
  await tick('Hubs', 'exchange');
  await field('A site counts for').selectOption('people');
  await page.getByRole('row', { name: 'c – F link 1 4' }).waitFor();
  await page
    .locator('#sites')
    .getByRole('row', { name: /^F cut off by the failure of .* exposed 4/ })
    .waitFor();
  await field('Protected sites').selectOption('By their kind…');
  await tick('Protected sites', 'school');
  await field('Connected sites').selectOption('Those whose people is above 0');
  await field('Shared risks').selectOption('crossing');
  await see('1 hub, 1 protected site and 1 connected site');
  await expectUsable();
  await press('Solve');
  await heading(/Build 5 links for 11\skm/);
  await press('Change and solve again');
  expect(await page.getByRole('group', { name: 'Protected sites' }).getByLabel('school').isChecked()).toBe(true);
  await field('Shared risks').selectOption('None');
  await field('Connected sites').selectOption('None');
  await press('Solve');
  await heading(/Build 4 links for 6\skm/);
});

test('roles come from clicks on the map', async () => {
  const click = async (name) => {
    const drawn = page.waitForResponse(/map=true/);
    await clickBetween(name);
    await drawn;
  };
  await openTown();
  await field('Hubs').selectOption('Those that I click on the map…');
  await click('H');
  await field('Protected sites').selectOption('Those that I click on the map…');
  for (const name of ['F', 'S', 'b', 'F']) await click(name);
  // A node that has no role yet can still be found by its name.
  await page.locator('#labels').getByText('c', { exact: true }).waitFor();
  await press('Take away b');
  await see('1 hub and 1 protected site');
  await expectUsable();
  await press('Done');
  await press('Solve');
  await heading(/Build 4 links for 6\skm/);
  await see('Hubs: id=H · Protected sites: id=S');
});

test("the town's sites are listed with their status, and a site's two ways and a risk show on the map", async () => {
  await open('/?example=river-town.geojson');
  await see('In km. It goes where it serves the most.');
  await press('Solve');
  await page.locator('#sites tbody tr', { hasText: 'protected' }).first().click();
  await page
    .locator('#outcome')
    .getByText(/two .*ways/i)
    .waitFor();
  expect(await page.locator('main').innerText()).not.toContain('unconnected');
  await expectUsable();
  const risk = await page.locator('#risks tbody th').first().innerText();
  await page.getByLabel('Or choose a shared risk').selectOption(risk);
  await page.locator('#outcome').getByText(risk).first().waitFor();
});
