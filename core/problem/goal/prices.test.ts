import { createCertificate, readGraph, solve, verify } from '../..';
import { Random } from '../../graph/random';
import { designOf } from '../../network/design';
import { shareOf } from '../../testing/sweeps';
import { cheapest, judgeOf, networkOf, priceOf, randomLinks } from '../testing/truth';

const SPREADS: [string, (random: Random) => number][] = [
  ['over 40 orders of magnitude', (random) => Number(`${1 + random.below(9)}e${random.below(41) - 20}`)],
  ['of 16 digits over 40 orders', (random) => 10 ** (40 * random.fraction() - 20)],
  ['beside forbidding ones', (random) => (random.below(3) === 0 ? 1e20 : 1 + random.below(9))],
  ['that differ in their 16th digit', (random) => 1e15 + random.below(9)],
  ['near 1e-200', (random) => Number(`${1 + random.below(99)}e-200`)],
  ['near 1e60', (random) => Number(`${1 + random.below(99)}e60`)],
];

const matrixOf = (rows: number[][]) => {
  const header = `TYPE: TSP\nDIMENSION: ${rows.length}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: LOWER_ROW`;
  return readGraph(Buffer.from(`${header}\nEDGE_WEIGHT_SECTION\n${rows.flat().join(' ')}\nEOF\n`), { name: 'm.tsp' });
};

/** The links that the answer has, of those that a network lists from this row on. */
const chosenOf = (network, links, fates, first = 0) => {
  const place = network.edgeAttributes.find(({ name }) => name === 'place');
  return links.flatMap((_, row) => (fates[first + row] === 0 ? [] : [links[place.get(row)]]));
};

const KINDS = {
  async table(random, price) {
    const links = randomLinks(random, 5, 10, [0], 0).map((link) => ({ ...link, cost: price(random) }));
    const network = await networkOf(5, links);
    const chosen = (solution) => chosenOf(network, links, designOf(network, solution).fates);
    return { network, links, options: { cost: 'cost' }, chosen };
  },
  async candidates(random, price) {
    const built = randomLinks(random, 5, 3, [0], 1);
    const offered = randomLinks(random, 5, 9, [0], 0).map((link) => ({ ...link, cost: price(random) }));
    const add = await networkOf(5, offered);
    const chosen = ({ design }) => [...built, ...chosenOf(add, offered, design.fates, built.length)];
    return {
      network: await networkOf(5, built),
      links: [...built, ...offered],
      options: { cost: 'cost', add },
      chosen,
    };
  },
  async matrix(random, price) {
    const rows = Array.from({ length: 5 }, (_, u) => Array.from({ length: u }, () => price(random)));
    const links = rows.flatMap((row, u) => row.map((cost, v) => ({ u, v, cost, exists: false })));
    const isAt = (ends, { u, v }) => ends.some((end, i) => end === u && ends[i ^ 1] === v);
    const chosen = ({ design }) => links.filter((link) => isAt(design.newEnds, link));
    return { network: await matrixOf(rows), links, options: {}, chosen };
  },
};

describe.each(Object.keys(KINDS))('in a %s', (kind) => {
  test.each(SPREADS)('prices %s give the real cost, and no false optimum', async (name, price) => {
    let proven = 0;
    for (let seed = 0; seed < shareOf(20); seed++) {
      const { network, links, options, chosen } = await KINDS[kind](new Random(seed), price);
      const solution = await solve(network, options);
      const { cost, lowerBound, optimal, stoppedBy } = solution.result;
      const [answer, optimum] = [chosen(solution), cheapest(5, links, 'both')];
      expect(judgeOf(5, links, 'both')(answer)).toBe(true);
      expect(Math.abs(cost - priceOf(answer))).toBeLessThanOrEqual(1e-15 * cost);
      expect(cost).toBeLessThanOrEqual(optimum * (1 + (optimal ? 1e-15 : 1e-12)));
      expect(lowerBound).toBeLessThanOrEqual(optimum * (1 + 1e-15));
      expect(stoppedBy).toBe(optimal ? 'optimal' : 'gap');
      expect(verify(network, createCertificate(network, solution), options)).toMatchObject({ cost, optimal });
      proven += Number(optimal);
    }
    if (name.startsWith('near')) expect(proven).toBe(shareOf(20));
  });
});

test.each([999999999999, 1e30])('a matrix that forbids pairs with %d is solved without them', async (forbidden) => {
  // Cheap links stay within the even and within the odd nodes. Only three dearer ones join the two.
  const across = { '5,4': 20, '9,8': 21, '13,12': 22 };
  const entry = (u, v) => across[`${u},${v}`] ?? ((u + v) % 2 === 1 ? forbidden : 1 + ((u * v + u + v) % 9));
  const rows = Array.from({ length: 30 }, (_, u) => Array.from({ length: u }, (_, v) => entry(u, v)));
  const [huge, modest] = [rows, rows.map((row) => row.map((cost) => Math.min(cost, 1000)))];
  const [{ result }, expected] = [await solve(await matrixOf(huge)), await solve(await matrixOf(modest))];
  expect(expected.result.cost).toBeLessThan(1000);
  expect(result).toMatchObject({ cost: expected.result.cost, optimal: true });
});

test('where a step is coarser than the prices, the result says so', async () => {
  const links = randomLinks(new Random(1), 6, 16, [1e15 + 1, 1e15 + 2, 1e15 + 3], 0);
  expect((await solve(await networkOf(6, links), { cost: 'cost' })).result).toMatchObject({
    optimal: false,
    warnings: expect.arrayContaining([expect.stringContaining('in steps of 1e+1')]),
  });
});

test('a currency may be named by its code and its signs, and no other beside it', async () => {
  const priced = async (...prices) => {
    const rows = ['a,b', 'b,c', 'c,a'].map((ends, i) => `${ends},${prices[i]}\n`);
    const network = await readGraph(Buffer.from(`from,to,price\n${rows.join('')}`), { name: 'prices.csv' });
    return (await solve(network, { cost: 'price' })).result;
  };
  expect(await priced('US$950', '40 USD', 'US$10')).toMatchObject({ cost: 1000 });
  expect(await priced('$950', '40 USD', '$10')).toMatchObject({ cost: 1000 });
  await expect(priced('US$950', '40 CAD', 'US$10')).rejects.toThrow('Give all in one currency');
});
