import { listLinks, solve } from '..';
import { Random } from '../graph/random';
import { DROPPED, UNFUNDED } from '../network/design';
import { table } from '../output/testing/outputs';
import { orderSteps } from '../search/budget/precedence';
import { delayOf } from '../search/budget/sequencer';
import { buildSteps } from '../search/budget/steps';
import { ORDER } from '../search/budget/tuning';
import { shareOf } from '../testing/sweeps';
import { linksIn, randomProblem, truthOf } from './testing/site-cases';

/** What is wrong with a plan's order, by the definition of a served site. */
function faultsOf(problem, { result, design, keptEdges }): string[] {
  const { roles } = problem;
  const { before, steps } = result.buildOrder;
  const sites = [...roles.keys()].filter((v) => 'pc'.includes(roles[v]));
  const truths = sites.map((site) =>
    truthOf({ ...problem, roles: roles.map((role, v) => (v === site || role === 'h' ? role : 'j')) }),
  );
  const builtAfter = (step) => {
    const fates = design.fates.map((fate, row) => (design.stepOfLink[row] > step ? DROPPED : fate));
    return linksIn(problem, { keptEdges, design: { ...design, fates } });
  };
  const stages = Array.from({ length: steps.length + 1 }, (_, step) => builtAfter(step));
  const stepOf = truths.map(({ isValid }) => stages.findIndex(isValid));
  const servedBy = (step) => stepOf.filter((each) => each === step).length;
  const { existing, priceOf, unreachable } = truthOf(problem);
  const checks = {
    start:
      stages[0] === existing && before === servedBy(0) - unreachable && before === (result.budget?.before ?? before),
    sites: sites.every((site, i) => design.stepOfSite[site] === stepOf[i]),
    unfunded: (result.buildOrder.unfunded ?? 0) === servedBy(UNFUNDED),
    useful: steps.every(({ sites: count, weight }, i) => count > 0 && count === servedBy(i + 1) && weight === count),
    costs: steps.every(({ cost }, i) => Math.abs(cost - priceOf(stages[i + 1] & ~stages[i])) <= 1e-9 * cost),
    links: steps.reduce((sum, { links }) => sum + links, 0) === result.added,
  };
  return Object.keys(checks).filter((name) => !checks[name]);
}

test('each step of a small plan serves the sites that it claims, and none of them earlier', async () => {
  const faults: string[] = [];
  let withSeveral = 0;
  for (let seed = 1; seed <= shareOf(1000); seed++) {
    const problem = await randomProblem(seed, { withRules: seed % 5 === 0 });
    if (problem.options.hubs === undefined) continue;
    const solution = await solve(problem.network, { ...problem.options, until: 'paper' });
    withSeveral += Number(solution.result.buildOrder.steps.length > 1);
    faults.push(...faultsOf(problem, solution).map((fault) => `seed ${seed}: ${fault}`));
    if (seed % 3 !== 0) continue;
    const part = await solve(problem.network, {
      ...problem.options,
      until: 'paper',
      budget: 0.7 * solution.result.cost,
    });
    faults.push(...faultsOf(problem, part).map((fault) => `seed ${seed}, with a budget: ${fault}`));
  }
  expect(faults).toEqual([]);
  expect(withSeveral).toBeGreaterThan(shareOf(30));
});

test('the most weight for the money comes first, with the step that leads to it, and no weight last', async () => {
  const links = 'from,to,km h,idle,1 h,near,2 h,a,10 a,b,1 h,far,20';
  const network = await table(links, 'id,load idle,0 near,4 a,3 b,30 far,50');
  const solution = await solve(network, { cost: 'km', hubs: ['h'], connect: 'all', weight: 'load' });
  expect(solution.result.buildOrder.steps.map(({ weight, cost }) => [weight, cost])).toEqual([
    [3, 10],
    [30, 1],
    [50, 20],
    [4, 2],
    [0, 1],
  ]);
  expect(listLinks(network, solution).map(({ step }) => step)).toEqual([5, 4, 1, 2, 3]);
});

test('a site of no weight on the way to a heavy one makes no step of its own', async () => {
  const network = await table('from,to,km h,a,1 a,b,1 b,c,1 h,d,1', 'id,load a,0 b,0 c,9 d,1');
  const { result } = await solve(network, { cost: 'km', hubs: ['h'], connect: 'all', weight: 'load' });
  expect(result.buildOrder.steps.map(({ weight, sites }) => [weight, sites])).toEqual([
    [9, 3],
    [1, 1],
  ]);
});

test('where each step needs at most one other, no order has the weight earlier', () => {
  const random = new Random(3);
  for (let trial = 0; trial < 200; trial++) {
    const steps = Array.from({ length: 6 }, (_, step) => ({
      weight: 1 + random.below(9),
      price: random.below(9),
      needs: [random.below(step + 1) - 1].filter((other) => other >= 0),
    }));
    const delay = (order) => delayOf(order.map((step) => steps[step]));
    const canFollow = (done, step) => !done.includes(step) && steps[step].needs.every((other) => done.includes(other));
    const least = (done) =>
      done.length === steps.length
        ? delay(done)
        : Math.min(...[...steps.keys()].filter((step) => canFollow(done, step)).map((step) => least([...done, step])));
    const order = orderSteps(steps);
    expect([order.filter((step, i) => canFollow(order.slice(0, i), step)).length, delay(order)]).toEqual([
      6,
      least([]),
    ]);
  }
});

test.each([
  ['no work for comparing', { comparingWork: 0 }, 40],
  ['no work at all', { comparingWork: 0, passWork: 0, passWorkPerEdge: 0 }, ORDER.lateRuns],
  ['room for few steps', { mostSteps: 7 }, 7],
])('with %s, every link and every site still has one step', (_, tuning, count) => {
  const spokes = Array.from({ length: 40 }, (_, link) => link);
  const requirement = { survive: 'both' as const, hubs: Int32Array.of(40), ways: new Uint8Array(41).fill(1, 0, 40) };
  const ends = Int32Array.from(spokes.flatMap((site) => [site, 40]));
  const offer = { vertexCount: 41, ends, requirement, exists: () => false, priceOf: (link) => 1 + link };
  const steps = buildSteps(offer, { ...ORDER, ...tuning });
  expect(steps).toHaveLength(count);
  for (const { links, sites } of steps) expect(links.toSorted()).toEqual(sites.toSorted());
  expect(steps.flatMap(({ links }) => links).sort((a, b) => a - b)).toEqual(spokes);
});
