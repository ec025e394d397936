import { createCertificate, verify } from '../core';
import { encodeNetwork } from '../core/network/codec';
import { resolveOptions } from '../core/options';
import { sampleNetwork } from '../testing';
import { waitFor } from '../testing/wait';
import { SolverPool } from './pool';

test('a large job borrows the idle thread, gives it up for a new job, and gets it again', async () => {
  const pool = new SolverPool(2);
  const stopper = new AbortController();
  try {
    const network = sampleNetwork('road', 100_000);
    const large = pool.run(encodeNetwork(network), resolveOptions({ timeLimit: 3600 }), { signal: stopper.signal, stopSeconds: 60 });
    for (let turn = 0; turn < 2; turn++) {
      await waitFor('a lent thread', () => pool.lentThreads === 1);
      const { result } = await pool.run(encodeNetwork(sampleNetwork('ladder', 20)), resolveOptions());
      expect([result.kept, pool.lentThreads]).toEqual([20, 0]);
    }
    stopper.abort();
    const solution = await large;
    expect(verify(network, createCertificate(network, solution)).kept).toBe(solution.result.kept);
    await waitFor('all threads to be free', () => pool.busyThreads === 0);
  } finally {
    await pool.close();
  }
});
