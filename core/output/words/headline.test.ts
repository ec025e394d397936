import { assessmentFor, summaryLines } from '../../../cli/output/summary';
import { renderReport, solve } from '../..';
import { resolveOptions } from '../../solver/options';
import { runSolve } from '../../solver/solve';
import { assess } from '../facts/assessment';
import { inventoryOf } from '../facts/inventory';
import { sheetsOf, table, written } from '../testing/outputs';
import { withFlags } from './advice';
import { amount } from './amounts';
import { headlineOf } from './headline';

/** The words of the summary, the report and the workbook's first sheet. */
async function outputsOf(network, solution) {
  const page = /<header>.*<\/main>/s.exec(await renderReport(network, solution))[0];
  return [
    summaryLines(solution.result, [], assessmentFor({ network, solution }, {})).join(' '),
    page.replace(/<[^>]*>/g, ' '),
    sheetsOf(await written(network, solution, 'xlsx'))
      .Summary.flat()
      .join(' '),
  ].map((text) => text.replace(/\s+/g, ' ').trim());
}

test('a plan that brings weak points leads with them, and says that they were none', async () => {
  const network = await table('from,to,km,built A,B,1,x B,C,1,x C,A,1,x C,D,1, D,E,1,');
  for (const text of await outputsOf(network, await solve(network, { cost: 'km', existing: 'built' }))) {
    expect(text).toMatch(/^net.csv:? (Still exposed )?4 weak points remain.*list more that could be built/);
    expect(text).toContain('joins 3 unconnected parts into one, and takes the weak points from 0 to 4');
    expect(text).not.toMatch(/No new weak point|may fail/);
  }
});

test('where no link on offer helps, nothing is called optimal or saved', async () => {
  const network = await table('from,to,km,built A,B,1,x B,C,1,x C,A,1,x C,D,1,x D,E,1,x A,B,7,');
  for (const text of await outputsOf(network, await solve(network, { cost: 'km', existing: 'built' }))) {
    expect(text).toMatch(/^net.csv:? (Still exposed )?4 weak points remain.*no link on offer helps/i);
    expect(text).not.toMatch(/optimal|saves|Nothing to build/i);
  }
});

test('no output claims that links may fail where a doubled one became single', async () => {
  const network = await table('from,to a,b b,c c,a c,d c,d');
  for (const text of await outputsOf(network, await solve(network, { survive: 'nodes' }))) {
    expect(text).toMatch(/would double 1 link.*each failure of one node that/);
  }
});

test('a bound that says nothing is not shown', async () => {
  const network = await table('from,to,km a,b,1 b,c,1 c,d,1 d,a,1 a,c,6');
  const solution = await solve(network, { cost: 'km' });
  const open = { lowerBound: 1e-9, certifiedBound: 1e-9, optimal: false, gap: 4e9, stoppedBy: 'time-limit' };
  const texts = await outputsOf(network, { ...solution, result: { ...solution.result, ...open } });
  for (const text of texts) expect(text).not.toMatch(/e-0?9|0\.0000000/i);
  expect(texts[1]).toContain('Lower bound none yet');
  expect(texts.map((text) => /--[a-z]/.test(text))).toEqual([true, false, false]);
});

test.each([
  ['attribute', 1234567.89, '1,234,567.89'],
  ['attribute', 0.1 + 0.2 + 1000.005, '1,000.305'],
  ['attribute', 2.5e-200, '2.5E-200'],
  ['distance', 278.96213, '278.96'],
  ['distance', 0.0534219, '0.05342'],
])('a total by %s of %f is shown as %s', (pricing, total, shown) => {
  expect(amount({ problem: { pricing } }, total)).toBe(shown);
});

test.each([
  ['$', '$950'],
  ['€', '€950'],
  ['SEK', '950\u00a0SEK'],
  ['Capex (usd)', '950\u00a0USD'],
  ['NET', '950'],
])('950 of %s is %s', (unit, shown) => {
  expect(amount({ problem: { pricing: 'attribute', unit } }, 950)).toBe(shown);
});

test('money has both digits of its cents', () => {
  const shown = ['$', 'EUR', 'km'].map((unit) => amount({ problem: { pricing: 'attribute', unit } }, 1200.5));
  expect(shown).toEqual(['$1,200.50', '1,200.50\u00a0EUR', '1,200.5\u00a0km']);
});

test('a bound is never rounded up', () => {
  expect(amount({ problem: { pricing: 'distance' } }, 278.9699, 'down')).toBe('278.96');
});

test.each([
  ['a,b,1 a,b,1', { survive: 'nodes' }, /^Planning for failing links too would double 1 link.*--survive both\)\.$/],
  ['a,b,1 a,b,1 b,c,1', { survive: 'nodes' }, /double 1 link.*Only new links can mend the rest.*--add any/],
  ['a,b,1 b,c,1', { cost: 'km' }, /^Only new links can mend that: list candidates \(--add FILE\)\.$/],
  ['a,b,1 b,c,2', { existing: 'km=1' }, /^No link of the input mends that: list more that could be built\.$/],
])('the advice for %s with %j is what helps', async (rows, options, advice) => {
  const network = await table(`from,to,km ${rows}`);
  const solution = await solve(network, options);
  const { exposure } = headlineOf(solution.result, assess(inventoryOf(network, solution), 5));
  expect(exposure.remedies.map(withFlags).join(' ')).toMatch(advice);
});

test('where only links fail no node is a weak point, and those that are trusted are counted', async () => {
  const network = await table('from,to,km a,b,1 b,c,1 c,a,1 c,d,1 d,e,1 e,c,1 a,e,9');
  for (const text of await outputsOf(network, await solve(network, { survive: 'links', cost: 'km' }))) {
    expect(text).toMatch(/Any one link may fail.*1 node would be a weak point otherwise/);
    expect(text).not.toMatch(/weak points? remains?\b(?! 0)/);
  }
});

describe('with hubs', () => {
  // The cheapest ring passes both sites, though the heavy one has a small ring of its own.
  const links = 'from,to,km h,a,2 a,g,2 a,b,5 b,g,5 b,h,9';
  const options = { cost: 'km', hubs: ['h', 'g'], protect: ['a', 'b'], weight: 'load' };
  const ring = () => table(links, 'id,load a,30 b,4');

  test('the report shows what a part of the money serves alone, where the order serves much less', async () => {
    const network = await ring();
    const [, page] = await outputsOf(network, await solve(network, options));
    expect(page).toContain('With only This order ○ Its own plan 3 km 0 0 6 km 0 30 9 km 0 30');
    const [, ofTree] = await outputsOf(
      network,
      await solve(network, { ...options, protect: undefined, connect: ['a', 'b'] }),
    );
    expect(ofTree).toContain('not a proven one');
    expect(ofTree).not.toContain('Its own plan');
  });

  test('the workbook and the written links have the steps', async () => {
    const network = await ring();
    const solution = await solve(network, { ...options, protect: undefined, connect: ['a', 'b'] });
    const sheets = sheetsOf(await written(network, solution, 'xlsx'));
    expect(sheets['Build order'].map((row) => row.slice(0, 8))).toEqual([
      ['Step', 'Cost (km)', 'Links', 'Sites', 'load', 'Spent so far (km)', 'load served so far', 'Serves'],
      [1, 2, 1, 1, 30, 2, 30, 'a'],
      [2, 5, 1, 1, 4, 7, 34, 'b'],
    ]);
    expect(String(await written(network, solution, 'csv'))).toMatch(/,step\n.*,1\n.*,2\n$/);
  });

  test("a budget's checkpoint calls no site exposed that more money would serve", async () => {
    const network = await ring();
    const checkpoints = [];
    const settings = resolveOptions({ ...options, budget: 5 });
    await runSolve(network, settings, { checkpointSeconds: 0, onCheckpoint: (saved) => checkpoints.push(saved) });
    for (const text of await outputsOf(network, checkpoints[0])) {
      expect(text).toMatch(/^net.csv:? (Still exposed )?1 site is beyond the budget/);
      expect(text).not.toMatch(/mends that|is exposed|no links reach/);
    }
  });

  test('no larger budget is advised for a site that weighs 0, and a cost that is not proven is said to be so', async () => {
    const network = await table(links, 'id,load a,30 b,0');
    const solution = await solve(network, { ...options, budget: 100 });
    expect((await outputsOf(network, solution)).join()).not.toContain('A cheaper plan');
    for (const text of await outputsOf(network, { ...solution, result: { ...solution.result, lowerBound: 3 } })) {
      expect(text).toMatch(/1 site is left out.*set no budget.*A cheaper plan may serve as much/);
      expect(text).not.toContain('larger budget');
    }
  });

  test('a budget leads with whom it leaves out, and one that buys nothing with the price of the first step', async () => {
    const network = await ring();
    for (const text of await outputsOf(network, await solve(network, { ...options, budget: 5 }))) {
      expect(text).toMatch(/^net.csv:? (Still exposed )?1 site is beyond the budget.*leaves out the site b\./);
      expect(text).toContain('takes the load served from 0 to 30, of 34 with no limit');
      expect(text).not.toMatch(/Exposed 0|Every site is served/);
    }
    for (const text of await outputsOf(network, await solve(network, { ...options, protect: undefined, budget: 1 }))) {
      expect(text).toMatch(/budget of 1 km buys nothing.*The first step would cost 4 km/);
      expect(text).not.toMatch(/proven optimal|to drop| drop a/i);
    }
  });
});
