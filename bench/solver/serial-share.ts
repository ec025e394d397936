import { decodeEvents, type EventBatch } from '../../core/base/events';
import type { Network } from '../../core/network/network';
import type { Solution } from '../../core/problem/result';
import { attachmentsOf } from '../../core/solver/attachments';
import { resolveOptions, type SolveOptions } from '../../core/solver/options';
import { runSolve } from '../../core/solver/solve';
import { ThreadExecutor } from '../../core/solver/threads/thread-executor';
import type { Epoch, PartKind, Payload } from '../../core/strategy/executor';

/** A solve on one thread, taken apart. It is timed by the CPU's clock. */
export interface Profile {
  solution: Solution;
  /** The seconds of each part of each epoch. */
  epochs: number[][];
  /** Until the first epoch, and outside parts from then on. */
  opening: number;
  serial: number;
  /** Outside parts, once the first answer is there. */
  serialInSearch: number;
}

export async function profileSolve(network: Network, options: SolveOptions): Promise<Profile> {
  const now = (): number => sum(Object.values(process.cpuUsage())) / 1e6;
  const epochs: number[][] = [];
  let firstEpochAt: number | undefined;
  const { start } = ThreadExecutor.prototype;
  ThreadExecutor.prototype.start = function <In extends Payload, Out extends Payload>(
    kind: PartKind<In, Out>,
    inputs: In[],
  ) {
    firstEpochAt ??= now();
    const seconds: number[] = [];
    epochs.push(seconds);
    const run: PartKind['run'] = (input, poll) => {
      const begunAt = now();
      try {
        return kind.run(input as In, poll);
      } finally {
        seconds.push(now() - begunAt);
      }
    };
    return start.call(this, { name: kind.name, run }, inputs) as Epoch<Out>;
  };
  try {
    const startedAt = now();
    let searchBeganAt = Infinity;
    const onEvents = (batch: EventBatch): void => {
      for (const event of searchBeganAt === Infinity ? decodeEvents(batch, 1, 1) : []) {
        if (event.type === 'stage' && event.stage === 'improve') searchBeganAt = now();
      }
    };
    const hooks = { recruit: () => undefined, onEvents };
    const solution = await runSolve(network, resolveOptions(options), hooks, attachmentsOf(network, options));
    firstEpochAt ??= now();
    const serial = now() - firstEpochAt - sum(epochs.flat());
    const serialInSearch = now() - searchBeganAt - sum(epochs.flat());
    const opening = firstEpochAt - startedAt;
    return { solution, epochs: epochs.filter((parts) => parts.length > 0), opening, serial, serialInSearch };
  } finally {
    ThreadExecutor.prototype.start = start;
  }
}

/** Deals out each epoch's parts, one epoch at a time, and adds the serial time. It assumes that cores do not slow each other down. */
export function estimateSpeedUp({ epochs, opening, serial }: Profile, threads: number, secondsToPass = 0): number {
  const spans = epochs.map((parts) => span(parts, threads, secondsToPass));
  return (opening + serial + sum(epochs.flat())) / (opening + serial + sum(spans));
}

/** How long an epoch takes if each part goes to the thread that ends it first. All but one are behind a shared link. */
function span(parts: number[], threads: number, secondsToPass: number): number {
  const freeAt = new Array<number>(threads).fill(0);
  let linkFreeAt = 0;
  for (const seconds of parts) {
    const starts = freeAt.map((at, thread) => (thread === 0 ? at : Math.max(at, linkFreeAt + secondsToPass)));
    const thread = starts.indexOf(Math.min(...starts));
    if (thread > 0) linkFreeAt += secondsToPass;
    freeAt[thread] = starts[thread] + seconds;
  }
  return Math.max(...freeAt);
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
