import { join } from 'node:path';
import { cleanUp, scratchFolder } from '../../testing';
import { listLinks, readGraph, solve, writeLinks } from '..';
import { extensionOfOutput } from './kinds';
import { table } from './testing/outputs';

afterEach(cleanUp);

const linkCount = ({ graph, extras }) => graph.ends.length / 2 + (extras?.sameAs.filter((row) => row < 0).length ?? 0);

async function rewritten(network, options, name: string, which?) {
  const path = join(scratchFolder(), name);
  await writeLinks(network, await solve(network, options), path, {
    which,
    candidates: options.add?.graph && options.add,
  });
  return path;
}

test.each([
  ['lists both directions', 'from,to a,b b,a b,c c,b', 'from,to a,c', 3],
  ['has candidates that do', 'from,to a,b b,c', 'from,to a,c c,a', 3],
  ['gets second links against the first ones', 'from,to a,b b,c', 'from,to b,a c,b', 4],
])('the plan for a table that %s reads back with as many links', async (_, input, offers, links) => {
  const path = await rewritten(await table(input), { add: await table(offers), survive: 'both' }, 'plan.csv');
  expect(linkCount(await readGraph(path))).toBe(links);
});

test("the input's own cost and fate stay beside ours", async () => {
  const network = await table('from,to,cost,fate a,b,1,x b,c,2,y c,a,3,z');
  const { edgeAttributes } = await readGraph(
    await rewritten(network, { cost: 'cost', existing: 'fate=x' }, 'all.csv', 'all'),
  );
  expect(edgeAttributes.map((column) => `${column.name} ${column.get(0)}`)).toEqual([
    'input_cost 1',
    'input_fate x',
    'cost 0',
    'fate existing',
    'bridge false',
  ]);
});

test.each(['plan.geojson', 'plan.xlsx'])('%s has the links that listLinks has, with their fates', async (name) => {
  const network = await readGraph(join(__dirname, '..', '..', 'examples', 'highland-fibre.gml'));
  const options = { add: 'any', until: 'paper' } as const;
  const expected = listLinks(network, await solve(network, options)).map(({ fate }) => fate);
  const fate = (await readGraph(await rewritten(network, options, name))).edgeAttributes.find(
    (column) => column.name === 'fate',
  );
  expect(new Set(expected)).toEqual(new Set(['existing', 'added']));
  expect([...expected, undefined].map((_, row) => fate.get(row))).toEqual([...expected, undefined]);
});

test('a workbook names the weak points, the worst first', async () => {
  const path = await rewritten(await table('from,to a,b b,c c,a c,d d,e'), {}, 'plan.xlsx');
  const sheet = await readGraph(path, { sheet: 'Weak points', columns: [1, 2], header: true });
  expect([sheet.ids.get(0), sheet.ids.get(1), sheet.edgeAttributes[0].get(0)]).toEqual(['c', 'node', '2']);
});

test("a model's dropped pipes are a table, since a model of them would mark the others as dropped", async () => {
  const pipes = ['1 R a', '2 a b', '3 b R', '4 b c', '5 c R'].map((pipe) => `${pipe} 10 12 100\n`).join('');
  const text = `[JUNCTIONS]\na 0 1\nb 0 1\nc 0 1\n[RESERVOIRS]\nR 9\n[PIPES]\n${pipes}[END]\n`;
  const network = await readGraph(Buffer.from(text), { name: 'town.inp' });
  expect([extensionOfOutput('answer', network), extensionOfOutput('dropped', network)]).toEqual(['inp', 'csv']);
  const writing = writeLinks(network, await solve(network), join(scratchFolder(), 'spare.inp'), { which: 'dropped' });
  await expect(writing).rejects.toThrow('only the whole answer');
});
