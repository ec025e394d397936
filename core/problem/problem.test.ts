import { createCertificate, readGraph, solve, verify } from '..';
import { Random } from '../graph/random';
import { designOf } from '../network/design';
import { rowCount } from '../network/rows';
import { shareOf } from '../testing/sweeps';
import { cheapest, judgeOf, networkOf, priceOf, randomLinks } from './testing/truth';

const FAILURES = ['nodes', 'links', 'both'];
const table = (text, options) => readGraph(Buffer.from(text), { name: 'links.csv', ...options });

/** The links that the answer has, out of those that each of the networks lists. */
function chosenIn(fates, ...lists) {
  let first = 0;
  return lists.flatMap(([network, links]) => {
    const place = network.edgeAttributes.find(({ name }) => name === 'place');
    const rows = Array.from({ length: rowCount(network) }, (_, row) => row).filter((row) => fates[first + row] !== 0);
    first += rowCount(network);
    return rows.map((row) => links[place.get(row)]);
  });
}

function expectBest(n, all, chosen, { network, options, solution }) {
  const { result } = solution;
  // A loop is dropped even if it exists.
  [all, chosen] = [all, chosen].map((links) => links.filter(({ u, v }) => u !== v));
  const isValid = judgeOf(n, all, options.survive);
  const optimum = cheapest(n, all, options.survive);
  expect(isValid(chosen) && all.every((link) => !link.exists || chosen.includes(link))).toBe(true);
  expect(chosen.filter((link) => !link.exists && isValid(chosen.filter((other) => other !== link)))).toEqual([]);
  expect(result).toMatchObject({
    kept: chosen.length,
    added: chosen.filter(({ exists }) => !exists).length,
    optimal: true,
  });
  for (const cost of [result.cost, priceOf(chosen)])
    expect(Math.abs(cost - optimum)).toBeLessThanOrEqual(1e-8 * optimum);
  expect(result.lowerBound).toBeLessThanOrEqual(optimum * (1 + 1e-15));
  const verdict = verify(network, JSON.parse(JSON.stringify(createCertificate(network, solution))), options);
  expect(verdict).toMatchObject({ kept: result.kept, added: result.added, cost: result.cost, optimal: true });
  expect([...verdict.keptEdges]).toEqual([...solution.keptEdges]);
}

describe.each(FAILURES)('against failures of %s, the answer is that of brute force', (survive) => {
  test.each([
    ['counted links', [1], 0],
    ['counted links, some existing', [1], 0.3],
    ['costs with ties and zeros', [0, 0, 1, 2, 2, 3.5, 7], 0.15],
    ['costs from 0.001 to 10^12', [0.001, 0.002, 0.75, 1, 40, 1e6, 1e12], 0.1],
  ])('with %s', async (_, costs, existingShare) => {
    for (let seed = 0; seed < shareOf(40); seed++) {
      const random = new Random(seed);
      const n = 2 + random.below(6);
      const links = randomLinks(random, n, n + random.below(8), costs, existingShare);
      const network = await networkOf(n, links);
      const options = {
        survive,
        ...(costs.length > 1 && { cost: 'cost' }),
        ...(links.some(({ exists }) => exists) && { existing: 'built' }),
      };
      const solution = await solve(network, options);
      expectBest(n, links, chosenIn(designOf(network, solution).fates, [network, links]), {
        network,
        options,
        solution,
      });
    }
  });

  test('with a file of candidates', async () => {
    for (let seed = 0; seed < shareOf(30); seed++) {
      const random = new Random(seed);
      const n = 3 + random.below(5);
      const [built, offered] = [randomLinks(random, n, n, [9], 1), randomLinks(random, n, 9, [0, 1, 2.25, 5], 0)];
      const [network, add] = [await networkOf(n, built), await networkOf(n, offered)];
      const options = { survive, add, cost: 'cost' };
      const solution = await solve(network, options);
      const chosen = chosenIn(solution.design.fates, [network, built], [add, offered]);
      expectBest(n, [...built, ...offered], chosen, { network, options, solution });
    }
  });

  test('with any pair, of nodes that may lie at one place', async () => {
    for (let seed = 0; seed < shareOf(30); seed++) {
      const random = new Random(seed);
      const n = 2 + random.below(5);
      const points = Array.from({ length: n }, (_, v) => [
        1000 * (v === 0 ? 5 : random.below(4)),
        1000 * random.below(3),
      ]);
      const built = randomLinks(random, n, n > 5 ? 5 : random.below(n + 2), [0], 1);
      const joins = (link, u, v) => (link.u === u && link.v === v) || (link.u === v && link.v === u);
      const pairs = points.flatMap(([x, y], u) =>
        points.slice(0, u).map(([x2, y2], v) => ({ u, v, cost: Math.hypot(x - x2, y - y2), exists: false })),
      );
      const offered = pairs.filter(({ u, v }) => !built.some((link) => joins(link, u, v)));
      const network = await networkOf(n, built, points);
      const options = { survive, add: 'any' };
      const solution = await solve(network, options);
      const { newEnds } = solution.design;
      const added = Array.from({ length: newEnds.length / 2 }, (_, i) =>
        offered.find((link) => joins(link, newEnds[2 * i], newEnds[2 * i + 1])),
      );
      expectBest(n, [...built, ...offered], [...built, ...added], { network, options, solution });
    }
  });
});

describe('bad input', () => {
  const ring = (middle) => `from,to,km,state\na,b,1,old\nb,c,${middle},new\nc,a,3,new\n`;

  test.each([
    ['', { cost: 'km' }, /line 3 \("b" to "c"\): its cost under "km" is missing/],
    ['-2', { cost: 'km' }, /line 3 .*"-2", which is negative/],
    ['far', { cost: 3 }, /line 3 .*"far", which is not a number/],
    ['1e999', { cost: 'km' }, /line 3 .*too large/],
    ['"1,234"', { cost: 'km' }, /line 3 .*may be 1.234 or 1234/],
    ['2', { cost: 'miles' }, /--cost names "miles".*They have "km", "state"/],
    ['2', { cost: [1, 2] }, /one number for each of its 3 links/],
    ['2', { cost: [1, '2', 3] }, /line 3 .*not a number/],
    ['2', { existing: 'state=built' }, /matches no link. Under "state" it has "old", "new"/],
    ['2', { existing: 'state' }, /line 2 .*neither true nor false/],
    ['2', { distance: true }, /node "a" has no coordinates/],
    ['2', { add: 'any' }, /node "a" has no coordinates/],
  ])('a cost of %j with %j is refused', async (middle, options, message) => {
    await expect(solve(await table(ring(middle)), options)).rejects.toThrow(message);
  });

  test.each([
    ['EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1e200 0\n3 0 1', {}, /coordinates of node "2" are too large/],
    ['EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 1e308 1e308', {}, /"1" and "3" is too large/],
    ['EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 0\n3 0 1', { cost: 'km' }, /--cost does not go with a TSPLIB file/],
  ])('the points %j with %j are refused', async (rest, options, message) => {
    const points = await table(`TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: ${rest}\nEOF\n`, { name: 'points.tsp' });
    await expect(solve(points, options)).rejects.toThrow(message);
  });

  test('a length that overflows is refused', async () => {
    const gml = 'graph [ node [ id 1 x 0 y 0 ] node [ id 2 x 1.0e200 y 0 ] edge [ source 1 target 2 ] ]';
    await expect(solve(await readGraph(Buffer.from(gml)), { distance: true })).rejects.toThrow(
      /"2"\): its length is too large/,
    );
  });

  test('a candidate with an unknown end is refused', async () => {
    const add = await table('from,to\na,c\nb,z\n');
    await expect(solve(await table('from,to\na,b\nb,c\n'), { add })).rejects.toThrow(/line 3 .*it ends at "z"/);
  });

  test('a decimal comma is read, and an existing link needs no cost', async () => {
    const network = await table('from;to;km;kV\na;b;;380,0\nb;c;1,5;220\nc;a;2;220\n');
    expect((await solve(network, { cost: 'km', existing: 'kV=380' })).result).toMatchObject({
      cost: 3.5,
      kept: 3,
      added: 2,
    });
  });
});

test('a spur keeps both of its circuits, and is named if only nodes are to fail', async () => {
  const network = await table('a,b\nb,c\nc,a\nc,d\nc,d\n', { header: false });
  const [nodes, both] = [(await solve(network, { survive: 'nodes' })).result, (await solve(network)).result];
  expect([nodes.kept, both.kept]).toEqual([4, 5]);
  expect(nodes.warnings.at(-1)).toMatch(/1 doubled link becomes single.*"c" to "d"/);
  expect(both).toMatchObject({ problem: { survive: 'both' }, paper: { kept: 5 } });
  expect(both.warnings.join()).not.toMatch(/doubled/);
});

test('a simple graph has the same solution whether or not links fail too', async () => {
  const network = await table('a,b\nb,c\nc,d\nd,a\na,c\nd,e\n', { header: false });
  const [nodes, both] = [await solve(network, { survive: 'nodes' }), await solve(network)];
  expect({ ...both.result, seconds: 0 }).toEqual({ ...nodes.result, seconds: 0 });
  expect([both.keptEdges, both.design, both.result.problem]).toEqual([nodes.keptEdges, undefined, undefined]);
});

test('large prices keep their last digits', async () => {
  const network = await table('from,to,yen\na,b,20000000000.09\na,b,20000000000.01\nb,c,20000000003\n');
  expect((await solve(network, { cost: 'yen', survive: 'nodes' })).result).toMatchObject({
    cost: 40000000003.01,
    optimal: true,
  });
});

test('the two directions of a candidate are one link', async () => {
  const network = await table('from,to\na,b\nb,c\n');
  const options = { add: await table('from,to,km\na,c,4\nc,a,4\n'), cost: 'km', survive: 'links' };
  const solution = await solve(network, options);
  expect(verify(network, createCertificate(network, solution), options)).toMatchObject({
    kept: 3,
    added: 1,
    cost: 4,
    optimal: true,
  });
});

test('a warning says how the candidates were read, and names their prices if they are only counted', async () => {
  const network = await table('from,to\na,b\nb,c\n');
  const add = await table('from,to,price\na,c,4\nc,a,4\n');
  const [merged, unpriced] = [/^in the candidates, merged 1 /, /^in the candidates, .*--cost price$/].map(
    expect.stringMatching,
  );
  expect((await solve(network, { add })).result.warnings).toEqual([merged, unpriced]);
  expect((await solve(network, { add, cost: 'price' })).result.warnings).toEqual([merged]);
});

test('an unknown option is a warning, and --strict names a cut vertex by its label', async () => {
  const gml =
    'graph [ node [ id 1 ] node [ id 2 label "Bern" ] node [ id 3 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]';
  const network = await readGraph(Buffer.from(gml));
  expect((await solve(network, { length: 'dist' })).result.warnings).toEqual([
    expect.stringMatching(/option "length"/),
  ]);
  await expect(solve(network, { strict: true })).rejects.toThrow('"Bern" (id 2) is a cut vertex');
});
