import { strict as assert } from 'node:assert';
import type { SolveEvent } from '../../core/base/events';
import { FAMILIES } from '../../core/graph/generators/generators';
import type { Random } from '../../core/graph/random';
import { generatedNetwork } from '../../core/network/generated';
import type { Network } from '../../core/network/network';
import type { GoalOptions } from '../../core/problem/goal/options';
import type { Producer, SubmitOptions } from '../../producer';
import { collect, ENDLESS, gainsOf, verifiedResult } from '../../testing';

const GOALS: GoalOptions[] = [
  { cost: 'length' },
  { distance: true, survive: 'links' },
  { add: 'any' },
  { survive: 'both' },
];

export interface SoakJob {
  network: Network;
  goal: GoalOptions;
  options: SubmitOptions;
}

/**
 * One in five has costs or another failure. Plain ones are tiny, and long ones search until their time is up.
 * Mixed ones are of every kind, and now and then one has several chunks.
 */
export function drawJob(random: Random, seed: number, kind: 'plain' | 'long' | 'mixed'): SoakJob {
  const goal = random.below(5) === 0 ? GOALS[random.below(GOALS.length)] : {};
  const lengths = Object.keys(goal).length > 0;
  const job = (family: string, vertices: number, options: SubmitOptions): SoakJob => {
    const name = `${family}-${vertices}-${seed}`;
    const network = { ...generatedNetwork(family, vertices, seed, { shuffle: true, lengths }), name };
    return { network, goal, options: { ...goal, seed, priority: 2 + random.below(5), ...options } };
  };
  const family = FAMILIES[random.below(FAMILIES.length)].name;
  if (kind === 'plain') return job(family, 2 * (5 + random.below(12)), { until: 'paper' });
  if (kind === 'long' || random.below(12) === 0) return job('road', 3000, { ...ENDLESS, timeLimit: 1, priority: 1 });
  const until = (['paper', 'improve', 'exact'] as const)[random.below(3)];
  if (!lengths && random.below(100) === 0) return job(family, 150_000, { until, timeLimit: 3 });
  return job(family, 2 * (5 + random.below(random.below(10) === 0 ? 3000 : 60)), { until, timeLimit: 0.3 });
}

/** Returns how many attempts the job took. `mayLoseWrites`: a failover may take back events that were already read. */
export async function solveAndCheck(
  producer: Producer,
  { network, goal, options }: SoakJob,
  mayLoseWrites: boolean,
): Promise<number> {
  const job = await producer.submit(network, options);
  const read = async (): Promise<SolveEvent[]> => (await collect(producer.watchBatches(job))).flat();
  const followed = await read();
  assert.ok(
    followed.every(({ seq }, i) => seq === i + 1),
    `${network.name}: its events came with a gap or a repeat.`,
  );
  const { paper, stoppedBy } = await verifiedResult(producer, job, network, goal);
  assert.ok(stoppedBy !== 'running' && stoppedBy !== 'cancelled', `${network.name}: its result says ${stoppedBy}.`);

  const events = mayLoseWrites ? await read() : followed;
  const attempts = events[events.length - 1].attempt;
  const isInOrder = events.every(({ seq, attempt }, i) => seq === i + 1 && attempt >= (events[i - 1]?.attempt ?? 1));
  assert.ok(isInOrder, `${network.name}: its events have a gap or a repeat, or mix two attempts.`);
  const gains = gainsOf(events.filter(({ attempt }) => attempt === attempts));
  assert.equal(gains, paper ? paper.initialKept - paper.kept : 0, `${network.name}: its gains do not add up.`);
  return attempts;
}
