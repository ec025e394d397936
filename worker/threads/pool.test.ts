import { decodeEvents, type SolveEvent } from '../../core/base/events';
import { encodeNetwork } from '../../core/network/codec';
import { resolveOptions } from '../../core/solver/options';
import { solve } from '../../core/solver/solve';
import { ENDLESS, sampleNetwork } from '../../testing';
import { SolverPool } from './pool';

const PAPER = resolveOptions({ until: 'paper' });
const road = sampleNetwork('road', 3000);
const pool = new SolverPool(1);

afterAll(() => pool.close());

const untimed = (events: SolveEvent[]) => events.map((event) => ({ ...event, seconds: 0 }));

test.each([20, 10_000])(
  'a thread gives the answer and the events that the library gives, at %d vertices',
  async (vertices) => {
    const network = sampleNetwork('short-ears', vertices);
    const [here, there]: SolveEvent[][] = [[], []];
    const expected = await solve(network, { ...PAPER, onEvent: (event) => here.push(event) });
    const solution = await pool.run(encodeNetwork(network), PAPER, {
      onEvents: (batch) => there.push(...decodeEvents(batch, there.length + 1, 1)),
    });
    expect(Buffer.compare(solution.keptEdges, expected.keptEdges)).toBe(0);
    expect(untimed(there)).toEqual(untimed(here));
  },
);

test("the solver's errors keep their code", async () => {
  await expect(pool.run(encodeNetwork(road), { ...PAPER, strict: true })).rejects.toMatchObject({
    name: 'BiconnectError',
    code: 'not-two-connected',
  });
});

test('jobs that were expected to be quick end as they would alone, whether they are quick, slow or refused', async () => {
  const jobs = [0, 1, 2, 3, 4, 5].map((seed) => [sampleNetwork('short-ears', 20, seed), PAPER] as const);
  jobs.splice(2, 0, [road, resolveOptions({ ...ENDLESS, timeLimit: 0.3 })], [road, { ...PAPER, strict: true }]);
  const runAll = (isLikelyQuick: boolean) =>
    Promise.all(
      jobs.map(async ([network, settings]) => {
        const events: SolveEvent[] = [];
        const onEvents = (batch: Int32Array) => events.push(...decodeEvents(batch, events.length + 1, 1));
        const ending = await pool.run(encodeNetwork(network), settings, { isLikelyQuick, onEvents }).then(
          ({ result }) => result.stoppedBy,
          ({ code }) => code,
        );
        return { ending, lemmas: events.filter(({ type }) => type === 'lemma') };
      }),
    );
  const alone = await runAll(false);
  expect(alone.slice(2, 4)).toMatchObject([{ ending: 'time-limit' }, { ending: 'not-two-connected' }]);
  expect(await runAll(true)).toEqual(alone);
});

test('aborting gives a running job its best answer, and ends one that is still in line', async () => {
  const controller = new AbortController();
  const options = { signal: controller.signal, checkpointSeconds: 0, onCheckpoint: () => controller.abort() };
  const [running, inLine] = await Promise.allSettled(
    [0, 1].map(() => pool.run(encodeNetwork(road), resolveOptions(ENDLESS), options)),
  );
  expect(running).toMatchObject({ value: { result: { stoppedBy: 'cancelled' } } });
  expect(inLine).toMatchObject({ reason: { code: 'cancelled' } });
  expect((await pool.run(encodeNetwork(road), PAPER)).result.stoppedBy).toBe('until');
});

test("a hook that throws stops the job with the hook's error", async () => {
  const onEvents = () => {
    throw new Error('the disk is full');
  };
  await expect(pool.run(encodeNetwork(road), resolveOptions(ENDLESS), { onEvents })).rejects.toThrow(
    'the disk is full',
  );
  expect(pool.busyThreads).toBe(0);
});
