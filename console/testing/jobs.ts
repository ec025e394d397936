// The list of jobs.
import { BOWTIE, DIAMOND, stubborn } from '../../cli/testing/folder';
import { networkFromEdges } from '../../core';
import { ENDLESS } from '../../testing';
import { expectUsable, open, page, press, see, session, submit } from './session';

test('the list is live, filters, and cancels, retries and removes', async () => {
  await session.producer.removeAll();
  await open('/jobs');
  await see('of 1 thread busy');
  const row = (name, state) => page.getByRole('row', { name: new RegExp(`^Compare ${name}.*${state}`) }).waitFor();
  const [failed] = [await submit('bowtie', BOWTIE, { strict: true }), await submit('diamond', DIAMOND)];
  await submit('endless', stubborn(), ENDLESS);
  await session.producer.submit(networkFromEdges([[1, 2]], { name: 'last' }));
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
  expect((await session.producer.list()).jobs.map(({ name }) => name)).toEqual(['last', 'endless', 'bowtie']);

  await open(`/jobs/${failed.id}`);
  await page.getByRole('alert').getByText('hub').waitFor();
  await expectUsable();
  await session.producer.remove(failed);
  await see('There is no such job');
});
