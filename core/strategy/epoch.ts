import { setImmediate } from 'node:timers/promises';
import type { Epoch, Payload, PartKind } from './executor';
import { type Runtime, Expired, pollOf } from './strategy';

export function startEpoch<Input extends Payload, Output extends Payload>(
  runtime: Runtime,
  kind: PartKind<Input, Output>,
  inputs: Input[],
): Epoch<Output> {
  if (runtime.executor !== undefined) return runtime.executor.start(kind, inputs);
  const finish = async (): Promise<(Output | undefined)[]> => {
    const outputs: (Output | undefined)[] = [];
    for (const input of inputs) {
      outputs.push(runPart(runtime, kind, input));
      // Lets a caller on this thread see its abort signal.
      await setImmediate();
    }
    return outputs;
  };
  return { finish, abandon: () => undefined };
}

/** Lets a generator wait for an epoch. Whoever drives it must `collect` before it goes on. */
export class OpenEpoch {
  private epoch: Epoch<Payload> | undefined;
  private outputs: (Payload | undefined)[] = [];

  constructor(private readonly runtime: Runtime) {}

  get isWaiting(): boolean {
    return this.epoch !== undefined;
  }

  *run<Input extends Payload, Output extends Payload>(
    kind: PartKind<Input, Output>,
    inputs: Input[],
  ): Generator<void, (Output | undefined)[], void> {
    this.epoch = startEpoch(this.runtime, kind, inputs);
    yield;
    return this.outputs.splice(0) as (Output | undefined)[];
  }

  async collect(): Promise<void> {
    const { epoch } = this;
    this.epoch = undefined;
    this.outputs = (await epoch?.finish()) ?? [];
  }

  abandon(): void {
    this.epoch?.abandon();
  }
}

/** On this thread. Nothing if time runs out first. */
export function runPart<Input extends Payload, Output extends Payload>(
  runtime: Pick<Runtime, 'expired'>,
  kind: PartKind<Input, Output>,
  input: Input,
): Output | undefined {
  try {
    return runtime.expired() ? undefined : kind.run(input, pollOf(runtime));
  } catch (error) {
    if (error instanceof Expired) return undefined;
    throw error;
  }
}
