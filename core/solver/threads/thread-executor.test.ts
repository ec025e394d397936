import { MessageChannel } from 'node:worker_threads';
import { waitFor } from '../../../testing/wait';
import { solve } from '../..';
import { generatedNetwork } from '../../network/generated';
import { longTest } from '../../testing/sweeps';
import { type Call, claimPart, deliver, SENT } from './protocol';
import { ThreadExecutor } from './thread-executor';

const NEVER = { expired: () => false, warn: () => undefined };
const inputs = [1, 2, 3, 4].map((value) => ({ values: Int32Array.of(value) }));

/** An executor with one helper, which the test plays. */
async function executorWithHelper(runtime = NEVER) {
  const { port1, port2 } = new MessageChannel();
  const doneHere = [];
  const kind = {
    name: 'double',
    run: ({ values }, poll) => (doneHere.push(values[0]), poll(), { doubled: 2 * values[0] }),
  };
  const executor = new ThreadExecutor(runtime, () => executor.addHelper(port1));
  const epoch = executor.start(kind, inputs);
  let call: Call;
  port2.on('message', (message) => (call = message));
  await waitFor('the call', () => call);
  return { executor, epoch, call, port: port2, doneHere, claim: () => claimPart(call.claims, call.helper) };
}

test('a helper reads the inputs in shared memory, and its outputs take their places', async () => {
  const { executor, epoch, call, port, doneHere, claim } = await executorWithHelper();
  const parts = [claim(), claim()];
  const finished = epoch.finish();
  for (const part of parts.reverse())
    port.postMessage({ epoch: call.epoch, part, output: { doubled: 2 * call.inputs[part].values[0] } });
  expect((await finished).map(({ doubled }) => doubled)).toEqual([2, 4, 6, 8]);
  expect([doneHere, call.inputs[0].values.buffer[Symbol.toStringTag]]).toEqual([[3, 4], 'SharedArrayBuffer']);
  executor.close();
});

test("the part of a helper that leaves is done by the solve's own thread", async () => {
  const { epoch, port, doneHere, claim } = await executorWithHelper();
  claim();
  const finished = epoch.finish();
  await waitFor('the other parts', () => doneHere.length === 3);
  port.close();
  expect((await finished).map(({ doubled }) => doubled)).toEqual([2, 4, 6, 8]);
  expect(doneHere).toEqual([2, 3, 4, 1]);
});

test('a silent helper holds nothing up past the time limit, and can take no more', async () => {
  let isUp = false;
  const { executor, epoch, doneHere, claim } = await executorWithHelper({ ...NEVER, expired: () => isUp });
  claim();
  const finished = epoch.finish();
  await waitFor('the other parts', () => doneHere.length === 3);
  isUp = true;
  expect((await finished).map((output) => output?.doubled)).toEqual([undefined, 4, 6, 8]);
  expect(claim()).toBe(-1);
  executor.close();
});

test('a part that was sent away is taken over last, and given up if it returns meanwhile', async () => {
  const { executor, epoch, call, port, doneHere } = await executorWithHelper({
    ...NEVER,
    expired: () => (doneHere.length === 3 && deliver(port, call, 1, { doubled: 44 }), false),
  });
  expect([claimPart(call.claims, SENT), claimPart(call.claims, SENT)]).toEqual([0, 1]);
  expect((await epoch.finish()).map(({ doubled }) => doubled)).toEqual([2, 44, 6, 8]);
  expect(doneHere).toEqual([3, 4, 2, 1]);
  executor.close();
});

// The first is large enough for its bound to start during the paper's stage, where there are threads.
longTest.each([
  [{ gap: 0.007 }, 135_000],
  [{ cost: 'length', gap: 0.02 }, 100_000],
])('with %j, one thread and three take the same steps', async (goal, vertices) => {
  const network = generatedNetwork('road', vertices, 1, { lengths: true });
  const start = jest.spyOn(ThreadExecutor.prototype, 'start');
  const run = async (threads) => {
    const { keptEdges, result } = await solve(network, { ...goal, threads, timeLimit: 1000 });
    return [Buffer.from(keptEdges).toString('base64'), result.lowerBound, result.stoppedBy];
  };
  expect(await run(3)).toEqual(await run(1));
  expect(new Set(start.mock.calls.map(([kind]) => kind.name)).size).toBe(2);
  start.mockRestore();
});
