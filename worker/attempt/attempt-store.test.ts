import { BOUND_RECORD, INCUMBENT_RECORD, STAGES } from '../../core/base/events';
import type { Solution } from '../../core/problem/result';
import { loadAnswer } from '../../queue/answer';
import { Link } from '../../queue/connection/link';
import { cleanUp, startRedis } from '../../testing';
import { AttemptStore } from './attempt-store';

afterEach(() => jest.restoreAllMocks());
afterEach(cleanUp);

const EDGES = 2_000_000;
const answerOf = (kept: number) =>
  ({
    result: { version: 1, kept, input: { edges: EDGES } },
    proof: new Int32Array(),
    keptEdges: new Uint8Array(EDGES),
  }) as Solution;

async function openStore() {
  const redis = await startRedis();
  await redis.use((client) => client.set('biconnect:{default}:job:lock', 'token'));
  const link = await Link.open({ redis: redis.url }, { patienceSeconds: 10, onNotice: () => undefined });
  const store = new AttemptStore(
    { link, retentionSeconds: 60, onEventsStored: () => undefined, onRedisFull: () => undefined },
    'job',
    'token',
  );
  return { redis, link, store };
}

test("a resumed job's progress is the best of its saved answer and its new events", async () => {
  const { redis, link, store } = await openStore();
  const progressAfter = async (kept: number, bound: number) => {
    const improve = STAGES.indexOf('improve');
    store.addEvents(Float64Array.of(INCUMBENT_RECORD, improve, 0, 1, kept, BOUND_RECORD, improve, 0, bound, bound));
    await store.flush();
    return JSON.parse(String(await redis.use((client) => client.hget('biconnect:{default}:job', 'progress'))));
  };
  try {
    store.startWith({ kept: 120, lowerBound: 100 });
    expect(await progressAfter(140, 90)).toEqual({ stage: 'improve', kept: 120, cost: 120, lowerBound: 100, gap: 0.2 });
    expect(await progressAfter(115, 105)).toMatchObject({ kept: 115, lowerBound: 105 });
  } finally {
    link.close();
  }
});

test('large answers are saved ever more seldom, down to 500 kB a second, and an ending saves the latest', async () => {
  const clock = jest.spyOn(performance, 'now').mockReturnValue(0);
  const { link, store } = await openStore();
  const saved = async () => (await loadAnswer(link, 'job')).result.kept;
  try {
    const seen = new Set<number>();
    for (let second = 1; second <= 15; second++) {
      clock.mockReturnValue(1000 * second);
      store.addCheckpoint(answerOf(second));
      await store.flush();
      seen.add(await saved());
    }
    expect([...seen]).toEqual([1, 2, 4, 8, 13]);
    await store.flush({});
    expect(await saved()).toBe(15);
  } finally {
    link.close();
  }
});

test('a large checkpoint is done without if it would take the room of the result', async () => {
  const { redis, link, store } = await openStore();
  try {
    await redis.call('CONFIG', 'SET', 'maxmemory', '12mb');
    await redis.call('HSET', 'biconnect:{default}:jobs:reserved', 'job', 3e6, ':total', 8e6);
    store.addCheckpoint(answerOf(2));
    expect([await store.flush(), await redis.keys('*:job:[ad]*')]).toEqual(['ok', []]);
    await store.flush({ solution: answerOf(1), outcome: 'completed' });
    expect((await loadAnswer(link, 'job')).result.kept).toBe(1);
  } finally {
    link.close();
  }
});
