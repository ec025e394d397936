import type { Epoch, Parcel, PartKind } from './crew';
import { type Deadline, Expired, pollOf } from './strategy';

export function startEpoch<Input extends Parcel, Output extends Parcel>(
  deadline: Deadline, kind: PartKind<Input, Output>, inputs: Input[],
): Epoch<Output> {
  if (deadline.crew !== undefined) return deadline.crew.start(kind, inputs);
  return { finish: async () => inputs.map((input) => runPart(deadline, kind, input)), abandon: () => undefined };
}

/** On this thread. Nothing if time runs out first. */
export function runPart<Input extends Parcel, Output extends Parcel>(
  deadline: Deadline, kind: PartKind<Input, Output>, input: Input,
): Output | undefined {
  try {
    return deadline.expired() ? undefined : kind.run(input, pollOf(deadline));
  } catch (error) {
    if (error instanceof Expired) return undefined;
    throw error;
  }
}
