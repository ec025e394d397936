// A planner's whole way through EPANET's Net3, in a real browser.
import { join } from 'node:path';
import { read, utils } from '@e965/xlsx';
import { compared, describeConsole, download, heading, page, press, see } from './testing/session';

const NET3 = join(__dirname, '..', '..', 'shared', 'utilities', 'Net3.inp');

async function solveWith(budget) {
  await page.getByRole('textbox', { name: 'Budget' }).fill(budget);
  await press('Solve');
  await heading(`within a budget of ${budget}`);
  await see('Proven optimal');
}

describeConsole('the console', () => {
  test("shows Net3's weak points, compares two budgets, and gives the workbook of the better one", async () => {
    await page.getByLabel('Drop a file here').setInputFiles(NET3);
    await see('and 15 links');
    await page.getByRole('row', { name: 'link 247 4 180.53' }).waitFor();
    await see('Weak link 15');
    await solveWith('10');
    await press('Change and solve again');
    await solveWith('20');
    await page.getByRole('link', { name: 'Compare with the one before' }).click();
    await heading(/links differ/);
    expect(await compared('Budget').allInnerTexts()).toEqual(['10', '20']);
    expect(await compared('Served').last().locator('.best').count()).toBe(1);

    const { Sheets } = read((await download('Workbook of B', 'base64')).text);
    const newLinks = Number(await compared('New links').last().innerText());
    expect(utils.sheet_to_json(Sheets['To build'])).toHaveLength(newLinks);
  });
});
