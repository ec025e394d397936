import { createCertificate, verify } from '../../core';
import { encodeNetwork } from '../../core/network/codec';
import { IMPROVE_INTERVAL } from '../../core/search/parts';
import { resolveOptions } from '../../core/solver/options';
import { packPart } from '../../queue/parts/codec';
import { sampleNetwork } from '../../testing';
import { waitFor } from '../../testing/wait';
import { SolverPool } from './pool';

test('a large job borrows the idle thread, gives it up for a new job, and gets it again', async () => {
  const pool = new SolverPool(2);
  const stopper = new AbortController();
  try {
    const network = sampleNetwork('road', 100_000);
    let hasAnswer = false;
    const large = pool.run(encodeNetwork(network), resolveOptions({ timeLimit: 3600 }), {
      signal: stopper.signal,
      stopSeconds: 60,
      onCheckpoint: () => (hasAnswer = true),
    });
    for (let turn = 0; turn < 2; turn++) {
      await waitFor('a lent thread', () => pool.lentThreads === 1);
      const { result } = await pool.run(encodeNetwork(sampleNetwork('ladder', 20)), resolveOptions());
      expect([result.kept, pool.lentThreads]).toEqual([20, 0]);
    }
    await waitFor('a first answer', () => hasAnswer);
    stopper.abort();
    const solution = await large;
    expect(verify(network, createCertificate(network, solution)).kept).toBe(solution.result.kept);
    await waitFor('all threads to be free', () => pool.busyThreads === 0);
  } finally {
    await pool.close();
  }
});

test("another worker's part gets only a spare thread, and gives it up for a job or when it is not wanted", async () => {
  const pool = new SolverPool(1);
  try {
    const { vertexCount, ends } = sampleNetwork('sparse-grid', 400).graph;
    const nothing = { costs: new Float64Array(0), hint: new Float32Array(0), links: 0, seed: 1 };
    const payload = {
      vertexCount,
      ends,
      answer: new Uint8Array(ends.length / 2).fill(1),
      ...nothing,
      rounds: Infinity,
    };
    const endless = packPart('input', { id: 'a', kind: IMPROVE_INTERVAL.name, payload });
    const stopper = new AbortController();
    const first = pool.runPart(endless, stopper.signal);
    expect([pool.spareThreads, pool.canRunPart]).toEqual([1, false]);
    const job = pool.run(encodeNetwork(sampleNetwork('ladder', 20)), resolveOptions());
    expect([await first, (await job).result.kept]).toEqual([undefined, 20]);

    await waitFor('the thread to be spare', () => pool.canRunPart);
    const unknown = packPart('input', { id: 'b', kind: 'of-a-later-version', payload });
    await expect(pool.runPart(unknown, stopper.signal)).rejects.toThrow('does not know that kind of part');
    const second = pool.runPart(endless, stopper.signal);
    setImmediate(() => stopper.abort());
    expect([await second, pool.busyThreads]).toEqual([undefined, 0]);
  } finally {
    await pool.close();
  }
});
