import { readGraph } from '../../formats/reading/read';
import { solve } from '../../solver/solve';
import { inspect } from '../inspection/inspect';
import { renderReport } from '../report';
import { table } from '../testing/outputs';
import { assess } from './assessment';
import { detoursOf } from './detours';
import { inventoryOf } from './inventory';
import { weakPointsOf } from './weak-points';

test('routes are measured by cost, with every link and without the dropped one', async () => {
  const network = await table('from,to,eur a,b,2 b,c,2 c,d,2 d,a,2 a,c,3');
  const solution = await solve(network, { cost: 'eur' });
  const inventory = inventoryOf(network, solution);
  expect(await renderReport(network, solution)).toContain('Measured by eur,');
  expect(detoursOf(inventory)).toMatchObject({
    measure: 'cost',
    before: 15 / 6,
    after: 16 / 6,
    worst: { before: 3, after: 4 },
  });
  expect(assess(inventory, 5).toDrop).toEqual({ count: 1, first: [{ name: 'a – c', cost: 3 }] });
});

test('routes are measured by a column of lengths, and against a network that was never built', async () => {
  const network = await table('from,to,km,eur,built a,b,2,9,x b,c,2,9, c,d,2,9, d,a,2,9, a,c,3,1,');
  const solution = await solve(network, { cost: 'eur', existing: 'built' });
  expect(detoursOf(inventoryOf(network, solution))).toMatchObject({ measure: 'distance', unit: 'km', after: 16 / 6 });
  expect(await renderReport(network, solution)).toMatch(/Routes are 6.7\s% longer than if every link were built/);
});

test('a link is said to be parallel where the answer has another between its ends', async () => {
  const network = await table('from,to,km a,b,1 b,c,1 c,d,1 d,a,1 a,b,7 a,c,6 a,c,5');
  const { toDrop } = assess(inventoryOf(network, await solve(network, { cost: 'km' })), 5);
  expect(toDrop.first.map(({ name }) => name)).toEqual(['a – b, a parallel link', 'a – c', 'a – c']);
});

test('a report never says that a doubled link which became single survives', async () => {
  const network = await table('from,to a,b b,c c,a c,d c,d');
  const page = await renderReport(network, await solve(network, { until: 'paper', survive: 'nodes' }));
  expect(page).toMatch(/2 weak points remain.*would double 1 link.*Keep 4 of 5 links.*id="doubles".*c – d/s);
  expect(page).not.toMatch(/one node or link/);
  const both = await renderReport(network, await solve(network));
  expect(both).toMatch(/1 weak point remains.*Keep all 5 links.*one node or link/s);
  expect(both).not.toContain('become single');
});

test('links go by their own names and ids, and no two nodes share a name', async () => {
  const nodes = Buffer.from('id,name\nsubstation-north-0001,Mill\nsubstation-north-0002,Mill\n3,Mill\n4,Ford\n');
  const links = 'from,to,street,pipe_id\nsubstation-north-0001,3,High Street,P1\n3,4,,P2\n4,substation-north-0002,,';
  const { worst } = weakPointsOf(inventoryOf(await readGraph(Buffer.from(links), { name: 'net.csv', nodes })), 9);
  expect(worst.filter(({ kind }) => kind === 'link').map(({ name, link }) => [name, link])).toEqual([
    ['Mill (3) – Ford', 'P2'],
    ['High Street (Mill (substation-north-0001) – Mill (3))', 'P1'],
    ['Ford – Mill (substation-north-0002)', undefined],
  ]);
});

test('a report of new links leads with their cost, and draws them apart from the old', async () => {
  const text =
    'graph [ node [ id 1 label "A<" x 0 y 0 ] node [ id 2 x 300 y 0 ] node [ id 3 label "C" x 300 y 400 ] ' +
    'edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]';
  const network = await readGraph(Buffer.from(text), { format: 'gml' });
  const page = await renderReport(network, await solve(network, { add: 'any' }));
  expect(page).toMatch(/<h1>Build 1 link for a total length of 500<.*weak points from 3 to 0/s);
  expect(page).toMatch(/New link <b>1<.*Existing link <b>2<.*id="build".*(A&lt; – C|C – A&lt;)/s);
});

test('a loop is not counted as a link, and a saving leaves out what a rule forbids', async () => {
  const network = await table('from,to,km a,b,1 b,c,1 c,d,1 d,a,1 a,c,6 b,d,3 b,b,2');
  const page = await renderReport(network, await solve(network, { cost: 'km', without: 'km=3' }));
  expect(page).toMatch(/Keep 4 of 6 links.*of the 10\skm for all 5 links that are allowed\./s);
  expect([page.includes('b – b'), inspect(network).links]).toEqual([false, 6]);
});

test('a budget says what counts as served where a site stays exposed whatever is built', async () => {
  const network = await table('from,to,km h,a,1 a,g,1 a,b,1');
  const report = async (protect) =>
    renderReport(network, await solve(network, { hubs: ['h', 'g'], protect, budget: 3 }));
  expect(await report(['a', 'b'])).toContain('even if it stays exposed');
  expect(await report(['a'])).not.toContain('even if it stays exposed');
});
