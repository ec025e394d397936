import { join } from 'node:path';
import { costCases } from '../../bench/proofs/cost-cases';
import { createCertificate, solve, verify } from '..';

// The benchmark has the rows on which the peer takes longer.
const quickCases = costCases(join(__dirname, '..', '..', '..', 'shared', 'sites')).filter(
  ({ peerSeconds }) => peerSeconds < 2,
);

test.each(quickCases)('$name has its known optimum, certified', async ({ goal, best, read }) => {
  const network = await read();
  const solution = await solve(network, { ...goal, timeLimit: 100 });
  const optimum = { optimal: true, ...(goal.budget === undefined ? { cost: best } : { budget: { covered: best } }) };
  expect(solution.result).toMatchObject(optimum);
  expect(verify(network, createCertificate(network, solution))).toMatchObject(optimum);
});
