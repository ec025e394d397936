import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { type JobsOptions, Queue } from 'bullmq';
import { BiconnectError } from '../core/errors';
import { encodeNetwork } from '../core/network/codec';
import type { Network } from '../core/network/network';
import { resolveOptions, type Settings } from '../core/options';
import { unlessAborted } from '../queue/abort';
import { Chunked } from '../queue/chunks';
import type { JobState } from '../queue/job';
import type { JobData } from '../queue/job-data';
import { KEY_PREFIX } from '../queue/keys';
import type { Link } from '../queue/link';
import { resolveJobOptions } from '../queue/options';
import { defineScript } from '../queue/scripts';
import type { Room } from './room';
import { REQUEUE } from './steer';
import type { Submission, SubmitOptions } from './types';

/** An upload that gets no further chunk for this long is dropped. */
const UPLOAD_SECONDS = 60;

const UPLOAD = defineScript<number>('upload', `
call('HSET', ARGV[1], ARGV[2], ARGV[3])
return call('EXPIRE', ARGV[1], ${UPLOAD_SECONDS})
`);

/** A job's state if there is one to join, otherwise what happened or has to. */
type Placement = JobState | 'no-room' | 'needs-upload' | 'requeued' | 'needs-adding';

/** Finds the job that the graph belongs to, or makes the graph last. Its last chunk, which for most is the only one, comes along. */
const PLACE = defineScript<[id: Buffer, verdict: Buffer]>('place', `${REQUEUE}
local first, forced, data, priority, needed, free, upload, lastIndex, lastChunk = unpack(ARGV)
local id = first
if exists(first) then
  local successor = call('HGET', base .. first, 'successor')
  if forced ~= '' then id = forced elseif successor and exists(successor) then id = successor end
end
local job, state = base .. id, stateOf(id)

if state and not needsRequeue(id, state) then
  if lastIndex ~= '0' then call('UNLINK', upload) end
  if state ~= 'completed' and tonumber(priority) < tonumber(call('HGET', job, 'priority') or 0) then
    -- A job that is running or delayed takes its place by this field when it comes back.
    call('HSET', job, 'priority', priority)
    if call('ZSCORE', base .. 'prioritized', id) then enqueue(id, priority) end
  end
  return { id, state }
end

if needed ~= '0' and (call('HGET', RESERVED, ':total') or 0) + needed > tonumber(free) then return { id, 'no-room' } end
if call('HLEN', upload) < tonumber(lastIndex) then return { id, 'needs-upload' } end

call('HSET', upload, lastIndex, lastChunk)
if state then
  call('HSET', job, 'data', data)
  requeue(id, priority)
else
  if call('EXISTS', unpack(keysOf(id))) > 0 or call('ZSCORE', base .. 'completed', id) or call('ZSCORE', base .. 'failed', id) then purge(id) end
  markOpen(id)
end
call('RENAME', upload, job .. ':input')
call('PERSIST', job .. ':input')
if id == forced then call('HSET', base .. first, 'successor', id) end
if needed ~= '0' then
  unreserve(id)
  call('HSET', RESERVED, id, needed)
  call('HINCRBY', RESERVED, ':total', needed)
end
return { id, state and 'requeued' or 'needs-adding' }
`);

interface Draft {
  id: string;
  /** The id to take if `id` is in use; empty unless the job is forced. */
  forcedId: string;
  data: JobData;
  graph: Chunked;
  uploadKey: string;
  options: JobsOptions & { priority: number };
  signal: AbortSignal | undefined;
}

/** The graph is stored whole before BullMQ hears of the job, so no worker ever sees half of one. */
export class Submitter {
  private readonly queue: Queue<JobData>;

  constructor(private readonly link: Link, private readonly room: Room) {
    const quiet = { skipVersionCheck: true, skipWaitingForReady: true, skipMetasUpdate: true };
    this.queue = new Queue(link.keys.bullName, { connection: link.client, prefix: KEY_PREFIX, ...quiet });
    // The link reports what is wrong with the connection.
    this.queue.on('error', () => undefined);
  }

  async submit(network: Network, options: SubmitOptions): Promise<Submission> {
    const draft = this.prepare(network, options);
    try {
      return await this.place(draft);
    } catch (error) {
      // The chunks would expire, but a full Redis needs the room now.
      this.link.client.unlink(draft.uploadKey).catch(() => undefined);
      throw error;
    }
  }

  close(): Promise<void> {
    return this.queue.close();
  }

  private async place(draft: Draft): Promise<Submission> {
    const { name, graph } = draft.data;
    for (;;) {
      const room = await unlessAborted(this.room.measure(name, graph.bytes), draft.signal);
      const { id, verdict } = await this.advance(draft, room);
      if (verdict === 'no-room') await this.room.waitForRoom(name, draft.signal);
      else if (verdict === 'needs-adding' || verdict === 'requeued') {
        this.room.foundRoom();
        return { id, name, state: 'waiting', reused: false };
      } else if (verdict !== 'needs-upload') return { id, name, state: verdict, reused: true };
    }
  }

  private prepare(network: Network, options: SubmitOptions): Draft {
    if (!(network?.graph?.ends instanceof Int32Array)) {
      throw new BiconnectError('invalid-option', 'submit takes a network: make one with readGraph or networkFromEdges.');
    }
    const settings = resolveOptions(options);
    const { priority, attempts } = resolveJobOptions(options);
    // The name stays out of the stored graph, so that a copy of a file is the same job.
    const graph = new Chunked('graph', encodeNetwork({ ...network, name: '' }));
    const { vertexCount, ends } = network.graph;
    const sizes = { vertices: vertexCount, edges: ends.length / 2, bytes: graph.whole.length, checksum: graph.checksum };
    const id = fingerprint(graph.whole, settings);
    return {
      id,
      forcedId: options.force ? `${id}-${randomBytes(4).toString('hex')}` : '',
      data: { version: 1, name: network.name, settings, graph: sizes },
      graph,
      uploadKey: this.link.keys.upload(randomUUID()),
      options: { priority, attempts, backoff: { type: 'exponential', delay: 1000 } },
      signal: options.signal,
    };
  }

  /** Asks Redis what the job needs next, and does that. */
  private async advance(draft: Draft, { needed, free }: { needed: number; free: number }): Promise<{ id: string; verdict: Placement }> {
    const { graph, data, options, uploadKey, signal } = draft;
    const args = [draft.id, draft.forcedId, JSON.stringify(data), options.priority, needed, free, uploadKey, graph.lastIndex, graph.chunk(graph.lastIndex)];
    const ask = async (): Promise<{ id: string; verdict: Placement }> => {
      const [id, verdict] = (await this.link.runOnce(PLACE, args)).map(String) as [string, Placement];
      if (verdict === 'needs-adding') await this.queue.add('solve', data, { ...options, jobId: id });
      return { id, verdict };
    };
    try {
      const step = await this.link.call(ask, { signal });
      for (let index = 0; step.verdict === 'needs-upload' && index < graph.lastIndex; index++) {
        await this.link.run(UPLOAD, [uploadKey, index, graph.chunk(index)], { signal });
      }
      return step;
    } catch (error) {
      if (error instanceof BiconnectError && error.code === 'redis-full') return { id: draft.id, verdict: 'no-room' };
      throw error;
    }
  }
}

function fingerprint(graph: Uint8Array, { until, timeLimit, gap, seed, rounds, strict }: Settings): string {
  return createHash('sha256').update(JSON.stringify([until, timeLimit, gap, seed, rounds, strict])).update(graph).digest('hex').slice(0, 24);
}
