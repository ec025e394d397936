import { createCertificate, solve, verify } from '../..';
import { linksIn, randomProblem, truthOf } from '../testing/site-cases';

const secondFiles = ({ add }) => (add === 'any' ? {} : { add });
const isClose = (one, other, share = 1e-9) => Math.abs(one - other) <= share * other;

/** Every plan that fits the budget, and the cheapest that serves anything new. */
function bruteForce(problem) {
  const truth = truthOf(problem);
  const weightOf = (links) => truth.servedBy(links).reduce((sum, v) => sum + problem.weights[v], 0);
  const before = weightOf(truth.existing);
  const free = truth.all & ~truth.existing;
  const best = { weight: before, price: 0, firstStep: Infinity };
  const fits = (price) => price <= problem.options.budget * (1 + 1e-13);
  for (let built = free; built > 0; built = (built - 1) & free) {
    const price = truth.priceOf(built);
    if (!fits(price) && price >= best.firstStep) continue;
    const weight = weightOf(built | truth.existing);
    if (weight > before) best.firstStep = Math.min(best.firstStep, price);
    const isBetter = isClose(weight, best.weight, 1e-14) ? price < best.price : weight > best.weight;
    if (fits(price) && isBetter) Object.assign(best, { weight, price });
  }
  return { ...truth, ...best, weightOf, before, total: weightOf(truth.all) };
}

/** Says what is wrong, if anything, as `expect` would take most of the time. */
async function judge(problem) {
  const { network, options } = problem;
  const truth = bruteForce(problem);
  const solution = await solve(network, options);
  const { budget, cost, optimal, gap, kept, lowerBound } = solution.result;
  const links = linksIn(problem, solution);
  const verdict = verify(
    network,
    JSON.parse(JSON.stringify(createCertificate(network, solution))),
    secondFiles(options),
  );
  const buysNothing = truth.weight === truth.before && truth.total > truth.before;
  const checks = {
    heaviest: isClose(budget.covered, truth.weight, 1e-12) && isClose(truth.weightOf(links), truth.weight, 1e-12),
    cheapest: isClose(cost, truth.price) && isClose(cost, truth.priceOf(links)) && cost <= options.budget,
    provenCheapest: isClose(lowerBound, cost, 2e-6),
    minimal: problem.allowed.every(
      ({ exists }, i) => exists || !(links & (1 << i)) || truth.weightOf(links ^ (1 << i)) < truth.weightOf(links),
    ),
    counted: kept === links.toString(2).replaceAll('0', '').length && (links & truth.existing) === truth.existing,
    figures: isClose(budget.before, truth.before) && isClose(budget.total, truth.total),
    certified: optimal && gap === 0 && verdict.optimal && verdict.budget.covered === budget.covered,
    sameAnswer: linksIn(problem, verdict) === links && verdict.cost === cost,
    firstStep: buysNothing ? isClose(budget.firstStep, truth.firstStep) : budget.firstStep === undefined,
  };
  return Object.keys(checks).filter((name) => !checks[name]);
}

test.each([
  [300, 'roles, risks and existing links', {}],
  [150, 'rules for new links', { withRules: true }],
])(
  '%i small budgets with %s agree with brute force',
  async (count, _, kind) => {
    const faults: string[] = [];
    for (let seed = 1; seed <= count && faults.length < 10; seed++) {
      const found = await judge(await randomProblem(seed, { ...kind, withBudget: true })).catch((error) => [
        error.stack,
      ]);
      if (found.length > 0) faults.push(`seed ${seed}: ${found}`);
    }
    expect(faults).toEqual([]);
  },
  200_000,
);
