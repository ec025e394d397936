import { networkFromEdges, readGraph } from '../../formats/read';
import { Random } from '../../graph/random';
import { solve } from '../../solver/solve';
import { renderReport } from '../report';
import { remedy } from '../words/safety';
import { assess } from './assessment';
import { detoursOf } from './detours';
import { inventoryOf } from './inventory';
import { weakPointsOf } from './weak-points';

const table = (text: string) => readGraph(Buffer.from(text.replaceAll(' ', '\n')), { name: 'net.csv' });

/** Each node's component, as the least node in it. */
function components(n: number, pairs: number[][]) {
  const least = [...Array(n).keys()];
  for (let round = 0; round < n; round++)
    for (const [u, v] of pairs) least[u] = least[v] = Math.min(least[u], least[v]);
  return least;
}

test('each failure cuts off as many nodes as removing it does, on random multigraphs', async () => {
  const random = new Random(5);
  let found = 0;
  for (let trial = 0; trial < 150; trial++) {
    const n = 2 + random.below(9);
    const pairs = Array.from({ length: 1 + random.below(n + 3) }, () => [random.below(n), random.below(n)].sort());
    const whole = components(n, pairs);
    const cutOff = (near: number, left: number[][], failed = -1) => {
      const pieces = components(n, left).filter((_, v) => v !== failed && whole[v] === whole[near]);
      return pieces.length - Math.max(0, ...pieces.map((piece) => pieces.filter((other) => other === piece).length));
    };
    const expected = [
      ...whole.map(
        (_, v) =>
          `${v}: ${cutOff(
            v,
            pairs.filter((pair) => !pair.includes(v)),
            v,
          )}`,
      ),
      ...pairs.map(
        (pair) =>
          `${pair}: ${cutOff(
            pair[0],
            pairs.filter((other) => other !== pair),
          )}`,
      ),
    ].filter((line) => !line.endsWith(': 0'));
    const { worst, parts } = weakPointsOf(inventoryOf(networkFromEdges(pairs, { vertices: whole.keys() })), Infinity);
    expect(worst.map(({ ids, cutsOff }) => `${ids}: ${cutsOff}`).sort()).toEqual(expected.sort());
    expect(worst.map(({ cutsOff }) => cutsOff)).toEqual(worst.map(({ cutsOff }) => cutsOff).sort((a, b) => b - a));
    expect(parts).toBe(new Set(whole).size);
    found += worst.length;
  }
  expect(found).toBeGreaterThan(200);
});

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

test.each([
  ['a,b,1 a,b,1', { survive: 'nodes' }, /^To guard against failing links too/],
  ['a,b,1 a,b,1 b,c,1', { survive: 'nodes' }, /^`--survive both` mends 1 weak point. Only new links can mend the rest/],
  ['a,b,1 b,c,1 c,a,1 c,d,1 d,e,1 e,c,1', { survive: 'links' }, /^Only new links/],
  [
    'a,b,1 b,c,1 c,a,1 c,d,1 d,e,1 e,c,1 a,e,9',
    { survive: 'links', cost: 'km' },
    /^To guard against failing nodes too/,
  ],
  ['a,b,1 b,c,1', { cost: 'km' }, /`--add any` without `--cost`/],
  ['a,b,1 b,c,2', { existing: 'km=1' }, /^No link of the input mends that. List more that could be built.$/],
])('the advice for %s with %j is what helps', async (rows, options, advice) => {
  const network = await table(`from,to,km ${rows}`);
  const solution = await solve(network, options);
  expect(remedy(solution.result, assess(inventoryOf(network, solution), 5))).toMatch(advice);
});

test('a report never says that a doubled link which became single survives', async () => {
  const network = await table('from,to a,b b,c c,a c,d c,d');
  const page = await renderReport(network, await solve(network, { until: 'paper', survive: 'nodes' }));
  expect(page).toMatch(/Keep 4 of 5 links.*1 doubled link becomes single.*id="doubles".*c – d/s);
  expect(page).not.toMatch(/No new weak point|one node or link/);
  const both = await renderReport(network, await solve(network, { survive: 'both' }));
  expect(both).toMatch(/Keep all 5 links.*Any one link may fail/s);
  expect(both).not.toContain('become single');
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

test('a saving says so where its count of links leaves out loops', async () => {
  const network = await table('from,to,km a,b,1 b,c,1 c,d,1 d,a,1 a,c,6 b,b,2');
  const page = await renderReport(network, await solve(network, { cost: 'km' }));
  expect(page).toMatch(/Keep 4 of 6 links.*of the 10\skm for all 5 links, loops aside\./s);
});
