// A layout takes seconds. On the main thread it would hold up signals, progress, and the locks and next jobs of a batch's worker.
import { join } from 'node:path';
import { Piscina } from 'piscina';
import { BiconnectError } from '../../core/errors';
import { encodeNetwork } from '../../core/network/codec';
import { RunHistory } from '../../core/report';
import type { DrawingReply, DrawingTask } from './drawing-thread';
import type { Answer } from './outputs';

export { assertDrawable } from '../../core/report';

let thread: Piscina<DrawingTask, DrawingReply> | undefined;

export async function reportText(answer: Answer): Promise<string> {
  const history = new RunHistory();
  for await (const batch of answer.events()) for (const event of batch) history.add(event);
  return render(answer, history);
}

export function svgText(answer: Answer): Promise<string> {
  return render(answer, undefined);
}

async function render({ network, solution, signal }: Answer, history: RunHistory | undefined): Promise<string> {
  thread ??= new Piscina({ filename: join(__dirname, 'drawing-thread.js'), minThreads: 1, maxThreads: 1 });
  const reply = await thread.run({ network: encodeNetwork(network), solution, history }, { signal });
  if (typeof reply === 'string') return reply;
  throw new BiconnectError(reply.code, reply.message);
}
