import { setImmediate } from 'node:timers/promises';
import type { Epoch, Parcel, PartKind } from './crew';
import { type Deadline, Expired, pollOf } from './strategy';

export function startEpoch<Input extends Parcel, Output extends Parcel>(
  deadline: Deadline,
  kind: PartKind<Input, Output>,
  inputs: Input[],
): Epoch<Output> {
  if (deadline.crew !== undefined) return deadline.crew.start(kind, inputs);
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
export function runPart<Input extends Parcel, Output extends Parcel>(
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
