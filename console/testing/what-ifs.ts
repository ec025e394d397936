// Changing a job, and setting jobs side by side.
import { readGraph } from '../../core';
import {
  alert,
  button,
  compared,
  download,
  expectUsable,
  heading,
  open,
  page,
  press,
  see,
  session,
  submit,
} from './session';

const SQUARE = 'from,to,price,days\na,b,1,9\nb,c,1,1\nc,d,1,9\nd,a,1,1\na,c,7,1\nb,d,7,1\n';

test('a job is changed with no upload, and compared with the one before', async () => {
  const job = await submit('square.csv', SQUARE, { cost: '3', timeLimit: 7, rounds: 50 });
  await open(`/jobs/${job.id}`);
  await press('Change and solve again');
  expect(await page.getByLabel('Time limit').inputValue()).toBe('7');
  await page.getByRole('combobox', { name: 'Cost of a link' }).selectOption('days');
  await page.getByLabel('Time limit').fill('');
  await expectUsable();
  await press('Solve');
  await heading('Keep 4 of 6 links for a total days of 4');
  await page.getByRole('link', { name: 'Compare with the one before' }).click();
  await heading('4 links differ');
  expect(await compared('Cost of a link').allInnerTexts()).toEqual(['3', 'days']);
  expect(await compared('Time limit').allInnerTexts()).toEqual(['7\u00a0s', '10\u00a0s']);
  expect(await compared('Rounds').count()).toBe(0);
  // Each job has two links that the other lacks.
  const drawn = await page
    .locator('#network .added path')
    .evaluateAll((paths) => paths.map((path) => path.getAttribute('d')));
  expect(drawn.map((path) => path.match(/M/g).length)).toEqual([2, 2]);
  await expectUsable();
  await page.getByText('Only in B').click();
  expect(await page.locator('#network .job-1').getAttribute('display')).toBe('none');
  expect((await download('Workbook of B')).name).toBe('square-links.xlsx');
});

test("a job's candidates are kept, and a remedy for what it leaves exposed is one click away", async () => {
  const add = await readGraph(Buffer.from('from,to,price\na,c,5\n'), { name: 'offers.csv' });
  const job = await submit('chain.csv', 'from,to\na,b\nb,c\nc,d\n', { add, cost: 'price' });
  await open(`/?from=${job.id}`);
  await see('The earlier job’s candidates');
  await page.getByLabel('Time limit').fill('3');
  await press('Solve');
  await heading('Build 1 link for a total price of 5');
  await press('Try “New links: from a file of candidates”');
  await press('Solve');
  await alert('Choose the file of candidates.');
});

test('the list has costs with their units, downloads as a table, and compares only jobs of one network', async () => {
  await session.producer.removeAll();
  const priced = SQUARE.replace('price', 'price_eur');
  for (const options of [{ cost: 'price_eur' }, { cost: 'days' }, {}])
    await session.producer.wait(await submit('plan.csv', priced, options));
  await session.producer.wait(await submit('other.edges', 'a b\nb c\nc a\n'));
  await submit('renamed.csv', priced, { cost: 'days' });
  await open('/jobs?name=renamed');
  await page.getByRole('row', { name: /plan.csv.*renamed.csv.*4 \(days\) optimal/ }).waitFor();
  await open('/jobs');
  await page.getByRole('row', { name: /4\sEUR optimal/ }).waitFor();
  const { name, text } = await download('Download the table');
  expect([name, text.trim().split('\n').length]).toEqual(['summary.csv', 5]);
  expect(await button('Tick 2 to 5 to compare').isDisabled()).toBe(true);
  for (const box of await page.getByRole('checkbox', { name: 'Compare plan.csv' }).all()) await box.check();
  expect(await page.getByRole('checkbox', { name: 'Compare other.edges' }).isDisabled()).toBe(true);
  await press('Compare 3 jobs');
  await heading('3 jobs side by side');
});
