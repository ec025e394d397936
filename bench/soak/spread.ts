import { strict as assert } from 'node:assert';
import { generatedNetwork } from '../../core/network/generated';
import type { Producer } from '../../producer';
import { collect, ENDLESS, verifiedResult, waitFor, waitForAnswer } from '../../testing';

const STUCK_SECONDS = 120;

/**
 * Lets a fault meet a spread job while its parts are away. The job must go on to have other parts done, and then
 * end with a valid answer when it is cancelled. `keys` looks into Redis.
 */
export async function spreadThrough(
  fault: () => Promise<unknown>,
  producer: Producer,
  seed: number,
  keys: (pattern: string) => Promise<string[]>,
): Promise<void> {
  const goal = seed % 2 === 0 ? {} : { cost: 'length' };
  const network = generatedNetwork('road', 100_000, seed, { lengths: true });
  const job = await producer.submit(network, { ...goal, ...ENDLESS, spread: true });
  const seen = new Set<string>();
  const waitForParts = (count: number): Promise<unknown> =>
    waitFor(
      'other workers to take parts',
      async () => {
        for (const key of await keys('*:parts:*:lock')) seen.add(key);
        return seen.size >= count;
      },
      STUCK_SECONDS,
    );

  await waitForParts(1);
  await fault();
  for (const key of await keys('*:parts:*:lock')) seen.add(key);
  await waitForParts(seen.size + 2);
  await waitForAnswer(producer, job);
  await producer.cancel(job);
  assert.equal((await verifiedResult(producer, job, network, goal)).stoppedBy, 'cancelled');
  const events = (await collect(producer.watchBatches(job))).flat();
  assert.ok(
    events.every(({ seq }, i) => seq === i + 1),
    "A spread job's events have a gap or a repeat.",
  );
}
