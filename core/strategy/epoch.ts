import { setImmediate } from 'node:timers/promises';
import type { Epoch, Payload, PartKind } from './executor';
import { type Deadline, Expired, pollOf } from './strategy';

export function startEpoch<Input extends Payload, Output extends Payload>(
  deadline: Deadline,
  kind: PartKind<Input, Output>,
  inputs: Input[],
): Epoch<Output> {
  if (deadline.executor !== undefined) return deadline.executor.start(kind, inputs);
  const finish = async (): Promise<(Output | undefined)[]> => {
    const outputs: (Output | undefined)[] = [];
    for (const input of inputs) {
      outputs.push(runPart(deadline, kind, input));
      // Lets a caller on this thread see its abort signal.
      await setImmediate();
    }
    return outputs;
  };
  return { finish, abandon: () => undefined };
}

/** On this thread. Nothing if time runs out first. */
export function runPart<Input extends Payload, Output extends Payload>(
  deadline: Pick<Deadline, 'expired'>,
  kind: PartKind<Input, Output>,
  input: Input,
): Output | undefined {
  try {
    return deadline.expired() ? undefined : kind.run(input, pollOf(deadline));
  } catch (error) {
    if (error instanceof Expired) return undefined;
    throw error;
  }
}
