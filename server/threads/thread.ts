// What runs in a thread of the server.
import { workerData } from 'piscina';
import { asBiconnectError } from '../../core/base/errors';
import type { Content } from '../../core/formats/files';
import { renderWeakPoints } from '../../core/output/inspection/files';
import { review } from '../../core/output/inspection/inspect';
import { extensionOfOutput } from '../../core/output/kinds';
import { renderOutput } from '../../core/output/render';
import { renderReview } from '../../core/output/report';
import { tooLargeToDraw } from '../../core/output/report/map/drawable';
import { connect, type Producer } from '../../producer';
import { failureOf } from '../../queue/failure';
import type { QueueOptions } from '../../queue/options';
import { gather, type Spooled } from '../requests/spool';
import type { Inspection } from '../views';
import { type EncodedJson, type Operations, PATIENCE, type ThreadReply } from './protocol';
import { partAtFault, readUpload } from './reading';

let connection: Promise<Producer> | undefined;

function producer(): Promise<Producer> {
  return (connection ??= connect({ ...(workerData as QueueOptions), ...PATIENCE }).catch((error: unknown) => {
    connection = undefined;
    throw error;
  }));
}

function spooled(content: Content, path: string): Promise<Spooled> {
  return gather(typeof content === 'string' || content instanceof Uint8Array ? [content] : content, () => path);
}

function encoded(reply: object): EncodedJson {
  return new TextEncoder().encode(JSON.stringify(reply));
}

const OPERATIONS: Operations = {
  async submit(task) {
    const { network, options } = await readUpload(task, producer);
    return (await producer()).submit(network, options);
  },

  async inspect(task) {
    const { network, options } = await readUpload(task, producer);
    const { inspection, inventory } = review(network, { ...options, limit: task.limit });
    const excuse = tooLargeToDraw(network);
    // Being told at once spares a second upload.
    const map =
      excuse !== undefined ? { excuse } : task.map ? await (await import('./map.js')).mapOf(inventory) : undefined;
    return encoded({ ...inspection, map } satisfies Inspection);
  },

  async weakPoints({ output, path, ...task }) {
    const { network, options } = await readUpload(task, producer);
    const found = review(network, options);
    const content = output === 'html' ? await renderReview(found) : renderWeakPoints(found, output);
    return { name: network.name, content: await spooled(content, path), extension: output };
  },

  async render({ id, partial, kind, format, path }) {
    const queue = await producer();
    const answer = await queue.result(id, { partial });
    const content = await renderOutput(
      kind,
      { ...answer, events: () => queue.watchBatches(id, { follow: false }) },
      format,
    );
    return {
      content: await spooled(content, path),
      extension: extensionOfOutput(kind, answer.network, format),
    };
  },

  async compare(task) {
    const { comparisonOf } = await import('./comparison.js');
    return encoded(await comparisonOf(await producer(), task));
  },

  async view({ id, partial }) {
    const { viewOf } = await import('./map.js');
    return encoded(await viewOf(await (await producer()).result(id, { partial }), id));
  },
};

export default async function run({ name, task }: { name: keyof Operations; task: never }): Promise<ThreadReply> {
  try {
    return { value: await OPERATIONS[name](task) };
  } catch (error) {
    return {
      ...failureOf(asBiconnectError(error)),
      stack: (error as Error).stack,
      part: partAtFault(error as Error, task),
    };
  }
}
