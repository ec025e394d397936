import { solve } from '../..';
import { randomProblem } from '../../solver/testing/site-cases';
import { shareOf } from '../../testing/sweeps';
import { compareSums } from './sums';

test('each sum is solved for the problem of the plan, whatever its options', async () => {
  let compared = 0;
  for (let seed = 1; seed <= shareOf(300); seed++) {
    const { network, options } = await randomProblem(seed, { withRules: seed % 2 === 0 });
    if (options.hubs === undefined) continue;
    const solution = await solve(network, { ...options, until: 'paper' });
    const sums = compareSums(network, solution, typeof options.add === 'object' ? options.add : undefined);
    for (const { sum, inOrder, alone } of sums ?? []) {
      const { before, covered } = (await solve(network, { ...options, budget: sum })).result.budget;
      expect([before, before <= inOrder, inOrder <= alone, alone <= covered]).toEqual([
        solution.result.buildOrder.before,
        true,
        true,
        true,
      ]);
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(shareOf(15));
});
