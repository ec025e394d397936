import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { runPart } from '../../strategy/epoch';
import { partKindNamed } from './part-kinds';
import { byUrgency, type Call, claimPart, deliver, isNeedless, isOver, takeOverPart } from './protocol';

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
        answer([call], port, isRecalled);
      } catch {
        port.close();
      }
    });
  });
}

/** Until no part is left, of these calls and of those that come meanwhile. */
function answer(calls: Call[], port: MessagePort, isRecalled: () => boolean): void {
  const doOnePart = (call: Call, take: typeof takeOverPart): boolean => {
    const part = take(call.claims, call.helper);
    if (part < 0) return false;
    const isStopped = (): boolean => isNeedless(call.claims, part) || isRecalled();
    const output = runPart({ expired: isStopped }, partKindNamed(call.kind), call.inputs[part]);
    if (output !== undefined) deliver(port, call, part, output);
    return true;
  };
  while (!isRecalled()) {
    for (let next = receiveMessageOnPort(port); next !== undefined; next = receiveMessageOnPort(port)) {
      calls.push(next.message as Call);
    }
    calls = byUrgency(calls.filter(({ claims }) => !isOver(claims)));
    if (![claimPart, takeOverPart].some((take) => calls.some((call) => doOnePart(call, take)))) return;
  }
  port.close();
}
