// A layout takes seconds. On the main thread it would hold up signals, progress, and the locks and next jobs of a batch's worker.
import { join } from 'node:path';
import { Piscina } from 'piscina';
import { encodeNetwork } from '../../core/network/codec';
import { type Answer, historyOf } from '../../core/output/render';
import { errorOf } from '../../queue/failure';
import type { DrawingReply, DrawingTask } from './drawing-thread';

let thread: Piscina<DrawingTask, DrawingReply> | undefined;

export async function drawAside(kind: 'report' | 'drawing', answer: Answer, signal?: AbortSignal): Promise<string> {
  const { network, candidates, solution } = answer;
  const history = kind === 'report' ? await historyOf(answer) : undefined;
  const task = {
    network: encodeNetwork(network),
    candidates: candidates && encodeNetwork(candidates),
    solution,
    history,
  };
  thread ??= new Piscina({ filename: join(__dirname, 'drawing-thread.js'), minThreads: 1, maxThreads: 1 });
  const reply = await thread.run(task, { signal });
  if (typeof reply === 'string') return reply;
  throw errorOf(reply);
}
