import { createCertificate, readGraph, solve, verify } from '../..';
import { Random } from '../../graph/random';
import { poseProblem } from '../../problem/pose';
import { shareOf } from '../../testing/sweeps';
import { attachmentsOf } from '../attachments';
import { resolveOptions } from '../options';
import { runSolve } from '../solve';
import { demandSoundSolution } from '../state/soundness';
import { damage, linksIn, randomProblem, secondFiles, truthOf } from '../testing/site-cases';

const isClose = (one, other, share = 1e-9) => Math.abs(one - other) <= share * other;
const budgetProblem = (seed: number, withRules = seed % 3 === 0) =>
  randomProblem(seed, { withRules, withBudget: true });

/** Tries every plan that fits the budget. */
function bruteForce(problem) {
  const truth = truthOf(problem);
  const weightOf = (links) => truth.servedBy(links).reduce((sum, v) => sum + problem.weights[v], 0);
  const [before, total] = [weightOf(truth.existing), weightOf(truth.all)];
  const free = truth.all & ~truth.existing;
  const best = { weight: before, price: 0, firstStep: Infinity };
  for (let built = free & -free; built > 0; built = (built - free) & free) {
    const price = truth.priceOf(built);
    const fits = price <= problem.options.budget * (1 + 1e-13);
    const mayBeBetter = fits && (best.weight < total || price < best.price);
    if (!mayBeBetter && (best.weight > before || before === total || price >= best.firstStep)) continue;
    const weight = weightOf(built | truth.existing);
    if (weight > before) best.firstStep = Math.min(best.firstStep, price);
    const isBetter = isClose(weight, best.weight, 1e-14) ? price < best.price : weight > best.weight;
    if (fits && isBetter) Object.assign(best, { weight, price });
  }
  return { ...truth, ...best, weightOf, before, total };
}

/** Says what is wrong, if anything, as `expect` would take most of the time. */
async function judge(problem) {
  const { network, options } = problem;
  const truth = bruteForce(problem);
  const solution = await solve(network, options);
  const { budget, cost, optimal, gap, kept, lowerBound } = solution.result;
  const links = linksIn(problem, solution);
  const weight = truth.weightOf(links);
  const certificate = JSON.parse(JSON.stringify(createCertificate(network, solution)));
  const verdict = verify(network, certificate, secondFiles(options));
  const isNeeded = (link: number) => truth.weightOf(links ^ link) < weight;
  const buysNothing = truth.weight === truth.before && truth.total > truth.before;
  // With risks, the cheapest step for one site is itself a hard problem.
  const isFirstStep = (price) => isClose(price, truth.firstStep) || (options.risk && price > truth.firstStep);
  const checks = {
    heaviest: isClose(budget.covered, truth.weight, 1e-12) && isClose(weight, truth.weight, 1e-12),
    cheapest: isClose(cost, truth.price) && isClose(cost, truth.priceOf(links)) && cost <= options.budget,
    provenCheapest: isClose(lowerBound, cost, 2e-6),
    minimal: problem.allowed.every(({ exists }, i) => exists || !(links & (1 << i)) || isNeeded(1 << i)),
    counted: kept === links.toString(2).replaceAll('0', '').length && (links & truth.existing) === truth.existing,
    figures: isClose(budget.before, truth.before) && isClose(budget.total, truth.total),
    certified: optimal && gap === 0 && verdict.optimal && verdict.budget.covered === budget.covered,
    sameAnswer: linksIn(problem, verdict) === links && verdict.cost === cost,
    firstStep: buysNothing ? isFirstStep(budget.firstStep) : budget.firstStep === undefined,
  };
  return Object.keys(checks).filter((name) => !checks[name]);
}

test.each([
  [shareOf(1500), 'roles, risks and existing links', false],
  [shareOf(500), 'rules for new links', true],
])('%i small budgets with %s agree with brute force', async (count, _, withRules) => {
  const faults: string[] = [];
  for (let seed = 1; seed <= count && faults.length < 10; seed++) {
    const found = await judge(await budgetProblem(seed, withRules)).catch((error) => [error.stack]);
    if (found.length > 0) faults.push(`seed ${seed}: ${found}`);
  }
  expect(faults).toEqual([]);
});

/** Problems whose certificates need a witness. */
async function* provenProblems(count: number) {
  for (let seed = 1; count > 0; seed++) {
    const problem = await budgetProblem(seed);
    const solution = await solve(problem.network, problem.options);
    const certificate = createCertificate(problem.network, solution);
    if (!certificate.budget.witness?.cuts.length) continue;
    count--;
    yield { seed, problem, solution, certificate };
  }
}

/** A forger would make the totals fit, and claim as much as is granted. The refusals say how much that is. */
function forge({ network, options }, certificate) {
  certificate.budget.certifiedBound = -1;
  for (;;) {
    try {
      return verify(network, certificate, secondFiles(options));
    } catch (error) {
      if (error.code !== 'invalid-certificate') throw error;
      const told = /(?:"(kept)".* has|('s cost).* is|(serves, which) is|serves more.* proves only) (\S+)$/.exec(
        error.message,
      );
      if (told === null) return undefined;
      if (told[1] ?? told[2]) certificate[told[1] ?? 'cost'] = Number(told[4]);
      else certificate.budget[told[3] ? 'covered' : 'certifiedBound'] = Number(told[4]);
    }
  }
}

test('a damaged certificate is never accepted for a false weight, cost or bound', async () => {
  const outcomes = { accepted: 0, refused: 0 };
  for await (const { seed, problem, certificate } of provenProblems(shareOf(100))) {
    const random = new Random(seed);
    for (let trial = 0; trial < 40; trial++) {
      const damaged = damage(trial % 2 === 0 ? certificate : damage(certificate, random), random);
      // A bound is never below the plan's own weight, so a poorer plan or a larger budget lets a false one show.
      if (trial % 4 < 2) damaged.links = [];
      const budget = (damaged.options.budget *= trial % 5 === 0 ? 2 : 1);
      const verdict = forge(problem, damaged);
      outcomes[verdict ? 'accepted' : 'refused']++;
      if (verdict === undefined) continue;
      const truth = (problem[budget] ??= bruteForce({ ...problem, options: { ...problem.options, budget } }));
      const links = linksIn(problem, verdict);
      const isTrue =
        isClose(verdict.budget.covered, truth.weightOf(links)) &&
        truth.priceOf(links) <= budget * (1 + 1e-9) &&
        verdict.budget.certifiedBound >= truth.weight * (1 - 1e-8);
      if (!isTrue) throw new Error(`seed ${seed} was accepted as ${JSON.stringify(damaged)}`);
    }
  }
  expect(Math.min(outcomes.accepted, outcomes.refused)).toBeGreaterThan(shareOf(500));
});

test('a solve goes on from a checkpoint, a solution or a certificate, with its plan and its bound', async () => {
  for await (const { seed, problem, solution, certificate } of provenProblems(shareOf(50))) {
    const { network, options } = problem;
    const [noTime, attachments] = [resolveOptions({ ...options, timeLimit: 0 }), attachmentsOf(network, options)];
    demandSoundSolution(poseProblem(network, noTime, attachments), solution);
    for (const { result } of [
      await runSolve(network, noTime, { resumeFrom: solution }, attachments),
      await solve(network, { ...options, startFrom: solution, timeLimit: 0 }),
      await solve(network, { ...options, startFrom: certificate, timeLimit: 0 }),
    ]) {
      expect([seed, result.optimal, result.budget.covered]).toEqual([seed, true, solution.result.budget.covered]);
    }
  }
});

describe('beside a huge weight', () => {
  const GOAL = { cost: 'km', hubs: ['h'], connect: 'all', weight: 'load' };
  const star = (huge: number, kmToHuge: number) =>
    readGraph(Buffer.from(`from,to,km\nh,huge,${kmToHuge}\nh,a,2\nh,b,2\n`), {
      name: 'star.csv',
      nodes: Buffer.from(`id,load\nh,0\nhuge,${huge}\na,0.5\nb,0.25\n`),
    });

  test.each([1e9, 1e11])(
    'of %d that is out of reach, a plan that leaves out the others is not optimal',
    async (huge) => {
      const [network, options] = [await star(huge, 9), { ...GOAL, budget: 2 }];
      const certificate = createCertificate(network, await solve(network, options));
      expect(verify(network, certificate).budget.covered).toBe(0.5);
      const { optimal, budget } = forge({ network, options }, { ...certificate, links: [] });
      expect(optimal).toBe(false);
      expect(budget.certifiedBound).toBeCloseTo(0.5, 9);
    },
  );

  test('that is served, the certificate holds though what is left is too light to matter', async () => {
    const network = await star(1e9, 1);
    const solution = await solve(network, { ...GOAL, budget: 3 });
    const { covered, certifiedBound } = solution.result.budget;
    expect(verify(network, createCertificate(network, solution)).budget).toMatchObject({ covered, certifiedBound });
    expect(covered).toBe(1e9 + 0.5);
  });
});

describe('the river town', () => {
  const GOAL = {
    distance: true,
    hubs: 'kind=exchange',
    protect: 'kind=school,clinic',
    risk: 'crossing',
    weight: 'people',
  };
  const town = () => readGraph('examples/river-town.geojson');

  test('with too little money learns what the first step costs, and that buys something', async () => {
    const { result } = await solve(await town(), { ...GOAL, budget: 0.1 });
    expect(result).toMatchObject({ added: 0, optimal: true, budget: { covered: 0 } });
    const { budget } = (await solve(await town(), { ...GOAL, budget: result.budget.firstStep })).result;
    expect(budget.covered).toBeGreaterThan(0);
  });

  test('searches for all the rounds that are asked, although it has long gained nothing', async () => {
    const [network, options] = [await town(), { ...GOAL, budget: 4, until: 'improve' }];
    let polls = 0;
    const impatient = await runSolve(network, resolveOptions(options), { shouldStop: () => ++polls < 0 });
    expect(impatient.result.stoppedBy).toBe('until');
    polls *= 2;
    const patient = await runSolve(network, resolveOptions({ ...options, rounds: 1e9, timeLimit: 100 }), {
      shouldStop: () => --polls < 0,
    });
    expect(patient.result.stoppedBy).toBe('cancelled');
  });

  test('refuses a budget that is negative or has no hubs', async () => {
    await expect(solve(await town(), { ...GOAL, budget: -1 })).rejects.toThrow('must be an amount from 0');
    await expect(solve(await town(), { distance: true, budget: 5 })).rejects.toThrow('a budget needs hubs');
  });

  test('has events and checkpoints that close in on the result, and any checkpoint can be certified', async () => {
    const [network, events, checkpoints] = [await town(), [], []];
    const { budget } = (await solve(network, { ...GOAL, budget: 4, onEvent: (event) => events.push(event) })).result;
    const weights = events.filter(({ type }) => type === 'budget');
    expect(weights.at(-1)).toMatchObject({ covered: budget.covered, bound: budget.covered });
    expect(
      weights.filter((now, i) => now.covered < weights[i - 1]?.covered || now.bound > weights[i - 1]?.bound),
    ).toEqual([]);

    const onCheckpoint = (checkpoint) => checkpoints.push(structuredClone(checkpoint));
    const hooks = { onCheckpoint, checkpointSeconds: 0, shouldStop: () => checkpoints.length > 0 };
    const stopped = await runSolve(network, resolveOptions({ ...GOAL, budget: 4 }), hooks);
    expect(stopped.result).toMatchObject({ stoppedBy: 'cancelled', optimal: false });
    for (const solution of [checkpoints[0], stopped]) {
      const { covered, certifiedBound } = solution.result.budget;
      expect(verify(network, createCertificate(network, solution)).budget).toMatchObject({ covered, certifiedBound });
    }
  });

  test('refuses a stored answer whose summary claims more weight than it serves', async () => {
    const [network, options] = [await town(), { ...GOAL, budget: 4 }];
    const solution = await solve(network, { ...options, timeLimit: 0 });
    solution.result.budget.covered++;
    expect(() => demandSoundSolution(poseProblem(network, resolveOptions(options), {}), solution)).toThrow(
      'is damaged',
    );
  });
});
