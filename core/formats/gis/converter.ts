import { on } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { LayerInfo, Reply, Request } from './protocol';

const FOLDER = __filename.endsWith('.ts') ? join(__dirname, '../../../dist/core/formats/gis') : __dirname;

/** The thread that runs GDAL, from outside. Whoever makes one must close it. */
export class Converter {
  private readonly worker = new Worker(join(FOLDER, 'thread.js'), { execArgv: [] });
  private readonly replies: AsyncIterator<Reply[]>;

  constructor(signal?: AbortSignal) {
    this.replies = on(this.worker, 'message', { signal });
  }

  /** Throws a plain Error with the library's own words. */
  async *ask(request: Request): AsyncGenerator<Buffer, LayerInfo[]> {
    this.worker.postMessage(request);
    for (;;) {
      const [reply] = (await this.replies.next()).value as Reply[];
      if ('fault' in reply) throw new Error(reply.fault);
      if ('done' in reply) return reply.layers ?? [];
      yield Buffer.from(reply.chunk.buffer, reply.chunk.byteOffset, reply.chunk.length);
    }
  }

  async close(): Promise<void> {
    await this.worker.terminate();
    await this.replies.return?.();
  }
}
