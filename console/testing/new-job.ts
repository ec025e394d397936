// From a file to a job.
import { utils, write } from '@e965/xlsx';
import { BROKEN, DIAMOND, edgeList } from '../../cli/testing/folder';
import {
  alert,
  asFile,
  button,
  choose,
  download,
  expectUsable,
  figure,
  heading,
  holdBack,
  open,
  page,
  press,
  see,
} from './session';

const cost = () => page.getByRole('combobox', { name: 'Cost of a link' });
const chosenCost = () => cost().locator(':checked').innerText();
const table = (header, ...rows) => [header, ...['a,b', 'b,c', 'c,a'].map((ends, i) => `${ends},${rows[i]}`)].join('\n');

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

test('a refused file shows the cause and the field that settles it, and so does a bad cost', async () => {
  await choose('broken.gml', BROKEN);
  await page
    .getByRole('alert')
    .getByText(/broken.gml.*truncated/)
    .waitFor();
  await choose('lines.csv', 'p,q,r,cost\n1,2,3,4\n2,3,4,1\n3,1,2,-2\n4,4,1,3\n');
  await page.getByRole('alert').getByText('cannot tell which columns are the two ends').waitFor();
  await expectUsable();
  expect(await page.getByRole('alert').innerText()).not.toMatch(/--|parameter|=/);
  await page.getByRole('textbox', { name: 'Columns of the two ends' }).fill('p,r');
  await page.keyboard.press('Enter');
  await page.getByLabel('Keep the cheapest links').check();
  await press('Solve');
  await page
    .getByRole('alert')
    .getByText(/line 4.*negative/)
    .waitFor();
});

test('money is taken for the cost before a length, a capacity never, and a price that is text says so', async () => {
  await choose('priced.csv', table('from,to,capacity,km,price_per_km,price', '10,1,5,70', '10,2,5,80', '40,3,5,90'));
  await page.getByLabel('Keep the cheapest links').check();
  expect(await chosenCost()).toBe('price');

  await choose('unpriced.csv', table('from,to,capacity,price', '10,ask', '10,high', '40,low'));
  await heading('unpriced.csv');
  await page.getByLabel('Keep the cheapest links').check();
  await see('"price" cannot be the cost, as it holds text, such as "ask".');
  expect(await chosenCost()).toBe('Choose a column');
  await press('Solve');
  await alert('Choose the column that holds the cost.');
});

test('a price with a currency sign is a price', async () => {
  await choose('signs.csv', table('from,to,km,price', '1,"$1,200.25"', '2,$80', '3,$90'));
  await page.getByLabel('Keep the cheapest links').check();
  await press('Solve');
  await heading(/Keep all 3 links for .*1,370\.25/);
});

test('an empty table is refused', async () => {
  for (const content of ['', 'from,to\n']) {
    await choose(`empty${content.length}.csv`, content);
    await alert(`empty${content.length}.csv`);
    expect(await button('Solve').count()).toBe(0);
  }
});

test('the columns of the candidates can be chosen, and a slow click on Solve counts', async () => {
  await choose('chain.csv', 'from,to\na,b\nb,c\n');
  await page.getByLabel('Add links').check();
  await page.getByLabel('File of candidates').setInputFiles(asFile('offers.csv', 'from,to,end,price\na,b,c,7\n'));
  await page.getByText('How to read the candidates').click();
  await page.getByLabel('Columns of a candidate’s ends').fill('from,end');
  await Promise.all([cost().waitFor(), page.locator('#stage').waitFor()]);
  // At the foot of a page, anything that goes away while the button is down moves it from under the pointer.
  await page.evaluate('scrollTo(0, document.body.scrollHeight)');
  await button('Solve').click({ delay: 100 });
  await heading('Build 1 link for a total price of 7');
});

test('a file of candidates is priced by its own columns, and its faults are its own', async () => {
  await choose('line.csv', 'from,to\na,b\nb,c\n');
  await page.getByLabel('Add links').check();
  await press('Solve');
  await alert('Choose the file of candidates.');
  await page.getByLabel('File of candidates').setInputFiles(asFile('stray.csv', 'from,to,price\na,z,12\n'));
  await page.locator('.goal').getByRole('alert').getByText('stray.csv').waitFor();
  expect([await figure('Links'), await page.getByText('was not read').count()]).toEqual(['2', 0]);
  await press('Take away stray.csv');
  await page.getByLabel('File of candidates').setInputFiles(asFile('new.csv', 'from,to,price\na,c,12\n'));
  await press('Solve');
  await see('Build 1 link for a total price of 12');
  await see('Cost of a link: price');
});

test('a table of sites takes a file of candidates too', async () => {
  await choose('sites.csv', 'name,lat,lon\na,50,8\nb,51,8\nc,50,9\n');
  await press('Try “New links: between any two nodes”');
  await page.getByRole('combobox', { name: 'New links' }).selectOption('file');
  await page.getByLabel('File of candidates').setInputFiles(asFile('new.csv', 'from,to\na,b\nb,c\nc,a\n'));
  await page.getByLabel('Cost of a link').waitFor();
  expect(await figure('Candidates')).toBe('3');
});

test('lines that nearly meet get a distance to join them, and a site beside them one to attach it', async () => {
  // The second line starts 11 m from the end of the first, and the school lies 111 m beside it.
  const lines = 'street,WKT\nHigh,"LINESTRING (8 50, 8.01 50)"\nLow,"LINESTRING (8.01 50.0001, 8.02 50.0001)"\n';
  await open('/');
  await page
    .getByLabel('Drop a file here')
    .setInputFiles([asFile('sites.csv', 'name,lon,lat\nSchool,8.015,50.0011\n'), asFile('streets.csv', lines)]);
  await press('Read them');
  await page.getByRole('button', { name: /^Try “Join line ends within: 1\d\sm”$/ }).click();
  await see('in 2 unconnected parts');
  await page.getByLabel('Attach points within').fill('50');
  await page.keyboard.press('Enter');
  await alert('"School"');
  await page.getByRole('button', { name: /^Try “Attach points within: 1\d\d\sm”$/ }).click();
  await page.getByRole('row', { name: /School last link/ }).waitFor();
  expect(await figure('Links')).toBe('4');
});

test('where two sheets could hold the links, each is one click away', async () => {
  const book = utils.book_new();
  for (const [name, links] of Object.entries({ North: ['ab'], South: ['cd', 'de'] }))
    utils.book_append_sheet(book, utils.aoa_to_sheet([['from', 'to'], ...links.map((ends) => [...ends])]), name);
  await choose('regions.xlsx', write(book, { type: 'buffer' }));
  await press('Use “South”');
  expect(await figure('Links')).toBe('2');
});

/** The browser stores a draft in the background, and a reload would cut that short. A reading waits its turn behind it. */
async function reloadOnceStored() {
  await page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('keyval-store'));
    await done(database.transaction('keyval').objectStore('keyval').count());
  });
  await page.reload();
}

test('a draft outlasts another view and a reload, until it is discarded', async () => {
  await choose('draft.csv', 'from,to\na,b\nb,c\n');
  await page.getByLabel('Add links').check();
  await page.getByLabel('File of candidates').setInputFiles(asFile('more.csv', 'from,to\na,c\n'));
  await page.getByLabel('Time limit').fill('7');
  await page.getByRole('link', { name: 'Jobs' }).click();
  await heading('Workers');
  await reloadOnceStored();
  await page.locator('nav [href*="draft.csv"]').click();
  expect([await figure('Candidates'), await page.getByLabel('Time limit').inputValue()]).toEqual(['1', '7']);
  await press('Start afresh');
  await see('Drop a file here');
  await reloadOnceStored();
  await see('Drop a file here');
  expect(await page.getByText('You have a draft').count()).toBe(0);
});

test('a click on Solve counts though leaving a field has started a reading', async () => {
  await choose('typed.csv', 'from,to,via\na,b,c\nb,c,a\nc,a,b\nc,a,d\nd,a,e\n');
  await page.getByText('Other ways to read it').click();
  await page.getByLabel('Columns of the two ends').pressSequentially('from,via');
  const release = await holdBack('**/v1/inspect*');
  const { x, y } = await button('Solve').boundingBox();
  await page.mouse.click(x + 9, y + 9);
  await see('Reading the file…');
  release();
  await heading('Keep all 5 links');
});

test('a number is refused in the unit of its field, and the nearest that is allowed is one click away', async () => {
  await choose('gap.edges', DIAMOND);
  await page.getByText('More options').click();
  await page.getByLabel('Good enough (%)').fill('150');
  await press('Solve');
  await alert('“Good enough” must be a number from 0 % to 100 %.');
  await expectUsable();
  await press('Try “Good enough: 100 %”');
  expect(await page.getByLabel('Good enough (%)').inputValue()).toBe('100');
  await page.getByLabel('Good enough (%)').fill('0,7');
  await press('Solve');
  await see('Good enough: 0.7 %');
});

test('every weak point is listed, and the list is sorted by any column', async () => {
  const path = Array.from({ length: 20 }, (_, i) => `n${i} n${i + 1}\n`).join('');
  await choose('path.edges', path);
  const names = () => page.locator('.weak tbody tr > :first-child').allInnerTexts();
  await see('at 19 nodes and 20 links');
  expect(await names()).toHaveLength(39);
  await press('If this fails');
  await press('If this fails');
  expect((await names()).slice(0, 2)).toEqual(['n19 – n20', 'n19']);
  await press('n17');
  await page.locator('#outcome').getByText('n18, n19, n20').waitFor();
});

test('a network that is too large to draw gets everything else', async () => {
  await choose('ring.edges', edgeList('cycle', 30_000));
  await see('too many to draw');
  await press('Solve');
  await see('Keep all 30,000 links');
  await see('too many to draw');
  await see('Gains by lemma');
});
