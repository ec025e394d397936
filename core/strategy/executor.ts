import type { Poll } from '../graph/pacer';

/** What a part takes and gives: flat, so that it crosses threads and Redis as it is. */
export type Payload = Record<string, number | Int32Array | Uint8Array | Float32Array | Float64Array>;

/** A kind of work that any thread or worker can do. What `run` gives depends on its input alone, which it leaves unchanged. */
export interface PartKind<Input extends Payload = Payload, Output extends Payload = Payload> {
  /** Stored parts hold it, so it changes whenever the meaning of their payloads does. */
  readonly name: string;
  run(input: Input, poll: Poll): Output;
}

/** Parts that others may be working on. */
export interface Epoch<Output> {
  /** Does what nobody has taken, and waits for the rest. Outputs are in the inputs' order, and missing where time ran out. */
  finish(): Promise<(Output | undefined)[]>;
  /** Gives up the parts that have not ended. */
  abandon(): void;
}

/**
 * The threads or workers that help a solve. A strategy starts an epoch in one step, reporting all its work, and finishes it in
 * its next, so that other strategies run meanwhile. Parts never depend on the executor, so its size changes nothing but the time.
 */
export interface Executor {
  start<Input extends Payload, Output extends Payload>(kind: PartKind<Input, Output>, inputs: Input[]): Epoch<Output>;
}
