import type { MessagePort } from 'node:worker_threads';
import { Expired } from '../strategy/strategy';
import { partKindNamed } from './part-kinds';
import { type Call, claimPart, type Delivery, isOver } from './protocol';

/** An idle helper looks this often whether it is recalled. */
const IDLE_MILLISECONDS = 5;

/** Does a solve's parts until that ends, or the thread is recalled. A part that fails is left to the solve, which then fails itself. */
export function helpWithParts(port: MessagePort, isRecalled: () => boolean = () => false): Promise<void> {
  return new Promise((resolve) => {
    const timer = setInterval(() => isRecalled() && port.close(), IDLE_MILLISECONDS);
    port.on('close', () => {
      clearInterval(timer);
      resolve();
    });
    port.on('message', (call: Call) => {
      try {
        answer(call, port, isRecalled);
      } catch (error) {
        if (!(error instanceof Expired) || isRecalled()) port.close();
      }
    });
  });
}

function answer({ epoch, kind, inputs, claims, helper }: Call, port: MessagePort, isRecalled: () => boolean): void {
  const poll = (): void => {
    if (isOver(claims) || isRecalled()) throw new Expired();
  };
  for (;;) {
    poll();
    const part = claimPart(claims, helper);
    if (part < 0) return;
    const delivery: Delivery = { epoch, part, output: partKindNamed(kind).run(inputs[part], poll) };
    port.postMessage(delivery);
  }
}
