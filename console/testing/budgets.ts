// Budgets, rules and the build order, on a water model.
import { WATER } from '../../core/formats/models/testing/samples';
import { alert, choose, compared, download, expectUsable, figure, heading, page, press, see } from './session';

const budget = () => page.getByRole('textbox', { name: 'Budget' });

test("a model's weak points download, and two budgets are compared", async () => {
  await choose('town.inp', WATER);
  await page.getByRole('row', { name: 'J3 – J 4 link new-1 1 7' }).waitFor();
  expect(await download('CSV')).toEqual({ name: 'town-weak-points.csv', text: expect.stringContaining('new-1') });
  await budget().fill('-1');
  await press('Solve');
  await alert('“Budget” must be a number, 0 or more.');
  await budget().fill('1e60');
  await press('Solve');
  await alert('“Budget” is too large.');
  await budget().fill('100');
  await press('Solve');
  await heading(/buys nothing/);
  await see(/The first step would cost 141\.4/);
  expect([await figure('Beyond the budget'), await page.getByText('Exposed', { exact: true }).count()]).toEqual([
    '1',
    0,
  ]);

  await press('Change “Budget”');
  await page.locator('input:focus:not([aria-invalid])').fill('200');
  await press('Solve');
  await heading(/Build 1 link .* within a budget of 200/);
  await page.locator('#stage').waitFor();
  await page.getByRole('slider').press('Home');
  await page.locator('#outcome').getByText('1 site waits for a later step').waitFor();
  await expectUsable();
  expect((await download('EPANET model')).text).toMatch(/^\s*new-\d+\s+(J2\s+"J 4"|"J 4"\s+J2)/m);

  await page.getByRole('link', { name: 'Compare with the one before' }).click();
  await heading('1 link differs');
  expect(await compared('Served').allInnerTexts()).toEqual(['5.3 (demand)', '12.3 (demand)']);
  await see('Hub 2');
});

test('a rule that leaves a site exposed is named, and a rate turns lengths into money', async () => {
  await choose('ruled.inp', WATER);
  await page.getByText('Rules and prices for new links').click();
  await page.getByLabel('Longest new link').fill('100');
  await page.getByLabel('Price per unit of length').fill('1,000');
  await press('Solve');
  await press('Change “Longest new link”');
  await page.locator('input:focus').fill('');
  await press('Solve');
  await heading(/Build 1 link for a total cost of 141,421/);
});
