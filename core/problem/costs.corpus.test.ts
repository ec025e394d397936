import { join } from 'node:path';
import { costCases } from '../../bench/proofs/cost-cases';
import { createCertificate, solve, verify } from '..';

const known = costCases(join(__dirname, '..', '..', '..', 'shared', 'costs')).filter(
  ({ bound, best }) => bound === best,
);

test.each(known)('$name agrees with the known optimum', async ({ goal, best, peerSeconds, read }) => {
  const network = await read();
  // The benchmark proves the hard ones.
  const isEasy = peerSeconds < 1;
  const solution = await solve(network, { ...goal, timeLimit: 100, gap: isEasy ? 0 : 0.02 });
  const { cost, lowerBound, certifiedBound, stoppedBy } = solution.result;
  expect(stoppedBy).toMatch(isEasy ? /optimal/ : /optimal|gap/);
  expect(cost).toBeGreaterThanOrEqual(best * (1 - 1e-5));
  expect(lowerBound).toBeLessThanOrEqual(best * (1 + 1e-5));
  expect(verify(network, createCertificate(network, solution), goal)).toMatchObject({ cost, certifiedBound });
});
