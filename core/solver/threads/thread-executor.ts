import { setImmediate } from 'node:timers/promises';
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { runPart } from '../../strategy/epoch';
import type { Executor, Epoch, Payload, PartKind } from '../../strategy/executor';
import type { Runtime } from '../../strategy/strategy';
import {
  AWAITED,
  type Call,
  claimPart,
  type Delivery,
  isNeedless,
  markDone,
  OVER,
  OWNER,
  setState,
  takeOverPart,
  UNCLAIMED,
} from './protocol';

/** While it waits for helpers, the solve looks at the clock this often. */
const WAKE_MILLISECONDS = 20;

interface OpenEpoch {
  readonly kind: PartKind;
  readonly inputs: Payload[];
  /** The inputs in shared memory, once a helper has needed them. */
  shared?: Payload[];
  readonly claims: Int32Array;
  readonly outputs: (Payload | undefined)[];
  missing: number;
}

/** Shares parts with helpers that may come and go at any time. The solve's own thread does whatever they do not. */
export class ThreadExecutor implements Executor {
  private readonly helpers = new Map<number, MessagePort>();
  private readonly epochs = new Map<number, OpenEpoch>();
  private helpersSoFar = 0;
  private epochsSoFar = 0;
  private wake: (() => void) | undefined;

  /** `recruit` is called at the first epoch, so a graph too small for parts starts no thread. */
  constructor(
    private readonly runtime: Runtime,
    private readonly recruit: (executor: ThreadExecutor) => void,
  ) {}

  addHelper(port: MessagePort): void {
    const helper = ++this.helpersSoFar;
    this.helpers.set(helper, port);
    port.on('message', (delivery: Delivery) => this.receive(delivery)).on('close', () => this.dismiss(helper));
    for (const epoch of this.epochs.keys()) this.call(helper, epoch);
  }

  start<Input extends Payload, Output extends Payload>(kind: PartKind<Input, Output>, inputs: Input[]): Epoch<Output> {
    const epoch = this.epochsSoFar++;
    const claims = new Int32Array(new SharedArrayBuffer(4 * (inputs.length + 1)));
    const open: OpenEpoch = {
      kind: kind as PartKind,
      inputs,
      claims,
      outputs: inputs.map(() => undefined),
      missing: inputs.length,
    };
    this.epochs.set(epoch, open);
    for (const helper of this.helpers.keys()) this.call(helper, epoch);
    if (epoch === 0) this.recruit(this);
    return {
      finish: () => this.finish(epoch, open) as Promise<(Output | undefined)[]>,
      abandon: () => this.end(epoch),
    };
  }

  close(): void {
    for (const epoch of this.epochs.keys()) this.end(epoch);
    for (const port of this.helpers.values()) port.close();
  }

  private call(helper: number, epoch: number): void {
    const open = this.epochs.get(epoch)!;
    const call: Call = {
      epoch,
      kind: open.kind.name,
      inputs: (open.shared ??= share(open.inputs)),
      claims: open.claims,
      helper,
    };
    this.helpers.get(helper)?.postMessage(call);
  }

  private async finish(epoch: number, open: OpenEpoch): Promise<(Payload | undefined)[]> {
    if (this.epochs.has(epoch)) setState(open.claims, AWAITED);
    for (this.collect(); open.missing > 0 && !this.runtime.expired(); this.collect()) {
      // Rather than wait for a helper's last part, it works ahead on another epoch.
      const didPart =
        [epoch, ...this.epochs.keys()].some((other) => this.doOnePart(other, claimPart)) ||
        this.doOnePart(epoch, takeOverPart);
      await (didPart ? setImmediate() : this.news());
    }
    this.end(epoch);
    return open.outputs;
  }

  private doOnePart(epoch: number, take: typeof takeOverPart): boolean {
    const open = this.epochs.get(epoch);
    const part = open === undefined ? -1 : take(open.claims, OWNER);
    if (open === undefined || part < 0) return false;
    const expired = (): boolean => this.runtime.expired() || isNeedless(open.claims, part);
    const output = runPart({ expired }, open.kind, open.inputs[part]);
    if (output !== undefined) this.receive({ epoch, part, output });
    return true;
  }

  private collect(): void {
    for (const port of this.helpers.values()) {
      for (let next = receiveMessageOnPort(port); next !== undefined; next = receiveMessageOnPort(port)) {
        this.receive(next.message as Delivery);
      }
    }
  }

  private receive({ epoch, part, output }: Delivery): void {
    const open = this.epochs.get(epoch);
    if (open === undefined || open.outputs[part] !== undefined) return;
    open.outputs[part] = output;
    markDone(open.claims, part);
    open.missing--;
    this.wake?.();
  }

  private news(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, WAKE_MILLISECONDS);
      this.wake = (): void => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  private dismiss(helper: number): void {
    this.helpers.delete(helper);
    for (const { claims, outputs } of this.epochs.values()) {
      outputs.forEach(
        (output, part) => output === undefined && Atomics.compareExchange(claims, part, helper, UNCLAIMED),
      );
    }
    this.wake?.();
  }

  private end(epoch: number): void {
    const claims = this.epochs.get(epoch)?.claims;
    if (claims !== undefined) setState(claims, OVER);
    this.epochs.delete(epoch);
  }
}

/** One copy for all helpers. An array that several parts have is copied once, and one that is shared already not at all. */
function share(inputs: Payload[]): Payload[] {
  type Values = Exclude<Payload[string], number>;
  const offsets = new Map<Values, number>();
  let bytes = 0;
  for (const value of inputs.flatMap((input) => Object.values(input))) {
    if (typeof value === 'number' || value.buffer instanceof SharedArrayBuffer || offsets.has(value)) continue;
    offsets.set(value, bytes);
    bytes += 8 * Math.ceil(value.byteLength / 8);
  }
  const memory = new SharedArrayBuffer(bytes);
  const copies = new Map<Payload[string], Values>();
  for (const [values, offset] of offsets) {
    const copy = new (values.constructor as new (memory: SharedArrayBuffer, at: number, length: number) => Values)(
      memory,
      offset,
      values.length,
    );
    copy.set(values);
    copies.set(values, copy);
  }
  return inputs.map((input) =>
    Object.fromEntries(Object.entries(input).map(([name, value]) => [name, copies.get(value) ?? value])),
  );
}
